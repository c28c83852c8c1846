// SPDX-License-Identifier: GPL-2.0-only
/* Plan a display on one of the board's SPI or I2C controllers. */

#include <stdio.h>
#include <string.h>

#include "helpers/number.h"
#include "plan.h"

#define MAX_NUMBER	32767

/* The bindings name such a node after its bus. Older trees have the bus in the compatible. */
static bool is_controller(const void *tree, int node, const char *bus)
{
	const char *compatible = dtb_string(tree, node, "compatible");

	if (!strncmp(fdt_get_name(tree, node, NULL), bus, strlen(bus)))
		return compatible || dtb_has(tree, node, "#address-cells");

	return compatible && strstr(compatible, bus) && dtb_has(tree, node, "#address-cells");
}

/* Linux numbers a bus after its alias. A Pi's labels have the same numbers. */
static int find_numbered(const struct board *board, const char *alias)
{
	int node = dtb_alias(board->tree, alias);

	if (node < 0 && board_is_raspberry_pi(board))
		node = dtb_symbol(board->tree, alias);
	/* The mainline device trees call a Pi's SPI0 just "spi". */
	if (node < 0 && board_is_raspberry_pi(board) && !strcmp(alias, "spi0"))
		node = dtb_symbol(board->tree, "spi");

	return node;
}

/* The controller that the module's own overlay has, if that means the same on this board */
static int find_default(const struct plan *plan)
{
	const struct module *module = &plan->module;
	int fragment = fdt_parent_offset(module->blob, module->parent);
	const char *label = module_reference(module, fragment, "target");
	const char *path = dtb_string(module->blob, fragment, "target-path");

	if (module_is_for_raspberry_pi(module)) {
		if (!board_is_raspberry_pi(&plan->board))
			return -FDT_ERR_NOTFOUND;
		return find_numbered(&plan->board, module->bus == MODULE_ON_SPI ? "spi0" : "i2c1");
	}
	if (label)
		return dtb_symbol(plan->board.tree, label);

	return path ? fdt_path_offset(plan->board.tree, path) : -FDT_ERR_NOTFOUND;
}

/* @name is a number, a label or a path, or NULL for the default. @bus is "spi" or "i2c". */
static enum status find_controller(struct plan *plan, const char *bus, const char *name)
{
	const void *tree = plan->board.tree;
	unsigned int number;
	char alias[16];

	if (!name) {
		plan->controller = find_default(plan);
		if (plan->controller < 0 || !is_controller(tree, plan->controller, bus))
			return fail(STATUS_USAGE,
				    "%s needs --%s, because it has no default bus on this board",
				    plan->request->name, bus);
	} else if (parse_number(name, MAX_NUMBER, &number)) {
		snprintf(alias, sizeof(alias), "%s%u", bus, number);
		plan->controller = find_numbered(&plan->board, alias);
		if (plan->controller < 0)
			return fail(STATUS_USAGE,
				    "--%s: this device tree has no alias %s; give the controller's label or path",
				    bus, alias);
	} else {
		plan->controller = board_find_node(&plan->board, name);
		if (plan->controller < 0)
			return fail(STATUS_USAGE, "--%s: this device tree has no node '%s'", bus,
				    name);
	}

	if (!is_controller(tree, plan->controller, bus))
		return fail(STATUS_USAGE, "--%s: %s is not a controller of that bus", bus, name);
	if (!dtb_enabled(tree, fdt_parent_offset(tree, plan->controller)))
		return fail(STATUS_USAGE, "--%s: the node above that controller is disabled", bus);

	return STATUS_OK;
}

/* The chips use their first byte as a command, and so answer at several addresses. */
static bool chip_has_address(const struct gn16xx_chip_info *info, uint32_t address)
{
	__u64 addresses = tm1650_addresses(info);

	return address < 8 * sizeof(addresses) && addresses >> address & 1;
}

static enum status plan_i2c(struct plan *plan)
{
	enum status status = find_controller(plan, "i2c", plan->request->i2c);
	const void *tree = plan->board.tree;
	char path[DTB_PATH_SIZE];
	int child;

	if (status)
		return status;

	fdt_for_each_subnode(child, tree, plan->controller) {
		uint32_t address = dtb_number(tree, child, "reg", 0);

		if (dtb_okay(tree, child) && chip_has_address(plan->module.info, address))
			return fail(STATUS_BUSY,
				    "--i2c: a %s also answers at the address %#x, which is in use by %s",
				    chip_info_name(plan->module.info), address,
				    dtb_path(tree, child, path));
	}

	return STATUS_OK;
}

/* Device trees may not say "spidev" any more, so they name one of the chips that it binds to. */
static bool is_spidev(const void *tree, int node)
{
	return dtb_compatible(tree, node, "*spidev") || dtb_compatible(tree, node, "*,spi-dev") ||
	       !strncmp(fdt_get_name(tree, node, NULL), "spidev", strlen("spidev"));
}

static enum status check_chip_select(struct plan *plan)
{
	unsigned int count = dtb_number(plan->board.tree, plan->controller, "num-cs", 0), gpios = 0;
	const void *tree = plan->board.tree;
	struct gpio_entry entry = {};
	char path[DTB_PATH_SIZE];
	int child;

	while (board_next_gpio(&plan->board, plan->controller, "cs-gpios", &entry))
		gpios++;
	if ((count || gpios) && plan->first_address >= count && plan->first_address >= gpios)
		return fail(STATUS_USAGE, "--spi: %s has no chip select %u",
			    dtb_path(tree, plan->controller, path), plan->first_address);

	fdt_for_each_subnode(child, tree, plan->controller) {
		if (dtb_number(tree, child, "reg", ~0U) != plan->first_address)
			continue;

		if (is_spidev(tree, child))
			plan->spidev = child;
		else if (dtb_okay(tree, child))
			return fail(STATUS_BUSY, "--spi: chip select %u is in use by %s",
				    plan->first_address, dtb_path(tree, child, path));
	}

	return STATUS_OK;
}

static enum status plan_spi(struct plan *plan)
{
	const char *given = plan->request->spi, *dot = given ? strrchr(given, '.') : NULL;
	char name[DTB_PATH_SIZE];
	enum status status;

	if (given && (!dot || !parse_number(dot + 1, UINT8_MAX, &plan->first_address)))
		return fail(STATUS_USAGE, "--spi takes BUS.CS, such as 0.1, not '%s'", given);
	if (given)
		snprintf(name, sizeof(name), "%.*s", (int)(dot - given), given);

	status = find_controller(plan, "spi", given ? name : NULL);
	if (status)
		return status;
	if (dtb_compatible(plan->board.tree, plan->controller, "brcm,bcm2835-aux-spi"))
		return fail(STATUS_USAGE,
			    "--spi: SPI1 and SPI2 of this Pi lack SPI mode 3, which the chip needs");

	return check_chip_select(plan);
}

enum status plan_controller(struct plan *plan)
{
	bool is_spi = plan->module.bus == MODULE_ON_SPI;
	const void *tree = plan->board.tree;
	char path[DTB_PATH_SIZE];
	enum status status;

	plan->first_address = dtb_number(plan->module.blob, plan->module.display, "reg", 0);
	status = is_spi ? plan_spi(plan) : plan_i2c(plan);
	if (status)
		return status;

	fprintf(plan->report, "%s: on %s", plan->request->labels.words[0],
		dtb_path(tree, plan->controller, path));
	if (is_spi)
		fprintf(plan->report, ", chip select %u", plan->first_address);
	fputc('\n', plan->report);

	if (!dtb_okay(tree, plan->controller) && !dtb_has(tree, plan->controller, "pinctrl-0") &&
	    !dtb_compatible(tree, plan->controller, "*-gpio"))
		fputs("Note on that controller:\n"
		      "  The overlay turns it on, but the device tree gives it no pinctrl group. It\n"
		      "  needs one unless the boot loader connects it to its pins.\n",
		      plan->report);

	return STATUS_OK;
}

static enum status check_pin_is_free(const struct board *board, const struct pin_use *own,
				     const char *who)
{
	for_each_pin_use(use, board)
		if (use->node != own->node && !use->only_selects_gpio &&
		    board_pin_equal(use->pin, own->pin))
			return board_refuse_use(board, who, use);

	return STATUS_OK;
}

enum status plan_check_controller_pins(const struct plan *plan, const void *merged)
{
	const char *who = plan->module.bus == MODULE_ON_SPI ? "--spi" : "--i2c";
	enum status status = STATUS_OK;
	char path[DTB_PATH_SIZE];
	struct board board;
	int controller;

	/* The pins of a controller that is on already are the board's own affair. */
	if (dtb_okay(plan->board.tree, plan->controller))
		return STATUS_OK;

	controller = fdt_path_offset(merged, dtb_path(plan->board.tree, plan->controller, path));
	board_open(&board, merged);
	board_find_uses(&board);
	for_each_pin_use(use, &board)
		if (!status && use->node == controller)
			status = check_pin_is_free(&board, use, who);
	board_close(&board);

	return status;
}
