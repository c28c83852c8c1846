/* SPDX-License-Identifier: GPL-2.0-only */
/* The time formats of date(1), with any C library */
#ifndef GN16XXCTL_RUN_TIME_FORMAT_H
#define GN16XXCTL_RUN_TIME_FORMAT_H

#include <time.h>

#include "output/stream.h"

/* A result that is too long is cut. An unknown conversion is copied, as date(1) does. */
void format_time(char text[TEXT_SIZE], const char *format, const struct tm *time, long nanoseconds);

#endif /* GN16XXCTL_RUN_TIME_FORMAT_H */
