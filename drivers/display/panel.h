/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel: which cell lights what, as the device tree describes it */
#ifndef GN16XX_DISPLAY_PANEL_H
#define GN16XX_DISPLAY_PANEL_H

#include <linux/types.h>

#include "display.h"
#include "text/text.h"

#define GN16XX_CELLMAP_WORDS	32

struct fwnode_handle;

/**
 * struct gn16xx_wire - the condition that lights one cell
 * @bits: the cell is lit if all of these bits are set in the word
 * @any: one of @bits is enough
 * @word: index of the word
 * @cell: number of the cell
 */
struct gn16xx_wire {
	u32 bits;
	bool any;
	u8 word;
	u8 cell;
};

/**
 * struct gn16xx_cellmap - maps the bits of an array of words to cells
 * @count: number of words. A word is a digit of a line, a column of a matrix or a row of RAM.
 * @cells: the cells that belong to the map
 * @wire_count: number of those cells
 * @wires: one entry for each of those cells
 */
struct gn16xx_cellmap {
	unsigned int count;
	DECLARE_BITMAP(cells, GN16XX_CELLS);
	unsigned int wire_count;
	struct gn16xx_wire wires[GN16XX_CELLS];
};

struct gn16xx_wire *gn16xx_cellmap_wire(struct gn16xx_cellmap *cellmap, unsigned int word,
					u32 bits, unsigned int cell);
void gn16xx_cellmap_draw(const struct gn16xx_cellmap *cellmap, struct gn16xx_display *display,
			 const u32 *words);
void gn16xx_cellmap_read(const struct gn16xx_cellmap *cellmap, struct gn16xx_display *display,
			 u32 *words);
int gn16xx_cellmap_parse(const struct gn16xx_cellmap *cellmap, const char *buf, size_t len,
			 u32 *words);
ssize_t gn16xx_cellmap_show(const struct gn16xx_cellmap *cellmap, struct gn16xx_display *display,
			    char *buf, int hex_digits);

/**
 * struct gn16xx_line - a row of digits or a dot matrix, which shows one text
 * @list: entry in the panel's lines
 * @suffix: what follows "digits" or "matrix" in the name of its node
 * @matrix: it is a matrix
 * @bits: for digits, the number of segments; the next two bits of a word are the decimal point
 *	and the colon. For a matrix, the height.
 * @align: the initial alignment of text
 * @default_message: the text that it shows from the first frame on, or NULL
 * @cellmap: one word for each digit or column, from the viewer's left
 * @digits: what each digit can show
 */
struct gn16xx_line {
	struct list_head list;
	const char *suffix;
	bool matrix;
	unsigned int bits;
	enum gn16xx_align align;
	const char *default_message;
	struct gn16xx_cellmap cellmap;
	struct gn16xx_digit *digits;
};

/**
 * struct gn16xx_indicator - one or more cells that form an LED class device
 * @list: entry in the panel's indicators
 * @node: its node in the device tree
 * @row: row of its first cell, as the device tree gives it
 * @bit: bit of its first cell, as the device tree gives it
 * @gauge: brightness n lights the first n cells, and not all of them
 * @count: number of cells
 * @cells: the cells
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
 * struct gn16xx_panel - everything that is connected to a chip's outputs
 * @rows: all of the chip's cells, with one word for each row
 * @used: the cells that belong to a line or an indicator
 * @lines: list of &struct gn16xx_line
 * @indicators: list of &struct gn16xx_indicator
 */
struct gn16xx_panel {
	struct gn16xx_cellmap rows;
	DECLARE_BITMAP(used, GN16XX_CELLS);
	struct list_head lines;
	struct list_head indicators;
};

struct gn16xx_panel *devm_gn16xx_panel_read(const struct gn16xx_display *display);

/**
 * struct gn16xx_reader - the state of panel*.c while they read the device tree
 * @dev: the chip's device
 * @display: the display, which tells what rows and bits exist
 * @rotation: how the panel is mounted, in degrees counter-clockwise
 * @used: the cells that have been claimed so far
 * @shareable: the claimed cells that the next property may claim a second time
 * @indicators: the claimed cells that belong to indicators
 * @pairs: the <row bit> pairs of the property that was read last
 * @cells: the numbers of the same cells
 * @names: room for a segment name for each of those cells
 */
struct gn16xx_reader {
	struct device *dev;
	const struct gn16xx_display *display;
	u32 rotation;
	DECLARE_BITMAP(used, GN16XX_CELLS);
	DECLARE_BITMAP(shareable, GN16XX_CELLS);
	DECLARE_BITMAP(indicators, GN16XX_CELLS);
	u32 pairs[2 * GN16XX_CELLS];
	u8 cells[GN16XX_CELLS];
	const char *names[GN16XX_CELLS];
};

int gn16xx_claim_cell(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		      const char *what, u32 row, u32 bit);
int gn16xx_claim_cells(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		       const char *name);
int gn16xx_read_digits(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		       struct gn16xx_line *line);
int gn16xx_read_matrix(struct gn16xx_reader *reader, const struct fwnode_handle *node,
		       struct gn16xx_line *line);

#endif /* GN16XX_DISPLAY_PANEL_H */
