// SPDX-License-Identifier: GPL-2.0-only
/* Segment masks, in the bit order of the kernel's 7-segment and 14-segment fonts */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "text.h"

#define GN16XX_SEG14_G		(BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))
#define GN16XX_SEG14_DEGREE	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | \
				 GN16XX_SEG14_G)

/**
 * gn16xx_segments_parse() - parse one string of the property segment-names
 * @name: one or more of a to g, g1, g2 and h to m
 * @needs_seg14: set if @name has a segment that a 7-segment digit lacks; never cleared
 *
 * Return: a mask of 14 segments, or -EINVAL if @name is invalid or has a segment twice.
 */
int gn16xx_segments_parse(const char *name, bool *needs_seg14)
{
	u32 segments = 0;

	if (!*name)
		return -EINVAL;

	while (*name) {
		char letter = *name++;
		u32 segment;

		if (letter < 'a' || letter > 'm')
			return -EINVAL;

		if (letter < 'g')
			segment = BIT(BIT_SEG14_A + letter - 'a');
		else if (letter > 'g')
			segment = BIT(BIT_SEG14_H + letter - 'h');
		else if (*name == '1' || *name == '2')
			segment = BIT(BIT_SEG14_G1 + *name++ - '1');
		else
			segment = GN16XX_SEG14_G;

		if (segments & segment)
			return -EINVAL;
		if (letter >= 'g' && segment != GN16XX_SEG14_G)
			*needs_seg14 = true;
		segments |= segment;
	}

	return segments;
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_segments_parse);

/**
 * gn16xx_segments_rotate() - rotate segments by 180 degrees
 * @seg14: a mask of 14 segments
 *
 * Return: the segments that a viewer takes them for when the digit is upside down.
 */
u32 gn16xx_segments_rotate(u32 seg14)
{
	static const u8 opposite[] = {
		BIT_SEG14_D, BIT_SEG14_E, BIT_SEG14_F, BIT_SEG14_A, BIT_SEG14_B, BIT_SEG14_C,
		BIT_SEG14_G2, BIT_SEG14_G1,
		BIT_SEG14_M, BIT_SEG14_L, BIT_SEG14_K, BIT_SEG14_J, BIT_SEG14_I, BIT_SEG14_H,
	};
	u32 rotated = 0;

	for (unsigned int i = 0; i < sizeof(opposite); i++)
		if (seg14 & BIT(i))
			rotated |= BIT(opposite[i]);

	return rotated;
}

/**
 * gn16xx_segments_glyph() - look up a character in a font
 * @map: a &struct seg7_conversion_map or a &struct seg14_conversion_map
 * @num_segments: 7 or 14, which tells the type of @map
 * @c: a character from gn16xx_text_decode()
 *
 * Return: the character's segments. Any higher bits in a user's font are dropped.
 */
u32 gn16xx_segments_glyph(void *map, unsigned int num_segments, char c)
{
	u32 glyph;

	/* Cut to 7 bits, a 14-segment mask with both halves of g is the 7-segment mask. */
	if (c == GN16XX_CHAR_DEGREE)
		glyph = GN16XX_SEG14_DEGREE;
	else if (num_segments == 7)
		glyph = map_to_seg7(map, c);
	else
		glyph = map_to_seg14(map, c);

	return glyph & (BIT(num_segments) - 1);
}

/**
 * gn16xx_segments_adjust_font() - replace the glyphs that people would misread
 * @map: a copy of the kernel's default 7-segment font
 *
 * In that font "DOOR" reads as "000A", "+21" as "-121" and "5g" as "59".
 */
void gn16xx_segments_adjust_font(struct seg7_conversion_map *map)
{
	/*			     a  b  c  d  e  f  g */
	map->table['$'] = _SEG7('$', 1, 0, 1, 1, 0, 1, 0);
	map->table['+'] = _SEG7('+', 0, 0, 0, 0, 1, 1, 1);
	map->table['?'] = _SEG7('?', 1, 1, 0, 0, 1, 0, 1);
	map->table['B'] = _SEG7('B', 0, 0, 1, 1, 1, 1, 1);
	map->table['D'] = _SEG7('D', 0, 1, 1, 1, 1, 0, 1);
	map->table['G'] = _SEG7('G', 1, 0, 1, 1, 1, 1, 0);
	map->table['I'] = _SEG7('I', 0, 0, 0, 0, 1, 1, 0);
	map->table['Q'] = _SEG7('Q', 1, 1, 1, 0, 0, 1, 1);
	map->table['R'] = _SEG7('R', 0, 0, 0, 0, 1, 0, 1);
	map->table['Y'] = _SEG7('Y', 0, 1, 1, 1, 0, 1, 1);
	map->table['g'] = _SEG7('g', 1, 0, 1, 1, 1, 1, 0);
}
