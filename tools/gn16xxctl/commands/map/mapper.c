// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <sys/param.h>

#include "assign.h"
#include "choose.h"
#include "mapper.h"
#include "panel/keynames.h"

static void start_again(struct mapper *mapper)
{
	unsigned int answers = mapper->answers;

	mapper_start(mapper, &mapper->panel.chip, mapper->name_limit);
	mapper->answers = answers;
}

/* Note that the answer which is being taken explains @cells. */
static void settle(struct mapper *mapper, struct cells cells)
{
	mapper->unknown = cells_without(mapper->unknown, cells);
	mapper->again = cells_without(mapper->again, cells);
	for_each_cell(cell, cells)
		mapper->cell_answers[cell] = mapper->answers + 1;
}

static void found(struct mapper *mapper, struct cells cells)
{
	settle(mapper, cells);
	mapper->promising = (struct cells) {};
	mapper->dark_run = 0;
	choose_question(mapper);
}

static void found_dark(struct mapper *mapper)
{
	settle(mapper, mapper->lit);
	mapper->dark = cells_or(mapper->dark, mapper->lit);
	mapper->dark_run += cells_count(mapper->lit);
	choose_question(mapper);
}

static const char *take_size(struct mapper *mapper, unsigned int width, unsigned int height)
{
	struct panel *panel = &mapper->panel;

	panel->matrices[0] = (struct matrix) { .node = "matrix", .width = width, .height = height };
	panel->matrix_count = 1;
	if (width && height && choose_orientation(mapper))
		return NULL;

	start_again(mapper);

	return mapper_complain(mapper, "a matrix on this chip has 1x1 to %ux%u pixels",
			       panel->chip.rows, panel->chip.bits);
}

static void take_orientation(struct mapper *mapper, bool right)
{
	if (right) {
		found(mapper, matrix_cells(mapper->panel.matrices));
		return;
	}

	mapper->subject++;
	if (!choose_orientation(mapper))
		start_again(mapper);
}

static void name_line(struct line *line, unsigned int index, unsigned int lines)
{
	if (lines == 1)
		snprintf(line->node, NAME_SIZE, "digits");
	else if (lines == 2)
		snprintf(line->node, NAME_SIZE, "digits-%s", index ? "bottom" : "top");
	else
		snprintf(line->node, NAME_SIZE, "digits-line%u", index + 1);
}

static const char *take_layout(struct mapper *mapper, const struct reply *reply)
{
	/* A digit needs at least one cell, as it may be just a minus sign. */
	unsigned int digits = 0, most = MIN(cells_count(mapper->unknown), MAP_DIGITS);
	struct panel *panel = &mapper->panel;

	if (reply->kind == REPLY_NO)
		return "check its supply, its ground and each pin's number, or try a slower clock";
	if (reply->kind == REPLY_MATRIX)
		return take_size(mapper, reply->numbers[0], reply->numbers[1]);

	for (unsigned int i = 0; i < reply->count; i++) {
		if (!reply->numbers[i] && reply->count > 1)
			return "a line has at least one digit";
		digits += reply->numbers[i];
	}
	if (digits > most)
		return mapper_complain(mapper, "map takes at most %u digits", most);
	if (!digits) {
		choose_question(mapper);
		return NULL;
	}

	for (unsigned int i = 0; i < reply->count; i++) {
		struct line *line = &panel->lines[panel->line_count++];

		*line = (struct line) {
			.first = panel->digit_count,
			.count = reply->numbers[i],
			.segments = 7,
		};
		name_line(line, i, reply->count);
		panel->digit_count += line->count;
	}
	mapper->question = ASK_SEGMENTS;

	return NULL;
}

static void take_segments(struct mapper *mapper, unsigned int segments)
{
	mapper->panel.lines[mapper->subject].segments = segments;
	if (++mapper->subject == mapper->panel.line_count)
		choose_question(mapper);
}

static const char *take_cells(struct mapper *mapper, const struct reply *reply)
{
	const char *complaint = NULL;

	if (reply->kind == REPLY_YES) {
		mapper->promising = mapper->lit;
		choose_question(mapper);
	} else if (reply->kind == REPLY_NO) {
		found_dark(mapper);
	} else {
		complaint = assign_cell(mapper, reply, cells_next(mapper->lit, 0));
		if (!complaint)
			found(mapper, mapper->lit);
	}

	return complaint;
}

static void take_picture(struct mapper *mapper, bool right)
{
	if (!right) {
		mapper->question = ASK_WRONG;
		return;
	}

	mapper->subject++;
	if (choose_picture(mapper))
		return;

	guess_apply(&mapper->guess, &mapper->panel);
	found(mapper, mapper->guess.cells);
}

static void doubt_guess(struct mapper *mapper, __u32 digits)
{
	const struct guess *guess = &mapper->guess;

	/* If only other digits look wrong, any part of the guess may have lit them. */
	digits &= guess->members;
	if (!digits)
		digits = guess->members;
	for (unsigned int digit = 0; digit < MAP_DIGITS; digit++)
		if (digits & BIT(digit))
			mapper->doubts[digit] |= guess_doubt(guess, &mapper->panel, digit);
	choose_question(mapper);
}

static void forget_key(struct mapper *mapper, unsigned int key)
{
	mapper->panel.keycodes[key] = 0;
	mapper->key_answers[key] = 0;
	mapper->keys_done = false;
}

static void forget_wrong(struct mapper *mapper, __u32 digits, const struct reply *reply)
{
	const struct panel *panel = &mapper->panel;
	struct cells cells = {};

	/* The user may have overlooked something, so ask about the dark cells again too. */
	if (digits || reply->icons)
		cells = mapper->dark;
	for (unsigned int digit = 0; digit < panel->digit_count; digit++) {
		if (!(digits & BIT(digit)))
			continue;

		mapper->doubts[digit] = DOUBT_PATTERN | DOUBT_POINT;
		cells = cells_or(cells, digit_cells(panel->digits[digit], ~0U));
	}
	for (unsigned int i = 0; reply->icons && i < panel->icon_count; i++)
		cells = cells_or(cells, icon_cells(&panel->icons[i]));
	for (unsigned int key = 0; reply->keys && key < MAX_KEYS; key++)
		forget_key(mapper, key);

	assign_forget(mapper, cells);
	choose_question(mapper);
}

static const char *take_wrong(struct mapper *mapper, const struct reply *reply)
{
	const char *complaint = assign_check_digits(mapper, reply);
	__u32 digits = 0;

	if (complaint)
		return complaint;

	for (unsigned int i = 0; i < reply->count; i++)
		digits |= BIT(reply->numbers[i] - 1);

	if (mapper->guess.members)
		doubt_guess(mapper, digits);
	else if (reply->kind == REPLY_YES)
		start_again(mapper);
	else
		forget_wrong(mapper, digits, reply);

	return NULL;
}

/* Forget the key that answer @number pressed or named. Returns false if it did neither. */
static bool redo_key(struct mapper *mapper, unsigned int number)
{
	for (unsigned int key = 0; key < MAX_KEYS; key++) {
		unsigned int pressed = mapper->key_answers[key];

		if (pressed && mapper->panel.keycodes[key] && number - pressed <= 1) {
			forget_key(mapper, key);
			return true;
		}
	}

	return false;
}

static void ask_again(struct mapper *mapper, struct cells cells)
{
	struct cells one_by_one = cells;

	/* Asking about dark cells in groups takes fewer questions. */
	if (cells_count(cells) > 1)
		one_by_one = cells_without(cells, mapper->dark);

	mapper->again = cells_or(mapper->again, one_by_one);
	assign_forget(mapper, cells);
	choose_question(mapper);
}

static bool is_size_question(enum question question)
{
	return question == ASK_LAYOUT || question == ASK_SEGMENTS || question == ASK_MATRIX;
}

static const char *redo_answer(struct mapper *mapper, unsigned int number)
{
	struct cells cells = {};

	if (!number || number > mapper->answers)
		return mapper_complain(mapper, "there is no answer %u", number);

	/* Every later answer depends on the size of the panel, so none of them can stay. */
	if (number == 1 ||
	    (number >= mapper->first_size_answer && number <= mapper->last_size_answer)) {
		start_again(mapper);
		return NULL;
	}

	for (unsigned int cell = 0; cell < MAX_CELLS; cell++)
		if (mapper->cell_answers[cell] == number)
			cells_add(&cells, cell);
	if (!cells_any(cells) && !redo_key(mapper, number))
		return mapper_complain(mapper,
				       "answer %u named no cell or key: name the part, as in redo 2a, or use undo",
				       number);

	ask_again(mapper, cells);

	return NULL;
}

static const char *take_redo(struct mapper *mapper, const struct reply *reply)
{
	const char *complaint;
	struct cells cells;

	if (reply->kind == REPLY_NUMBERS)
		return redo_answer(mapper, reply->numbers[0]);

	complaint = assign_find(mapper, reply, &cells);
	if (complaint)
		return complaint;

	/* If the part has no cell, the user overlooked it and called its cell dark. */
	if (!cells_any(cells))
		cells = mapper->dark;
	if (!cells_any(cells))
		return "no answer so far is about that";

	ask_again(mapper, cells);

	return NULL;
}

static const char *take_press(struct mapper *mapper, const struct reply *reply)
{
	unsigned int row = reply->numbers[0], column = reply->numbers[1];
	unsigned int key = row * KEY_COLUMNS + column;
	const struct panel *panel = &mapper->panel;
	const struct gn16xx_key_matrix *keys = &panel->chip.info->keys;

	if (reply->kind == REPLY_NO) {
		mapper->keys_done = true;
		choose_question(mapper);
		return NULL;
	}

	if (row >= keys->rows || column >= keys->columns)
		return mapper_complain(mapper, "the last key of this chip is row %u, column %u",
				       keys->rows - 1, keys->columns - 1);
	if (panel->keycodes[key])
		return mapper_complain(mapper, "that key is %s already",
				       key_name(panel->keycodes[key]));

	mapper->question = ASK_KEY;
	mapper->subject = key;
	mapper->key_answers[key] = mapper->answers + 1;

	return NULL;
}

static const char *finish(struct mapper *mapper)
{
	unsigned int empty = 0;

	/* The binding wants a cell for each digit. A digit that never lit gets a dark cell. */
	for (unsigned int digit = 0; digit < mapper->panel.digit_count; digit++)
		empty += !cells_any(digit_cells(mapper->panel.digits[digit], ALL_SEGMENTS));
	if (empty > cells_count(mapper->dark))
		return "a digit has no segment, and no cell is left for it: type no, or undo";

	mapper->question = ASK_NO_MORE;

	return NULL;
}

static const char *take_check(struct mapper *mapper, bool right)
{
	if (!right)
		mapper->question = ASK_WRONG;
	else if (mapper->subject + 1 < mapper->pictures)
		choose_check(mapper, mapper->subject + 1);
	else
		return finish(mapper);

	return NULL;
}

static const char *take_result(struct mapper *mapper, bool right)
{
	if (right)
		return finish(mapper);

	if (mapper->panel.digit_count)
		mapper->question = ASK_WRONG;
	else
		start_again(mapper);

	return NULL;
}

static const char *take(struct mapper *mapper, enum question question, const struct reply *reply)
{
	bool yes = reply->kind == REPLY_YES;

	switch (question) {
	case ASK_LAYOUT:
		return take_layout(mapper, reply);
	case ASK_SEGMENTS:
		take_segments(mapper, reply->numbers[0]);
		break;
	case ASK_MATRIX:
		take_orientation(mapper, yes);
		break;
	case ASK_ANY:
	case ASK_CELL:
		return take_cells(mapper, reply);
	case ASK_GUESS:
		take_picture(mapper, yes);
		break;
	case ASK_WRONG:
		return take_wrong(mapper, reply);
	case ASK_PRESS:
		return take_press(mapper, reply);
	case ASK_KEY:
		mapper->panel.keycodes[mapper->subject] = reply->numbers[0];
		choose_question(mapper);
		break;
	case ASK_CHECK:
		return take_check(mapper, yes);
	case ASK_RESULT:
		return take_result(mapper, yes);
	case ASK_REDO:
		return take_redo(mapper, reply);
	case ASK_NO_MORE:
		break;
	}

	return NULL;
}

const char *mapper_take(struct mapper *mapper, enum question question, const struct reply *reply)
{
	const char *complaint = take(mapper, question, reply);

	if (complaint)
		return complaint;

	mapper->answers++;
	if (question == ASK_LAYOUT)
		mapper->first_size_answer = mapper->answers;
	if (is_size_question(question))
		mapper->last_size_answer = mapper->answers;

	return NULL;
}
