/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the drivers put a display's files */
#ifndef GN16XXCTL_SYSFS_H
#define GN16XXCTL_SYSFS_H

#include <limits.h>
#include <stdbool.h>

#include "file.h"

#define CLASS_DIR	"/sys/class/gn16xx"
#define LEDS_DIR	"/sys/class/leds"
#define GPIO_DEVICES	"/sys/bus/gpio/devices"
#define PLATFORM_DRIVERS "/sys/bus/platform/drivers"

/* A page of 4 KiB, which is what one read of a sysfs file returns, and a NUL */
#define SYSFS_VALUE_SIZE 4097

/* Whether a directory of the class is a display's, and not just one of its lines. */
static inline bool sysfs_is_display(const char *dir)
{
	return file_exists(dir, "frame");
}

/* Returns the number in a file, or 0 if it cannot be read. */
unsigned int sysfs_number(const char *dir, const char *name);
/* The directory of the line that a node such as digits or matrix-NAME describes. */
char *sysfs_line_dir(char path[PATH_MAX], const char *dir, const char *node);
/*
 * Find an LED of the device that the display or line in @dir belongs to. Its name alone would not
 * do, because the kernel renames an LED whose name is taken. Without one, @path is empty.
 */
bool sysfs_display_led(const char *dir, char path[PATH_MAX]);
bool sysfs_colon_led(const char *dir, char path[PATH_MAX]);
bool sysfs_set_brightness(const char *led, unsigned int brightness);
/* Set the brightness of the display in @dir to @earlier, provided that it still is @dimmed. */
void sysfs_undo_dimming(const char *dir, unsigned int dimmed, unsigned int earlier);
/* Get the name of an LED's trigger. Returns false if it has none. */
bool sysfs_led_trigger(const char *led, char name[NAME_MAX]);
/* Find the display's /dev/input/eventN that has events of @type. */
bool sysfs_event_device(const char *dir, unsigned int type, char path[PATH_MAX]);

#endif /* GN16XXCTL_SYSFS_H */
