// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/number.h"
#include "panel/keynames.h"
#include "playlist.h"

#define MAX_AGE_SECONDS		(365 * 86400)
#define MINUTES_PER_DAY		(24 * 60)
#define DEFAULT_DIM_BRIGHTNESS	1

/* One word, as NAME or NAME=VALUE */
struct word {
	const char *name;
	const char *value;
	const struct origin *origin;
};

enum status fail_at(const struct origin *origin, enum status status, const char *format, ...)
{
	char message[2 * TEXT_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	if (!origin->file)
		return fail(status, "%s", message);

	return fail(status, "%s:%u: %s", origin->file, origin->line, message);
}

#define refuse(word, ...)	fail_at((word)->origin, STATUS_USAGE, __VA_ARGS__)

static enum status take_seconds(const struct word *word, unsigned int most, unsigned int *seconds)
{
	if (word->value && parse_number(word->value, most, seconds) && *seconds)
		return STATUS_OK;

	return refuse(word, "%s= takes seconds from 1 to %u, not '%s'", word->name, most,
		      word->value ?: "");
}

static enum status take_text(const struct word *word, char **text)
{
	if (!word->value || !*word->value)
		return refuse(word, "nothing follows '%s='", word->name);

	free(*text);
	*text = strdup(word->value);

	return *text ? STATUS_OK : fail_errno("cannot add a page");
}

static enum status take_page_seconds(struct page *page, const struct word *word)
{
	return take_seconds(word, MAX_PAGE_SECONDS, &page->seconds);
}

static enum status take_every(struct page *page, const struct word *word)
{
	if (!page->type->read)
		return refuse(word, "every= does not apply to %s, which is always up to date",
			      page->type->name);

	return take_seconds(word, MAX_PAGE_SECONDS, &page->read_interval);
}

static enum status take_prefix(struct page *page, const struct word *word)
{
	return take_text(word, &page->prefix);
}

static enum status take_suffix(struct page *page, const struct word *word)
{
	return take_text(word, &page->suffix);
}

static enum status take_max_age(struct page *page, const struct word *word)
{
	if (page->type != &file_page)
		return refuse(word, "max-age= applies to a file page, but follows %s",
			      page->type->name);

	return take_seconds(word, MAX_AGE_SECONDS, &page->max_age);
}

static enum status take_optional(struct page *page, const struct word *word)
{
	if (word->value)
		return refuse(word, "optional takes no value");

	page->optional = true;

	return STATUS_OK;
}

static enum status take_for(struct playlist *playlist, const struct word *word)
{
	return take_seconds(word, MAX_PAGE_SECONDS, &playlist->seconds);
}

/* Parse "22:00", "7:30" or "7" as a minute of the day. */
static bool parse_time_of_day(char *text, unsigned int *minute_of_day)
{
	char *minutes = strip_blanks(text), *hours = strsep(&minutes, ":");
	unsigned int hour, minute = 0;

	if (strlen(hours) > 2 || !parse_number(hours, 24, &hour))
		return false;
	if (minutes && (strlen(minutes) != 2 || !parse_number(minutes, 59, &minute)))
		return false;

	*minute_of_day = (hour * 60 + minute) % MINUTES_PER_DAY;

	return hour < 24 || !minute;
}

static enum status take_dim(struct playlist *playlist, const struct word *word)
{
	struct dim_period dim = { .brightness = DEFAULT_DIM_BRIGHTNESS };
	char *brightness = strdupa(word->value ?: "");
	char *end = strsep(&brightness, ",");
	char *start = strsep(&end, "-");

	if (!end || !parse_time_of_day(start, &dim.start) || !parse_time_of_day(end, &dim.end) ||
	    (brightness && !parse_number(strip_blanks(brightness), UINT_MAX, &dim.brightness)))
		return refuse(word,
			      "write dim=22:00-07:00, or dim=22:00-07:00,2 with a brightness, not '%s'",
			      word->value ?: "");
	if (dim.start == dim.end)
		return refuse(word, "dim= starts and ends at the same time");

	playlist->dim = dim;
	playlist->dim_origin = *word->origin;

	return STATUS_OK;
}

static enum status take_next(struct playlist *playlist, const struct word *word)
{
	char similar[128];

	if (!word->value || !*word->value)
		return refuse(word, "write next=KEY, such as next=KEY_1");

	playlist->next_key = key_code(word->value);
	playlist->next_key_origin = *word->origin;
	if (playlist->next_key)
		return STATUS_OK;

	key_suggest(word->value, similar, sizeof(similar));

	return refuse(word, "no key is called '%s'; try %s", word->value,
		      *similar ? similar : "a name such as KEY_1");
}

/* The words of run. Each is a type of page, an option of the page before it, or a setting. */
static const struct keyword {
	const char *name;
	const struct page_type *type;
	enum status (*take_option)(struct page *page, const struct word *word);
	enum status (*take_setting)(struct playlist *playlist, const struct word *word);
} keywords[] = {
	{ .type = &clock_page },
	{ .type = &date_page },
	{ .type = &temperature_page },
	{ .type = &fahrenheit_page },
	{ .type = &ip_page },
	{ .type = &file_page },
	{ .type = &command_page },
	{ "seconds", .take_option = take_page_seconds },
	{ "every", .take_option = take_every },
	{ "prefix", .take_option = take_prefix },
	{ "suffix", .take_option = take_suffix },
	{ "max-age", .take_option = take_max_age },
	{ "optional", .take_option = take_optional },
	{ "for", .take_setting = take_for },
	{ "dim", .take_setting = take_dim },
	{ "next", .take_setting = take_next },
};

static const char *keyword_name(const struct keyword *keyword)
{
	return keyword->type ? keyword->type->name : keyword->name;
}

static const struct keyword *find_keyword(const char *name, size_t length)
{
	for (const struct keyword *each = keywords; each < keywords + ARRAY_SIZE(keywords); each++)
		if (strlen(keyword_name(each)) == length &&
		    !strncasecmp(name, keyword_name(each), length))
			return each;

	return NULL;
}

bool is_playlist_word(const char *name, size_t length)
{
	return find_keyword(name, length);
}

static void remove_pages(struct playlist *playlist)
{
	while (playlist->count) {
		struct page *page = &playlist->pages[--playlist->count];

		reading_cancel(&page->reading);
		free(page->argument);
		free(page->prefix);
		free(page->suffix);
	}
}

static enum status add_page(struct playlist *playlist, const struct page_type *type,
			    const struct word *word)
{
	struct page *page;

	if (playlist->inherited)
		remove_pages(playlist);
	playlist->inherited = false;

	if (type->required_argument && !word->value)
		return refuse(word, "write this page as %s=%s", type->name,
			      type->required_argument);
	if (playlist->count == MAX_PAGES)
		return refuse(word, "there can be at most %d pages", MAX_PAGES);

	page = &playlist->pages[playlist->count++];
	*page = (struct page) { .type = type, .read_interval = type->read_interval };

	return word->value ? take_text(word, &page->argument) : STATUS_OK;
}

static enum status refuse_unknown(const struct word *word)
{
	size_t first_length = strcspn(word->name, " \t:");

	if (word->name[first_length] && find_keyword(word->name, first_length))
		return refuse(word,
			      "unknown page '%s'; write each word by itself, as NAME or NAME=VALUE",
			      word->name);

	return refuse(word,
		      "unknown page '%s%s%s'; try clock, date, temperature, fahrenheit, ip, file=PATH or command=COMMAND",
		      word->name, word->value ? "=" : "", word->value ?: "");
}

enum status playlist_add(struct playlist *playlist, const char *name, const char *value,
			 const struct origin *origin)
{
	const struct keyword *keyword = find_keyword(name, strlen(name));
	struct word word = { .name = name, .value = value, .origin = origin };

	if (!keyword)
		return refuse_unknown(&word);
	if (keyword->type)
		return add_page(playlist, keyword->type, &word);
	if (keyword->take_setting)
		return keyword->take_setting(playlist, &word);
	if (!playlist->count || playlist->inherited)
		return refuse(&word, "'%s' applies to the page before it, and there is none", name);

	return keyword->take_option(&playlist->pages[playlist->count - 1], &word);
}

void playlist_free(struct playlist *playlist)
{
	if (playlist)
		remove_pages(playlist);
	free(playlist);
}
