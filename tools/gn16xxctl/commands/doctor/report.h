/* SPDX-License-Identifier: GPL-2.0-only */
/* What doctor prints */
#ifndef GN16XXCTL_DOCTOR_REPORT_H
#define GN16XXCTL_DOCTOR_REPORT_H

#include "helpers/status.h"

__printf(1, 2) void report_ok(const char *format, ...);
__printf(2, 3) void report_problem(enum status status, const char *format, ...);
/* A further line about the last finding */
__printf(1, 2) void report_more(const char *format, ...);
/* The status of the first problem, or STATUS_OK if there was none */
enum status report_status(void);

#endif /* GN16XXCTL_DOCTOR_REPORT_H */
