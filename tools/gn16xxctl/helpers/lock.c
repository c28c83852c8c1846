// SPDX-License-Identifier: GPL-2.0-only
/* Byte 0 is the mutex. Each kind of claim has a range of bytes, and its rank is one of them. */

#undef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64

#include <errno.h>
#include <fcntl.h>
#include <time.h>

#include "turn.h"

#define RANKS	(1LL << 60)

static long long first_byte(enum claim claim)
{
	return (claim + 1) * RANKS;
}

/* Returns the type of a lock that is in the way, for F_OFD_GETLK. */
static short lock(int message, int command, short type, long long start, long long length)
{
	struct flock range = { .l_type = type, .l_start = start, .l_len = length };

	while (fcntl(message, command, &range))
		if (errno != EINTR)
			return F_UNLCK;

	return range.l_type;
}

void turn_begin(int message)
{
	lock(message, F_OFD_SETLKW, F_WRLCK, 0, 1);
}

void turn_end(int message)
{
	lock(message, F_OFD_SETLK, F_UNLCK, 0, 1);
}

long long turn_rank(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void turn_claim(int message, enum claim claim, long long rank)
{
	turn_release(message, claim);
	lock(message, F_OFD_SETLKW, F_WRLCK, first_byte(claim) + rank, 1);
}

void turn_release(int message, enum claim claim)
{
	lock(message, F_OFD_SETLK, F_UNLCK, first_byte(claim), RANKS);
}

bool turn_outranked(int message, enum claim claim, long long rank)
{
	return lock(message, F_OFD_GETLK, F_RDLCK, first_byte(claim) + rank + 1,
		    RANKS - rank - 1) != F_UNLCK;
}

void turn_await(int message, enum claim claim, long long rank)
{
	lock(message, F_OFD_SETLKW, F_RDLCK, first_byte(claim) + rank + 1, RANKS - rank - 1);
	lock(message, F_OFD_SETLK, F_UNLCK, first_byte(claim) + rank + 1, RANKS - rank - 1);
}
