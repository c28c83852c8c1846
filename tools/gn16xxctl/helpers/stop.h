/* SPDX-License-Identifier: GPL-2.0-only */
/* Ctrl-C and similar signals only request a stop, so that a command can clean up first. */
#ifndef GN16XXCTL_STOP_H
#define GN16XXCTL_STOP_H

#include <stdbool.h>

void stop_on_signals(void);
bool stop_requested(void);
/* Forget a request. This is for a child process, which the request was not meant for. */
void stop_reset(void);
/* Flush the output and sleep. Returns false if a stop is requested. */
bool pause_ms(unsigned int ms);

#endif /* GN16XXCTL_STOP_H */
