/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of doctor. Each reports what it finds, and what to do about it. */
#ifndef GN16XXCTL_DOCTOR_CHECKS_H
#define GN16XXCTL_DOCTOR_CHECKS_H

#include <stdbool.h>
#include <string.h>

#include "helpers/devtree.h"

/* A node's path within the device tree */
static inline const char *name_of(const char *node)
{
	return node + strlen(DT_ROOT);
}

/* Whether the running device tree has a display with this label */
bool is_loaded(const char *label);
/* Print the usual causes of a chip that stays dark or silent. */
void advise_on_wires(void);

/*
 * Returns whether @driver is registered on @bus, which is a path in /sys/bus. The name of its
 * kernel module is the driver's name with @suffix.
 */
bool check_loaded(const char *bus, const char *driver, const char *suffix);
/* Returns whether the kernel module is loaded, or installed for the running kernel. */
bool check_built(const char *name);

/*
 * Check the boot loader's files for the display @label, or for all displays if it is NULL.
 * @loaded says whether the running device tree has that display, or any display.
 */
void check_boot(const char *label, bool loaded);
/* The part of that for the user's own lines in config.txt. Returns how many there are. */
unsigned int check_config_txt(const char *label, bool loaded);

/* Check our GPIO bus @node and each chip on it, or only the chip @only. */
void check_gpio_bus(const char *node, const char *only);
/* Whether @node names a display chip, even one that the drivers do not support */
bool is_display_chip(const char *node);
/* Check a chip whose @parent should be an SPI or I2C controller. */
void check_hosted_chip(const char *node, const char *parent);

/* Returns whether the pins of @bus could all be requested, as far as this user can see. */
bool check_pins_free(const char *bus);
/* Returns whether the device tree gives none of them to another device. Many kernels allow that. */
bool check_pins_unshared(const char *bus);
/* The same for one pin. @bus is NULL if the tool drives the pin. */
bool check_pin_unshared(const char *bus, const char *role, const struct dt_reference *pin);

/* Check that this user can use the display of the bound @device, and that it is switched on. */
void check_access(const char *device);
/* Returns false if the driver of @device gets no acknowledge from its chip. */
bool check_chip_answers(const char *device);

#endif /* GN16XXCTL_DOCTOR_CHECKS_H */
