// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parameters of an overlay. Each is a property of its __overrides__ node, and has pairs of a
 * phandle and a string. The string says what the parameter sets in that node:
 *
 *	"label"			a string
 *	"rotation:0"		the cell at that offset in bytes
 *	"autorepeat?"		a property that exists if the value is true
 *	"autorepeat!"		a property that exists if the value is false
 *	"rd-gpios:8="		that cell gets the cell after the string, whatever the value is
 *	"reg:0"			also the node's unit address; it adds no reg to a node without one
 *
 * A Raspberry Pi's firmware knows more kinds, which our overlays do not use.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/number.h"
#include "helpers/words.h"
#include "module.h"
#include "overlay.h"

#define OVERRIDES	"/__overrides__"
#define MAX_NUMBERS	64
#define NAME_SIZE	64
#define EDIT_ROOM	(64 << 10)

/**
 * struct parameter - a parameter that is being set
 * @name: its name
 * @value: its value, or NULL if the user gave none
 * @original: the overlay before any change
 * @targets: the parameter's property in @original
 * @size: the size of that property
 * @at: how much of it has been read
 */
struct parameter {
	char name[NAME_SIZE];
	const char *value;
	const void *original;
	const char *targets;
	int size;
	int at;
};

static bool take_cell(struct parameter *parameter, uint32_t *value)
{
	fdt32_t cell;

	if (parameter->size - parameter->at < (int)sizeof(cell))
		return false;

	memcpy(&cell, parameter->targets + parameter->at, sizeof(cell));
	parameter->at += sizeof(cell);
	*value = fdt32_to_cpu(cell);

	return true;
}

static const char *take_string(struct parameter *parameter)
{
	const char *text = parameter->targets + parameter->at;

	if (!memchr(text, '\0', parameter->size - parameter->at))
		return NULL;

	parameter->at += strlen(text) + 1;

	return text;
}

static int set_cell(void *blob, int node, const char *property, unsigned int index, uint32_t value)
{
	fdt32_t cells[MAX_NUMBERS] = {};
	unsigned int count;
	const fdt32_t *old = dtb_cells(blob, node, property, &count);

	if (count > MAX_NUMBERS || index >= MAX_NUMBERS)
		return -FDT_ERR_BADVALUE;

	for (unsigned int i = 0; i < count; i++)
		cells[i] = cpu_to_fdt32(fdt32_ld(old + i));
	cells[index] = cpu_to_fdt32(value);
	if (count <= index)
		count = index + 1;

	return fdt_setprop(blob, node, property, cells, count * sizeof(*cells));
}

static int set_boolean(void *blob, int node, const char *property, bool value)
{
	if (value)
		return fdt_setprop(blob, node, property, "", 0);

	return dtb_has(blob, node, property) ? fdt_delprop(blob, node, property) : 0;
}

static bool parse_boolean(const char *text, bool *value)
{
	*value = !text || is_one_of(text, "1 y yes on true");

	return *value || is_one_of(text, "0 n no off false");
}

static int set_number(void *blob, int node, const char *property, unsigned int offset,
		      uint32_t value)
{
	bool is_address = !strcmp(property, "reg") && !offset;
	int error = 0;

	if (!is_address || dtb_has(blob, node, "reg"))
		error = set_cell(blob, node, property, offset / sizeof(value), value);

	return !error && is_address ? overlay_set_unit_address(blob, node, value) : error;
}

/* If the literal cell refers to a label, the cell that it is copied to must do so too. */
static int set_literal(void *blob, int node, const char *property, unsigned int offset,
		       struct parameter *parameter)
{
	struct module original = { .blob = parameter->original };
	char path[DTB_PATH_SIZE], place[2 * DTB_PATH_SIZE];
	unsigned int literal = parameter->at;
	struct fixup fixup = {};
	uint32_t value;
	int error;

	if (!take_cell(parameter, &value))
		return -FDT_ERR_BADOVERLAY;

	snprintf(place, sizeof(place), "%s:%s:%u", dtb_path(blob, node, path), property, offset);
	error = set_cell(blob, node, property, offset / sizeof(value), value);
	while (!error && module_next_fixup(&original, &fixup))
		if (!strcmp(fixup.path, OVERRIDES) && !strcmp(fixup.property, parameter->name) &&
		    fixup.offset == literal)
			error = fdt_appendprop_string(blob, fdt_path_offset(blob, "/__fixups__"),
						      fixup.label, place);

	return error;
}

/* Whether @kind is ":OFFSET" and then @end */
static bool is_cell(const char *kind, const char *end, unsigned int *offset)
{
	int length = 0;

	return sscanf(kind, ":%4u%n", offset, &length) == 1 && !strcmp(kind + length, end) &&
	       *offset % sizeof(fdt32_t) == 0;
}

static enum status refuse_kind(const struct parameter *parameter)
{
	return fail(STATUS_USAGE, "%s is a kind of parameter that gn16xxctl cannot set",
		    parameter->name);
}

static enum status set_target(void *blob, int node, const char *target, struct parameter *parameter)
{
	const char *kind = target + strcspn(target, "?!:.;#[={");
	const char *name = parameter->name, *value = parameter->value;
	unsigned int offset, number;
	char property[NAME_SIZE];
	int error;
	bool on;

	snprintf(property, sizeof(property), "%.*s", (int)(kind - target), target);
	if (!strcmp(kind, "?") || !strcmp(kind, "!")) {
		if (!parse_boolean(value, &on))
			return fail(STATUS_USAGE, "%s takes on or off, not '%s'", name, value);
		error = set_boolean(blob, node, property, on == (*kind == '?'));
	} else if (is_cell(kind, "=", &offset)) {
		error = set_literal(blob, node, property, offset, parameter);
	} else if (!value) {
		return fail(STATUS_USAGE, "%s needs a value: %s=VALUE", name, name);
	} else if (!*kind) {
		error = fdt_setprop_string(blob, node, property, value);
	} else if (is_cell(kind, "", &offset)) {
		if (!parse_number(value, UINT32_MAX, &number))
			return fail(STATUS_USAGE, "%s takes a number, not '%s'", name, value);
		error = set_number(blob, node, property, offset, number);
	} else {
		return refuse_kind(parameter);
	}

	if (error)
		return fail(STATUS_FAILED, "cannot set %s: %s", name, fdt_strerror(error));

	return STATUS_OK;
}

static enum status set_next_target(void *blob, struct parameter *parameter)
{
	const char *target = NULL;
	uint32_t phandle = 0;
	int node;

	if (take_cell(parameter, &phandle))
		target = take_string(parameter);
	node = fdt_node_offset_by_phandle(blob, phandle);

	return target && node >= 0 ? set_target(blob, node, target, parameter) :
				     refuse_kind(parameter);
}

static enum status refuse_unknown(const void *blob, const char *name, const char *unknown)
{
	int overrides = fdt_path_offset(blob, OVERRIDES), property;
	char list[512] = "";
	size_t length = 0;

	fdt_for_each_property_offset(property, blob, overrides) {
		const char *known;

		if (fdt_getprop_by_offset(blob, property, &known, NULL) && length < sizeof(list))
			length += snprintf(list + length, sizeof(list) - length, "%s%s",
					   length ? ", " : "", known);
	}
	if (!length)
		return fail(STATUS_USAGE,
			    "%s has no parameters; if an older map wrote it, run map again with its answers",
			    name);

	return fail(STATUS_USAGE, "%s has no parameter '%s'; it has %s", name, unknown, list);
}

enum status overlay_set_parameter(void **overlay, const char *name, const char *word)
{
	const char *equals = strchrnul(word, '=');
	struct parameter parameter = { .value = *equals ? equals + 1 : NULL, .original = *overlay };
	enum status status = STATUS_OK;
	void *edited;

	snprintf(parameter.name, sizeof(parameter.name), "%.*s", (int)(equals - word), word);
	parameter.targets = fdt_getprop(*overlay, fdt_path_offset(*overlay, OVERRIDES),
					parameter.name, &parameter.size);
	if (!parameter.targets)
		return refuse_unknown(*overlay, name, parameter.name);

	edited = dtb_copy(*overlay, EDIT_ROOM);
	while (parameter.at < parameter.size && !status)
		status = set_next_target(edited, &parameter);

	fdt_pack(edited);
	free(status ? edited : *overlay);
	if (!status)
		*overlay = edited;

	return status;
}
