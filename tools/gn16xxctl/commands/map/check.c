// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each cell is lit in half of the pictures, and no two cells in the same half. For any two cells
 * there is then a picture in which the first is lit and the second is dark. So if a cell lights
 * more or less than the user has said, some picture looks wrong. Two cells that light the same
 * thing could hide each other's fault, so they are checked in separate rounds.
 */

#include <sys/param.h>

#include "check.h"

/* An item is lit as a whole. It is one cell, all the dark cells, or half of a matrix. */
struct round {
	struct cells items[MAX_CELLS + 1];
	unsigned int count;
};

struct cells check_corner(const struct matrix *matrix)
{
	struct cells lit = cells_of(matrix->cell, matrix->width);

	for (unsigned int y = 0; y < matrix->height / 2; y++)
		cells_add(&lit, matrix->cell[y * matrix->width]);

	return lit;
}

static void add_item(struct round *round, struct cells cells)
{
	if (cells_any(cells))
		round->items[round->count++] = cells;
}

/* One answer placed all the pixels, so a pattern and its inverse are enough to check them. */
static void add_matrix(struct round *round, const struct matrix *matrix)
{
	struct cells pattern = check_corner(matrix);

	for (unsigned int pixel = 0; pixel < matrix->width * matrix->height; pixel++)
		if ((pixel % matrix->width + pixel / matrix->width) % 3 == 0)
			cells_add(&pattern, matrix->cell[pixel]);
	add_item(round, pattern);
	add_item(round, cells_without(matrix_cells(matrix), pattern));
}

/* Return the cells that share a segment or an icon with @cell. */
static struct cells partners(const struct panel *panel, unsigned int cell)
{
	struct cells found = {};

	for (unsigned int digit = 0; digit < panel->digit_count; digit++) {
		const struct cells *parts = panel->digits[digit];

		found = cells_or(found, digit_cells(parts, digit_parts(parts, cell)));
	}
	for (unsigned int i = 0; i < panel->icon_count; i++)
		if (!panel->icons[i].gauge && cells_has(icon_cells(&panel->icons[i]), cell))
			found = cells_or(found, icon_cells(&panel->icons[i]));

	return found;
}

/* Move to @round as many cells of @left as light different things. */
static void add_cells(struct round *round, const struct panel *panel, struct cells *left)
{
	struct cells taken = {};

	for_each_cell(cell, *left) {
		if (cells_meet(partners(panel, cell), taken))
			continue;

		cells_add(&taken, cell);
		add_item(round, cells_one(cell));
	}
	*left = cells_without(*left, taken);
}

/* Give each item a set of half the pictures. Returns false if there are too few such sets. */
static bool deal(const struct round *round, unsigned int pictures, unsigned int index,
		 struct cells *lit)
{
	unsigned int item = 0;

	*lit = (struct cells) {};
	for (unsigned int set = 1; set < BIT(pictures) && item < round->count; set++) {
		if ((unsigned int)__builtin_popcount(set) != MAX(pictures / 2, 1))
			continue;

		if (index < pictures && set & BIT(index))
			*lit = cells_or(*lit, round->items[item]);
		item++;
	}

	return item == round->count;
}

unsigned int check_picture(const struct panel *panel, struct cells dark, unsigned int index,
			   struct cells *lit)
{
	struct cells left = cells_without(chip_all_cells(&panel->chip), dark);
	struct round round = {};
	unsigned int total = 0;

	for (unsigned int i = 0; i < panel->matrix_count; i++) {
		add_matrix(&round, &panel->matrices[i]);
		left = cells_without(left, matrix_cells(&panel->matrices[i]));
	}
	add_cells(&round, panel, &left);
	add_item(&round, dark);

	while (round.count) {
		unsigned int pictures = 1;
		struct cells picture;

		while (!deal(&round, pictures, index - total, &picture))
			pictures++;
		if (index >= total)
			*lit = picture;
		total += pictures;

		round.count = 0;
		add_cells(&round, panel, &left);
	}

	return total;
}
