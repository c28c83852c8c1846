/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding and reading temperature sensors. This code runs in a reader's child process. */
#ifndef GN16XXCTL_RUN_SENSOR_H
#define GN16XXCTL_RUN_SENSOR_H

#include <limits.h>
#include <stdbool.h>

/*
 * Find the file of the sensor that @name stands for. @name is a file, a sensor's folder or a
 * pattern for either. NULL asks for the processor's sensor, or else for any.
 */
bool sensor_find(const char *name, char path[PATH_MAX]);
/* Read the temperature in thousandths of a degree Celsius, or return reader_fail(). */
bool sensor_read(const char *path, long *millidegrees);
bool sensor_is_1_wire(const char *path);

#endif /* GN16XXCTL_RUN_SENSOR_H */
