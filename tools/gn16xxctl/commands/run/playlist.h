/* SPDX-License-Identifier: GPL-2.0-only */
/* The pages and settings of run, and the words that describe them */
#ifndef GN16XXCTL_RUN_PLAYLIST_H
#define GN16XXCTL_RUN_PLAYLIST_H

#include "page.h"

#define MAX_PAGES		32
#define MAX_PAGE_SECONDS	86400

/* Where a word was written, for messages. @file is NULL for the command line. */
struct origin {
	const char *file;
	unsigned int line;
};

/**
 * struct dim_period - the setting dim=
 * @start: the minute of the day at which it starts
 * @end: the minute at which it ends, which may be on the next day; equal to @start if it is unset
 * @brightness: the brightness in between
 */
struct dim_period {
	unsigned int start;
	unsigned int end;
	unsigned int brightness;
};

/**
 * struct playlist - what run shows; starts out zeroed
 * @pages: in the order in which they are shown
 * @count: the number of pages
 * @seconds: how long a page without seconds= is shown
 * @dim: when to dim the display
 * @dim_origin: where dim= was written
 * @next_key: the code of the key that goes to the next page, or 0
 * @next_key_origin: where next= was written
 * @inherited: @pages are those for all displays, and the next page that is added replaces them
 */
struct playlist {
	struct page pages[MAX_PAGES];
	unsigned int count;
	unsigned int seconds;
	struct dim_period dim;
	struct origin dim_origin;
	unsigned int next_key;
	struct origin next_key_origin;
	bool inherited;
};

/* Print a message that starts with the file and the line, if there are any. Returns @status. */
__printf(3, 4) enum status fail_at(const struct origin *origin, enum status status,
				   const char *format, ...);

/* Whether the first @length bytes of @name are the name of a page, an option or a setting */
bool is_playlist_word(const char *name, size_t length);
/* Take a page, an option of the last page, or a setting. @value is NULL if there was no '='. */
enum status playlist_add(struct playlist *playlist, const char *name, const char *value,
			 const struct origin *origin);
/* Cancel the reads that are in progress, and free the playlist. It may be NULL. */
void playlist_free(struct playlist *playlist);

#endif /* GN16XXCTL_RUN_PLAYLIST_H */
