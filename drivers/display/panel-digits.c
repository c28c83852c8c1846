// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a line of digits from the device tree
 *
 * Two things are known only after the last digit has been read: whether the line has 7 or 14
 * segments, and where each digit ends up if the panel is upside down. Until then, a wire's word is
 * the digit's "reg", and its bits are those of a 14-segment digit, or of the separators.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/map_to_14segment.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"
#include "panel.h"
#include "text/text.h"

/* Return the segments that are lit by cell @index of a digit that has @count cells. */
static int gn16xx_cell_segments(const char *const *names, int index, int count, bool *beyond_g)
{
	if (names)
		return gn16xx_segments_parse(names[index], beyond_g);

	*beyond_g |= count == 14;

	/* Segment g of a 7-segment digit is both halves of the middle bar. */
	if (count == 7 && index == BIT_SEG14_G1)
		return GENMASK(BIT_SEG14_G2, BIT_SEG14_G1);

	return BIT(index);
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

static int gn16xx_read_separators(struct gn16xx_reader *reader, const struct fwnode_handle *node,
				  struct gn16xx_cellmap *cellmap, u32 position)
{
	static const char *const names[] = { "point", "colon" };
	int count = 0;

	for (unsigned int n = 0; n < ARRAY_SIZE(names); n++) {
		if (!fwnode_property_present(node, names[n]))
			continue;

		/* The colon may use the cell of the decimal point as one of its dots. */
		for (int i = 0; i < count; i++)
			__set_bit(reader->cells[i], reader->shareable);

		count = gn16xx_claim_cells(reader, node, names[n]);
		if (count < 0)
			return count;
		for (int i = 0; i < count; i++)
			gn16xx_cellmap_wire(cellmap, position, BIT(n),
					    reader->cells[i])->any = true;
	}

	return 0;
}

/* Convert a wire to the viewer's order of digits, and to the line's number of segments. */
static void gn16xx_finish_wire(struct gn16xx_wire *wire, const struct gn16xx_line *line, bool flip)
{
	if (flip)
		wire->word = line->cellmap.count - 1 - wire->word;

	if (!wire->any) {
		if (flip)
			wire->bits = gn16xx_segments_rotate(wire->bits);
		wire->bits &= GENMASK(line->bits - 1, 0);
		return;
	}

	/*
	 * Upside down, a separator is on the left of its digit, so it belongs to the digit before.
	 * The leftmost one has no digit before it, and stays dark.
	 */
	wire->bits <<= line->bits;
	if (flip && wire->word)
		wire->word--;
	else if (flip)
		wire->bits = 0;
}

static int gn16xx_describe_digits(struct device *dev, struct gn16xx_line *line)
{
	const struct gn16xx_cellmap *cellmap = &line->cellmap;
	u16 *masks;

	line->digits = devm_kcalloc(dev, cellmap->count, sizeof(*line->digits), GFP_KERNEL);
	masks = devm_kcalloc(dev, cellmap->wire_count, sizeof(*masks), GFP_KERNEL);
	if (!line->digits || !masks)
		return -ENOMEM;

	for (unsigned int word = 0; word < cellmap->count; word++) {
		struct gn16xx_digit *digit = &line->digits[word];
		u32 alone = 0;

		for (unsigned int i = 0; i < cellmap->wire_count; i++) {
			const struct gn16xx_wire *wire = &cellmap->wires[i];
			bool several = hweight32(wire->bits) > 1;

			if (wire->word != word)
				continue;

			if (wire->any) {
				digit->separators |= wire->bits >> line->bits;
				digit->separators_overlap |= several;
			} else {
				masks[digit->num_cells++] = wire->bits;
				alone |= several ? 0 : wire->bits;
			}
		}

		digit->complete = alone == GENMASK(line->bits - 1, 0);
		digit->segment_masks = masks;
		masks += digit->num_cells;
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

	fwnode_for_each_available_child_node_scoped(node, child) {
		ret = gn16xx_require_u32(dev, child, "reg", 0, GN16XX_CELLMAP_WORDS - 1, &position);
		if (ret)
			return ret;
		if (__test_and_set_bit(position, &positions))
			return gn16xx_refuse(dev, child, "reg %u is used twice", position);

		ret = gn16xx_read_segments(reader, child, cellmap, position, &beyond_g);
		if (ret)
			return ret;

		ret = gn16xx_read_separators(reader, child, cellmap, position);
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

	return gn16xx_describe_digits(dev, line);
}
