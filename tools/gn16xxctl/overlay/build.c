// SPDX-License-Identifier: GPL-2.0-only
/* Build the overlays of a request, and take a display out of a device tree. */

#include <string.h>

#include "helpers/alloc.h"
#include "plan.h"

/* The enabled display with this label, or 0 */
static int find_display(const void *tree, const char *label)
{
	dtb_for_each_node(node, tree) {
		const char *own = dtb_string(tree, node, "label");

		if (own && !strcmp(own, label) && node_chip_info(tree, node) &&
		    dtb_enabled(tree, node))
			return node;
	}

	return 0;
}

static enum status check_labels(const struct request *request, const void *tree)
{
	char path[DTB_PATH_SIZE];

	for (unsigned int i = 0; i < request->labels.count; i++) {
		int node = find_display(tree, request->labels.words[i]);

		if (node)
			return fail(STATUS_EXISTS,
				    "the label '%s' is taken by the display %s; give another with --label",
				    request->labels.words[i], dtb_path(tree, node, path));
	}

	return STATUS_OK;
}

/* Only the display's node is copied, so all that it refers to must be on the board. */
static enum status check_references(const struct plan *plan)
{
	char display[DTB_PATH_SIZE], local[DTB_PATH_SIZE + 32];
	const struct module *module = &plan->module;
	size_t length = strlen(dtb_path(module->blob, module->display, display));
	struct fixup fixup = {};

	snprintf(local, sizeof(local), "/__local_fixups__%s", display);
	if (fdt_path_offset(module->blob, local) >= 0)
		return fail(STATUS_USAGE,
			    "the display in %s refers to another node of that overlay, which enable cannot copy",
			    plan->request->name);

	while (module_next_fixup(module, &fixup))
		if (!strncmp(fixup.path, display, length) && strchr("/", fixup.path[length]) &&
		    dtb_symbol(plan->board.tree, fixup.label) < 0)
			return fail(STATUS_USAGE,
				    "%s in %s refers to &%s, and this device tree has no such label",
				    fixup.property, plan->request->name, fixup.label);

	return STATUS_OK;
}

static enum status check_result(const struct plan *plan, const struct overlay_set *set)
{
	void *merged = dtb_copy(plan->board.tree, 0);
	enum status status = STATUS_OK;
	int error = 0;

	for (unsigned int i = 0; i < set->count && !error; i++)
		error = dtb_apply(&merged, set->files[i].blob);
	if (error)
		status = fail(STATUS_FAILED, "the overlay does not apply to this device tree: %s",
			      fdt_strerror(error));
	else if (plan->module.bus != MODULE_ON_GPIOS)
		status = plan_check_controller_pins(plan, merged);
	free(merged);

	return status;
}

static enum status build(struct plan *plan, struct overlay_set *set)
{
	enum status status;

	status = module_check_values(&plan->module);
	if (!status)
		status = check_references(plan);
	if (!status)
		status = check_labels(plan->request, plan->board.tree);
	if (status)
		return status;

	board_find_uses(&plan->board);
	status = plan->module.bus == MODULE_ON_GPIOS ? plan_gpio_bus(plan) : plan_controller(plan);
	if (!status)
		status = plan_compose(plan, set);
	if (!status)
		status = check_result(plan, set);

	return status;
}

enum status overlay_build(const struct request *request, const void *tree, struct overlay_set *set)
{
	void *module = dtb_copy(request->module, 0);
	struct plan plan = { .request = request };
	enum status status = STATUS_OK;
	size_t report_size;

	*set = (struct overlay_set) {};
	plan.report = allocated(open_memstream(&set->report, &report_size));
	board_open(&plan.board, tree);

	for (unsigned int i = 0; i < request->parameter_count && !status; i++)
		status = overlay_set_parameter(&module, request->name, request->parameters[i]);
	if (!status)
		status = module_open(&plan.module, module, request->name);
	if (!status)
		status = build(&plan, set);

	board_close(&plan.board);
	fclose(plan.report);
	free(module);
	if (status)
		overlay_set_free(set);

	return status;
}

void overlay_set_free(struct overlay_set *set)
{
	for (unsigned int i = 0; i < set->count; i++) {
		free(set->files[i].blob);
		free(set->files[i].source);
	}
	free(set->report);
	*set = (struct overlay_set) {};
}

/* If the bus's @property is a list, take out its entry @index. */
static void remove_list_entry(void *tree, int bus, const char *property, unsigned int index)
{
	fdt32_t kept[REQUEST_MAX_DISPLAYS * (1 + GPIO_MAX_CELLS)];
	unsigned int count, length = 0, entries = 0;
	const fdt32_t *cells = dtb_cells(tree, bus, property, &count);
	struct board board = { .tree = tree };
	struct gpio_entry entry = {};

	if (count > ARRAY_SIZE(kept))
		return;

	while (board_next_gpio(&board, bus, property, &entry))
		if (entries++ != index)
			for (unsigned int i = entry.first_cell; i < entry.next_cell; i++)
				kept[length++] = cells[i];
	if (entries > 1)
		fdt_setprop(tree, bus, property, kept, length * sizeof(*kept));
}

bool overlay_remove_display(void *tree, const char *label)
{
	int display = find_display(tree, label), bus = fdt_parent_offset(tree, display), child;
	uint32_t index = dtb_number(tree, display, "reg", 0);
	char name[GPIO_PROPERTY_SIZE + 8];

	if (!display)
		return false;

	/* No edit here makes the tree larger, or moves the bus's node. */
	fdt_del_node(tree, display);
	if (!dtb_compatible(tree, bus, BUS_COMPATIBLE))
		return true;
	if (fdt_first_subnode(tree, bus) < 0) {
		fdt_del_node(tree, bus);
		return true;
	}

	for (enum pin pin = 0; pin < PINS; pin++)
		remove_list_entry(tree, bus, gpio_property(pin, name), index);
	fdt_for_each_subnode(child, tree, bus) {
		uint32_t address = dtb_number(tree, child, "reg", 0);

		if (address > index) {
			snprintf(name, sizeof(name), "display@%x", address - 1);
			fdt_setprop_inplace_u32(tree, child, "reg", address - 1);
			fdt_set_name(tree, child, name);
		}
	}

	return true;
}
