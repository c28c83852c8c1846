// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <sys/param.h>
#include <time.h>

#include "helpers/stop.h"
#include "wait.h"

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void wait_until(long long due, struct pollfd *files, unsigned int count)
{
	long long now = now_ms(), left = due == NEVER ? 0 : MAX(due - now, 0);
	struct timespec timeout = { .tv_sec = left / 1000, .tv_nsec = left % 1000 * 1000000 };
	sigset_t all, usual;

	/* Block signals until ppoll(), so that one that comes after the check ends the sleep. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	if (!stop_requested())
		ppoll(files, count, due == NEVER ? NULL : &timeout, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);
}
