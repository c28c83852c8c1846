/* SPDX-License-Identifier: GPL-2.0-only */
/* The setting next=: a key of the display that goes to the next page */
#ifndef GN16XXCTL_RUN_PAGE_KEY_H
#define GN16XXCTL_RUN_PAGE_KEY_H

#include "output/output.h"
#include "playlist.h"

/**
 * struct page_key - the open keypads
 * @code: the key's code
 * @keypads: the event devices of the displays that have this key
 * @count: the number of those
 */
struct page_key {
	unsigned int code;
	int keypads[MAX_JOINED];
	unsigned int count;
};

/* Check that one of the displays has the key that next= names. This needs no permissions. */
enum status page_key_check(const struct playlist *playlist, const struct text_output *output);

/* With @code 0, nothing is opened and no permissions are needed. */
enum status page_key_open(struct page_key *key, unsigned int code,
			  const struct text_output *output);
/* How often the key has been pressed since the last call. This does not wait. */
unsigned int page_key_presses(const struct page_key *key);
void page_key_close(struct page_key *key);

/*
 * Create device nodes for the displays' keypads in @folder, which the service's sandbox has as
 * its /dev/input. The parent of @folder is created too, and only root may enter it.
 */
enum status page_key_make_nodes(const struct text_output *output, const char *folder);

#endif /* GN16XXCTL_RUN_PAGE_KEY_H */
