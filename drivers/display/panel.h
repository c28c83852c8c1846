/* SPDX-License-Identifier: GPL-2.0-only */
/* Which cell lights what, according to the firmware */
#ifndef GN16XX_DISPLAY_PANEL_H
#define GN16XX_DISPLAY_PANEL_H

#include <linux/types.h>

#include "../picture/picture.h"
#include "../text/readout.h"
#include "cellmap.h"

struct device;
struct fwnode_handle;

enum gn16xx_align {
	GN16XX_ALIGN_LEFT,
	GN16XX_ALIGN_RIGHT,
	GN16XX_ALIGNS
};

extern const char *const gn16xx_align_names[GN16XX_ALIGNS];

/**
 * struct gn16xx_line - a place for text: a row of digits, or a dot matrix
 * @list: in the panel's lines
 * @suffix: what follows "digits" or "matrix" in the name of its node
 * @matrix: it is a matrix
 * @bits: the segments of each digit, which its point and colon follow; or the rows of pixels
 * @align: where text starts out
 * @cellmap: a word for each digit or column, from the viewer's left
 * @shapes: what each digit can show
 */
struct gn16xx_line {
	struct list_head list;
	const char *suffix;
	bool matrix;
	unsigned int bits;
	enum gn16xx_align align;
	struct gn16xx_cellmap cellmap;
	struct gn16xx_shape *shapes;
};

/**
 * struct gn16xx_indicator - cells that are an LED of their own
 * @list: in the panel's indicators
 * @node: its node
 * @row: the row of its first cell, as the firmware has it
 * @bit: likewise the bit
 * @gauge: brightness n lights the first n cells, instead of all
 * @count: the number of its cells
 * @cells: its cells
 */
struct gn16xx_indicator {
	struct list_head list;
	struct fwnode_handle *node;
	u32 row;
	u32 bit;
	bool gauge;
	unsigned int count;
	u8 cells[];
};

/**
 * struct gn16xx_panel - a panel
 * @rows: a word for each row
 * @used: the cells that light something
 * @lines: its &struct gn16xx_line
 * @indicators: its &struct gn16xx_indicator
 */
struct gn16xx_panel {
	struct gn16xx_cellmap rows;
	DECLARE_BITMAP(used, GN16XX_CELLS);
	struct list_head lines;
	struct list_head indicators;
};

struct gn16xx_panel *devm_gn16xx_panel_read(struct device *dev,
					    const struct gn16xx_geometry *geometry);

#endif /* GN16XX_DISPLAY_PANEL_H */
