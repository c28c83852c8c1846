/* SPDX-License-Identifier: GPL-2.0-only */
/* Which page of a playlist is shown, and which pages are read */
#ifndef GN16XXCTL_RUN_ROTATION_H
#define GN16XXCTL_RUN_ROTATION_H

#include "playlist.h"

/**
 * struct rotation - the position in a playlist
 * @playlist: the pages
 * @current: the page whose turn it is
 * @since: when its turn began
 * @shown: it has been rendered in this turn
 */
struct rotation {
	struct playlist *playlist;
	struct page *current;
	long long since;
	bool shown;
};

void rotation_start(struct rotation *rotation, struct playlist *playlist, long long now);
/* Go to the next page at once. */
void rotation_next(struct rotation *rotation, long long now);
/*
 * Go on if the current page's time is up, pass over optional pages that have no value, and start
 * the reads that are due. A page stays at least until @scroll_end, when its text has gone by.
 */
void rotation_update(struct rotation *rotation, long long scroll_end, long long now);
/* Whether the previous page should stay for a moment, as the current one is still being read */
bool rotation_is_waiting(const struct rotation *rotation, long long now);
/* The time at which that wait ends at the latest */
long long rotation_wait_end(const struct rotation *rotation);
/* How long the current page is shown */
long long rotation_page_ms(const struct rotation *rotation);

#endif /* GN16XXCTL_RUN_ROTATION_H */
