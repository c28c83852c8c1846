// SPDX-License-Identifier: GPL-2.0-only
/* What all pages have in common: when they are read, dashes, and the prefix and suffix */

#include <stdio.h>
#include <string.h>

#include "page.h"

static void report(const struct page *page, const char *problem)
{
	if (page->argument)
		notice("%s=%s: %s", page->type->name, page->argument, problem);
	else
		notice("%s: %s", page->type->name, problem);
}

void page_refresh(struct page *page, bool wanted, long long now)
{
	struct reading *reading = &page->reading;

	reading_collect(reading);
	if (wanted && page->type->read && !reading->child && now + SLACK_MS >= page->next_read) {
		page->next_read = now + page->read_interval * 1000LL;
		reading_start(reading, page->type->read, page);
	}

	/* An optional page is expected to come and go, so only its first failure is reported. */
	if (reading->result == RESULT_BAD && !page->failure_reported) {
		report(page, reading->value);
		page->failure_reported = true;
	} else if (reading->result == RESULT_GOOD && !page->optional) {
		page->failure_reported = false;
	}
}

static bool has_failed(const struct page *page)
{
	return page->type->read && page->reading.result != RESULT_GOOD;
}

bool page_is_skipped(const struct page *page)
{
	return page->optional && page->type->read && (has_failed(page) || !*page->reading.value);
}

static unsigned int count_separators(const char *text)
{
	unsigned int count = 0;

	while (*text)
		count += gn16xx_is_separator(*text++);

	return count;
}

/* The text round a value. None of the three is NULL. */
struct affixes {
	const char *prefix;
	const char *unit;
	const char *suffix;
};

static bool add_affixes(char text[TEXT_SIZE], const char *value, const struct affixes *affixes)
{
	return snprintf(text, TEXT_SIZE, "%s%s%s%s", affixes->prefix, value, affixes->unit,
			affixes->suffix) < TEXT_SIZE;
}

/* Fill in the view if the value stands still with these affixes, and reads as well as without. */
static bool try_affixes(const struct page_context *context, const struct page_value *value,
			const struct affixes *affixes, struct page_view *view)
{
	unsigned int in_prefix = count_separators(affixes->prefix);
	char bare[TEXT_SIZE];

	if (!add_affixes(view->text, value->text, affixes))
		return false;

	if (layout_snug(context->layout, view->text)) {
		view->dark = in_prefix < 32 ? value->blinking << in_prefix : 0;
		return true;
	}

	/*
	 * Some separator needs a digit of its own. That is acceptable if it belongs to the prefix
	 * or suffix, or if the value alone does no better.
	 */
	strcpy(bare, value->text);
	if (layout_snug(context->layout, bare) &&
	    (value->blinking || !(in_prefix + count_separators(affixes->suffix))))
		return false;

	return layout_fits(context->layout, view->text);
}

/*
 * A value that stands still by itself must not start to scroll because of the text round it.
 * So the unit is left out first, then the suffix, and then the prefix. Returns false if the
 * prefix or the suffix had to go.
 */
static bool fit_value(const struct page *page, const struct page_context *context,
		      const struct page_value *value, struct page_view *view)
{
	const char *prefix = page->prefix ?: "", *suffix = page->suffix ?: "";
	const char *unit = value->unit ?: "";
	const struct affixes choices[] = {
		{ prefix, unit, suffix }, { prefix, "", suffix },
		{ prefix, unit, "" }, { prefix, "", "" },
		{ "", unit, suffix }, { "", "", suffix },
		{ "", unit, "" }, { "", "", "" },
	};

	for (const struct affixes *each = choices; each < choices + ARRAY_SIZE(choices); each++)
		if (try_affixes(context, value, each, view))
			return !strcmp(each->prefix, prefix) && !strcmp(each->suffix, suffix);

	/* The value scrolls anyway, so the prefix and suffix scroll with it. */
	add_affixes(view->text, value->text, &(struct affixes) { prefix, "", suffix });

	return true;
}

static void format_dashes(const struct page_context *context, struct page_value *value)
{
	strcpy(value->text, "----");
	for (size_t length = 3; length && !layout_fits(context->layout, value->text); length--)
		value->text[length] = '\0';
}

void page_render(struct page *page, const struct page_context *context, struct page_view *view)
{
	bool first_half = context->nanoseconds < HALF_SECOND_NS;
	struct page_value value = {};

	*view = (struct page_view) {};
	if (page_is_skipped(page))
		return;

	if (has_failed(page)) {
		format_dashes(context, &value);
	} else if (page->type->format) {
		page->type->format(page, context, &value);
	} else if (page->prefix || page->suffix) {
		strcpy(value.text, strip_blanks(strdupa(page->reading.value)));
	} else {
		/* Blanks in the text may be there to place it, so they stay. */
		strcpy(view->text, page->reading.value);
		return;
	}

	if (!fit_value(page, context, &value, view) && !has_failed(page) && !page->affix_reported) {
		report(page, "its prefix or suffix is left out where the value needs the room");
		page->affix_reported = true;
	}

	view->blinks = view->dark || value.blinks_led;
	view->colon_led_on = value.blinks_led && first_half;
	if (first_half)
		view->dark = 0;
}
