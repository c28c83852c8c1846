// SPDX-License-Identifier: GPL-2.0-only
/* The pages clock and date */

#include <string.h>

#include "page.h"
#include "time-format.h"

/* A matrix with fewer columns could show the seconds only by changing to narrow numerals. */
#define COLUMNS_FOR_SECONDS	33

/* What is shown in place of the first colon of a time, and in place of the others */
struct separators {
	const char *first;
	const char *others;
};

/*
 * Separators that can blink, in order of preference. Some panels have a decimal point only
 * between the minutes and the seconds.
 */
static const struct separators blinking_choices[] = {
	{ ":", ":" }, { ":", "." }, { ":", " " }, { ":", "" }, { ".", ":" }, { "", ":" },
	{ ".", "." }, { ".", " " }, { ".", "" }, { "", "." },
};

static const struct separators colons = { ":", ":" }, points = { ".", "." };
static const struct separators dashes = { "-", "-" }, no_separators = { "", "" };

/* The last format is for LCD glass whose first digit can only show a 1. */
static const char *const clock_formats[] = { "%H:%M:%S", "%H:%M", "%l:%M", NULL };
/* Each format has a separator, because 1224 alone would be read as a time of day. */
static const char *const date_formats[] = {
	"%Y-%m-%d", "%Y.%m.%d", "%y-%m-%d", "%y.%m.%d", "%m-%d", "%m.%d", NULL
};

/* Format the time with its colons replaced by @separators, and mark those as blinking. */
static void write_time(const struct page_context *context, const char *format,
		       const struct separators *separators, struct page_value *value)
{
	const char *replacement = separators->first;
	char plain[TEXT_SIZE], *end = value->text;
	unsigned int bit = 1;

	format_time(plain, format, &context->time, context->nanoseconds);
	value->blinking = 0;
	for (const char *from = plain; *from; from++) {
		char character = *from;

		if (*from == ':') {
			character = *replacement;
			replacement = separators->others;
		}
		if (gn16xx_is_separator(character)) {
			if (*from == ':')
				value->blinking |= bit;
			bit <<= 1;
		}
		if (character)
			*end++ = character;
	}
	*end = '\0';
}

/* A format must fit at every hour, or the clock would change its appearance during the day. */
static bool always_fits(const struct page_context *context, const char *format,
			const struct separators *separators, bool must_blink)
{
	static const int samples[][2] = { { 8, 8 }, { 12, 47 }, { 20, 0 }, { 23, 59 } };
	struct page_context sample = *context;
	struct page_value value;

	for (unsigned int i = 0; i < ARRAY_SIZE(samples); i++) {
		sample.time.tm_hour = samples[i][0];
		sample.time.tm_min = samples[i][1];
		sample.time.tm_sec = samples[i][1];
		write_time(&sample, format, separators, &value);
		if ((must_blink && !value.blinking) || !layout_snug(context->layout, value.text))
			return false;
	}

	return true;
}

static bool try_time(const struct page_context *context, const char *format,
		     const struct separators *separators, bool must_blink, struct page_value *value)
{
	if (!always_fits(context, format, separators, must_blink))
		return false;

	write_time(context, format, separators, value);

	return true;
}

/* For digits that have no colon and no decimal point in the right place */
static bool try_plain_digits(const struct page_context *context, const char *format,
			     struct page_value *value)
{
	char plain[TEXT_SIZE];

	format_time(plain, format, &context->time, context->nanoseconds);
	if (context->colon_led && strchr(plain, ':') &&
	    try_time(context, format, &no_separators, false, value)) {
		value->blinks_led = true;
		return true;
	}

	return try_time(context, format, &dashes, false, value) ||
	       try_time(context, format, &no_separators, false, value);
}

static void format_clock(const struct page *page, const struct page_context *context,
			 struct page_value *value)
{
	const char *const users_format[] = { page->argument, NULL };
	const char *const *formats = page->argument ? users_format : clock_formats;
	const char *fallback = page->argument ?: "%H:%M";
	char with_point[TEXT_SIZE] = "0.0";

	if (context->layout->matrix) {
		bool with_seconds = context->layout->width >= COLUMNS_FOR_SECONDS;

		write_time(context, with_seconds ? *formats : fallback, &colons, value);
		return;
	}

	for (const char *const *format = formats; *format; format++)
		for (unsigned int i = 0; i < ARRAY_SIZE(blinking_choices); i++)
			if (try_time(context, *format, &blinking_choices[i], true, value))
				return;

	for (const char *const *format = formats; *format; format++)
		if (try_plain_digits(context, *format, value))
			return;

	/* Nothing fits, so the time scrolls. */
	write_time(context, fallback, layout_snug(context->layout, with_point) ? &points : &dashes,
		   value);
}

const struct page_type clock_page = {
	.name = "clock",
	.format = format_clock,
};

static void format_date(const struct page *page, const struct page_context *context,
			struct page_value *value)
{
	const char *format = page->argument;

	for (const char *const *each = date_formats; !format && *each; each++) {
		format_time(value->text, *each, &context->time, 0);
		if (layout_snug(context->layout, value->text))
			format = *each;
	}

	/* If no format fits, the whole date scrolls. */
	format_time(value->text, format ?: *date_formats, &context->time, context->nanoseconds);
}

const struct page_type date_page = {
	.name = "date",
	.format = format_date,
};
