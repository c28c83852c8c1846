/* SPDX-License-Identifier: GPL-2.0-only */
/* The pages that run shows */
#ifndef GN16XXCTL_RUN_PAGE_H
#define GN16XXCTL_RUN_PAGE_H

#include <time.h>

#include "output/layout.h"
#include "reading.h"

#define HALF_SECOND_NS	500000000
/* The player wakes on whole seconds. Whatever is due this soon after one is done right away. */
#define SLACK_MS	250

/**
 * struct page_context - the display and the moment that a page is formatted for
 * @layout: the digits or columns that are available
 * @colon_led: the display has an LED named colon
 * @time: the local time
 * @nanoseconds: the fraction of the second in @time
 */
struct page_context {
	const struct layout *layout;
	bool colon_led;
	struct tm time;
	long nanoseconds;
};

/**
 * struct page_value - a page's value as text, without its prefix and suffix
 * @text: the value, which is always shown in full
 * @unit: follows @text if there is room; may be NULL
 * @blinking: bit n is set if separator n of @text blinks
 * @blinks_led: the LED named colon blinks
 */
struct page_value {
	char text[TEXT_SIZE];
	const char *unit;
	unsigned int blinking;
	bool blinks_led;
};

/**
 * struct page_view - what a page shows during one half of a second
 * @text: the value, with as much of the prefix, unit and suffix as fits
 * @dark: the separators that are off, as for layout_draw()
 * @colon_led_on: the LED named colon is on
 * @blinks: the other half of the second looks different
 */
struct page_view {
	char text[TEXT_SIZE];
	unsigned int dark;
	bool colon_led_on;
	bool blinks;
};

/**
 * struct page_type - a type of page, such as clock or file
 * @name: the word that selects it
 * @required_argument: what messages call its argument; NULL if the argument is optional
 * @read: reads the value in a child process; NULL for a page that only needs the time
 * @read_interval: the default number of seconds between two reads
 * @format: fills in a zeroed value; NULL to show what was read as it is
 */
struct page_type {
	const char *name;
	const char *required_argument;
	reader_t read;
	unsigned int read_interval;
	void (*format)(const struct page *page, const struct page_context *context,
		       struct page_value *value);
};

/**
 * struct page - one page of a playlist
 * @type: its type
 * @argument: the text after the '=', or NULL
 * @prefix: text before the value, or NULL
 * @suffix: text after the value, or NULL
 * @seconds: how long it is shown; 0 for the playlist's default
 * @read_interval: seconds between two reads
 * @max_age: a file that is older than this many seconds has no value; 0 for no limit
 * @optional: it is skipped while it has no value
 * @reading: the latest value, and the read that is in progress
 * @next_read: the earliest time of the next read
 * @failure_reported: the user has been told why it has no value
 * @affix_reported: the user has been told that the prefix or suffix does not fit
 */
struct page {
	const struct page_type *type;
	char *argument;
	char *prefix;
	char *suffix;
	unsigned int seconds;
	unsigned int read_interval;
	unsigned int max_age;
	bool optional;

	struct reading reading;
	long long next_read;
	bool failure_reported;
	bool affix_reported;
};

extern const struct page_type clock_page, date_page, temperature_page, fahrenheit_page, ip_page,
	file_page, command_page;

/* Collect the result of a read that has ended, and start the next if it is @wanted and due. */
void page_refresh(struct page *page, bool wanted, long long now);
/* Whether the page is optional and has no value */
bool page_is_skipped(const struct page *page);
/* Work out what the page shows. That is dashes if it has no value, and nothing if it is skipped. */
void page_render(struct page *page, const struct page_context *context, struct page_view *view);

#endif /* GN16XXCTL_RUN_PAGE_H */
