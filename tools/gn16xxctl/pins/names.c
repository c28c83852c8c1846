// SPDX-License-Identifier: GPL-2.0-only
/* Find a pin by one of its names: a number, the SoC's name, a line name, or CONTROLLER:LINE */

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "helpers/number.h"
#include "private.h"

/* The first two different pins that have a name */
struct matches {
	struct board_pin pins[2];
	unsigned int count;
};

static void add_match(struct matches *matches, const struct gpio_controller *controller,
		      unsigned int line)
{
	struct board_pin pin = { controller, line };

	if (!matches->count || (matches->count == 1 && !board_pin_equal(pin, matches->pins[0])))
		matches->pins[matches->count++] = pin;
}

static const char *skip_leading_zeros(const char *text)
{
	while (*text == '0' && isdigit((unsigned char)text[1]))
		text++;

	return text;
}

/* Letter case and leading zeros do not count, so gpio1_io3 is GPIO1_IO03. */
static bool same_soc_name(const char *a, const char *b)
{
	for (bool in_number = false; *a && *b; a++, b++) {
		if (!in_number) {
			a = skip_leading_zeros(a);
			b = skip_leading_zeros(b);
		}
		if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
			return false;
		in_number = isdigit((unsigned char)*a);
	}

	return !*a && !*b;
}

bool board_find_soc_name(const struct board *board, const char *name, struct board_pin *pin)
{
	for_each_controller(controller, board) {
		for (unsigned int line = 0; *name && line < SOC_MAX_LINES; line++) {
			if (same_soc_name(controller->soc_names[line], name)) {
				*pin = (struct board_pin) { controller, line };
				return true;
			}
		}
	}

	return false;
}

/* A line name may end in a remark in brackets, as "P8_36 [hdmi]" does. That may be left out. */
static bool is_line_name(const char *line_name, const char *name)
{
	size_t length = strlen(name);
	const char *rest;

	if (!length || strncasecmp(line_name, name, length))
		return false;

	rest = line_name + length;

	return !*rest || !strncmp(rest, " [", 2) || !strncmp(rest, " (", 2);
}

static void match_line_names(const struct board *board, const char *name, struct matches *matches)
{
	for_each_controller(controller, board) {
		int size = 0;
		const char *names = fdt_getprop(board->tree, controller->node, "gpio-line-names",
						&size);

		if (size <= 0 || names[size - 1])
			continue;

		for (int at = 0, line = 0; at < size; at += strlen(names + at) + 1, line++)
			if (is_line_name(names + at, name))
				add_match(matches, controller, line);
	}
}

static struct matches match_name(const struct board *board, const char *name)
{
	struct matches matches = {};
	char first_of_two[SOC_NAME_SIZE];
	struct board_pin pin;
	unsigned int line;

	if (parse_number(name, GPIO_MAX_LINE, &line)) {
		for_each_controller(controller, board)
			if (controller->is_main)
				add_match(&matches, controller, line);
		if (matches.count)
			return matches;
	}

	if (board_find_soc_name(board, name, &pin))
		add_match(&matches, pin.controller, pin.line);
	match_line_names(board, name, &matches);

	/* Some header pins of a BeagleBone have two lines. P9_15 usually means P9_15A. */
	snprintf(first_of_two, sizeof(first_of_two), "%sA", name);
	if (!matches.count && fnmatch("P[89]_[0-9]*", name, FNM_CASEFOLD) == 0)
		match_line_names(board, first_of_two, &matches);

	return matches;
}

int board_find_node(const struct board *board, const char *name)
{
	const void *tree = board->tree;
	int exact = *name == '/' ? fdt_path_offset(tree, name) : dtb_symbol(tree, name);
	int symbols = fdt_path_offset(tree, "/__symbols__"), property;
	char path[DTB_PATH_SIZE];
	const char *label;

	if (exact >= 0)
		return exact;

	/* Try again in any letter case. */
	if (*name == '/') {
		dtb_for_each_node(node, tree)
			if (!strcasecmp(strrchr(name, '/') + 1, fdt_get_name(tree, node, NULL)) &&
			    !strcasecmp(name, dtb_path(tree, node, path)))
				return node;
	}
	fdt_for_each_property_offset(property, tree, symbols)
		if (fdt_getprop_by_offset(tree, property, &label, NULL) && !strcasecmp(label, name))
			return dtb_symbol(tree, label);

	return exact;
}

static const char *path_and_line(const struct board *board, struct board_pin pin,
				 char name[PIN_NAME_SIZE])
{
	char path[DTB_PATH_SIZE];

	snprintf(name, PIN_NAME_SIZE, "%s:%u", dtb_path(board->tree, pin.controller->node, path),
		 pin.line);

	return name;
}

static bool names_only(const struct board *board, const char *name, struct board_pin pin)
{
	struct matches matches = match_name(board, name);

	return matches.count == 1 && board_pin_equal(matches.pins[0], pin);
}

const char *board_pin_name(const struct board *board, struct board_pin pin,
			   char name[PIN_NAME_SIZE])
{
	if (pin.line < SOC_MAX_LINES && names_only(board, pin.controller->soc_names[pin.line], pin))
		return strcpy(name, pin.controller->soc_names[pin.line]);
	if (!pin.controller->is_main)
		return path_and_line(board, pin, name);

	snprintf(name, PIN_NAME_SIZE, "%u", pin.line);

	return name;
}

/* A name that works on this board, to show the user what its names look like */
static const char *example(const struct board *board, char name[PIN_NAME_SIZE])
{
	for_each_controller(controller, board)
		for (struct board_pin pin = { controller, 3 }; pin.line < SOC_MAX_LINES; pin.line++)
			if (controller->is_main || *controller->soc_names[pin.line])
				return board_pin_name(board, pin, name);

	return path_and_line(board, (struct board_pin) { board->controllers, 3 }, name);
}

static enum status find_controller_and_line(const struct board *board, const char *option,
					    const char *name, struct board_pin *pin)
{
	const char *colon = strrchr(name, ':');
	char controller[DTB_PATH_SIZE];
	int node;

	snprintf(controller, sizeof(controller), "%.*s", (int)(colon - name), name);
	if (!parse_number(colon + 1, GPIO_MAX_LINE, &pin->line))
		return fail(STATUS_USAGE, "--%s %s: the line after the colon must be a number",
			    option, name);

	node = board_find_node(board, controller);
	if (node < 0 && *controller != '/' && fdt_path_offset(board->tree, "/__symbols__") < 0)
		return fail(STATUS_USAGE,
			    "--%s %s: this device tree has no labels; give the controller's path",
			    option, name);
	if (node < 0)
		return fail(STATUS_USAGE, "--%s %s: this device tree has no node '%s'", option,
			    name, controller);

	pin->controller = board_controller(board, node);
	if (!pin->controller)
		return fail(STATUS_USAGE, "--%s %s: %s is not an enabled GPIO controller", option,
			    name, controller);

	return STATUS_OK;
}

enum status board_check_pin(const struct board *board, const char *option, struct board_pin pin)
{
	const struct gpio_controller *controller = pin.controller;
	bool named = pin.line < SOC_MAX_LINES && *controller->soc_names[pin.line];
	char path[DTB_PATH_SIZE];

	dtb_path(board->tree, controller->node, path);
	if ((controller->lines && pin.line >= controller->lines) ||
	    (controller->only_named && !named))
		return fail(STATUS_USAGE, "--%s: %s has no line %u", option, path, pin.line);
	if (controller->cells != 2 && !controller->has_banks)
		return fail(STATUS_FAILED,
			    "--%s: %s has #gpio-cells = <%u>, and their meaning is not known",
			    option, path, controller->cells);

	return STATUS_OK;
}

enum status board_find_pin(const struct board *board, const char *option, const char *name,
			   struct board_pin *pin)
{
	struct matches matches = match_name(board, name);
	char first[PIN_NAME_SIZE], second[PIN_NAME_SIZE];
	enum status status = STATUS_OK;
	unsigned int number;

	if (!board->controller_count)
		return fail(STATUS_USAGE,
			    "--%s %s: this device tree has no enabled GPIO controller",
			    option, name);

	if (matches.count == 1)
		*pin = matches.pins[0];
	else if (matches.count)
		status = fail(STATUS_USAGE, "--%s %s: several pins have that name; give %s or %s",
			      option, name, path_and_line(board, matches.pins[0], first),
			      path_and_line(board, matches.pins[1], second));
	else if (strchr(name, ':'))
		status = find_controller_and_line(board, option, name, pin);
	else if (parse_number(name, GPIO_MAX_LINE, &number))
		status = fail(STATUS_USAGE,
			      "--%s %s: a number does not name a pin on this board; give a name such as %s",
			      option, name, example(board, first));
	else
		status = fail(STATUS_USAGE,
			      "--%s %s: unknown pin; give a name such as %s, or a line name that gpioinfo shows",
			      option, name, example(board, first));
	if (status)
		return status;

	return board_check_pin(board, option, *pin);
}
