// SPDX-License-Identifier: GPL-2.0-only
/*
 * On most panels all digits are wired alike: adding one number, the shift, to the cells of one
 * digit gives the cells of another. Usually the shift also grows by the same stride from each
 * digit to the next. This holds for common-cathode LEDs, common-anode LEDs and LCD glass.
 */

#include "guess.h"

#define NOWHERE		(4 * MAX_CELLS)

#define for_each_digit(digit, line) \
	for (unsigned int digit = (line)->first; (digit) < (line)->first + (line)->count; (digit)++)

static int cell_of(const struct panel *panel, unsigned int digit, unsigned int part)
{
	struct cells cells = panel->digits[digit][part];

	return cells_count(cells) == 1 ? (int)cells_next(cells, 0) : NOWHERE;
}

static unsigned int known_segments(const struct panel *panel, unsigned int digit)
{
	unsigned int count = 0;

	for (unsigned int part = 0; part < PART_POINT; part++)
		count += cells_any(panel->digits[digit][part]);

	return count;
}

/* Store the distance from @from to @to in @common. Returns false if that holds another. */
static bool agree(int *common, int from, int to)
{
	if (from == NOWHERE || to == NOWHERE)
		return true;
	if (*common == NOWHERE)
		*common = to - from;

	return *common == to - from;
}

/* Return the shift from @model to @digit, if all their known segments agree on it. */
static int shift_of(const struct panel *panel, unsigned int model, unsigned int digit)
{
	int shift = NOWHERE;

	for (unsigned int part = 0; part < PART_POINT; part++)
		if (!agree(&shift, cell_of(panel, model, part), cell_of(panel, digit, part)))
			return NOWHERE;

	return shift;
}

/* Return the shift from one digit to the next, if it is the same wherever it is known. */
static int stride_of(const struct panel *panel, const struct line *line, unsigned int model)
{
	int stride = NOWHERE;

	for_each_digit(digit, line) {
		int shift = shift_of(panel, model, digit), steps = (int)digit - (int)model;

		if (steps && shift != NOWHERE &&
		    (shift % steps || !agree(&stride, 0, shift / steps)))
			return NOWHERE;
	}

	return stride;
}

static bool propose(struct guess *guess, struct cells unknown, unsigned int digit,
		    unsigned int part, int cell)
{
	if (cell < 0 || cell >= MAX_CELLS || !cells_has(cells_without(unknown, guess->cells), cell))
		return false;

	guess->digits[digit][part] = cells_one(cell);
	cells_add(&guess->cells, cell);
	guess->members |= BIT(digit);

	return true;
}

/* Guess every segment that @model has and @digit lacks. If one does not fit, guess none. */
static bool copy_digit(struct guess *guess, const struct panel *panel, struct cells unknown,
		       unsigned int model, unsigned int digit, int shift)
{
	struct guess longer = *guess;

	for (unsigned int part = 0; part < guess->segments; part++) {
		int cell = cell_of(panel, model, part);

		if (cell != NOWHERE && !cells_any(panel->digits[digit][part]) &&
		    !propose(&longer, unknown, digit, part, cell + shift))
			return false;
	}
	*guess = longer;

	return true;
}

static void guess_segments(struct guess *guess, const struct panel *panel, const struct line *line,
			   struct cells unknown, const __u8 doubts[MAP_DIGITS])
{
	unsigned int model = line->first, most = 0;
	int stride;

	for_each_digit(digit, line) {
		if (known_segments(panel, digit) > most && !(doubts[digit] & DOUBT_PATTERN)) {
			most = known_segments(panel, digit);
			model = digit;
		}
	}
	stride = stride_of(panel, line, model);
	*guess = (struct guess) { .segments = line->segments, .complete = most == line->segments };

	for_each_digit(digit, line) {
		int shift = shift_of(panel, model, digit);
		int even = stride == NOWHERE ? NOWHERE : stride * ((int)digit - (int)model);

		/* Do not repeat a guess that has turned out wrong. */
		if (doubts[digit] & DOUBT_PATTERN ||
		    (doubts[digit] & DOUBT_PLACE && shift != NOWHERE && shift == even))
			continue;

		if (known_segments(panel, digit)) {
			if (shift != NOWHERE)
				copy_digit(guess, panel, unknown, model, digit, shift);
		} else if (stride == NOWHERE || doubts[digit] & DOUBT_PLACE ||
			   !copy_digit(guess, panel, unknown, model, digit, even)) {
			guess->complete = false;
		}
	}
}

/* Many panels have icons in the place of some points, so guess only once two are known. */
static void guess_points(struct guess *guess, const struct panel *panel, const struct line *line,
			 struct cells unknown, const __u8 doubts[MAP_DIGITS])
{
	unsigned int known = 0;
	int shift = NOWHERE;

	*guess = (struct guess) { .complete = true };
	for_each_digit(digit, line) {
		int point = cell_of(panel, digit, PART_POINT);

		if (!agree(&shift, cell_of(panel, digit, 0), point))
			return;
		known += point != NOWHERE;
	}
	if (known < 2 || shift == NOWHERE)
		return;

	for_each_digit(digit, line)
		if (!cells_any(panel->digits[digit][PART_POINT]) && !(doubts[digit] & DOUBT_POINT))
			propose(guess, unknown, digit, PART_POINT,
				cell_of(panel, digit, 0) + shift);
}

void guess_line(struct guess *guess, const struct panel *panel, const struct line *line,
		struct cells unknown, const __u8 doubts[MAP_DIGITS])
{
	guess_segments(guess, panel, line, unknown, doubts);
	if (!guess->members)
		guess_points(guess, panel, line, unknown, doubts);
}

void guess_apply(const struct guess *guess, struct panel *panel)
{
	for (unsigned int digit = 0; digit < MAP_DIGITS; digit++)
		for (unsigned int part = 0; part < PARTS; part++)
			if (cells_any(guess->digits[digit][part]))
				panel->digits[digit][part] = guess->digits[digit][part];
}

static unsigned int bit_length(unsigned int number)
{
	return number ? 32 - __builtin_clz(number) : 0;
}

static unsigned int segment_pictures(const struct guess *guess)
{
	return guess->segments ? bit_length(guess->segments - 1) : 0;
}

/*
 * One picture of all guessed cells would not show that two of them are swapped. So each cell gets
 * a binary code, made of its segment's number and its digit's number (counted from 1). Picture n
 * lights the cells whose code has bit n set. Every cell is lit in some picture, and no two cells
 * are lit in the same pictures. If all pictures look right, every cell is right.
 */
unsigned int guess_pictures(const struct guess *guess)
{
	return segment_pictures(guess) + bit_length(__builtin_popcount(guess->members));
}

struct cells guess_picture(const struct guess *guess, const struct panel *panel,
			   unsigned int picture)
{
	unsigned int number = 0, low_bits = segment_pictures(guess);
	struct cells lit = {};

	for (unsigned int digit = 0; digit < MAP_DIGITS; digit++) {
		if (!(guess->members & BIT(digit)))
			continue;

		number++;
		if (number << low_bits & BIT(picture))
			lit = cells_or(lit, guess->digits[digit][PART_POINT]);
		for (unsigned int part = 0; part < guess->segments; part++)
			if ((number << low_bits | part) & BIT(picture))
				lit = cells_or(lit, cells_or(guess->digits[digit][part],
							     panel->digits[digit][part]));
	}

	return lit;
}

enum doubt guess_doubt(const struct guess *guess, const struct panel *panel, unsigned int digit)
{
	if (!guess->segments)
		return DOUBT_POINT;

	return known_segments(panel, digit) ? DOUBT_PATTERN : DOUBT_PLACE;
}
