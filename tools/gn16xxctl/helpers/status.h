/* SPDX-License-Identifier: GPL-2.0-only */
/* Exit codes and error messages */
#ifndef GN16XXCTL_STATUS_H
#define GN16XXCTL_STATUS_H

#include "macros.h"

/*
 * A function that returns a status other than STATUS_OK has already printed the cause.
 * These are also the exit codes, so the numbers never change.
 */
enum status {
	STATUS_OK = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_NO_DISPLAY = 3,
	STATUS_BUSY = 4,
	STATUS_PERMISSION = 5,
	STATUS_BAD_ANSWERS = 6,
	STATUS_EXISTS = 7,
	STATUS_UNFINISHED = 8,
};

/* Print a line on standard error about something that is no failure. */
__printf(1, 2) void notice(const char *format, ...);
/* Print an error message, and return @status. */
__printf(2, 3) enum status fail(enum status status, const char *format, ...);
/* Like fail(), with errno as the cause and the status that goes with it. */
__printf(1, 2) enum status fail_errno(const char *format, ...);

#endif /* GN16XXCTL_STATUS_H */
