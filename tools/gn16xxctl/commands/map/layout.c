// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "layout.h"
#include "panel/keynames.h"

#define CELLS_IN_A_LINE	7

struct list {
	__u8 cell[MAX_CELLS];
	unsigned int count;
};

/* Add those of @cells that @list lacks. */
static void list_add(struct list *list, struct cells cells)
{
	cells = cells_without(cells, cells_of(list->cell, list->count));
	for_each_cell(cell, cells)
		list->cell[list->count++] = cell;
}

static void put_list(struct dts *dts, const struct chip *chip, const char *property,
		     const struct list *list)
{
	if (!list->count)
		return;

	dts_put(dts, "%s = ", property);
	for (unsigned int i = 0; i < list->count; i++) {
		if (i % CELLS_IN_A_LINE) {
			fputs(", ", dts->out);
		} else if (i) {
			fputs(",\n", dts->out);
			dts_put(dts, "\t   ");
		}
		fprintf(dts->out, "<%u %u>", chip_row(chip, list->cell[i]),
			chip_bit(chip, list->cell[i]));
	}
	fputs(";\n", dts->out);
}

static void put_cells(struct dts *dts, const struct chip *chip, const char *property,
		      struct cells cells)
{
	struct list list = {};

	list_add(&list, cells);
	put_list(dts, chip, property, &list);
}

static void put_names(struct dts *dts, const struct cells *parts, unsigned int segments,
		      const struct list *list)
{
	dts_put(dts, "segment-names = ");
	for (unsigned int i = 0; i < list->count; i++) {
		unsigned int lights = digit_parts(parts, list->cell[i]);
		bool whole_g = (lights & BOTH_G) == BOTH_G;

		fputs(i ? ", \"" : "\"", dts->out);
		for (unsigned int part = 0; part < segments; part++)
			if (lights & BIT(part) && !(whole_g && part == PART_G2))
				fputs(part_name(part, whole_g ? 7 : segments), dts->out);
		fputc('"', dts->out);
	}
	fputs(";\n", dts->out);
}

static void put_segments(struct dts *dts, const struct chip *chip, const struct cells *parts,
			 unsigned int segments, struct cells *dark)
{
	struct list list = {};
	bool regular = true;

	for (unsigned int part = 0; part < segments; part++) {
		list_add(&list, parts[part]);
		regular &= cells_count(parts[part]) == 1 && list.count == part + 1;
	}

	if (list.count) {
		put_list(dts, chip, "segments", &list);
		if (!regular)
			put_names(dts, parts, segments, &list);
	} else {
		dts_put(dts, "/* No segment of this digit lit. This cell lights nothing. */\n");
		put_cells(dts, chip, "segments", cells_lowest(*dark, 1));
		dts_string(dts, "segment-names", "a");
		*dark = cells_without(*dark, cells_lowest(*dark, 1));
	}
}

static void put_line(struct dts *dts, const struct panel *panel, const struct line *line,
		     struct cells *dark)
{
	dts_open(dts, "%s", line->node);
	dts_address_cells(dts, 1);
	for (unsigned int position = 0; position < line->count; position++) {
		const struct cells *parts = panel->digits[line->first + position];

		dts_open(dts, "digit@%x", position);
		dts_put(dts, "reg = <%u>;\n", position);
		put_segments(dts, &panel->chip, parts, line->segments, dark);
		put_cells(dts, &panel->chip, "point", parts[PART_POINT]);
		put_cells(dts, &panel->chip, "colon", parts[PART_COLON]);
		dts_close(dts);
	}
	dts_close(dts);
}

static void put_matrix(struct dts *dts, const struct matrix *matrix)
{
	dts_open(dts, "%s", matrix->node);
	dts_put(dts, "width = <%u>;\n", matrix->width);
	dts_put(dts, "height = <%u>;\n", matrix->height);
	if (matrix->flip_x)
		dts_put(dts, "flip-x;\n");
	if (matrix->flip_y)
		dts_put(dts, "flip-y;\n");
	if (matrix->swap_xy)
		dts_put(dts, "swap-xy;\n");
	dts_close(dts);
}

/* How many of the first @count icons are called @name. */
static unsigned int namesakes(const struct panel *panel, const char *name, unsigned int count)
{
	unsigned int found = 0;

	while (count--)
		found += !strcmp(panel->icons[count].name, name);

	return found;
}

/* A node is named after its first cell, so put a cell first that no other icon has first. */
static void put_icon(struct dts *dts, const struct panel *panel, unsigned int index,
		     struct cells *firsts)
{
	const struct icon *icon = &panel->icons[index];
	const struct chip *chip = &panel->chip;
	struct list list = {};
	char suffix[16] = "";

	if (!icon->gauge)
		list_add(&list, cells_lowest(cells_without(icon_cells(icon), *firsts), 1));
	if (!icon->gauge && !list.count)
		snprintf(suffix, sizeof(suffix), ",%x", index);
	for (unsigned int i = 0; i < icon->count; i++)
		list_add(&list, cells_of(&icon->cell[i], 1));
	cells_add(firsts, *list.cell);

	dts_open(dts, "led@%x,%x%s", chip_row(chip, *list.cell), chip_bit(chip, *list.cell),
		 suffix);
	put_list(dts, chip, "reg", &list);
	if (icon->gauge)
		dts_put(dts, "gnsemic,gauge;\n");
	dts_string(dts, "function", icon->name);
	if (namesakes(panel, icon->name, panel->icon_count) > 1)
		dts_put(dts, "function-enumerator = <%u>;\n",
			namesakes(panel, icon->name, index + 1));
	dts_close(dts);
}

static void put_icons(struct dts *dts, const struct panel *panel)
{
	struct cells firsts = {};

	dts_open(dts, "leds");
	dts_address_cells(dts, 2);
	/* Icons with few cells come first, as they have the least choice of a first cell. */
	for (unsigned int count = 1; count <= MAX_CELLS; count++)
		for (unsigned int i = 0; i < panel->icon_count; i++)
			if (panel->icons[i].count == count)
				put_icon(dts, panel, i, &firsts);
	dts_close(dts);
}

static void put_keymap(struct dts *dts, const unsigned int keycodes[MAX_KEYS])
{
	unsigned int left = 0;

	for (unsigned int key = 0; key < MAX_KEYS; key++)
		left += !!keycodes[key];
	if (left)
		dts_put(dts, "linux,keymap =\n");

	for (unsigned int key = 0; key < MAX_KEYS; key++) {
		unsigned int row = key / KEY_COLUMNS, column = key % KEY_COLUMNS;

		if (keycodes[key])
			dts_put(dts, "\t<0x%02x%02x%04x>%c /* MATRIX_KEY(%u, %u, %s) */\n",
				row, column, keycodes[key], --left ? ',' : ';',
				row, column, key_name(keycodes[key]));
	}
}

void layout_write(struct dts *dts, const struct panel *panel, struct cells dark)
{
	put_keymap(dts, panel->keycodes);
	for (unsigned int i = 0; i < panel->line_count; i++)
		put_line(dts, panel, &panel->lines[i], &dark);
	for (unsigned int i = 0; i < panel->matrix_count; i++)
		put_matrix(dts, &panel->matrices[i]);
	if (panel->icon_count)
		put_icons(dts, panel);
}
