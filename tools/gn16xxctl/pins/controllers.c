// SPDX-License-Identifier: GPL-2.0-only
/* Find a board's GPIO controllers, and read and write the cells that refer to their lines. */

#include <string.h>

#include "helpers/alloc.h"
#include "private.h"

static bool is_expander(const void *tree, int node)
{
	const char *bus = fdt_get_name(tree, fdt_parent_offset(tree, node), NULL);

	return bus && (!strncmp(bus, "i2c", 3) || !strncmp(bus, "spi", 3));
}

static void add_controller(struct board *board, int node)
{
	size_t size = (board->controller_count + 1) * sizeof(*board->controllers);

	board->controllers = allocated(realloc(board->controllers, size));
	board->controllers[board->controller_count++] = (struct gpio_controller) {
		.node = node,
		.cells = dtb_number(board->tree, node, "#gpio-cells", 0),
		.lines = dtb_number(board->tree, node, "ngpios", 0),
	};
}

void board_open(struct board *board, const void *tree)
{
	struct gpio_controller *candidate = NULL;
	unsigned int candidates = 0;
	bool known_soc = false;

	*board = (struct board) { .tree = tree };
	dtb_for_each_node(node, tree)
		if (dtb_has(tree, node, "gpio-controller") && dtb_enabled(tree, node))
			add_controller(board, node);

	for_each_controller(controller, board)
		known_soc |= soc_describe(tree, controller);
	if (known_soc)
		return;

	/* On other SoCs, the main controller is the one with the label "gpio", or the only one. */
	for_each_controller(controller, board) {
		if (controller->node == dtb_symbol(tree, "gpio")) {
			controller->is_main = true;
			return;
		}
		if (!is_expander(tree, controller->node)) {
			candidate = controller;
			candidates++;
		}
	}
	if (candidates == 1)
		candidate->is_main = true;
}

void board_close(struct board *board)
{
	free(board->controllers);
	free(board->uses);
}

bool board_is_raspberry_pi(const struct board *board)
{
	return dtb_compatible(board->tree, 0, "raspberrypi,*") ||
	       dtb_compatible(board->tree, 0, "brcm,bcm2[78]??");
}

const struct gpio_controller *board_controller(const struct board *board, int node)
{
	for_each_controller(controller, board)
		if (controller->node == node)
			return controller;

	return NULL;
}

struct board_pin board_pin_from_cells(const struct gpio_controller *controller,
				      const fdt32_t *cells)
{
	struct board_pin pin = { controller, fdt32_ld(cells) };

	if (controller->has_banks)
		pin.line = pin.line * GPIO_BANK_SIZE + fdt32_ld(cells + 1);

	return pin;
}

void board_pin_to_cells(struct board_pin pin, uint32_t flags, fdt32_t cells[GPIO_MAX_CELLS])
{
	if (pin.controller->has_banks) {
		*cells++ = cpu_to_fdt32(pin.line / GPIO_BANK_SIZE);
		pin.line %= GPIO_BANK_SIZE;
	}
	cells[0] = cpu_to_fdt32(pin.line);
	cells[1] = cpu_to_fdt32(flags);
}

bool board_next_gpio(const struct board *board, int node, const char *property,
		     struct gpio_entry *entry)
{
	unsigned int count, cells, first = entry->next_cell;
	const fdt32_t *list = dtb_cells(board->tree, node, property, &count);
	const struct gpio_controller *controller;
	int provider;

	if (first >= count)
		return false;

	/* A phandle of 0 is a hole in the list. */
	*entry = (struct gpio_entry) { .first_cell = first, .next_cell = first + 1 };
	if (!fdt32_ld(list + first))
		return true;

	provider = fdt_node_offset_by_phandle(board->tree, fdt32_ld(list + first));
	cells = dtb_number(board->tree, provider, "#gpio-cells", 0);
	if (!cells || cells >= count - first)
		return false;

	entry->next_cell += cells;
	entry->flags = fdt32_ld(list + first + cells);
	controller = board_controller(board, provider);
	if (controller)
		entry->pin = board_pin_from_cells(controller, list + first + 1);

	return true;
}
