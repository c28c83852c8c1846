// SPDX-License-Identifier: GPL-2.0-only
/*
 * gn16xxctl's mapper must get any wiring right. The input makes a regular panel and then
 * swaps, joins and drops its wires, which is what tempts a wrong guess. A viewer answers
 * truthfully but for one answer, which the last check must reveal.
 */

#include <string.h>

#include "commands/map/mapper.h"
#include "fuzz.h"

#define MAX_ANSWERS	1000
#define SYMBOLS		3

static struct {
	struct cells digits[MAP_DIGITS][PARTS];
	unsigned int digit_count;
	unsigned int top_count;
	unsigned int segments;
	struct cells symbols[SYMBOLS];		/* called 0, 1 and 2 */
	struct cells used;
	bool irregular;
} real;

/* The first free cell from @wanted on, or none. */
static struct cells claim(const struct chip *chip, unsigned int wanted)
{
	struct cells left = cells_without(chip_all_cells(chip), real.used);
	unsigned int cell = cells_next(left, wanted % MAX_CELLS);
	struct cells one = cell < MAX_CELLS ? cells_one(cell) : cells_lowest(left, 1);

	real.used = cells_or(real.used, one);

	return one;
}

static void add(struct cells *set, struct cells more)
{
	*set = cells_or(*set, more);
}

static void exchange(unsigned int digit, unsigned int part, unsigned int other_digit,
		     unsigned int other_part)
{
	struct cells cells = real.digits[digit][part];

	real.digits[digit][part] = real.digits[other_digit][other_part];
	real.digits[other_digit][other_part] = cells;
}

static void cross(struct bytes *bytes, const struct chip *chip)
{
	unsigned int digit = take(bytes, real.digit_count), other = take(bytes, real.digit_count);
	unsigned int part = take(bytes, real.segments), number = take(bytes, MAX_CELLS);
	struct cells *parts = real.digits[digit];

	switch (take(bytes, 6)) {
	case 0:
		exchange(digit, part, other, number % 2 ? part : number / 2 % real.segments);
		break;
	case 1:
		for (part = 0; part < PARTS; part++)
			exchange(digit, part, other, part);
		break;
	case 2:
		add(&real.symbols[part % SYMBOLS], claim(chip, number));
		break;
	case 3:
		add(&real.symbols[part % SYMBOLS], parts[PART_POINT]);
		parts[PART_POINT] = (struct cells) {};
		break;
	case 4:
		if (cells_count(parts[PART_COLON]) < 2)
			add(&parts[PART_COLON], claim(chip, number));
		break;
	default:
		exchange(digit, PART_POINT, other,
			 cells_any(parts[PART_POINT]) ? part : PART_POINT);
	}
}

static void deform(struct bytes *bytes, const struct chip *chip)
{
	struct cells *parts = real.digits[take(bytes, real.digit_count)];
	unsigned int part = take(bytes, real.segments), number = take(bytes, MAX_CELLS);
	unsigned int other = number % real.segments;

	real.irregular = true;
	switch (take(bytes, 6)) {
	case 0:
		add(&parts[part], claim(chip, number));
		break;
	case 1:
		add(&parts[part], parts[other]);
		break;
	case 2:
		parts[part] = parts[other];
		break;
	case 3:
		if (cells_any(digit_cells(parts, ALL_SEGMENTS & ~BIT(part))))
			parts[part] = (struct cells) {};
		break;
	case 4:
		add(&parts[PART_COLON], parts[PART_POINT]);
		break;
	default:
		add(&real.symbols[part % SYMBOLS], real.symbols[number % SYMBOLS]);
	}
}

static void wire(struct bytes *bytes, const struct chip *chip)
{
	unsigned int start = 0, digit_step = 1, part_step = 1, deformities = take(bytes, 4);
	bool points;

	memset(&real, 0, sizeof(real));
	real.segments = take(bytes, 4) == 3 ? 14 : 7;
	real.digit_count = 1 + take(bytes, cells_count(chip_all_cells(chip)) / (real.segments + 1));
	real.top_count = take(bytes, real.digit_count) ?: real.digit_count;
	switch (take(bytes, 3)) {
	case 0:
		digit_step = real.segments + 1;
		break;
	case 1:
		part_step = real.digit_count;
		break;
	default:
		start = take(bytes, MAX_CELLS);
		digit_step = take(bytes, MAX_CELLS);
		part_step = take(bytes, MAX_CELLS);
	}
	points = take(bytes, 2);

	for (unsigned int digit = 0; digit < real.digit_count; digit++)
		for (unsigned int part = 0; part < real.segments + points; part++)
			real.digits[digit][part < real.segments ? part : PART_POINT] =
				claim(chip, start + digit * digit_step + part * part_step);
	while (bytes->size > 4 * deformities)
		cross(bytes, chip);
	while (bytes->size)
		deform(bytes, chip);

	real.used = (struct cells) {};
	for (unsigned int digit = 0; digit < real.digit_count; digit++)
		add(&real.used, digit_cells(real.digits[digit], ~0U));
	for (unsigned int i = 0; i < SYMBOLS; i++)
		add(&real.used, real.symbols[i]);
}

static void name_cell(char *text, unsigned int cell)
{
	char *end = text;

	strcpy(text, "nothing");
	for (unsigned int i = 0; i < SYMBOLS; i++)
		if (cells_has(real.symbols[i], cell))
			end += sprintf(end, "%s%u", end == text ? "part of " : ", ", i);

	for (unsigned int digit = 0; digit < real.digit_count; digit++)
		for (unsigned int part = 0; part < PARTS; part++)
			if (cells_has(real.digits[digit][part], cell))
				end += sprintf(end, "%s%u%s", end == text ? "also " : " ",
					       digit + 1, part_name(part, real.segments));
}

static struct cells symbol_of(const struct panel *panel, unsigned int symbol)
{
	for (unsigned int i = 0; i < panel->icon_count; i++)
		if (*panel->icons[i].name == '0' + symbol)
			return icon_cells(&panel->icons[i]);

	return (struct cells) {};
}

/* List what differs from the picture on the screen. */
static void compare(char *text, const struct mapper *mapper)
{
	const struct guess *guess = &mapper->guess;
	struct cells lit = mapper->lit;
	bool icons = false;

	*text = '\0';
	for (unsigned int digit = 0; digit < real.digit_count; digit++) {
		bool differs = false;

		for (unsigned int part = 0; part < PARTS; part++) {
			struct cells drawn = guess->digits[digit][part];

			if (!cells_any(drawn))
				drawn = mapper->panel.digits[digit][part];
			differs |= cells_meet(lit, real.digits[digit][part]) !=
				   cells_meet(lit, drawn);
		}
		if (differs)
			text += sprintf(text, "%u ", digit + 1);
	}

	for (unsigned int i = 0; i < SYMBOLS; i++)
		icons |= cells_meet(lit, real.symbols[i]) !=
			 cells_meet(lit, symbol_of(&mapper->panel, i));
	strcat(text, icons ? "icons" : "");
}

static void answer(char *text, const struct mapper *mapper)
{
	unsigned int bottom_count = real.digit_count - real.top_count;

	switch (mapper->question) {
	case ASK_LAYOUT:
		sprintf(text, "%u %.0u", real.top_count, bottom_count);
		break;
	case ASK_SEGMENTS:
		sprintf(text, "%u", real.segments);
		break;
	case ASK_CELL:
		name_cell(text, cells_next(mapper->lit, 0));
		break;
	case ASK_ANY:
		strcpy(text, cells_meet(mapper->lit, real.used) ? "yes" : "no");
		break;
	case ASK_PRESS:
		strcpy(text, "done");
		break;
	case ASK_WRONG:
		compare(text, mapper);
		if (!*text)
			strcpy(text, "1");
		break;
	default:
		compare(text, mapper);
		strcpy(text, *text ? "no" : "yes");
	}
}

/* Spoil the answer in @text: the opposite, a part too few, or what another cell lights. */
static void lie(char *text, enum question question, unsigned int choice)
{
	char *last = strrchr(text, ' ');

	if (question == ASK_ANY || question == ASK_GUESS)
		strcpy(text, *text == 'y' ? "no" : "yes");
	else if (question == ASK_CELL && choice % 2 && *text == 'a' && last > strchr(text, ' '))
		*last = '\0';
	else if (question == ASK_CELL)
		name_cell(text, choice);
}

void fuzz(struct bytes bytes)
{
	struct chip chip = chip_from_info(&gn16xx_chips[take(&bytes, GN16XX_NUM_CHIPS)]);
	unsigned int slip = take(&bytes, 64), choice = take(&bytes, MAX_CELLS);
	static struct mapper mapper;

	chip_set_mode(&chip, 1 + choice % chip.rows);
	wire(&bytes, &chip);
	mapper_start(&mapper, &chip, NAME_SIZE - 1);
	while (mapper.question != ASK_NO_MORE) {
		char text[REPLY_SIZE];
		struct reply reply;

		expect(mapper.answers < MAX_ANSWERS);
		answer(text, &mapper);
		if (mapper.answers == slip)
			lie(text, mapper.question, choice);
		/* With truthful answers, a regular panel must be right before the last check. */
		expect(mapper.question != ASK_CHECK || *text == 'y' || real.irregular ||
		       (slip && slip < mapper.answers));
		expect(!reply_parse(&reply, mapper.question, text));
		expect(!mapper_take(&mapper, mapper.question, &reply));
	}

	expect(!memcmp(mapper.panel.digits, real.digits, sizeof(real.digits)));
	for (unsigned int i = 0; i < SYMBOLS; i++) {
		struct cells found = symbol_of(&mapper.panel, i);

		expect(!memcmp(&found, &real.symbols[i], sizeof(found)));
	}
}
