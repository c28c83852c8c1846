/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Locks with which several processes share a line
 *
 * They are advisory write locks on byte ranges of the line's message file. The kernel drops the
 * locks of a process that dies, and they do not hinder a program that simply writes to the file.
 *
 * Any user can open the file for reading and take a read lock on it. So these functions never
 * wait for a read lock. If one is in the way, the caller goes on without its own lock.
 */
#ifndef GN16XXCTL_LOCK_H
#define GN16XXCTL_LOCK_H

#include <stdbool.h>

/*
 * Take the mutex, which a process holds while it looks at the line and writes to it.
 * Returns false, without the mutex, if a stop is requested and its holder does not release it.
 */
bool lock_acquire(int message);
void lock_release(int message);

/*
 * A process announces what it does with a line by holding a priority for that purpose. A priority
 * is the time at which it was taken, so the newest is the highest. The numbers are shared with
 * other versions of this program.
 */
enum lock_purpose {
	LOCK_BORROW = 0,	/* it shows something for a while, and then restores the line */
	LOCK_SCROLL = 1,	/* it scrolls a text across joined displays */
	LOCK_RUN = 2,		/* it shows pages */

	/* The holder of LOCK_SCROLL holds these too, each with a value in place of a priority. */
	LOCK_PASS_END = 3,	/* the now_ms() at which its text will have scrolled by once */
	LOCK_POSITION = 4,	/* its scroll position; see output/handover.c */

	/* The holder of LOCK_RUN holds this value too, while it has dimmed the display. */
	LOCK_DIMMED = 5,	/* the earlier brightness * DIMMED_FACTOR + the present one */
};

#define DIMMED_FACTOR	256

/* Returns a priority that is higher than all earlier ones. */
long long priority_next(void);
/* Hold @priority in place of an earlier one, until it is dropped or the file is closed. */
void priority_hold(int message, enum lock_purpose purpose, long long priority);
void priority_drop(int message, enum lock_purpose purpose);
/* Returns the highest priority that another process holds, or 0. */
long long priority_highest(int message, enum lock_purpose purpose);

/*
 * The process that keeps the content of a line up to date. A clock, one step of a scrolling text
 * or a message for a while must not be restored after that process has ended.
 */
struct lock_owner {
	enum lock_purpose purpose;
	long long priority;	/* 0 if the content has no owner */
};

struct lock_owner lock_find_owner(int message);
bool lock_owner_has_ended(int message, struct lock_owner owner);

#endif /* GN16XXCTL_LOCK_H */
