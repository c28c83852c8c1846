// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "output/wait.h"
#include "rotation.h"

/* A page is read this long before its turn. A 1-Wire sensor needs 750 ms. */
#define READ_AHEAD_MS	1000
/* If that was not possible, as after a key press, its turn is put off for at most this long. */
#define MAX_WAIT_MS	1000

static struct page *page_after(struct playlist *playlist, struct page *page)
{
	return page + 1 < playlist->pages + playlist->count ? page + 1 : playlist->pages;
}

void rotation_start(struct rotation *rotation, struct playlist *playlist, long long now)
{
	*rotation = (struct rotation) {
		.playlist = playlist,
		.current = playlist->pages,
		.since = now,
	};
}

void rotation_next(struct rotation *rotation, long long now)
{
	rotation->current = page_after(rotation->playlist, rotation->current);
	rotation->since = now;
	rotation->shown = false;
}

long long rotation_page_ms(const struct rotation *rotation)
{
	return (rotation->current->seconds ?: rotation->playlist->seconds) * 1000LL;
}

long long rotation_wait_end(const struct rotation *rotation)
{
	return rotation->since + MAX_WAIT_MS;
}

bool rotation_is_waiting(const struct rotation *rotation, long long now)
{
	const struct reading *reading = &rotation->current->reading;

	/* A page that has failed before may well hang, so its dashes are shown right away. */
	if (reading->result == RESULT_BAD && !rotation->current->optional)
		return false;

	return !rotation->shown && reading->in_progress && reading->started >= rotation->since &&
	       now < rotation_wait_end(rotation);
}

static long long turn_end(const struct rotation *rotation, long long scroll_end)
{
	if (rotation->playlist->count == 1)
		return NEVER;

	return MAX(rotation->since + rotation_page_ms(rotation), scroll_end);
}

static void read_pages(struct rotation *rotation, long long scroll_end, long long now)
{
	bool ends_soon = turn_end(rotation, scroll_end) - now <= READ_AHEAD_MS + SLACK_MS;
	struct page *page = rotation->current;
	bool may_be_next = ends_soon;

	page_refresh(page, !rotation->shown || !ends_soon, now);

	/* Any page up to the first that is not optional may be the next one. */
	while ((page = page_after(rotation->playlist, page)) != rotation->current) {
		page_refresh(page, may_be_next, now);
		may_be_next = may_be_next && page->optional;
	}
}

void rotation_update(struct rotation *rotation, long long scroll_end, long long now)
{
	if (now + SLACK_MS >= turn_end(rotation, scroll_end))
		rotation_next(rotation, now);
	read_pages(rotation, scroll_end, now);

	for (unsigned int skipped = 1; skipped < rotation->playlist->count; skipped++) {
		if (!page_is_skipped(rotation->current) || rotation_is_waiting(rotation, now))
			return;
		rotation_next(rotation, now);
		read_pages(rotation, scroll_end, now);
	}
}
