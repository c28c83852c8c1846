/* SPDX-License-Identifier: GPL-2.0-only */
/* What overlay_build() finds out about a request and a board before it writes the overlays */
#ifndef GN16XXCTL_PLAN_H
#define GN16XXCTL_PLAN_H

#include "module.h"
#include "overlay.h"
#include "pins/board.h"

#define GPIO_PROPERTY_SIZE	16

/* One of the properties of a GPIO bus, such as cs-gpios */
struct gpio_list {
	struct gpio_entry entries[REQUEST_MAX_DISPLAYS];
	unsigned int count;
};

/**
 * struct plan - where the displays of a request go
 * @request: the request
 * @module: its display module, with the parameters set
 * @board: the board
 * @report: collects the text for &overlay_set.report
 * @first_address: the reg of the first display. The others follow it.
 * @gpios: on GPIOs, the bus's properties. They begin with the pins of @shared_bus.
 * @shared_bus: on GPIOs, the board's bus that the displays join, or 0 for a new bus
 * @controller: on SPI or I2C, the controller's node
 * @spidev: on SPI, the node of /dev/spidev that has the same chip select, or 0
 */
struct plan {
	const struct request *request;
	struct module module;
	struct board board;
	FILE *report;
	unsigned int first_address;
	struct gpio_list gpios[PINS];
	int shared_bus;
	int controller;
	int spidev;
};

static inline const char *gpio_property(enum pin pin, char name[GPIO_PROPERTY_SIZE])
{
	snprintf(name, GPIO_PROPERTY_SIZE, "%s-gpios", pin_name(pin));

	return name;
}

/* gpio-bus.c and controller.c fill in the plan for their kinds of bus. */
enum status plan_gpio_bus(struct plan *plan);
enum status plan_controller(struct plan *plan);
/* Once the overlays are applied, check that no other device has the controller's pins. */
enum status plan_check_controller_pins(const struct plan *plan, const void *merged);

/* compose.c */
enum status plan_compose(const struct plan *plan, struct overlay_set *set);

#endif /* GN16XXCTL_PLAN_H */
