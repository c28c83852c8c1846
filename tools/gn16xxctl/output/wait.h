/* SPDX-License-Identifier: GPL-2.0-only */
/* Sleeping until something is due. Times are milliseconds of CLOCK_MONOTONIC. */
#ifndef GN16XXCTL_WAIT_H
#define GN16XXCTL_WAIT_H

#include <limits.h>
#include <poll.h>

#define NEVER	LLONG_MAX

long long now_ms(void);
/* Return at @due, once one of @files is ready, or once a stop is requested. */
void wait_until(long long due, struct pollfd *files, unsigned int count);

#endif /* GN16XXCTL_WAIT_H */
