// SPDX-License-Identifier: GPL-2.0-only

#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

#include "macros.h"
#include "stop.h"

static atomic_bool stopping;

static void request_stop(int signal)
{
	stopping = true;
}

void stop_on_signals(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	/* There is no SA_RESTART, so that a signal also ends a wait for input. */
	struct sigaction action = { .sa_handler = request_stop };

	for (unsigned int i = 0; i < ARRAY_SIZE(signals); i++) {
		struct sigaction old;

		/* Under nohup SIGHUP is ignored, and must stay so. */
		sigaction(signals[i], NULL, &old);
		if (signals[i] != SIGHUP || old.sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
	}
}

bool stop_requested(void)
{
	return stopping;
}

void stop_reset(void)
{
	stopping = false;
}

bool pause_ms(unsigned int ms)
{
	fflush(stdout);
	if (!stopping)
		poll(NULL, 0, ms);

	return !stopping;
}
