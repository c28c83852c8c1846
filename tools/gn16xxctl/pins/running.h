/* SPDX-License-Identifier: GPL-2.0-only */
/* Convert between the running system's devices and the nodes of its device tree. */
#ifndef GN16XXCTL_PINS_RUNNING_H
#define GN16XXCTL_PINS_RUNNING_H

#include <limits.h>

#include "board.h"
#include "helpers/devtree.h"

/* Whether @name is CONTROLLER:LINE with a gpiochip as its controller */
bool running_names_gpiochip(const char *name);
/* Give such a name the path of the gpiochip's node, which does not change from boot to boot. */
enum status running_pin_by_path(const char *option, const char *name, char result[PIN_NAME_SIZE]);
/*
 * Find the path of the controller that has @number in /dev. @bus is "i2c" or "spi". It returns
 * false if there is none, or if an alias fixes that number, which then serves as well.
 */
bool running_bus_path(const char *bus, unsigned int number, char path[DTB_PATH_SIZE]);
/* Find the character device for --gpiochip @name, or for the pin header if that is NULL. */
void running_find_gpiochip(const char *name, char device[PATH_MAX]);
/* Find the character device and the offset of a pin, by any of its names. */
enum status running_find_pin(const char *option, const char *name, char device[PATH_MAX],
			     unsigned int *offset);
/* The name that a user would give the pin. It returns false if the pin has none. */
bool running_pin_name(const struct dt_reference *gpio, char name[PIN_NAME_SIZE]);

#endif /* GN16XXCTL_PINS_RUNNING_H */
