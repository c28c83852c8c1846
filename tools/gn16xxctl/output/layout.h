/* SPDX-License-Identifier: GPL-2.0-only */
/* Laying out text on one display or on several joined ones, with the drivers' own code */
#ifndef GN16XXCTL_LAYOUT_H
#define GN16XXCTL_LAYOUT_H

#include "linedisp.h"
#include "line-panel.h"

#include <linux/map_to_14segment.h>

#define MAX_JOINED	16
#define MAX_WIDTH	(MAX_JOINED * LINEDISP_MAX_WIDTH)

/**
 * struct layout - the digits or columns of all joined displays. It must start out zeroed.
 * @width: the number of digits, or of columns
 * @matrix: the displays are dot matrices
 * @align: where a short text goes
 * @height: for matrices, the rows of the lowest one, which choose the font
 * @top: for each column, the rows to leave dark so that text is centred on a higher matrix
 * @digit_layout: for digits, what the drivers' code needs to know about them
 * @digits: storage for @digit_layout
 * @segment_masks: storage for @digits
 * @font: storage for @digit_layout, large enough for either font
 */
struct layout {
	unsigned int width;
	bool matrix;
	enum gn16xx_align align;
	unsigned int height;
	u8 top[MAX_WIDTH];
	struct gn16xx_digit_layout digit_layout;
	struct gn16xx_digit digits[MAX_WIDTH];
	u16 segment_masks[MAX_JOINED][MAX_CELLS];
	struct seg14_conversion_map font;
};

/* Joined digits all get the font of the first display. */
enum status layout_init(struct layout *layout, const struct linedisp *displays, unsigned int count);
/* Take the alignment from the file "align" in the directory @dir. */
void layout_read_align(struct layout *layout, const char *dir);

/* Whether @text is @previous with other numerals, so that its scrolling must not restart */
bool layout_continues(const char *previous, const char *text);
/* Whether @text stands still */
bool layout_fits(const struct layout *layout, const char *text);
/*
 * Whether @text stands still with every point on a real point and every colon on a real colon,
 * each after a lit digit. If that takes spaces beside @text, they are added to it. On a matrix
 * this is the same as layout_fits().
 */
bool layout_snug(const struct layout *layout, char text[TEXT_SIZE]);

/*
 * These two fill in @words with the segments of each digit, or with the pixels of each column
 * from the top.
 *
 * layout_draw() draws a text that fits. If layout_snug() accepts the text, bit n of @dark leaves
 * its separator n dark, and nothing else moves. On a matrix that works only for colons.
 *
 * layout_scroll() draws one step of a scrolling text, and returns the @pos of the next step. The
 * first step is 0, and so is any @pos beyond the text.
 */
void layout_draw(const struct layout *layout, const char *text, unsigned int dark, u32 *words);
size_t layout_scroll(const struct layout *layout, const char *text, size_t pos, u32 *words);
/* The number of steps in which @text passes by, without any gap after it */
unsigned int layout_steps(const struct layout *layout, const char *text);

#endif /* GN16XXCTL_LAYOUT_H */
