// SPDX-License-Identifier: GPL-2.0-only
/* Conversion between cells and the words that users see: digits, columns of pixels or rows */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "internal.h"
#include "panel.h"
#include "text/text.h"

/* Make @bits of @word light @cell. If the cell is already in the map, add to its bits. */
struct gn16xx_wire *gn16xx_cellmap_wire(struct gn16xx_cellmap *cellmap, unsigned int word,
					u32 bits, unsigned int cell)
{
	struct gn16xx_wire *wire = cellmap->wires;

	if (!__test_and_set_bit(cell, cellmap->cells))
		wire[cellmap->wire_count++].cell = cell;
	while (wire->cell != cell)
		wire++;

	wire->word = word;
	wire->bits |= bits;
	cellmap->count = max(cellmap->count, word + 1);

	return wire;
}

/* Return the bits in @words that light the cell of @wire, or 0 if it is dark. */
static u32 gn16xx_wire_lit(const struct gn16xx_wire *wire, const u32 *words)
{
	u32 bits = words[wire->word] & wire->bits;

	return bits == wire->bits || wire->any ? bits : 0;
}

/* Draw @words into the framebuffer, in any context. Bits that light no cell are ignored. */
void gn16xx_cellmap_draw(const struct gn16xx_cellmap *cellmap, struct gn16xx_display *display,
			 const u32 *words)
{
	DECLARE_BITMAP(lit, GN16XX_CELLS) = { };

	for (unsigned int i = 0; i < cellmap->wire_count; i++)
		if (gn16xx_wire_lit(&cellmap->wires[i], words))
			__set_bit(cellmap->wires[i].cell, lit);

	gn16xx_display_draw(display, cellmap->cells, lit);
}

/* Reconstruct the words from the framebuffer. */
void gn16xx_cellmap_read(const struct gn16xx_cellmap *cellmap, struct gn16xx_display *display,
			 u32 *words)
{
	const struct gn16xx_wire *wire, *end = cellmap->wires + cellmap->wire_count;
	u32 dark[GN16XX_CELLMAP_WORDS] = { };
	DECLARE_BITMAP(lit, GN16XX_CELLS);

	gn16xx_display_read(display, lit);
	memset(words, 0, cellmap->count * sizeof(*words));
	for (wire = cellmap->wires; wire < end; wire++) {
		if (!test_bit(wire->cell, lit))
			dark[wire->word] |= wire->bits;
		else if (!wire->any || hweight32(wire->bits) == 1)
			words[wire->word] |= wire->bits;
	}

	/*
	 * A cell that is part of both a decimal point and a colon is lit by either bit. If no other
	 * cell has shown which bit is set, report those that no dark cell rules out.
	 */
	for (wire = cellmap->wires; wire < end; wire++)
		if (test_bit(wire->cell, lit) && !(words[wire->word] & wire->bits))
			words[wire->word] |= wire->bits & ~dark[wire->word];
}

/* Parse hexadecimal words. Return -EINVAL if the cells cannot show exactly those words. */
int gn16xx_cellmap_parse(const struct gn16xx_cellmap *cellmap, const char *buf, size_t len,
			 u32 *words)
{
	u32 formed[GN16XX_CELLMAP_WORDS] = { };
	int err;

	err = gn16xx_parse_hex(buf, len, words, cellmap->count);
	if (err)
		return err;

	for (unsigned int i = 0; i < cellmap->wire_count; i++)
		formed[cellmap->wires[i].word] |= gn16xx_wire_lit(&cellmap->wires[i], words);

	return memcmp(formed, words, cellmap->count * sizeof(*words)) ? -EINVAL : 0;
}

/* Print the cellmap's words as the content of a sysfs file. */
ssize_t gn16xx_cellmap_show(const struct gn16xx_cellmap *cellmap, struct gn16xx_display *display,
			    char *buf, int hex_digits)
{
	u32 words[GN16XX_CELLMAP_WORDS];
	int len = 0;

	gn16xx_cellmap_read(cellmap, display, words);
	for (unsigned int i = 0; i < cellmap->count; i++)
		len += sysfs_emit_at(buf, len, "%0*x%c", hex_digits, words[i],
				     i + 1 < cellmap->count ? ' ' : '\n');

	return len;
}
