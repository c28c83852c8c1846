// SPDX-License-Identifier: GPL-2.0-only
/* Find the display in an overlay, and the labels that the overlay refers to. */

#include <stdio.h>
#include <string.h>

#include "helpers/number.h"
#include "module.h"

const struct gn16xx_chip_info *node_chip_info(const void *blob, int node)
{
	int size;
	const char *list = fdt_getprop(blob, node, "compatible", &size);

	/* A compatible chip has the chip that it follows as its second compatible. */
	for_each_chip_info(info)
		if (list && fdt_stringlist_contains(list, size, info->compatible))
			return info;

	return NULL;
}

enum status module_open(struct module *module, const void *blob, const char *name)
{
	unsigned int count = 0;

	*module = (struct module) { .blob = blob };
	dtb_for_each_node(node, blob) {
		if (node && node_chip_info(blob, node)) {
			module->display = node;
			count++;
		}
	}
	if (!count)
		return fail(STATUS_USAGE, "%s describes no display of these drivers", name);
	if (count > 1)
		return fail(STATUS_USAGE, "%s describes %u displays, and enable takes one", name,
			    count);

	module->parent = fdt_parent_offset(blob, module->display);
	module->info = node_chip_info(blob, module->display);
	if (dtb_compatible(blob, module->parent, BUS_COMPATIBLE))
		module->bus = MODULE_ON_GPIOS;
	else if (module->info->timing.wiring == GN16XX_WIRING_I2C)
		module->bus = MODULE_ON_I2C;
	else
		module->bus = MODULE_ON_SPI;

	return STATUS_OK;
}

bool module_has_chip_select(const struct module *module)
{
	return module->info->timing.wiring != GN16XX_WIRING_START_STOP;
}

/* @text is PATH:PROPERTY:OFFSET. */
static bool split_fixup(struct fixup *fixup, const char *text)
{
	char *property, *offset;

	snprintf(fixup->path, sizeof(fixup->path), "%s", text);
	property = strchr(fixup->path, ':');
	offset = strrchr(fixup->path, ':');
	if (property == offset)
		return false;

	*property = '\0';
	*offset = '\0';
	fixup->property = property + 1;

	return parse_number(offset + 1, INT_MAX, &fixup->offset);
}

bool module_next_fixup(const struct module *module, struct fixup *fixup)
{
	const void *blob = module->blob;
	int table = fdt_path_offset(blob, "/__fixups__");

	if (!fixup->table_entry)
		fixup->table_entry = fdt_first_property_offset(blob, table);

	while (fdt_getprop_by_offset(blob, fixup->table_entry, &fixup->label, NULL)) {
		const char *text = fdt_stringlist_get(blob, table, fixup->label, fixup->index++,
						      NULL);

		if (text && split_fixup(fixup, text))
			return true;
		if (!text) {
			fixup->table_entry = fdt_next_property_offset(blob, fixup->table_entry);
			fixup->index = 0;
		}
	}

	return false;
}

const char *module_reference(const struct module *module, int node, const char *property)
{
	struct fixup fixup = {};
	char path[DTB_PATH_SIZE];

	dtb_path(module->blob, node, path);
	while (module_next_fixup(module, &fixup))
		if (!fixup.offset && !strcmp(fixup.path, path) && !strcmp(fixup.property, property))
			return fixup.label;

	return NULL;
}

bool module_is_for_raspberry_pi(const struct module *module)
{
	return dtb_compatible(module->blob, 0, "brcm,bcm2*");
}

static bool has_child(const struct module *module, const char *prefix)
{
	int child;

	fdt_for_each_subnode(child, module->blob, module->display)
		if (!strncmp(fdt_get_name(module->blob, child, NULL), prefix, strlen(prefix)))
			return true;

	return false;
}

enum status module_check_values(const struct module *module)
{
	const struct gn16xx_chip_info *info = module->info;
	uint32_t max_hz = info->timing.max_hz;
	const struct {
		const char *parameter, *property;
		uint32_t least, most;
	} ranges[] = {
		{ "brightness", "default-brightness", 0, info->max_brightness },
		{ "clock_frequency", "clock-frequency", GN16XX_MIN_CLOCK_HZ, max_hz },
		{ "clock_frequency", "spi-max-frequency", GN16XX_MIN_CLOCK_HZ, max_hz },
		{ "bias", "gnsemic,bias", 2, 3 },
		{ "commons", "gnsemic,commons", 2, GN1621_COMMONS },
	};
	const char *oscillator = dtb_string(module->blob, module->display, "gnsemic,oscillator");
	uint32_t rotation = dtb_number(module->blob, module->display, "rotation", 0);
	bool is_matrix = has_child(module, "matrix") && !has_child(module, "digits");

	for (unsigned int i = 0; i < ARRAY_SIZE(ranges); i++) {
		uint32_t value = dtb_number(module->blob, module->display, ranges[i].property,
					    ranges[i].least);

		if (dtb_has(module->blob, module->display, ranges[i].property) &&
		    (value < ranges[i].least || value > ranges[i].most))
			return fail(STATUS_USAGE,
				    "%s takes a number from %u to %u for a %s, not %u",
				    ranges[i].parameter, ranges[i].least, ranges[i].most,
				    chip_info_name(info), value);
	}

	if (rotation > 270 || rotation % (is_matrix ? 90 : 180))
		return fail(STATUS_USAGE, "rotate takes %s, not %u",
			    is_matrix ? "0, 90, 180 or 270" : "0 or 180", rotation);
	if (oscillator && strcmp(oscillator, "rc") && strcmp(oscillator, "crystal") &&
	    strcmp(oscillator, "external"))
		return fail(STATUS_USAGE, "oscillator takes rc, crystal or external, not '%s'",
			    oscillator);

	return STATUS_OK;
}
