/* SPDX-License-Identifier: GPL-2.0-only */
/* What a chip's cells and keys are wired to, as the viewer of the mounted panel sees it */
#ifndef GN16XXCTL_PANEL_H
#define GN16XXCTL_PANEL_H

#include <stdbool.h>

#include "cells.h"
#include "chip.h"
#include "helpers/status.h"

/* A digit or a matrix needs only one cell. Icons may share cells, so there can be more. */
#define MAX_DIGITS	MAX_CELLS
#define MAX_ICONS	(2 * MAX_CELLS)
#define NAME_SIZE	64

/* The parts of a digit: its segments in the order of the kernel's fonts, then its separators */
enum {
	PART_G1 = 6,			/* with seven segments, all of g */
	PART_G2,
	PART_POINT = 14,
	PART_COLON,
	PARTS
};

#define ALL_SEGMENTS	(BIT(PART_POINT) - 1)
#define BOTH_G		(BIT(PART_G1) | BIT(PART_G2))

struct line {
	char node[NAME_SIZE];
	unsigned int first;		/* index into the panel's digits */
	unsigned int count;
	unsigned int segments;		/* of its font: 7 or 14 */
};

struct icon {
	char name[NAME_SIZE];
	bool gauge;
	unsigned int count;
	__u8 cell[MAX_CELLS];		/* a gauge's from its first bar; NO_CELL if not known */
};

struct matrix {
	char node[NAME_SIZE];
	unsigned int width;
	unsigned int height;
	bool flip_x;
	bool flip_y;
	bool swap_xy;
	__u8 cell[MAX_CELLS];		/* of each pixel, row by row */
};

struct panel {
	struct chip chip;		/* with only the rows and bits that are in use */
	unsigned int rotation;		/* if not 0, separators are at a digit's upper left */
	/* A part may have several cells or none, and a cell may be in several parts. */
	struct cells digits[MAX_DIGITS][PARTS];
	unsigned int digit_count;
	struct line lines[MAX_DIGITS];
	unsigned int line_count;
	struct icon icons[MAX_ICONS];
	unsigned int icon_count;
	struct matrix matrices[MAX_CELLS];
	unsigned int matrix_count;
	unsigned int keycodes[MAX_KEYS];	/* by row and column; 0 if not in use */
};

static inline const struct line *panel_line(const struct panel *panel, unsigned int digit)
{
	const struct line *line = panel->lines;

	while (digit >= line->first + line->count)
		line++;

	return line;
}

/* @segments is 7 or 14. */
const char *part_name(unsigned int part, unsigned int segments);
/* The parts of a digit that @cell lights, a bit each */
unsigned int digit_parts(const struct cells parts[PARTS], unsigned int cell);
/* The cells of the parts that have a bit in @which */
struct cells digit_cells(const struct cells parts[PARTS], unsigned int which);
struct cells icon_cells(const struct icon *icon);
struct cells matrix_cells(const struct matrix *matrix);
/* Work out the cell of each pixel. Returns false if the chip lacks one. */
bool matrix_place(struct matrix *matrix, const struct chip *chip);

/* The chip that a node of the running system's device tree describes, or NULL. */
const struct gn16xx_chip_info *panel_chip(const char *node);
/* Read a node that the driver has accepted. Returns false if it is no chip of ours. */
bool panel_read(struct panel *panel, const char *node);

#endif /* GN16XXCTL_PANEL_H */
