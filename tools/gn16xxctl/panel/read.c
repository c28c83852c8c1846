// SPDX-License-Identifier: GPL-2.0-only
/* A panel, from the running system's device tree */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "helpers/kernel.h"

#include "display/text/text.h"
#include "helpers/devtree.h"
#include "helpers/file.h"
#include "panel.h"

/* The longest name of a cell has each segment once. */
#define NAMES_SIZE	(MAX_CELLS * sizeof("abcdefg1g2hijklm"))

/* Read <row bit> pairs. Returns how many there were before any bad one. */
static unsigned int read_cells(const struct chip *chip, const char *node, const char *property,
			       __u8 cells[MAX_CELLS])
{
	__u32 pairs[2 * MAX_CELLS];
	unsigned int count = dt_numbers(node, property, pairs, ARRAY_SIZE(pairs)) / 2;

	for (unsigned int i = 0; i < count; i++) {
		if (!chip_has_cell(chip, pairs[2 * i], pairs[2 * i + 1]))
			return i;
		cells[i] = chip_cell(chip, pairs[2 * i], pairs[2 * i + 1]);
	}

	return count;
}

/* Fill in @parts as for 14 segments, and return whether the digit needs their font. */
static bool read_digit(const struct panel *panel, const char *node, struct cells parts[PARTS])
{
	char names[NAMES_SIZE + 1] = "";
	ssize_t length = file_read(node, "segment-names", names, NAMES_SIZE);
	const struct chip *chip = &panel->chip;
	__u8 cells[MAX_CELLS];
	unsigned int count = read_cells(chip, node, "segments", cells);
	bool beyond_g = length <= 0 && count == 14;
	const char *name = names;

	for (unsigned int i = 0; i < count; i++) {
		int lights = 0;

		if (length <= 0 && i < PART_POINT) {
			lights = count == 7 && i == PART_G1 ? BOTH_G : BIT(i);
		} else if (name - names < length) {
			lights = MAX(gn16xx_segments_parse(name, &beyond_g), 0);
			name += strlen(name) + 1;
		}
		if (panel->rotation)
			lights = gn16xx_segments_rotate(lights);

		for (unsigned int part = 0; part < PART_POINT; part++)
			if (lights & BIT(part))
				cells_add(&parts[part], cells[i]);
	}

	parts[PART_POINT] = cells_of(cells, read_cells(chip, node, "point", cells));
	parts[PART_COLON] = cells_of(cells, read_cells(chip, node, "colon", cells));

	return beyond_g;
}

static void read_line(struct panel *panel, const char *node, const char *name)
{
	struct line line = { .first = panel->digit_count, .segments = 7 };
	struct cells digits[MAX_DIGITS][PARTS] = {};

	for_each_entry(child, node) {
		unsigned int position = dt_number(child.path, "reg", MAX_DIGITS);

		if (!dt_enabled(child.path) || position >= MAX_DIGITS - line.first)
			continue;

		if (read_digit(panel, child.path, digits[position]))
			line.segments = 14;
		if (position >= line.count)
			line.count = position + 1;
	}
	if (!line.count)
		return;

	for (unsigned int i = 0; i < line.count; i++) {
		struct cells *parts = digits[panel->rotation ? line.count - 1 - i : i];

		if (line.segments == 7)
			parts[PART_G2] = (struct cells) {};
		memcpy(panel->digits[line.first + i], parts, sizeof(*digits));
	}

	snprintf(line.node, sizeof(line.node), "%s", name);
	panel->lines[panel->line_count++] = line;
	panel->digit_count += line.count;
}

/* A quarter turn counter-clockwise brings the right edge to the top. */
static void rotate_matrix(struct matrix *matrix)
{
	const struct matrix old = *matrix;

	matrix->width = old.height;
	matrix->height = old.width;
	for (unsigned int y = 0; y < old.width; y++)
		for (unsigned int x = 0; x < old.height; x++)
			matrix->cell[y * old.height + x] = old.cell[(x + 1) * old.width - 1 - y];
}

static void read_matrix(struct panel *panel, const char *node, const char *name)
{
	struct matrix matrix = {
		.width = dt_number(node, "width", 0),
		.height = dt_number(node, "height", 0),
		.flip_x = file_exists(node, "flip-x"),
		.flip_y = file_exists(node, "flip-y"),
		.swap_xy = file_exists(node, "swap-xy"),
	};
	unsigned int listed = read_cells(&panel->chip, node, "pixels", matrix.cell);
	bool placed = listed ? listed == (__u64)matrix.width * matrix.height :
			       matrix_place(&matrix, &panel->chip);

	if (!placed || panel->matrix_count == ARRAY_SIZE(panel->matrices))
		return;

	for (unsigned int turned = 0; turned < panel->rotation % 360; turned += 90)
		rotate_matrix(&matrix);
	snprintf(matrix.node, sizeof(matrix.node), "%s", name);
	panel->matrices[panel->matrix_count++] = matrix;
}

/* sysfs does not keep the order of nodes, so sort lines by name: top, any other, bottom. */
static unsigned int line_place(const char *name, bool upside_down)
{
	if (strstr(name, "-top") || strstr(name, "-upper"))
		return upside_down ? 2 : 0;
	if (strstr(name, "-bottom") || strstr(name, "-lower"))
		return upside_down ? 0 : 2;

	return 1;
}

static void read_icons(struct panel *panel, const char *node)
{
	for_each_entry(child, node) {
		struct icon *icon = &panel->icons[panel->icon_count];
		size_t length;

		if (panel->icon_count == MAX_ICONS || !dt_enabled(child.path))
			continue;

		icon->count = read_cells(&panel->chip, child.path, "reg", icon->cell);
		icon->gauge = file_exists(child.path, "gnsemic,gauge");
		if (!file_read_text(child.path, "label", icon->name, NAME_SIZE) &&
		    !file_read_text(child.path, "function", icon->name, NAME_SIZE))
			snprintf(icon->name, NAME_SIZE, "%s", child.name);
		length = strlen(icon->name);
		if (file_exists(child.path, "function-enumerator"))
			snprintf(icon->name + length, NAME_SIZE - length, "-%u",
				 dt_number(child.path, "function-enumerator", 0));
		panel->icon_count += !!icon->count;
	}
}

static void read_keymap(struct panel *panel, const char *node)
{
	__u32 entries[MAX_KEYS];
	unsigned int count = dt_numbers(node, "linux,keymap", entries, MAX_KEYS);

	for (unsigned int i = 0; i < count; i++) {
		unsigned int key = (entries[i] >> 24) * KEY_COLUMNS + (entries[i] >> 16 & 0xff);

		if (key < MAX_KEYS)
			panel->keycodes[key] = entries[i] & 0xffff;
	}
}

const struct gn16xx_chip_info *panel_chip(const char *node)
{
	const struct gn16xx_chip_info *clone;
	char first[NAME_SIZE];

	for_each_chip_info(info)
		if (dt_compatible(node, info->compatible))
			return info;

	/* On I2C, published device trees name a clone with no fallback. */
	file_read_text(node, "compatible", first, sizeof(first));
	clone = strchr(first, ',') ? chip_info_by_name(strchr(first, ',') + 1) : NULL;

	return clone && clone->timing.wiring == GN16XX_WIRING_I2C ? clone : NULL;
}

static void read_panel(struct panel *panel, struct chip chip, const char *node)
{
	char path[PATH_MAX];

	*panel = (struct panel) { .chip = chip, .rotation = dt_number(node, "rotation", 0) };
	for (unsigned int place = 0; place < 3; place++) {
		for_each_entry(child, node) {
			if (line_place(child.name, panel->rotation == 180) != place ||
			    !dt_enabled(child.path))
				continue;

			if (!strncmp(child.name, "digits", strlen("digits")))
				read_line(panel, child.path, child.name);
			else if (!strncmp(child.name, "matrix", strlen("matrix")))
				read_matrix(panel, child.path, child.name);
		}
	}
	if (dt_enabled(path_join(path, node, "leds")))
		read_icons(panel, path);
	read_keymap(panel, node);
}

/* Count the rows up to the last one that lights something, or all rows if none does. */
static unsigned int rows_in_use(const struct panel *panel)
{
	unsigned int rows = panel->chip.info->rows;
	struct cells used = {};

	for (unsigned int i = 0; i < panel->digit_count; i++)
		used = cells_or(used, digit_cells(panel->digits[i], ~0U));
	for (unsigned int i = 0; i < panel->matrix_count; i++)
		used = cells_or(used, matrix_cells(&panel->matrices[i]));
	for (unsigned int i = 0; i < panel->icon_count; i++)
		used = cells_or(used, icon_cells(&panel->icons[i]));
	for_each_cell(cell, used)
		rows = chip_row(&panel->chip, cell) + 1;

	return rows;
}

bool panel_read(struct panel *panel, const char *node)
{
	const struct gn16xx_chip_info *info = panel_chip(node);
	unsigned int commons = dt_number(node, "gnsemic,commons", 0);
	struct chip chip;

	if (!info)
		return false;

	chip = chip_from_info(info);
	if (chip_info_is_lcd(info) && commons && commons < chip.bits)
		chip.bits = commons;

	/* The mode follows from the panel, and the numbers of the cells from the mode. */
	if (info->modes) {
		read_panel(panel, chip, node);
		chip_set_mode(&chip, rows_in_use(panel));
	} else if (info->protocol == GN16XX_PROTOCOL_TM1650) {
		/* A device tree that names a row past the last one counts its rows from 1. */
		chip.rows++;
		read_panel(panel, chip, node);
		chip.first_row = rows_in_use(panel) > info->rows;
		chip.rows = info->rows + chip.first_row;
	}
	read_panel(panel, chip, node);

	return true;
}
