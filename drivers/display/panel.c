// SPDX-License-Identifier: GPL-2.0-only
/* Reading the panel from the device tree */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/list.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"
#include "panel.h"
#include "text/text.h"

/* Return the number of the cell that a device tree calls <@row @bit>, or -ENOENT. */
static int gn16xx_cell(const struct gn16xx_display *display, u32 row, u32 bit)
{
	const struct gn16xx_chip_info *info = display->info;

	if (row < display->first_row || row - display->first_row >= info->rows ||
	    bit >= display->row_bits || info->unwired & BIT(bit))
		return -ENOENT;

	if (bit >= info->skip_at)
		bit += info->skip;

	return (row - display->first_row) * gn16xx_row_cells(display) + bit;
}

/* Claim cell <@row @bit> and return its number. It must exist, and be unused or shareable. */
int gn16xx_claim_cell(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		      const char *what, u32 row, u32 bit)
{
	const struct gn16xx_display *display = reader->display;
	unsigned int rows = display->first_row + display->info->rows;
	int cell = gn16xx_cell(display, row, bit);

	if (row >= rows || bit >= display->row_bits)
		return gn16xx_refuse(reader->dev, node,
				     "%s: cell <%u %u> is out of range, the last is <%u %u>",
				     what, row, bit, rows - 1, display->row_bits - 1);
	if (cell < 0)
		return gn16xx_refuse(reader->dev, node, "%s: this chip has no cell <%u %u>", what,
				     row, bit);
	if (__test_and_set_bit(cell, reader->used) &&
	    !__test_and_clear_bit(cell, reader->shareable))
		return gn16xx_refuse(reader->dev, node, "%s: cell <%u %u> is used twice", what,
				     row, bit);

	return cell;
}

/* Claim the cells of a property, leave them in @reader, and return how many there are. */
int gn16xx_claim_cells(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		       const char *name)
{
	int numbers = fwnode_property_count_u32(node, name);
	u32 *pairs = reader->pairs;

	if (numbers <= 0 || numbers % 2 || numbers > 2 * GN16XX_CELLS ||
	    fwnode_property_read_u32_array(node, name, pairs, numbers))
		return gn16xx_refuse(reader->dev, node, "%s must have 1 to %d cells <row bit>",
				     name, GN16XX_CELLS);

	for (int i = 0; i < numbers / 2; i++) {
		int cell = gn16xx_claim_cell(reader, node, name, pairs[2 * i], pairs[2 * i + 1]);

		if (cell < 0)
			return cell;
		reader->cells[i] = cell;
	}
	bitmap_zero(reader->shareable, GN16XX_CELLS);

	return numbers / 2;
}

static int gn16xx_read_line(struct gn16xx_reader *reader, const struct fwnode_handle *node,
			    struct list_head *lines, bool matrix, const char *suffix)
{
	struct gn16xx_line *line;
	int align, err;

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

	align = gn16xx_read_choice(reader->dev, node, "align", gn16xx_align_names, GN16XX_ALIGNS);
	if (align < 0)
		return align;
	line->align = align;

	err = gn16xx_read_string(reader->dev, node, "default-message", &line->default_message);
	if (err)
		return err;
	if (line->default_message && strlen(line->default_message) > GN16XX_TEXT_MAX)
		return gn16xx_refuse(reader->dev, node, "default-message is longer than %d bytes",
				     GN16XX_TEXT_MAX);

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

		/* Indicators may share cells with each other, but not with a line. */
		bitmap_copy(reader->shareable, reader->indicators, GN16XX_CELLS);
		count = gn16xx_claim_cells(reader, child, "reg");
		if (count < 0)
			return count;
		for (int i = 0; i < count; i++)
			__set_bit(reader->cells[i], reader->indicators);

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

/* If a node's @name is @prefix or @prefix-NAME, return what follows @prefix; else NULL. */
static const char *gn16xx_line_suffix(const char *name, const char *prefix)
{
	if (!strstarts(name, prefix))
		return NULL;

	name += strlen(prefix);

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

/*
 * Earlier proposals for a tm1628 or tm16xx binding used the same compatibles, but described the
 * panel in other ways. Name the property, because the display would otherwise just stay blank.
 */
static int gn16xx_check_old_binding(struct device *dev)
{
	static const char *const properties[] = {
		"#grids", "titanmec,grid",
		"titanmec,digits", "titanmec,segment-mapping", "titanmec,transposed",
		"tm16xx,digits", "tm16xx,segment-mapping", "tm16xx,transposed",
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(properties); i++)
		if (device_property_present(dev, properties[i]))
			return gn16xx_refuse(dev, dev_fwnode(dev),
					     "%s is from an older binding and not supported: describe the panel with digits and leds nodes",
					     properties[i]);

	return 0;
}

static int gn16xx_read_panel(struct gn16xx_reader *reader, struct gn16xx_panel *panel)
{
	struct fwnode_handle *node = dev_fwnode(reader->dev);
	int err;

	err = gn16xx_check_old_binding(reader->dev);
	if (err)
		return err;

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

static void gn16xx_wire_rows(struct gn16xx_cellmap *rows, const struct gn16xx_display *display)
{
	for (u32 row = 0; row < display->first_row + display->info->rows; row++) {
		for (u32 bit = 0; bit < display->row_bits; bit++) {
			int cell = gn16xx_cell(display, row, bit);

			if (cell >= 0)
				gn16xx_cellmap_wire(rows, row, BIT(bit), cell);
		}
	}
}

/* Read the children of the chip's node. On failure, log the cause and return an ERR_PTR(). */
struct gn16xx_panel *devm_gn16xx_panel_read(const struct gn16xx_display *display)
{
	struct device *dev = display->dev;
	struct gn16xx_reader *reader;
	struct gn16xx_panel *panel;
	int err;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&panel->lines);
	INIT_LIST_HEAD(&panel->indicators);
	gn16xx_wire_rows(&panel->rows, display);

	reader = kzalloc(sizeof(*reader), GFP_KERNEL);
	if (!reader)
		return ERR_PTR(-ENOMEM);

	reader->dev = dev;
	reader->display = display;
	err = gn16xx_read_panel(reader, panel);
	kfree(reader);

	return err ? ERR_PTR(err) : panel;
}
EXPORT_SYMBOL_IF_KUNIT(devm_gn16xx_panel_read);
