/* SPDX-License-Identifier: GPL-2.0-only */
/* For output.c: what other processes do with the displays of a text output */
#ifndef GN16XXCTL_SHARE_H
#define GN16XXCTL_SHARE_H

#include "state.h"

/* Take the mutex of each display. Returns false if a stop request ended the wait. */
bool share_lock(struct text_output *output);
void share_unlock(struct text_output *output);

/* Hold or drop a priority on each display. */
void share_hold(struct text_output *output, enum lock_purpose purpose, long long priority);
void share_drop(struct text_output *output, enum lock_purpose purpose);
/* Returns the highest priority that another process holds on any of the displays, or 0. */
long long share_highest(struct text_output *output, enum lock_purpose purpose);

/* The caller of the following functions holds the mutexes. */

/* Whether every display still shows what this process wrote */
bool share_is_ours(struct text_output *output);
/* Whether another writer has drawn segments or pixels, perhaps across all the displays */
bool share_is_overdrawn(struct text_output *output);
/* Clear the displays that still show our text. Returns whether there were any. */
bool share_clear_ours(struct text_output *output);
/* Find out whether this process has to keep off the displays, and set @output->covered. */
void share_check(struct text_output *output);

#endif /* GN16XXCTL_SHARE_H */
