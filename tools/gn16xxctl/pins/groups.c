// SPDX-License-Identifier: GPL-2.0-only
/* Find the pins of a pinctrl group. Each family of SoCs has its own binding for them. */

#include <stdio.h>
#include <string.h>

#include "private.h"

/* An entry of gpio-ranges */
enum { RANGE_PINCTRL, RANGE_LINE, RANGE_PIN, RANGE_COUNT, RANGE_CELLS };

#define ROCKCHIP_PIN_CELLS	4
#define AM335X_MODE_MASK	7
#define AM335X_MODE_GPIO	7
#define IMX_MODE_MASK		7
#define IMX_MODE_GPIO		5

/**
 * struct reader - the state while one group is read
 * @board: gets the pins
 * @tree: the board's device tree
 * @pinctrl: the pin controller, which is the nearest node above the group with a compatible
 * @use: the device and the group, for each pin that is found
 */
struct reader {
	struct board *board;
	const void *tree;
	int pinctrl;
	struct pin_use use;
};

bool gpio_range_has_line(const void *tree, int controller, unsigned int line)
{
	unsigned int count;
	const fdt32_t *range = dtb_cells(tree, controller, "gpio-ranges", &count);

	for (; count >= RANGE_CELLS; count -= RANGE_CELLS, range += RANGE_CELLS)
		if (line - fdt32_ld(range + RANGE_LINE) < fdt32_ld(range + RANGE_COUNT))
			return true;

	return false;
}

/* Find the GPIO line of a pin that the pin controller knows by its number. */
static bool find_in_ranges(const struct reader *reader, unsigned int number, struct board_pin *pin)
{
	uint32_t phandle = fdt_get_phandle(reader->tree, reader->pinctrl);

	for_each_controller(controller, reader->board) {
		unsigned int count;
		const fdt32_t *range = dtb_cells(reader->tree, controller->node, "gpio-ranges",
						 &count);

		for (; count >= RANGE_CELLS; count -= RANGE_CELLS, range += RANGE_CELLS) {
			unsigned int offset = number - fdt32_ld(range + RANGE_PIN);

			if (fdt32_ld(range + RANGE_PINCTRL) != phandle ||
			    offset >= fdt32_ld(range + RANGE_COUNT))
				continue;

			pin->controller = controller;
			pin->line = fdt32_ld(range + RANGE_LINE) + offset;
			return true;
		}
	}

	return false;
}

/* Where Linux does not select the GPIO function, a group of the pin controller's own does. */
static void add_pin(struct reader *reader, struct board_pin pin, bool is_gpio)
{
	reader->use.pin = pin;
	reader->use.only_selects_gpio = is_gpio && reader->use.node == reader->pinctrl;
	board_add_use(reader->board, reader->use);
}

static bool add_soc_name(struct reader *reader, const char *name)
{
	struct board_pin pin;

	if (!board_find_soc_name(reader->board, name, &pin))
		return false;

	add_pin(reader, pin, false);

	return true;
}

/* <bank line function &configuration> */
static void read_rockchip(struct reader *reader, int node)
{
	unsigned int count;
	const fdt32_t *cells = dtb_cells(reader->tree, node, "rockchip,pins", &count);
	char name[32];

	for (unsigned int i = 0; i + ROCKCHIP_PIN_CELLS <= count; i += ROCKCHIP_PIN_CELLS) {
		unsigned int line = fdt32_ld(cells + i + 1);

		snprintf(name, sizeof(name), "GPIO%u_%c%u", fdt32_ld(cells + i), 'A' + line / 8,
			 line % 8);
		add_soc_name(reader, name);
	}
}

/* Each cell has the bank from bit 12 up, the line in the bits 8 to 11, and the function. */
static void read_stm32(struct reader *reader, int node)
{
	unsigned int count;
	const fdt32_t *cells = dtb_cells(reader->tree, node, "pinmux", &count);
	char name[32];

	for (unsigned int i = 0; i < count; i++) {
		uint32_t cell = fdt32_ld(cells + i);

		snprintf(name, sizeof(name), "P%c%u", 'A' + (cell >> 12), cell >> 8 & 0xf);
		add_soc_name(reader, name);
	}
}

/* Pads that are named after a GPIO have it as their function 0 on the i.MX 7, 8M and 9. */
static bool imx_is_gpio_mode(const struct reader *reader, struct board_pin pin, uint32_t mode)
{
	const char *first = pin.controller->soc_names[0];
	bool named_after_gpio = false;

	if (dtb_compatible(reader->tree, reader->pinctrl, "fsl,imx9*"))
		named_after_gpio = !strcmp(first, "GPIO2_IO00");
	else if (dtb_compatible(reader->tree, reader->pinctrl, "fsl,imx[78]*"))
		named_after_gpio = !strcmp(first, "GPIO1_IO00") && pin.line < 16;

	return (mode & IMX_MODE_MASK) == (named_after_gpio ? 0 : IMX_MODE_GPIO);
}

/* <mux-register config-register input-register mode input config>, or shorter on some SoCs */
static void read_imx(struct reader *reader, int node)
{
	bool has_scu = dtb_compatible(reader->tree, reader->pinctrl, "fsl,imx8[dq]*");
	bool is_ulp = dtb_compatible(reader->tree, reader->pinctrl, "fsl,imx?ulp-*");
	unsigned int count, size = 6;
	const fdt32_t *cells = dtb_cells(reader->tree, node, "fsl,pins", &count);
	struct board_pin pin;

	if (has_scu)
		size = 3;
	else if (is_ulp)
		size = 5;

	/*
	 * With a system controller, an entry has the pin's number and not a register. GPIO is then
	 * the last function of each pad, which is 3 or 4.
	 */
	for (; count >= size; count -= size, cells += size) {
		if (!find_in_ranges(reader, has_scu ? fdt32_ld(cells) : fdt32_ld(cells) / 4, &pin))
			continue;

		if (has_scu)
			add_pin(reader, pin, fdt32_ld(cells + 1) >= 3);
		else if (is_ulp)
			add_pin(reader, pin, fdt32_ld(cells + 2) == 1);
		else
			add_pin(reader, pin, imx_is_gpio_mode(reader, pin, fdt32_ld(cells + 3)));
	}
}

/* <register value>, or <register configuration mode>. Each register has four bytes. */
static void read_am335x(struct reader *reader, int node)
{
	unsigned int size = dtb_number(reader->tree, reader->pinctrl, "#pinctrl-cells", 1) == 2 ?
			    3 : 2;
	unsigned int count;
	const fdt32_t *cells = dtb_cells(reader->tree, node, "pinctrl-single,pins", &count);
	struct board_pin pin;

	for (; count >= size; count -= size, cells += size) {
		uint32_t value = fdt32_ld(cells + 1) | fdt32_ld(cells + size - 1);

		if (find_in_ranges(reader, fdt32_ld(cells) / 4, &pin))
			add_pin(reader, pin, (value & AM335X_MODE_MASK) == AM335X_MODE_GPIO);
	}
}

static void read_raspberry_pi(struct reader *reader, int node)
{
	struct board_pin pin = { board_controller(reader->board, reader->pinctrl) };
	unsigned int count;
	const fdt32_t *cells = dtb_cells(reader->tree, node, "brcm,pins", &count);

	for (unsigned int i = 0; pin.controller && i < count; i++) {
		pin.line = fdt32_ld(cells + i);
		add_pin(reader, pin, false);
	}
}

/* Allwinner's pins, and those of a Raspberry Pi 5, by their names */
static void read_names(struct reader *reader, int node, const char *property)
{
	const struct gpio_controller *controller = board_controller(reader->board, reader->pinctrl);
	int count = fdt_stringlist_count(reader->tree, node, property);

	/* Another controller, such as a PMIC, may have the same names for its own pins. */
	for (int i = 0; controller && i < count; i++) {
		const char *name = fdt_stringlist_get(reader->tree, node, property, i, NULL);
		struct board_pin pin;

		if (board_find_soc_name(reader->board, name, &pin) && pin.controller == controller)
			add_pin(reader, pin, false);
	}
}

/* A list of pins and of signals, which have one pin or several */
static void read_amlogic(struct reader *reader, int node, const char *property)
{
	int count = fdt_stringlist_count(reader->tree, node, property);

	for (int i = 0; i < count; i++) {
		const char *name = fdt_stringlist_get(reader->tree, node, property, i, NULL);
		const char *pins = amlogic_group_pins(reader->tree, reader->pinctrl, name);

		if (!pins && !add_soc_name(reader, name))
			reader->board->unknown_group = reader->use.group;
		for_each_name(pin, pins ?: "")
			add_soc_name(reader, pin.name);
	}
}

static void read_node(struct reader *reader, int node)
{
	if (dtb_compatible(reader->tree, reader->pinctrl, "amlogic,*")) {
		read_amlogic(reader, node, "groups");
		read_amlogic(reader, node, "pins");
	} else if (dtb_compatible(reader->tree, reader->pinctrl, "st,stm32*")) {
		read_stm32(reader, node);
	} else {
		read_rockchip(reader, node);
		read_imx(reader, node);
		read_am335x(reader, node);
		read_raspberry_pi(reader, node);
		read_names(reader, node, "pins");
		read_names(reader, node, "allwinner,pins");
	}
}

void board_add_group(struct board *board, int node, int group)
{
	struct reader reader = { board, board->tree, group, { .node = node, .group = group } };
	int depth = 0;

	while (reader.pinctrl > 0 && !dtb_has(board->tree, reader.pinctrl, "compatible"))
		reader.pinctrl = fdt_parent_offset(board->tree, reader.pinctrl);

	/* Some bindings have the pins in nodes below the group. */
	do {
		read_node(&reader, group);
		group = fdt_next_node(board->tree, group, &depth);
	} while (group > 0 && depth > 0);
}

bool board_knows_groups(const struct board *board, struct board_pin pin)
{
	const struct gpio_controller *controller = pin.controller;

	if (controller->needs_group)
		return gpio_range_has_line(board->tree, controller->node, pin.line);
	if (pin.line < SOC_MAX_LINES && *controller->soc_names[pin.line])
		return !board->unknown_group;

	/* A controller without gpio-ranges is normally an expander, which has only GPIOs. */
	return !dtb_has(board->tree, controller->node, "gpio-ranges");
}
