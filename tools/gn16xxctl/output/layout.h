/* SPDX-License-Identifier: GPL-2.0-only */
/* Where text goes on parts that stand side by side, by the drivers' own rules */
#ifndef GN16XXCTL_LAYOUT_H
#define GN16XXCTL_LAYOUT_H

#include "part.h"
#include "shapes.h"

#include <linux/map_to_14segment.h>

#define MAX_PARTS	16
#define MAX_WIDTH	(MAX_PARTS * PART_MAX_WIDTH)

/**
 * struct layout - starts out zeroed
 * @width: in digits or columns
 * @matrix: it has columns, and the rest does not matter
 * @right: short text goes to the right
 * @readout: the digits
 * @shapes: for @readout
 * @lights: for @shapes
 * @font: for @readout; has room for the smaller one too
 */
struct layout {
	unsigned int width;
	bool matrix;
	bool right;
	struct gn16xx_readout readout;
	struct gn16xx_shape shapes[MAX_WIDTH];
	u16 lights[MAX_PARTS][MAX_CELLS];
	struct seg14_conversion_map font;
};

/* The first part gives the font. */
enum status layout_init(struct layout *layout, const struct part *parts, unsigned int count);

bool layout_fits(const struct layout *layout, const char *text);
/*
 * Pad @text so that it fits with each point and colon on the digit before it, if there is such a
 * place. Else leave it as it is, and return false.
 */
bool layout_snug(const struct layout *layout, char text[TEXT_SIZE]);

/* Draw a text that fits. Bit n of @dark leaves out separator n of one that is snug. */
void layout_draw(const struct layout *layout, const char *text, unsigned int dark, u32 *words);
/* Draw a step of a text that scrolls, and return the @pos of the next. The first is 0. */
size_t layout_scroll(const struct layout *layout, const char *text, size_t pos, u32 *words);
/* The number of steps in which all of @text goes by */
unsigned int layout_steps(const struct layout *layout, const char *text);

static inline bool is_separator(char character)
{
	return character == '.' || character == ',' || character == ':';
}

#endif /* GN16XXCTL_LAYOUT_H */
