// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "check.h"
#include "choose.h"

#define ORIENTATIONS	8

unsigned int missing_segments(const struct panel *panel)
{
	unsigned int missing = 0;

	for (unsigned int digit = 0; digit < panel->digit_count; digit++)
		for (unsigned int part = 0; part < panel_line(panel, digit)->segments; part++)
			missing += !cells_any(panel->digits[digit][part]);

	return missing;
}

bool choose_picture(struct mapper *mapper)
{
	if (mapper->subject == guess_pictures(&mapper->guess))
		return false;

	mapper->question = ASK_GUESS;
	mapper->lit = guess_picture(&mapper->guess, &mapper->panel, mapper->subject);

	return true;
}

void choose_check(struct mapper *mapper, unsigned int index)
{
	mapper->question = ASK_CHECK;
	mapper->subject = index;
	mapper->pictures = check_picture(&mapper->panel, mapper->dark, index, &mapper->lit);
}

bool choose_orientation(struct mapper *mapper)
{
	struct matrix *matrix = mapper->panel.matrices;

	for (; mapper->subject < ORIENTATIONS; mapper->subject++) {
		matrix->flip_x = mapper->subject & 1;
		matrix->flip_y = mapper->subject & 2;
		matrix->swap_xy = mapper->subject & 4;
		if (matrix_place(matrix, &mapper->panel.chip)) {
			mapper->question = ASK_MATRIX;
			mapper->lit = check_corner(matrix);
			return true;
		}
	}

	return false;
}

/*
 * Start to check a guess, if that takes fewer questions than asking about each of its cells. A
 * guess that more answers would extend is checked only with @anyway. Without that, its cells are
 * added to @later, so that they are asked about last.
 */
static bool choose_guess(struct mapper *mapper, bool anyway, struct cells *later)
{
	const struct panel *panel = &mapper->panel;
	struct guess guess;

	for (unsigned int i = 0; i < panel->line_count; i++) {
		guess_line(&guess, panel, &panel->lines[i], mapper->unknown, mapper->doubts);
		if (!guess.complete && !anyway) {
			*later = cells_or(*later, guess.cells);
		} else if (cells_count(guess.cells) > guess_pictures(&guess) + 1) {
			mapper->guess = guess;
			mapper->subject = 0;
			return choose_picture(mapper);
		}
	}

	return false;
}

/* A bit that has been dark in every row so far probably has no wire. Ask about it last. */
static struct cells without_unwired_bits(const struct mapper *mapper, struct cells open)
{
	const struct chip *chip = &mapper->panel.chip;
	unsigned int dark = 0, alive = 0;
	struct cells unwired = {};
	struct cells lit = cells_without(chip_all_cells(chip),
					 cells_or(mapper->dark, mapper->unknown));

	for (unsigned int row = 0; row < chip->rows; row++) {
		dark |= chip_word(chip, mapper->dark, row);
		alive |= chip_word(chip, lit, row);
	}
	for (unsigned int row = 0; alive && row < chip->rows; row++)
		chip_add_word(chip, &unwired, row, dark & ~alive);

	return cells_any(cells_without(open, unwired)) ? cells_without(open, unwired) : open;
}

/*
 * Cells that light something usually lie close together, and so do dark cells. After a cell that
 * lit something, ask about the next one alone. While cells stay dark, ask about growing groups.
 * If a group lit something, ask about half of it.
 */
static void choose_cells(struct mapper *mapper, struct cells open)
{
	unsigned int count = 2 * mapper->dark_run;

	if (cells_any(cells_and(open, mapper->promising))) {
		open = cells_and(open, mapper->promising);
		count = MIN(count, cells_count(open) / 2);
	} else if (count && !missing_segments(&mapper->panel)) {
		count = MAX_CELLS;
	} else {
		open = without_unwired_bits(mapper, open);
	}

	count = MIN(count, cells_count(open));
	mapper->question = count > 2 ? ASK_ANY : ASK_CELL;
	mapper->lit = cells_lowest(open, count > 2 ? count : 1);
}

void choose_question(struct mapper *mapper)
{
	struct cells later = {}, open;

	mapper->guess = (struct guess) {};
	if (cells_any(mapper->again)) {
		mapper->question = ASK_CELL;
		mapper->lit = cells_lowest(mapper->again, 1);
		return;
	}
	if (choose_guess(mapper, false, &later))
		return;

	open = cells_without(mapper->unknown, later);
	if (cells_any(open)) {
		choose_cells(mapper, open);
	} else if (cells_any(later)) {
		if (!choose_guess(mapper, true, &later))
			choose_cells(mapper, later);
	} else if (mapper->panel.chip.info->keys.rows && !mapper->keys_done) {
		mapper->question = ASK_PRESS;
		mapper->lit = (struct cells) {};
	} else {
		choose_check(mapper, 0);
	}
}
