/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A line is a row of digits or a dot matrix, and shows one text
 *
 * Its scroller keeps the text and paces the scrolling: message.c, or linedisp-core.c with the
 * kernel's linedisp core. Its renderer turns the text into cells: line-digits.c or line-matrix.c.
 */
#ifndef GN16XX_DISPLAY_LINE_H
#define GN16XX_DISPLAY_LINE_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/types.h>

#include "internal.h"
#include "panel.h"
#include "text/text.h"

/**
 * struct gn16xx_scroller - keeps the text of a line, and scrolls it
 * @start: called once, when the chip has its first frame and the line's directory exists
 * @drop: stop drawing, because something else is about to be drawn on the line
 * @redraw: optional; draw the text again, because the font or the alignment has changed
 *
 * @drop and @redraw are called with the display's lock held.
 */
struct gn16xx_scroller {
	int (*start)(struct gn16xx_classdev *classdev);
	void (*drop)(struct gn16xx_scroller *scroller);
	void (*redraw)(struct gn16xx_scroller *scroller);
};

/**
 * struct gn16xx_renderer - draws text on a line
 * @display: the display that the line belongs to
 * @line: the line's cells
 * @scroller: where the text comes from
 * @align: where a short text goes. It is written with the display's lock held.
 * @draw: draw the decoded text @chars, in any context. If all of it fits, return false. Otherwise
 *	draw it from @pos, which starts at 0, advance @pos by one step and return true.
 */
struct gn16xx_renderer {
	struct gn16xx_display *display;
	const struct gn16xx_line *line;
	struct gn16xx_scroller *scroller;
	enum gn16xx_align align;
	bool (*draw)(struct gn16xx_renderer *renderer, const char *chars, size_t *pos);
};

/**
 * struct gn16xx_digits - a line of digits
 * @renderer: draws text on the line
 * @layout: the digits and their font
 */
struct gn16xx_digits {
	struct gn16xx_renderer renderer;
	struct gn16xx_digit_layout layout;
};

static inline struct gn16xx_digits *to_gn16xx_digits(struct gn16xx_renderer *renderer)
{
	return container_of(renderer, struct gn16xx_digits, renderer);
}

extern const struct attribute_group gn16xx_digits_group;
extern const struct attribute_group gn16xx_message_group;

size_t gn16xx_digits_map_size(const struct gn16xx_renderer *renderer);
int devm_gn16xx_digits_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line);
int devm_gn16xx_message_init(struct gn16xx_classdev *classdev, unsigned int step_ms);

/* Each of these gives @classdev a renderer, a scroller, and a device type with the line's files. */
int devm_gn16xx_linedisp_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line);
int devm_gn16xx_matrix_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line);

#endif /* GN16XX_DISPLAY_LINE_H */
