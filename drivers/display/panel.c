// SPDX-License-Identifier: GPL-2.0-only
/* Which cell lights what, according to the firmware */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/list.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../picture/picture.h"
#include "cellmap.h"
#include "digits.h"
#include "matrix.h"
#include "panel.h"
#include "property.h"
#include "reader.h"

const char *const gn16xx_align_names[GN16XX_ALIGNS] = {
	[GN16XX_ALIGN_LEFT] = "left",
	[GN16XX_ALIGN_RIGHT] = "right",
};

static int gn16xx_read_line(struct gn16xx_reader *reader, const struct fwnode_handle *node,
			    struct list_head *lines, bool matrix, const char *suffix)
{
	struct gn16xx_line *line;

	list_for_each_entry(line, lines, list)
		if (!strcmp(line->suffix, suffix))
			return gn16xx_refuse(reader->dev, node,
					     "digits%s and matrix%s would share a directory: add -NAME to one",
					     suffix, suffix);

	line = devm_kzalloc(reader->dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	line->suffix = devm_kstrdup_const(reader->dev, suffix, GFP_KERNEL);
	if (!line->suffix)
		return -ENOMEM;

	line->matrix = matrix;
	list_add_tail(&line->list, lines);

	if (matrix)
		return gn16xx_read_matrix(reader, node, line);

	return gn16xx_read_digits(reader, node, line);
}

static void gn16xx_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int gn16xx_read_indicators(struct gn16xx_reader *reader, const struct fwnode_handle *node,
				  struct list_head *indicators)
{
	fwnode_for_each_available_child_node_scoped(node, child) {
		struct gn16xx_indicator *indicator;
		int count, err;

		bitmap_copy(reader->spare, reader->symbols, GN16XX_CELLS);
		count = gn16xx_claim_cells(reader, child, "reg");
		if (count < 0)
			return count;
		for (int i = 0; i < count; i++)
			__set_bit(reader->cells[i], reader->symbols);

		indicator = devm_kzalloc(reader->dev, struct_size(indicator, cells, count),
					 GFP_KERNEL);
		if (!indicator)
			return -ENOMEM;

		indicator->row = reader->pairs[0];
		indicator->bit = reader->pairs[1];
		indicator->gauge = fwnode_property_read_bool(child, "gnsemic,gauge");
		indicator->count = count;
		memcpy(indicator->cells, reader->cells, count);
		indicator->node = fwnode_handle_get(child);
		err = devm_add_action_or_reset(reader->dev, gn16xx_put_node, child);
		if (err)
			return err;

		list_add_tail(&indicator->list, indicators);
	}

	return 0;
}

/* Return what follows @kind in a node's @name, if that is @kind or @kind-NAME. */
static const char *gn16xx_line_suffix(const char *name, const char *kind)
{
	if (!strstarts(name, kind))
		return NULL;

	name += strlen(kind);

	return !name[0] || (name[0] == '-' && name[1]) ? name : NULL;
}

static int gn16xx_read_child(struct gn16xx_reader *reader, const struct fwnode_handle *node,
			     struct gn16xx_panel *panel)
{
	const char *name = fwnode_get_name(node);
	const char *digits = gn16xx_line_suffix(name, "digits");
	const char *matrix = gn16xx_line_suffix(name, "matrix");

	if (digits || matrix)
		return gn16xx_read_line(reader, node, &panel->lines, matrix, digits ?: matrix);
	if (!strcmp(name, "leds"))
		return gn16xx_read_indicators(reader, node, &panel->indicators);

	return gn16xx_refuse(reader->dev, node,
			     "unknown node, expected digits[-NAME], matrix[-NAME] or leds");
}

static int gn16xx_read_panel(struct gn16xx_reader *reader, struct gn16xx_panel *panel)
{
	struct fwnode_handle *node = dev_fwnode(reader->dev);
	int err;

	err = gn16xx_read_u32(reader->dev, node, "rotation", 0, 270, &reader->rotation);
	if (err)
		return err;
	if (reader->rotation % 90)
		return gn16xx_refuse(reader->dev, node, "rotation must be 0, 90, 180 or 270");

	fwnode_for_each_available_child_node_scoped(node, child) {
		err = gn16xx_read_child(reader, child, panel);
		if (err)
			return err;
	}

	if (reader->rotation % 180 && list_empty(&panel->lines))
		return gn16xx_refuse(reader->dev, node,
				     "rotation must be 0 or 180 without a matrix");

	bitmap_copy(panel->used, reader->used, GN16XX_CELLS);

	return 0;
}

static void gn16xx_wire_rows(struct gn16xx_cellmap *rows, const struct gn16xx_geometry *geometry)
{
	for (u32 row = 0; row < geometry->rows; row++) {
		for (u32 bit = 0; bit < geometry->row_bits; bit++) {
			int cell = gn16xx_cell(geometry, row, bit);

			if (cell >= 0)
				gn16xx_cellmap_wire(rows, row, BIT(bit), cell);
		}
	}
}

/* Read the children of the chip's node. Return an error pointer after logging what is wrong. */
struct gn16xx_panel *devm_gn16xx_panel_read(struct device *dev,
					    const struct gn16xx_geometry *geometry)
{
	struct gn16xx_reader *reader;
	struct gn16xx_panel *panel;
	int err;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&panel->lines);
	INIT_LIST_HEAD(&panel->indicators);
	gn16xx_wire_rows(&panel->rows, geometry);

	reader = kzalloc(sizeof(*reader), GFP_KERNEL);
	if (!reader)
		return ERR_PTR(-ENOMEM);

	reader->dev = dev;
	reader->geometry = geometry;
	err = gn16xx_read_panel(reader, panel);
	kfree(reader);

	return err ? ERR_PTR(err) : panel;
}
EXPORT_SYMBOL_IF_KUNIT(devm_gn16xx_panel_read);
