// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line of digits, according to the firmware
 *
 * The font and the places upside down are known only after the last digit. Until then a
 * wire has the digit's reg and bits of 14 segments, or those of the marks.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/map_to_14segment.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../text/readout.h"
#include "../text/segments.h"
#include "cellmap.h"
#include "digits.h"
#include "panel.h"
#include "property.h"
#include "reader.h"

/* Return the segments that the cell at @index lights, of a digit's @count. */
static int gn16xx_cell_segments(const char *const *names, int index, int count, bool *beyond_g)
{
	if (names)
		return gn16xx_segments_parse(names[index], beyond_g);

	*beyond_g |= count == 14;

	return index == BIT_SEG14_G1 && count == 7 ? GENMASK(BIT_SEG14_G2, BIT_SEG14_G1) :
						     BIT(index);
}

static int gn16xx_read_segments(struct gn16xx_reader *reader, const struct fwnode_handle *node,
				struct gn16xx_cellmap *cellmap, u32 position, bool *beyond_g)
{
	static const char property[] = "segment-names";
	const char **names = fwnode_property_present(node, property) ? reader->names : NULL;
	int count;

	count = gn16xx_claim_cells(reader, node, "segments");
	if (count < 0)
		return count;

	if (!names && count != 7 && count != 14)
		return gn16xx_refuse(reader->dev, node,
				     "without %s, segments must have 7 or 14 cells, not %d",
				     property, count);
	if (names && (fwnode_property_string_array_count(node, property) != count ||
		      fwnode_property_read_string_array(node, property, names, count) != count))
		return gn16xx_refuse(reader->dev, node,
				     "%s must have a name for each of the %d cells in segments",
				     property, count);

	for (int i = 0; i < count; i++) {
		int segments = gn16xx_cell_segments(names, i, count, beyond_g);

		if (segments < 0)
			return gn16xx_refuse(reader->dev, node,
					     "%s: \"%*pE\" must be one or more of a to m, g1 and g2, each once",
					     property, (int)strlen(names[i]), names[i]);
		gn16xx_cellmap_wire(cellmap, position, segments, reader->cells[i]);
	}

	return 0;
}

static int gn16xx_read_marks(struct gn16xx_reader *reader, const struct fwnode_handle *node,
			     struct gn16xx_cellmap *cellmap, u32 position)
{
	static const char *const marks[] = { "point", "colon" };
	int count = 0;

	for (unsigned int mark = 0; mark < ARRAY_SIZE(marks); mark++) {
		if (!fwnode_property_present(node, marks[mark]))
			continue;

		/* The point may be a part of the colon. */
		for (int i = 0; i < count; i++)
			__set_bit(reader->cells[i], reader->spare);

		count = gn16xx_claim_cells(reader, node, marks[mark]);
		if (count < 0)
			return count;
		for (int i = 0; i < count; i++)
			gn16xx_cellmap_wire(cellmap, position, BIT(mark),
					    reader->cells[i])->any = true;
	}

	return 0;
}

/* Give a wire the word and the bits by which the viewer knows its cell. */
static void gn16xx_finish_wire(struct gn16xx_wire *wire, const struct gn16xx_line *line, bool turn)
{
	if (turn)
		wire->word = line->cellmap.count - 1 - wire->word;

	if (!wire->any) {
		if (turn)
			wire->bits = gn16xx_segments_turn(wire->bits);
		wire->bits &= GENMASK(line->bits - 1, 0);
		return;
	}

	/* Upside down a mark follows the digit before. The first has none, so it stays dark. */
	wire->bits <<= line->bits;
	if (turn && wire->word)
		wire->word--;
	else if (turn)
		wire->bits = 0;
}

static int gn16xx_find_shapes(struct device *dev, struct gn16xx_line *line)
{
	const struct gn16xx_cellmap *cellmap = &line->cellmap;
	u16 *lights;

	line->shapes = devm_kcalloc(dev, cellmap->count, sizeof(*line->shapes), GFP_KERNEL);
	lights = devm_kcalloc(dev, cellmap->wire_count, sizeof(*lights), GFP_KERNEL);
	if (!line->shapes || !lights)
		return -ENOMEM;

	for (unsigned int digit = 0; digit < cellmap->count; digit++) {
		struct gn16xx_shape *shape = &line->shapes[digit];
		u32 alone = 0;

		for (unsigned int i = 0; i < cellmap->wire_count; i++) {
			const struct gn16xx_wire *wire = &cellmap->wires[i];
			bool several = hweight32(wire->bits) > 1;

			if (wire->word != digit)
				continue;

			if (wire->any) {
				shape->marks |= wire->bits >> line->bits;
				shape->one_mark |= several;
			} else {
				lights[shape->cells++] = wire->bits;
				alone |= several ? 0 : wire->bits;
			}
		}

		shape->complete = alone == GENMASK(line->bits - 1, 0);
		shape->lights = lights;
		lights += shape->cells;
	}

	return 0;
}

int gn16xx_read_digits(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		       struct gn16xx_line *line)
{
	struct gn16xx_cellmap *cellmap = &line->cellmap;
	struct device *dev = reader->dev;
	unsigned long positions = 0;
	bool beyond_g = false;
	u32 position;
	int ret;

	if (reader->rotation % 180)
		return gn16xx_refuse(dev, node, "rotation must be 0 or 180 for digits");

	ret = gn16xx_read_choice(dev, node, "align", gn16xx_align_names, GN16XX_ALIGNS);
	if (ret < 0)
		return ret;
	line->align = ret;

	fwnode_for_each_available_child_node_scoped(node, child) {
		ret = gn16xx_require_u32(dev, child, "reg", 0, GN16XX_CELLMAP_WORDS - 1, &position);
		if (ret)
			return ret;
		if (__test_and_set_bit(position, &positions))
			return gn16xx_refuse(dev, child, "reg %u is used twice", position);

		ret = gn16xx_read_segments(reader, child, cellmap, position, &beyond_g);
		if (ret)
			return ret;

		ret = gn16xx_read_marks(reader, child, cellmap, position);
		if (ret)
			return ret;
	}

	if (!positions)
		return gn16xx_refuse(dev, node, "no digit in this line");
	if (hweight_long(positions) != cellmap->count)
		return gn16xx_refuse(dev, node, "a gap: digit %lu is missing",
				     find_first_zero_bit(&positions, GN16XX_CELLMAP_WORDS));

	line->bits = beyond_g ? 14 : 7;
	for (unsigned int i = 0; i < cellmap->wire_count; i++)
		gn16xx_finish_wire(&cellmap->wires[i], line, reader->rotation);

	return gn16xx_find_shapes(dev, line);
}
