// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "helpers/number.h"
#include "helpers/sysfs.h"
#include "panel/chip.h"
#include "running.h"

/* The N of "gpiochipN:" or "/dev/gpiochipN:" at the start of @name, or NULL */
static const char *gpiochip_number(const char *name)
{
	size_t digits;

	if (!strncasecmp(name, "/dev/", strlen("/dev/")))
		name += strlen("/dev/");
	if (strncasecmp(name, "gpiochip", strlen("gpiochip")))
		return NULL;

	name += strlen("gpiochip");
	digits = strspn(name, "0123456789");

	return digits && digits < 6 && name[digits] == ':' ? name : NULL;
}

bool running_names_gpiochip(const char *name)
{
	return gpiochip_number(name);
}

static enum status split_gpiochip(const char *option, const char *name, char device[PATH_MAX],
				  unsigned int *offset)
{
	const char *number = gpiochip_number(name);

	snprintf(device, PATH_MAX, "/dev/gpiochip%d", atoi(number));
	if (!parse_number(strchr(number, ':') + 1, GPIO_MAX_LINE, offset))
		return fail(STATUS_USAGE, "--%s %s: the line after the colon must be a number",
			    option, name);

	return STATUS_OK;
}

/* The path in the device tree of the device that has the directory @dir in sysfs */
static bool device_path(const char *dir, char path[DTB_PATH_SIZE])
{
	char link[PATH_MAX];

	return dt_path(path_join(link, dir, "of_node"), path, DTB_PATH_SIZE);
}

/*
 * Some drivers make several gpiochips from one node. Nothing tells which lines each of those has,
 * so this only finds a gpiochip that has its node to itself.
 */
static enum status find_only_gpiochip(const char *option, const char *path, char device[PATH_MAX])
{
	char own[DTB_PATH_SIZE];
	unsigned int count = 0;

	for_each_entry(chip, GPIO_DEVICES) {
		if (device_path(chip.path, own) && !strcmp(own, path)) {
			path_join(device, "/dev", chip.name);
			count++;
		}
	}
	if (!count)
		return fail(STATUS_NO_DISPLAY, "--%s: %s has no gpiochip; is its driver loaded?",
			    option, path);
	if (count > 1)
		return fail(STATUS_USAGE,
			    "--%s: %s has several gpiochips, so their lines cannot be told apart",
			    option, path);

	return STATUS_OK;
}

enum status running_pin_by_path(const char *option, const char *name, char result[PIN_NAME_SIZE])
{
	char device[PATH_MAX], target[PATH_MAX], dir[PATH_MAX], path[DTB_PATH_SIZE];
	unsigned int offset;
	enum status status = split_gpiochip(option, name, device, &offset);

	if (status)
		return status;

	/* The name under /dev may be a link, as gpiochip4 is on a Raspberry Pi 5. */
	path_join(dir, GPIO_DEVICES, path_name(realpath(device, target) ?: device));
	if (!file_exists(dir, "."))
		return fail(STATUS_USAGE, "--%s %s: there is no %s", option, name, device);
	if (!device_path(dir, path))
		return fail(STATUS_USAGE, "--%s %s: %s is not in the device tree", option, name,
			    device);

	snprintf(result, PIN_NAME_SIZE, "%s:%u", path, offset);

	return find_only_gpiochip(option, path, device);
}

bool running_bus_path(const char *bus, unsigned int number, char path[DTB_PATH_SIZE])
{
	char dir[64], alias[16], target[DTB_PATH_SIZE];

	if (!strcmp(bus, "i2c"))
		snprintf(dir, sizeof(dir), "/sys/bus/i2c/devices/i2c-%u", number);
	else
		snprintf(dir, sizeof(dir), "/sys/class/spi_master/spi%u", number);
	snprintf(alias, sizeof(alias), "%s%u", bus, number);
	file_read_text(DT_ROOT "/aliases", alias, target, sizeof(target));

	return device_path(dir, path) && strcmp(path, target);
}

void running_find_gpiochip(const char *name, char device[PATH_MAX])
{
	char target[PATH_MAX], node[PATH_MAX], found[PATH_MAX];
	unsigned int number;

	/* The number of a Pi's header depends on the model and the kernel. Its label does not. */
	if (!name) {
		name = "gpiochip0";
		if (file_read_text(DT_ROOT "/__symbols__", "gpio", target, sizeof(target)) &&
		    dt_device(path_join(node, DT_ROOT, target), GPIO_DEVICES, found))
			name = path_name(found);
	}

	if (parse_number(name, INT_MAX, &number))
		snprintf(device, PATH_MAX, "/dev/gpiochip%u", number);
	else if (strchr(name, '/'))
		snprintf(device, PATH_MAX, "%s", name);
	else
		path_join(device, "/dev", name);
}

/*
 * The kernel refuses a line that is requested as a GPIO. But many pin controllers hand out a pin
 * that a device has through its pinctrl group, even one of the eMMC.
 */
static enum status check_groups(struct board *board, const char *option, struct board_pin pin)
{
	char who[16];

	snprintf(who, sizeof(who), "--%s", option);
	board_find_uses(board);
	for_each_pin_use(use, board)
		if (board_pin_equal(use->pin, pin) && !use->property && !use->only_selects_gpio &&
		    !dtb_compatible(board->tree, use->node, BUS_COMPATIBLE))
			return board_refuse_use(board, who, use);

	return STATUS_OK;
}

enum status running_find_pin(const char *option, const char *name, char device[PATH_MAX],
			     unsigned int *offset)
{
	char path[DTB_PATH_SIZE];
	struct board_pin pin;
	struct board board;
	enum status status;
	void *tree;

	/* This needs no device tree, so it also works with an adapter on a PC. */
	if (running_names_gpiochip(name))
		return split_gpiochip(option, name, device, offset);

	if (!file_exists(DT_ROOT, "."))
		return fail(STATUS_USAGE,
			    "--%s %s: this system has no device tree, so give a number or gpiochipN:LINE",
			    option, name);

	status = dtb_load_running(&tree);
	if (status)
		return status;

	board_open(&board, tree);
	status = board_find_pin(&board, option, name, &pin);
	if (!status)
		status = check_groups(&board, option, pin);
	if (!status) {
		*offset = pin.line;
		status = find_only_gpiochip(option, dtb_path(tree, pin.controller->node, path),
					    device);
	}
	board_close(&board);
	free(tree);

	return status;
}

bool running_pin_name(const struct dt_reference *gpio, char name[PIN_NAME_SIZE])
{
	const struct gpio_controller *controller;
	char path[DTB_PATH_SIZE];
	struct board board;
	bool found;
	void *tree;

	if (!dt_path(gpio->node, path, sizeof(path)) || dtb_load_running(&tree))
		return false;

	board_open(&board, tree);
	controller = board_controller(&board, fdt_path_offset(tree, path));
	found = controller;
	if (found) {
		fdt32_t cells[] = { cpu_to_fdt32(gpio->args[0]), cpu_to_fdt32(gpio->args[1]) };

		board_pin_name(&board, board_pin_from_cells(controller, cells), name);
	}
	board_close(&board);
	free(tree);

	return found;
}
