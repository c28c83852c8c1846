/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's GPIO pins as its device tree describes them: their names, and what uses them */
#ifndef GN16XXCTL_BOARD_H
#define GN16XXCTL_BOARD_H

#include <stdbool.h>

#include "backends/pins.h"
#include "helpers/dtb.h"

/* The flags of dt-bindings/gpio/gpio.h */
#define GPIO_ACTIVE_LOW		1
#define GPIO_PULL_UP		16

#define GPIO_MAX_CELLS		3
#define GPIO_MAX_LINE		65535
/* The banks A to K of an Allwinner SoC */
#define SOC_MAX_LINES		(11 * GPIO_BANK_SIZE)
#define SOC_NAME_SIZE		32
#define PIN_NAME_SIZE		(DTB_PATH_SIZE + 16)

/**
 * struct gpio_controller - an enabled GPIO controller
 * @node: its node
 * @cells: the value of its #gpio-cells
 * @lines: how many lines it has, or 0 if that is not known
 * @soc_names: what the SoC's manual calls each line, or an empty string
 * @only_named: a line without such a name does not exist
 * @has_banks: its cells are a bank, a pin in that bank, and the flags
 * @is_main: a plain number names a line of this controller
 * @needs_group: Linux does not switch a pin to GPIO when a driver requests it
 * @ignores_pull_up: its driver does nothing with GPIO_PULL_UP
 */
struct gpio_controller {
	int node;
	unsigned int cells;
	unsigned int lines;
	char soc_names[SOC_MAX_LINES][SOC_NAME_SIZE];
	bool only_named;
	bool has_banks;
	bool is_main;
	bool needs_group;
	bool ignores_pull_up;
};

/* @line is the offset that the controller's gpiochip has for the pin. */
struct board_pin {
	const struct gpio_controller *controller;
	unsigned int line;
};

/**
 * struct pin_use - a device's claim on a pin
 * @pin: the pin
 * @node: the device
 * @property: the device's property that names the pin, or NULL if a pinctrl group does
 * @group: that pinctrl group
 * @only_selects_gpio: the pin controller itself makes the pin a GPIO, and so leaves it free
 */
struct pin_use {
	struct board_pin pin;
	int node;
	const char *property;
	int group;
	bool only_selects_gpio;
};

/**
 * struct board - the pins of a board
 * @tree: its device tree, which must stay unchanged while the board is open
 * @controllers: its GPIO controllers
 * @controller_count: how many there are
 * @uses: all claims on pins, after board_find_uses()
 * @use_count: how many there are
 * @unknown_group: an active pinctrl group whose pins cannot be told, or 0
 */
struct board {
	const void *tree;
	struct gpio_controller *controllers;
	unsigned int controller_count;
	struct pin_use *uses;
	unsigned int use_count;
	int unknown_group;
};

#define for_each_controller(controller, board) \
	for (struct gpio_controller *(controller) = (board)->controllers; \
	     (controller) != (board)->controllers + (board)->controller_count; (controller)++)

#define for_each_pin_use(use, board) \
	for (const struct pin_use *(use) = (board)->uses; \
	     (use) != (board)->uses + (board)->use_count; (use)++)

static inline bool board_pin_equal(struct board_pin a, struct board_pin b)
{
	return a.controller == b.controller && a.line == b.line;
}

/* controllers.c */
void board_open(struct board *board, const void *tree);
void board_close(struct board *board);
bool board_is_raspberry_pi(const struct board *board);
/* The controller that has this node, or NULL */
const struct gpio_controller *board_controller(const struct board *board, int node);
/* Convert between a pin and the cells that follow the phandle. The last cell holds the flags. */
struct board_pin board_pin_from_cells(const struct gpio_controller *controller,
				      const fdt32_t *cells);
void board_pin_to_cells(struct board_pin pin, uint32_t flags, fdt32_t cells[GPIO_MAX_CELLS]);

/* An entry of a property such as cs-gpios. The controller is NULL if it is not an enabled one. */
struct gpio_entry {
	struct board_pin pin;
	uint32_t flags;
	unsigned int first_cell;
	unsigned int next_cell;
};

/* Move @entry, which starts out zeroed, to the next entry of the property. */
bool board_next_gpio(const struct board *board, int node, const char *property,
		     struct gpio_entry *entry);

/* names.c. Find the pin that the user has named with the option @option, such as "clk". */
enum status board_find_pin(const struct board *board, const char *option, const char *name,
			   struct board_pin *pin);
/* Check that a pin exists and that an overlay can refer to it. */
enum status board_check_pin(const struct board *board, const char *option, struct board_pin pin);
bool board_find_soc_name(const struct board *board, const char *name, struct board_pin *pin);
/* The shortest name by which board_find_pin() finds @pin. Returns @name. */
const char *board_pin_name(const struct board *board, struct board_pin pin,
			   char name[PIN_NAME_SIZE]);
/* The node that has this label or path, or a negative number */
int board_find_node(const struct board *board, const char *name);

/* uses.c */
void board_find_uses(struct board *board);
/* Report that the pin of @use is in use. @who begins the message. */
enum status board_refuse_use(const struct board *board, const char *who, const struct pin_use *use);

/* groups.c. Whether the pinctrl groups that can have this pin are understood */
bool board_knows_groups(const struct board *board, struct board_pin pin);

#endif /* GN16XXCTL_BOARD_H */
