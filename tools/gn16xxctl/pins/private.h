/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder share */
#ifndef GN16XXCTL_PINS_PRIVATE_H
#define GN16XXCTL_PINS_PRIVATE_H

#include "board.h"

/* A position in a list of names with ranges, such as "PA0-21 PC0-18 GPIO_TEST_N" */
struct name_list {
	const char *rest;
	unsigned int index;
	char name[SOC_NAME_SIZE];
};

/* socs.c */
bool name_list_next(struct name_list *list);

#define for_each_name(list, names) \
	for (struct name_list list = { .rest = names }; name_list_next(&(list));)

/* Fill in what is known of the controller's SoC. Returns false if its family is unknown. */
bool soc_describe(const void *tree, struct gpio_controller *controller);

/* allwinner.c and amlogic.c. These return false for a controller of another family. */
bool allwinner_describe(const void *tree, struct gpio_controller *controller);
bool amlogic_describe(const void *tree, struct gpio_controller *controller);
/* The names of the pins of an Amlogic pin controller's group, or NULL if they are not known */
const char *amlogic_group_pins(const void *tree, int pinctrl, const char *group);

/* groups.c. Record the pins of a pinctrl group that the device @node selects. */
void board_add_group(struct board *board, int node, int group);
/* Find a line in the controller's gpio-ranges. Returns whether it is there. */
bool gpio_range_has_line(const void *tree, int controller, unsigned int line);

/* uses.c */
void board_add_use(struct board *board, struct pin_use use);

#endif /* GN16XXCTL_PINS_PRIVATE_H */
