/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log */
#ifndef GN16XXCTL_DOCTOR_KMSG_H
#define GN16XXCTL_DOCTOR_KMSG_H

#include <stdbool.h>

/*
 * Quote the last warning or error that contains @text in the report. The driver core's "probe
 * failed" does not count, as it gives no cause. Returns false if this user may not read the log.
 */
bool kmsg_quote(const char *heading, const char *text);

#endif /* GN16XXCTL_DOCTOR_KMSG_H */
