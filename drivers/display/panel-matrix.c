// SPDX-License-Identifier: GPL-2.0-only
/* Reading a dot matrix from the device tree */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/types.h>

#include "internal.h"
#include "panel.h"

/* Claim the cells that "pixels" lists. They are left in @reader, row by row. */
static int gn16xx_claim_listed(struct gn16xx_reader *reader, const struct fwnode_handle *node,
			       u32 width, u32 height)
{
	static const char *const regular[] = { "flip-x", "flip-y", "swap-xy" };
	int count;

	for (unsigned int i = 0; i < ARRAY_SIZE(regular); i++)
		if (fwnode_property_present(node, regular[i]))
			return gn16xx_refuse(reader->dev, node, "pixels and %s exclude each other",
					     regular[i]);

	count = gn16xx_claim_cells(reader, node, "pixels");
	if (count < 0)
		return count;
	if (count != width * height)
		return gn16xx_refuse(reader->dev, node,
				     "pixels has %d cells, but width times height is %u", count,
				     width * height);

	return 0;
}

/* Claim the cells of a matrix that is wired in order. They are left in @reader, row by row. */
static int gn16xx_claim_regular(struct gn16xx_reader *reader, const struct fwnode_handle *node,
				u32 width, u32 height)
{
	bool flip_x = fwnode_property_read_bool(node, "flip-x");
	bool flip_y = fwnode_property_read_bool(node, "flip-y");
	bool swap_xy = fwnode_property_read_bool(node, "swap-xy");

	/* No cell can be claimed twice, so the loop fails before it overruns reader->cells. */
	for (u32 pixel = 0; pixel < width * height; pixel++) {
		u32 x = pixel % width, y = pixel / width;
		u32 bit = flip_x ? width - 1 - x : x;
		u32 row = flip_y ? height - 1 - y : y;
		int cell;

		if (swap_xy)
			swap(row, bit);

		cell = gn16xx_claim_cell(reader, node, "width and height", row, bit);
		if (cell < 0)
			return cell;
		reader->cells[pixel] = cell;
	}

	return 0;
}

int gn16xx_read_matrix(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		       struct gn16xx_line *line)
{
	u32 width, height;
	int err;

	err = gn16xx_require_u32(reader->dev, node, "width", 1, GN16XX_CELLMAP_WORDS, &width);
	if (err)
		return err;

	err = gn16xx_require_u32(reader->dev, node, "height", 1, GN16XX_CELLMAP_WORDS, &height);
	if (err)
		return err;

	if (fwnode_property_present(node, "pixels"))
		err = gn16xx_claim_listed(reader, node, width, height);
	else
		err = gn16xx_claim_regular(reader, node, width, height);
	if (err)
		return err;

	for (u32 pixel = 0; pixel < width * height; pixel++) {
		u32 x = pixel % width, y = pixel / width, columns = width, rows = height;

		/* A quarter turn brings the right edge to the top. */
		for (u32 turned = 0; turned < reader->rotation; turned += 90) {
			x = columns - 1 - x;
			swap(x, y);
			swap(columns, rows);
		}
		gn16xx_cellmap_wire(&line->cellmap, x, BIT(y), reader->cells[pixel]);
	}
	line->bits = reader->rotation % 180 ? width : height;

	return 0;
}
