// SPDX-License-Identifier: GPL-2.0-only
/* Find the pins that a board's enabled devices use: as GPIOs, as interrupts, or through pinctrl */

#include <fnmatch.h>
#include <string.h>

#include "helpers/alloc.h"
#include "private.h"

/* Nodes that lie deeper than this are not looked at. Linux has the same limit. */
#define MAX_DEPTH	64

void board_add_use(struct board *board, struct pin_use use)
{
	board->uses = allocated(realloc(board->uses, (board->use_count + 1) * sizeof(use)));
	board->uses[board->use_count++] = use;
}

static bool is_gpio_property(const char *name)
{
	static const char * const patterns[] = {
		"gpio", "gpios", "*[-,]gpio", "*[-,]gpios",
		/* The old bindings of spi-gpio and of some other drivers */
		"gpio-sck", "gpio-m[io]s[io]", "gpio-reset",
	};

	/* This one is a count. */
	if (!fnmatch("*nr-gpios", name, 0))
		return false;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], name, 0))
			return true;

	return false;
}

static void add_gpios(struct board *board, int node, const char *property)
{
	struct gpio_entry entry = {};

	while (board_next_gpio(board, node, property, &entry))
		if (entry.pin.controller)
			board_add_use(board, (struct pin_use) { entry.pin, node, property });
}

/* A property whose entries have no phandle, since they all belong to @provider */
static void add_lines(struct board *board, int node, const char *property, int provider)
{
	const struct gpio_controller *controller = board_controller(board, provider);
	unsigned int count;
	const fdt32_t *cells = dtb_cells(board->tree, node, property, &count);

	if (!controller || !controller->cells)
		return;

	for (; count >= controller->cells; count -= controller->cells, cells += controller->cells) {
		struct pin_use use = { board_pin_from_cells(controller, cells), node, property };

		board_add_use(board, use);
	}
}

/*
 * Whether a GPIO controller numbers its interrupts as it does its lines. Allwinner's counts only
 * the banks that have interrupts.
 */
static bool interrupts_are_lines(const struct board *board, int provider)
{
	const struct gpio_controller *controller = board_controller(board, provider);

	return controller && !controller->has_banks &&
	       dtb_number(board->tree, provider, "#interrupt-cells", 0) == controller->cells;
}

static void add_extended_interrupts(struct board *board, int node, const char *property)
{
	unsigned int count, size;
	const fdt32_t *cells = dtb_cells(board->tree, node, property, &count);

	for (; count; count -= size + 1, cells += size + 1) {
		int provider = fdt_node_offset_by_phandle(board->tree, fdt32_ld(cells));
		struct pin_use use = { .node = node, .property = property };

		size = dtb_number(board->tree, provider, "#interrupt-cells", 0);
		if (!size || size >= count)
			return;
		if (!interrupts_are_lines(board, provider))
			continue;

		use.pin = board_pin_from_cells(board_controller(board, provider), cells + 1);
		board_add_use(board, use);
	}
}

static void add_groups(struct board *board, int node, const char *property)
{
	unsigned int count;
	const fdt32_t *cells = dtb_cells(board->tree, node, property, &count);

	for (unsigned int i = 0; i < count; i++) {
		int group = fdt_node_offset_by_phandle(board->tree, fdt32_ld(cells + i));

		if (group > 0)
			board_add_group(board, node, group);
	}
}

/* Pairs of a first line and a count */
static void add_reserved(struct board *board, int node, const char *property)
{
	struct pin_use use = { { board_controller(board, node) }, node, property };
	unsigned int count;
	const fdt32_t *cells = dtb_cells(board->tree, node, property, &count);

	for (; use.pin.controller && count >= 2; count -= 2, cells += 2) {
		for (unsigned int i = 0; i < fdt32_ld(cells + 1) && i < SOC_MAX_LINES; i++) {
			use.pin.line = fdt32_ld(cells) + i;
			board_add_use(board, use);
		}
	}
}

static void add_interrupts(struct board *board, int node, const char *property)
{
	uint32_t phandle = dtb_number(board->tree, node, "interrupt-parent", 0);
	int provider = fdt_node_offset_by_phandle(board->tree, phandle);

	if (interrupts_are_lines(board, provider))
		add_lines(board, node, property, provider);
}

static void add_property(struct board *board, int node, int parent, const char *name)
{
	if (!strcmp(name, "gpios") && dtb_has(board->tree, node, "gpio-hog"))
		add_lines(board, node, name, parent);
	else if (is_gpio_property(name))
		add_gpios(board, node, name);
	else if (!fnmatch("pinctrl-[0-9]*", name, 0))
		add_groups(board, node, name);
	else if (!strcmp(name, "interrupts"))
		add_interrupts(board, node, name);
	else if (!strcmp(name, "interrupts-extended"))
		add_extended_interrupts(board, node, name);
	else if (!strcmp(name, "gpio-reserved-ranges"))
		add_reserved(board, node, name);
}

static void add_node(struct board *board, int node, int parent, unsigned int depth)
{
	const char *name = fdt_get_name(board->tree, node, NULL);
	int property, child;

	/* The properties of /aliases, /__symbols__ and /__overrides__ can have any name. */
	if (depth > MAX_DEPTH || !dtb_okay(board->tree, node) || !strcmp(name, "aliases") ||
	    !strncmp(name, "__", 2))
		return;

	fdt_for_each_property_offset(property, board->tree, node)
		if (fdt_getprop_by_offset(board->tree, property, &name, NULL))
			add_property(board, node, parent, name);

	fdt_for_each_subnode(child, board->tree, node)
		add_node(board, child, node, depth + 1);
}

void board_find_uses(struct board *board)
{
	add_node(board, 0, -1, 0);
}

enum status board_refuse_use(const struct board *board, const char *who, const struct pin_use *use)
{
	char name[PIN_NAME_SIZE], path[DTB_PATH_SIZE];

	board_pin_name(board, use->pin, name);
	dtb_path(board->tree, use->node, path);
	if (!use->property)
		return fail(STATUS_BUSY, "%s: %s is in use by %s, through the pinctrl group %s",
			    who, name, path, fdt_get_name(board->tree, use->group, NULL));
	if (dtb_has(board->tree, use->node, "gpio-hog"))
		return fail(STATUS_BUSY, "%s: %s is in use by the GPIO hog %s", who, name, path);

	return fail(STATUS_BUSY, "%s: %s is in use by %s, in its property %s", who, name, path,
		    use->property);
}
