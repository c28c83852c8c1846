// SPDX-License-Identifier: GPL-2.0-only
/* Byte 0 is the mutex. Each purpose has a range of bytes, with one byte for each priority. */

#undef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64

#include <fcntl.h>
#include <poll.h>
#include <sys/param.h>
#include <time.h>

#include "lock.h"
#include "stop.h"

#define MUTEX_BYTE	0
#define PRIORITIES	(1LL << 60)

#define MAX_POLL_MS	50
/* After a stop request, wait this long for a holder that is only in the middle of a write. */
#define STOP_GRACE_MS	200
#define MAX_REFUSALS	3

static long long first_byte(enum lock_purpose purpose)
{
	return (purpose + 1) * PRIORITIES;
}

static bool set_lock(int message, short type, long long start, long long length)
{
	struct flock range = { .l_type = type, .l_start = start, .l_len = length };

	return !fcntl(message, F_OFD_SETLK, &range);
}

/* Returns the first byte of a write lock that another process has in this range, or -1. */
static long long find_write_lock(int message, long long start, long long length)
{
	/* Only write locks conflict with a read lock, so asking for one finds only those. */
	struct flock range = { .l_type = F_RDLCK, .l_start = start, .l_len = length };

	if (fcntl(message, F_OFD_GETLK, &range) || range.l_type == F_UNLCK)
		return -1;

	return range.l_start;
}

/* This polls, because F_OFD_SETLKW would wait for read locks too. */
bool lock_acquire(int message)
{
	unsigned int poll_ms = 1, grace_ms = 0, refusals = 0;

	while (!set_lock(message, F_WRLCK, MUTEX_BYTE, 1)) {
		/* Either a read lock is in the way, or the holder has just released the mutex. */
		if (find_write_lock(message, MUTEX_BYTE, 1) < 0) {
			if (++refusals == MAX_REFUSALS)
				return true;
			continue;
		}

		refusals = 0;
		if (stop_requested())
			grace_ms += poll_ms;
		if (grace_ms > STOP_GRACE_MS)
			return false;
		poll(NULL, 0, poll_ms);
		poll_ms = MIN(2 * poll_ms, MAX_POLL_MS);
	}

	return true;
}

void lock_release(int message)
{
	set_lock(message, F_UNLCK, MUTEX_BYTE, 1);
}

long long priority_next(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void priority_hold(int message, enum lock_purpose purpose, long long priority)
{
	priority_drop(message, purpose);
	set_lock(message, F_WRLCK, first_byte(purpose) + priority, 1);
}

void priority_drop(int message, enum lock_purpose purpose)
{
	set_lock(message, F_UNLCK, first_byte(purpose), PRIORITIES);
}

long long priority_highest(int message, enum lock_purpose purpose)
{
	long long first = first_byte(purpose), highest = 0;

	/* The kernel reports any one lock in a range, so look again above each that it reports. */
	while (highest < PRIORITIES - 1) {
		long long found = find_write_lock(message, first + highest + 1,
						  PRIORITIES - highest - 1);

		/* A lock that starts below the range is not one of this program's. */
		if (found <= first + highest)
			break;
		highest = found - first;
	}

	return highest;
}

struct lock_owner lock_find_owner(int message)
{
	struct lock_owner borrower = { LOCK_BORROW, priority_highest(message, LOCK_BORROW) };
	struct lock_owner scroller = { LOCK_SCROLL, priority_highest(message, LOCK_SCROLL) };
	struct lock_owner runner = { LOCK_RUN, priority_highest(message, LOCK_RUN) };

	if (borrower.priority)
		return borrower;

	return scroller.priority > runner.priority ? scroller : runner;
}

bool lock_owner_has_ended(int message, struct lock_owner owner)
{
	return owner.priority &&
	       find_write_lock(message, first_byte(owner.purpose) + owner.priority, 1) < 0;
}
