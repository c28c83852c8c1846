// SPDX-License-Identifier: GPL-2.0-only
/*
 * Write the overlays of a plan.
 *
 * The raw phandle of a GPIO controller changes from one kernel to the next, and an overlay with
 * a stale one would still apply. So an overlay refers to a controller in one of three ways:
 *
 *  - If the board's tree has a label for it in /__symbols__, by that label.
 *  - If it has a phandle but no label, a first overlay adds a label with the controller's path to
 *    /__symbols__, and a second overlay uses that.
 *  - If it has no phandle, an empty fragment with the controller's path gives it one. This must
 *    not be done to a node that has a phandle, because libfdt would overwrite it.
 */

#include <string.h>

#include "plan.h"
#include "writer.h"

#define LABEL_PREFIX	"gn16xx_"
#define LABEL_SIZE	64
#define MAX_REFERENCES	(PINS * REQUEST_MAX_DISPLAYS)

static const char plain_comment[] = " * " OVERLAY_SIGNATURE ", for one board.\n";
static const char symbols_comment[] =
	" * " OVERLAY_SIGNATURE ". The board's device tree has no labels for these\n"
	" * GPIO controllers, so apply this overlay before the one with the display.\n";
static const char phandle_comment[] =
	" * " OVERLAY_SIGNATURE ", for one device tree. Each empty fragment gives a\n"
	" * GPIO controller a phandle. Write this overlay again if the controller gets one\n"
	" * from a newer device tree or from another overlay, or it will replace that.\n";

/* How the overlay refers to a GPIO controller */
struct controller_label {
	int node;
	enum { BOARD_LABEL, ADDED_LABEL, ADDED_PHANDLE } kind;
	char label[LABEL_SIZE];
	uint32_t phandle;	/* with ADDED_PHANDLE, the phandle within the overlay */
};

struct composer {
	const struct plan *plan;
	const void *tree;
	struct writer writer;
	struct controller_label controllers[MAX_REFERENCES];
	unsigned int count;
};

/* A label of the board's own tree for @node, or NULL */
static const char *board_label(const void *tree, int node)
{
	/* These are the same on every Raspberry Pi, so the card can move to another model. */
	static const char * const preferred[] = { "gpio", "i2c1", "spi0", "spidev0", "spidev1" };
	int symbols = fdt_path_offset(tree, "/__symbols__"), property, size;
	char path[DTB_PATH_SIZE];

	if (!fdt_get_phandle(tree, node))
		return NULL;

	for (unsigned int i = 0; i < ARRAY_SIZE(preferred); i++)
		if (dtb_symbol(tree, preferred[i]) == node)
			return preferred[i];

	/* A label that another of our overlays has added goes when that overlay does. */
	dtb_path(tree, node, path);
	fdt_for_each_property_offset(property, tree, symbols) {
		const char *label, *value = fdt_getprop_by_offset(tree, property, &label, &size);

		if (value && (size_t)size == strlen(path) + 1 && !memcmp(value, path, size) &&
		    strlen(label) < LABEL_SIZE &&
		    strncmp(label, LABEL_PREFIX, strlen(LABEL_PREFIX)))
			return label;
	}

	return NULL;
}

static const struct controller_label *find_controller(const struct composer *composer, int node)
{
	for (unsigned int i = 0; i < composer->count; i++)
		if (composer->controllers[i].node == node)
			return &composer->controllers[i];

	return NULL;
}

static void add_controller(struct composer *composer, int node)
{
	const char *label = board_label(composer->tree, node);
	struct controller_label *controller;

	if (find_controller(composer, node))
		return;

	controller = &composer->controllers[composer->count++];
	controller->node = node;
	if (label) {
		controller->kind = BOARD_LABEL;
		strcpy(controller->label, label);
		return;
	}

	controller->kind = fdt_get_phandle(composer->tree, node) ? ADDED_LABEL : ADDED_PHANDLE;
	controller->phandle = controller->kind == ADDED_PHANDLE ? composer->count : 0;
	snprintf(controller->label, LABEL_SIZE, LABEL_PREFIX "%s_gpio%u",
		 composer->plan->request->labels.words[0], composer->count);
	for (char *c = controller->label; *c; c++)
		if (*c == '-')
			*c = '_';
}

static bool has_kind(const struct composer *composer, unsigned int kind)
{
	for (unsigned int i = 0; i < composer->count; i++)
		if (composer->controllers[i].kind == kind)
			return true;

	return false;
}

static void begin_fragment(struct composer *composer, int node)
{
	char path[DTB_PATH_SIZE];

	writer_begin_fragment(&composer->writer, board_label(composer->tree, node) ?:
			      dtb_path(composer->tree, node, path), NULL);
}

static void copy_property(struct composer *composer, const char *path, int property)
{
	const struct module *module = &composer->plan->module;
	struct reference references[MAX_REFERENCES];
	unsigned int count = 0;
	struct fixup fixup = {};
	const char *name;
	const void *value;
	int size;

	value = fdt_getprop_by_offset(module->blob, property, &name, &size);
	if (!strcmp(name, "phandle") || !strcmp(name, "linux,phandle"))
		return;

	while (module_next_fixup(module, &fixup) && count < MAX_REFERENCES)
		if (!strcmp(fixup.path, path) && !strcmp(fixup.property, name))
			references[count++] = (struct reference) { fixup.offset, fixup.label };
	writer_property(&composer->writer, name, value, size, references, count);
}

/* Copy the properties and the children of a node of the module's overlay. */
static void copy_contents(struct composer *composer, int node)
{
	const struct module *module = &composer->plan->module;
	char path[DTB_PATH_SIZE];
	int property, child;
	const char *name;

	dtb_path(module->blob, node, path);
	fdt_for_each_property_offset(property, module->blob, node) {
		fdt_getprop_by_offset(module->blob, property, &name, NULL);
		if (node != module->display || (strcmp(name, "reg") && strcmp(name, "label")))
			copy_property(composer, path, property);
	}

	fdt_for_each_subnode(child, module->blob, node) {
		writer_begin_node(&composer->writer, fdt_get_name(module->blob, child, NULL));
		if (!composer->writer.error)
			copy_contents(composer, child);
		writer_end_node(&composer->writer);
	}
}

static void write_displays(struct composer *composer)
{
	const struct plan *plan = composer->plan;
	struct writer *writer = &composer->writer;
	char name[32];

	for (unsigned int i = 0; i < plan->request->labels.count; i++) {
		snprintf(name, sizeof(name), "display@%x", plan->first_address + i);
		writer_begin_node(writer, name);
		writer_number(writer, "reg", plan->first_address + i);
		writer_string(writer, "label", plan->request->labels.words[i]);
		copy_contents(composer, plan->module.display);
		writer_end_node(writer);
	}
}

static void write_gpios(struct composer *composer, enum pin pin)
{
	const struct gpio_list *list = &composer->plan->gpios[pin];
	fdt32_t cells[REQUEST_MAX_DISPLAYS * (1 + GPIO_MAX_CELLS)] = {};
	struct reference references[REQUEST_MAX_DISPLAYS];
	char property[GPIO_PROPERTY_SIZE];
	unsigned int length = 0;

	if (!list->count)
		return;

	for (unsigned int i = 0; i < list->count; i++) {
		const struct gpio_entry *entry = &list->entries[i];
		const struct controller_label *controller;

		controller = find_controller(composer, entry->pin.controller->node);
		references[i] = (struct reference) {
			.offset = sizeof(*cells) * length,
			.label = controller->label,
			.phandle = controller->phandle,
		};
		board_pin_to_cells(entry->pin, entry->flags, cells + length + 1);
		length += 1 + entry->pin.controller->cells;
	}
	writer_property(&composer->writer, gpio_property(pin, property), cells,
			sizeof(*cells) * length, references, list->count);
}

/* A new bus is named after its first display. */
static const char *new_bus_name(const struct composer *composer, char name[LABEL_SIZE])
{
	const char *label = composer->plan->request->labels.words[0];

	snprintf(name, LABEL_SIZE, "display-bus-%s", label);
	for (unsigned int i = 2; fdt_subnode_offset(composer->tree, 0, name) >= 0; i++)
		snprintf(name, LABEL_SIZE, "display-bus-%s-%u", label, i);

	return name;
}

/* A shared bus is written out in full, so that this overlay also works without the other. */
static void write_gpio_bus(struct composer *composer)
{
	int shared = composer->plan->shared_bus;
	struct writer *writer = &composer->writer;
	char path[DTB_PATH_SIZE], name[LABEL_SIZE];

	for (unsigned int i = 0; i < composer->count; i++) {
		const struct controller_label *controller = &composer->controllers[i];
		struct reference own = { 0, controller->label, controller->phandle };

		if (controller->kind != ADDED_PHANDLE)
			continue;

		dtb_path(composer->tree, controller->node, path);
		writer_begin_fragment(writer, path, &own);
		writer_end_fragment(writer);
	}

	dtb_path(composer->tree, shared ? fdt_parent_offset(composer->tree, shared) : 0, path);
	writer_begin_fragment(writer, path, NULL);
	writer_begin_node(writer, shared ? fdt_get_name(composer->tree, shared, NULL) :
				  new_bus_name(composer, name));
	writer_string(writer, "compatible", BUS_COMPATIBLE);
	writer_number(writer, "#address-cells", 1);
	writer_number(writer, "#size-cells", 0);
	write_gpios(composer, PIN_CLK);
	write_gpios(composer, PIN_DATA);
	write_gpios(composer, PIN_CS);
	write_gpios(composer, PIN_RD);
	write_displays(composer);
	writer_end_node(writer);
	writer_end_fragment(writer);
}

/*
 * This sets each status even if the tree has it already. A tree that was read from the running
 * system may have it only because of the overlay that this one replaces.
 */
static void write_controller(struct composer *composer)
{
	const struct plan *plan = composer->plan;
	struct writer *writer = &composer->writer;

	if (plan->spidev) {
		begin_fragment(composer, plan->spidev);
		writer_string(writer, "status", "disabled");
		writer_end_fragment(writer);
	}

	begin_fragment(composer, plan->controller);
	writer_number(writer, "#address-cells", 1);
	writer_number(writer, "#size-cells", 0);
	writer_string(writer, "status", "okay");
	write_displays(composer);
	writer_end_fragment(writer);
}

static void open_file(struct composer *composer, struct overlay_set *set, const char *suffix,
		      const char *comment)
{
	struct overlay_file *file = &set->files[set->count++];

	snprintf(file->name, sizeof(file->name), MODULE_PREFIX "%s%s",
		 composer->plan->request->labels.words[0], suffix);
	writer_open(&composer->writer, file, comment);
}

static enum status write_symbols(struct composer *composer, struct overlay_set *set)
{
	struct writer *writer = &composer->writer;
	char path[DTB_PATH_SIZE];

	open_file(composer, set, OVERLAY_SYMBOLS_SUFFIX, symbols_comment);
	writer_begin_fragment(writer, "/", NULL);
	writer_begin_node(writer, "__symbols__");
	for (unsigned int i = 0; i < composer->count; i++) {
		const struct controller_label *controller = &composer->controllers[i];

		if (controller->kind == ADDED_LABEL)
			writer_string(writer, controller->label,
				      dtb_path(composer->tree, controller->node, path));
	}
	writer_end_node(writer);
	writer_end_fragment(writer);

	return writer_close(writer);
}

enum status plan_compose(const struct plan *plan, struct overlay_set *set)
{
	struct composer composer = { .plan = plan, .tree = plan->board.tree };
	enum status status;

	for (enum pin pin = 0; pin < PINS; pin++)
		for (unsigned int i = 0; i < plan->gpios[pin].count; i++)
			add_controller(&composer, plan->gpios[pin].entries[i].pin.controller->node);

	status = has_kind(&composer, ADDED_LABEL) ? write_symbols(&composer, set) : STATUS_OK;
	if (status)
		return status;

	set->adds_phandle = has_kind(&composer, ADDED_PHANDLE);
	open_file(&composer, set, set->count ? OVERLAY_DISPLAY_SUFFIX : "",
		  set->adds_phandle ? phandle_comment : plain_comment);
	if (plan->module.bus == MODULE_ON_GPIOS)
		write_gpio_bus(&composer);
	else
		write_controller(&composer);

	return writer_close(&composer.writer);
}
