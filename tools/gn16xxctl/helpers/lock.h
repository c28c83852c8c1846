/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How processes take turns on a line, through locks on its message file, open for writing
 *
 * A claim has a rank, and the latest has the highest. The kernel drops the locks of a process
 * that dies, and they hinder nobody who writes to the file without asking.
 */
#ifndef GN16XXCTL_TURN_H
#define GN16XXCTL_TURN_H

#include <stdbool.h>

enum claim {
	CLAIM_BORROW,	/* to show something for a while, and then put back what was there */
	CLAIM_SCROLL,	/* to scroll a text until another comes */
};

/* Between these two, no other process that takes turns looks at the line or writes to it. */
void turn_begin(int message);
void turn_end(int message);

/* A rank above all so far */
long long turn_rank(void);
/* Make a claim, in the place of an earlier one of that kind. It lasts until the file is closed. */
void turn_claim(int message, enum claim claim, long long rank);
void turn_release(int message, enum claim claim);
/* Whether somebody else has a claim of a higher rank */
bool turn_outranked(int message, enum claim claim, long long rank);
/* Wait until nobody has, but not between turn_begin() and turn_end(). */
void turn_await(int message, enum claim claim, long long rank);

#endif /* GN16XXCTL_TURN_H */
