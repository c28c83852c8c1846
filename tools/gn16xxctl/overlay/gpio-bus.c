// SPDX-License-Identifier: GPL-2.0-only
/* Plan a bus of GPIOs: find its pins, check that they are free, or join a bus that has them. */

#include <string.h>

#include "plan.h"

/* The order in which people name the pins */
static const enum pin pin_order[PINS] = { PIN_CLK, PIN_DATA, PIN_CS, PIN_RD };

/* The pin that the module's own overlay has, if that means the same pin on this board */
static bool find_default_pin(const struct plan *plan, enum pin pin, struct board_pin *found)
{
	const struct module *module = &plan->module;
	const struct gpio_controller *controller;
	char property[GPIO_PROPERTY_SIZE];
	const fdt32_t *cells;
	unsigned int count;
	const char *label;

	cells = dtb_cells(module->blob, module->parent, gpio_property(pin, property), &count);
	label = module_reference(module, module->parent, property);
	if (!label || (module_is_for_raspberry_pi(module) && !board_is_raspberry_pi(&plan->board)))
		return false;

	/* The label "gpio" means a Pi's header. An Amlogic SoC has it too, for other pins. */
	controller = board_controller(&plan->board, dtb_symbol(plan->board.tree, label));
	if (!strcmp(label, "gpio")) {
		controller = NULL;
		for_each_controller(other, &plan->board)
			if (other->is_main)
				controller = other;
	}
	if (!controller || count < 3 || count != 1 + controller->cells)
		return false;

	*found = board_pin_from_cells(controller, cells + 1);

	return true;
}

/* The flags stay as the module's overlay has them, since they follow from the module's circuit. */
static uint32_t module_flags(const struct module *module, enum pin pin)
{
	char property[GPIO_PROPERTY_SIZE];
	unsigned int count;
	const fdt32_t *cells = dtb_cells(module->blob, module->parent, gpio_property(pin, property),
					 &count);

	if (count >= 3)
		return fdt32_ld(cells + count - 1);

	return pin == PIN_CS ? GPIO_ACTIVE_LOW : 0;
}

static enum status find_pins(const struct plan *plan, enum pin pin, struct gpio_list *list)
{
	const struct word_list *names = &plan->request->pins[pin];
	uint32_t flags = module_flags(&plan->module, pin);
	enum status status = STATUS_OK;

	for (; list->count < names->count && !status; list->count++) {
		list->entries[list->count].flags = flags;
		status = board_find_pin(&plan->board, pin_name(pin), names->words[list->count],
					&list->entries[list->count].pin);
	}
	if (names->count || (pin == PIN_CS && !module_has_chip_select(&plan->module)))
		return status;

	if (find_default_pin(plan, pin, &list->entries[0].pin)) {
		list->entries[list->count++].flags = flags;
		return board_check_pin(&plan->board, pin_name(pin), list->entries[0].pin);
	}
	if (pin == PIN_RD)
		return STATUS_OK;

	return fail(STATUS_USAGE, "%s needs --%s, because it has no default pins on this board",
		    plan->request->name, pin_name(pin));
}

static enum status check_different(const struct plan *plan, const struct gpio_list own[PINS])
{
	struct board_pin pins[PINS * REQUEST_MAX_DISPLAYS];
	const char *options[PINS * REQUEST_MAX_DISPLAYS];
	char name[PIN_NAME_SIZE];
	unsigned int count = 0;

	for (unsigned int i = 0; i < PINS; i++) {
		for (unsigned int entry = 0; entry < own[pin_order[i]].count; entry++, count++) {
			pins[count] = own[pin_order[i]].entries[entry].pin;
			options[count] = pin_name(pin_order[i]);
		}
	}

	for (unsigned int a = 0; a < count; a++) {
		for (unsigned int b = a + 1; b < count; b++) {
			if (!board_pin_equal(pins[a], pins[b]))
				continue;

			board_pin_name(&plan->board, pins[a], name);
			if (options[a] == options[b])
				return fail(STATUS_USAGE, "--%s has %s twice", options[a], name);
			return fail(STATUS_USAGE, "--%s and --%s are both %s", options[a],
				    options[b], name);
		}
	}

	return STATUS_OK;
}

/* Read the pins of one of the board's buses. Returns false if an overlay cannot repeat them. */
static bool read_bus(const struct board *board, int bus, struct gpio_list lists[PINS])
{
	char property[GPIO_PROPERTY_SIZE];

	for (enum pin pin = 0; pin < PINS; pin++) {
		struct gpio_entry entry = {};

		lists[pin].count = 0;
		while (board_next_gpio(board, bus, gpio_property(pin, property), &entry)) {
			const struct gpio_controller *controller = entry.pin.controller;

			if (!controller || (controller->cells != 2 && !controller->has_banks) ||
			    lists[pin].count == REQUEST_MAX_DISPLAYS)
				return false;
			lists[pin].entries[lists[pin].count++] = entry;
		}
	}

	return true;
}

static bool same_pin(const struct gpio_list *a, const struct gpio_list *b)
{
	return a->count == 1 && b->count == 1 &&
	       board_pin_equal(a->entries[0].pin, b->entries[0].pin);
}

/* If the displays can join @bus, return the pin that tells its chips apart, and otherwise PINS. */
static enum pin selecting_pin(const struct gpio_list own[PINS], const struct gpio_list bus[PINS])
{
	bool same_clk = same_pin(&own[PIN_CLK], &bus[PIN_CLK]);
	bool same_data = same_pin(&own[PIN_DATA], &bus[PIN_DATA]);

	if (own[PIN_CS].count && bus[PIN_CS].count)
		return same_clk && same_data ? PIN_CS : PINS;
	if (own[PIN_CS].count || bus[PIN_CS].count)
		return PINS;
	if (same_clk)
		return PIN_DATA;

	return same_data ? PIN_CLK : PINS;
}

/* Look for a bus to join, and leave its pins in the plan. Returns as selecting_pin() does. */
static enum pin find_shared_bus(struct plan *plan, const struct gpio_list own[PINS])
{
	const void *tree = plan->board.tree;

	dtb_for_each_node(node, tree) {
		if (dtb_compatible(tree, node, BUS_COMPATIBLE) && dtb_enabled(tree, node) &&
		    read_bus(&plan->board, node, plan->gpios) &&
		    selecting_pin(own, plan->gpios) != PINS) {
			plan->shared_bus = node;
			return selecting_pin(own, plan->gpios);
		}
	}
	memset(plan->gpios, 0, sizeof(plan->gpios));

	return PINS;
}

static const char *first_label(const void *tree, int bus)
{
	return dtb_string(tree, fdt_first_subnode(tree, bus), "label") ?: "(no label)";
}

static enum status check_free(const struct plan *plan, enum pin pin, struct board_pin wanted)
{
	const struct board *board = &plan->board;
	char option[8], name[PIN_NAME_SIZE];

	snprintf(option, sizeof(option), "--%s", pin_name(pin));
	for_each_pin_use(use, board) {
		bool is_own_group = plan->shared_bus && use->node == plan->shared_bus &&
				    !use->property;

		if (!board_pin_equal(use->pin, wanted) || use->only_selects_gpio || is_own_group)
			continue;
		if (!dtb_compatible(board->tree, use->node, BUS_COMPATIBLE))
			return board_refuse_use(board, option, use);

		return fail(STATUS_BUSY,
			    "%s: %s is in use by the bus of the display '%s'. Chips with a chip select can share both --clk and --data, with a --cs each. Chips without one can share one of the two.",
			    option, board_pin_name(board, wanted, name),
			    first_label(board->tree, use->node));
	}

	return STATUS_OK;
}

/* The driver reads every GN1621 on a bus that has /RD, so all of them must agree on that line. */
static enum status check_shared_rd(const struct plan *plan, const struct gpio_list *own)
{
	const struct gpio_list *shared = &plan->gpios[PIN_RD];
	const void *tree = plan->board.tree;
	int child;

	if (!plan->shared_bus || !chip_info_is_lcd(plan->module.info) || same_pin(own, shared))
		return STATUS_OK;

	if (shared->count)
		return fail(STATUS_BUSY,
			    "--rd: the bus of '%s' has /RD, so this display must share that pin too",
			    first_label(tree, plan->shared_bus));

	fdt_for_each_subnode(child, tree, plan->shared_bus)
		if (own->count && node_chip_info(tree, child) == plan->module.info)
			return fail(STATUS_BUSY,
				    "--rd: a gn1621 on the bus of '%s' has no /RD, so leave it out",
				    first_label(tree, plan->shared_bus));

	return STATUS_OK;
}

/* Add the request's pins of one kind to those that the shared bus already has, if there is one. */
static enum status add_pins(struct plan *plan, enum pin pin, const struct gpio_list *own,
			    bool selects)
{
	struct gpio_list *list = &plan->gpios[pin];
	const char *other = first_label(plan->board.tree, plan->shared_bus);
	enum status status = STATUS_OK;

	if (!selects && same_pin(own, list)) {
		list->entries[0].flags |= own->entries[0].flags & GPIO_PULL_UP;
		return STATUS_OK;
	}
	if (list->count + own->count > REQUEST_MAX_DISPLAYS)
		return fail(STATUS_BUSY, "the bus of '%s' would have more than %d chips", other,
			    REQUEST_MAX_DISPLAYS);

	if (selects)
		plan->first_address = list->count;
	for (unsigned int i = 0; i < own->count && !status; i++) {
		status = check_free(plan, pin, own->entries[i].pin);
		list->entries[list->count++] = own->entries[i];
	}

	return status;
}

static bool lacks_group(const struct plan *plan, const struct gpio_entry *entry)
{
	/* The pin is free, so any group that has it makes it a GPIO. */
	for_each_pin_use(use, &plan->board)
		if (board_pin_equal(use->pin, entry->pin) && !use->property)
			return false;

	return entry->pin.controller->needs_group;
}

static bool may_be_in_group(const struct plan *plan, const struct gpio_entry *entry)
{
	return !board_knows_groups(&plan->board, entry->pin);
}

static bool lacks_pull_up(const struct plan *plan, const struct gpio_entry *entry)
{
	return entry->flags & GPIO_PULL_UP && entry->pin.controller->ignores_pull_up;
}

static const struct note {
	bool (*applies)(const struct plan *plan, const struct gpio_entry *entry);
	const char *text;
} notes[] = {
	{ lacks_group,
	  "  On this SoC a pin needs a pinctrl group that makes it a GPIO, and the overlay\n"
	  "  has none. Unless the pin starts as a GPIO, add it to the pin controller's own\n"
	  "  group in the board's device tree.\n" },
	{ may_be_in_group,
	  "  The device tree does not tell whether another device has such a pin in its\n"
	  "  pinctrl group. Check in the board's documentation that it is free.\n" },
	{ lacks_pull_up,
	  "  This GPIO controller ignores GPIO_PULL_UP. The chip can only pull the data line\n"
	  "  low, so the line needs a pull-up resistor. Most modules have one.\n" },
};

static void report_note(const struct plan *plan, const struct gpio_list own[PINS],
			const struct note *note)
{
	char name[PIN_NAME_SIZE];
	unsigned int count = 0;

	for (unsigned int i = 0; i < PINS; i++) {
		const struct gpio_list *list = &own[pin_order[i]];

		for (unsigned int n = 0; n < list->count; n++)
			if (note->applies(plan, &list->entries[n]))
				fprintf(plan->report, "%s%s", count++ ? ", " : "Note on ",
					board_pin_name(&plan->board, list->entries[n].pin, name));
	}
	if (count)
		fprintf(plan->report, ":\n%s", note->text);
}

static void report(const struct plan *plan, const struct gpio_list own[PINS])
{
	const struct word_list *labels = &plan->request->labels;
	char name[PIN_NAME_SIZE];

	for (unsigned int display = 0; display < labels->count; display++) {
		fprintf(plan->report, "%s:", labels->words[display]);
		for (unsigned int i = 0; i < PINS; i++) {
			const struct gpio_list *list = &own[pin_order[i]];
			struct board_pin pin = list->entries[list->count > 1 ? display : 0].pin;

			if (list->count)
				fprintf(plan->report, "%s %s on %s", i ? "," : "",
					pin_name(pin_order[i]),
					board_pin_name(&plan->board, pin, name));
		}
		if (plan->shared_bus)
			fprintf(plan->report, "; on one bus with %s",
				first_label(plan->board.tree, plan->shared_bus));
		fputc('\n', plan->report);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(notes); i++)
		report_note(plan, own, &notes[i]);
}

enum status plan_gpio_bus(struct plan *plan)
{
	struct gpio_list own[PINS] = {};
	enum status status = STATUS_OK;
	enum pin selecting;

	for (unsigned int i = 0; i < PINS && !status; i++)
		status = find_pins(plan, pin_order[i], &own[pin_order[i]]);
	if (!status)
		status = check_different(plan, own);
	if (status)
		return status;

	selecting = find_shared_bus(plan, own);
	status = check_shared_rd(plan, &own[PIN_RD]);
	for (unsigned int i = 0; i < PINS && !status; i++)
		status = add_pins(plan, pin_order[i], &own[pin_order[i]],
				  pin_order[i] == selecting);
	if (!status)
		report(plan, own);

	return status;
}
