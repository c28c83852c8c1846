// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>

#include "choose.h"
#include "panel/keynames.h"
#include "panel/render.h"
#include "prompt.h"

void prompt_introduce(void)
{
	puts("Look at the display and answer. At any question you can type:\n"
	     "  undo      takes back the last answer\n"
	     "  redo 5    asks question 5 again, and keeps the rest; also redo 2a, redo icon NAME\n"
	     "  redo 1    starts again from the size of the panel\n"
	     "  quit      stops until you run the same command again");
}

static void draw(const struct mapper *mapper)
{
	struct style style = render_detect_style();
	struct panel panel = mapper->panel;

	guess_apply(&mapper->guess, &panel);
	if (mapper->guess.members)
		panel.icon_count = 0;
	style.numbered = true;
	render_panel(stdout, &panel, mapper->lit, panel.chip.info->max_brightness, &style);
}

static void ask_cell(const struct mapper *mapper)
{
	static const char * const seven[] = { " aaa ", "f   b", " ggg ", "e   c", " ddd " };
	static const char * const fourteen[] = {
		" aaaaaaa ", "f h i j b", " g1   g2 ", "e k l m c", " ddddddd ",
	};
	static const char * const replies[] = {
		"2a   2adg    one or several segments of digit 2",
		"2.   2:      the point to its right; the colon, or a dot of it",
		"2.:          a dot that is the point and a part of the colon",
		"icon NAME    a symbol; or: part of NAME, bar 1 of NAME",
		"nothing",
	};
	const struct panel *panel = &mapper->panel;
	unsigned int cell = cells_next(mapper->lit, 0), sizes = 0;

	printf("What is lit? (cell <%u %u>)\n", chip_row(&panel->chip, cell),
	       chip_bit(&panel->chip, cell));
	if (!panel->digit_count) {
		puts("Type icon NAME, part of NAME, bar 1 of NAME, or nothing.");
		return;
	}

	for (unsigned int i = 0; i < panel->line_count; i++)
		sizes |= BIT(panel->lines[i].segments);
	for (unsigned int y = 0; y < ARRAY_SIZE(replies); y++) {
		if (sizes & BIT(7))
			printf("   %s", seven[y]);
		if (sizes & BIT(14))
			printf("   %s", fourteen[y]);
		printf("     %s\n", replies[y]);
	}

	fputs("From the left, the digits are", stdout);
	for (unsigned int i = 0; i < panel->line_count; i++)
		printf("%s %u to %u", i ? "; below them" : "", panel->lines[i].first + 1,
		       panel->lines[i].first + panel->lines[i].count);
	puts(".");
}

static void list_missing(const struct panel *panel)
{
	if (!missing_segments(panel))
		return;

	fputs("These segments never lit, so the panel must lack them:", stdout);
	for (unsigned int digit = 0; digit < panel->digit_count; digit++) {
		unsigned int segments = panel_line(panel, digit)->segments;

		for (unsigned int part = 0; part < segments; part++)
			if (!cells_any(panel->digits[digit][part]))
				printf(" %u%s", digit + 1, part_name(part, segments));
	}
	putchar('\n');
}

static void list_keys(const struct panel *panel)
{
	bool any = false;

	if (!panel->chip.info->keys.rows)
		return;

	fputs("And these must be all its keys:", stdout);
	for (unsigned int key = 0; key < MAX_KEYS; key++) {
		if (panel->keycodes[key])
			printf(" %s", key_name(panel->keycodes[key]));
		any |= panel->keycodes[key];
	}
	puts(any ? "" : " none");
}

/* Draw the picture. With the last one, also list the missing segments and the keys. */
static void draw_check(const struct mapper *mapper)
{
	draw(mapper);
	if (mapper->guess.members || mapper->subject + 1 < mapper->pictures)
		return;

	list_missing(&mapper->panel);
	list_keys(&mapper->panel);
}

static void ask_check(const struct mapper *mapper)
{
	bool dark = !cells_any(cells_without(mapper->lit, mapper->dark));

	printf("Last check: %s? (yes, no; %u of %u)\n",
	       dark ? "is the display dark now" : "does it look like this, with nothing else lit",
	       mapper->subject + 1, mapper->pictures);
	draw_check(mapper);
}

void prompt_ask(const struct mapper *mapper, unsigned int number)
{
	printf("\n%u. ", number);

	switch (mapper->question) {
	case ASK_LAYOUT:
		puts("Everything is lit. How many digits do you see? A lone 1 or - counts.\n"
		     "Type a number for each line from the top, such as 6 or 4 4; 0 for only icons;\n"
		     "a dot matrix's width and height, such as 16x8; or nothing.");
		break;
	case ASK_SEGMENTS:
		printf("How many segments has a digit of line %u? (7, or 14 if it has more)\n",
		       mapper->subject + 1);
		break;
	case ASK_MATRIX:
		puts("Does the display look like this, the same way round? (yes, no)");
		draw(mapper);
		break;
	case ASK_ANY:
		puts("Is anything lit? (yes, no)");
		break;
	case ASK_CELL:
		ask_cell(mapper);
		break;
	case ASK_GUESS:
		printf("Does it look like this, with nothing else lit? (yes, no; %u of %u)\n",
		       mapper->subject + 1, guess_pictures(&mapper->guess));
		draw(mapper);
		break;
	case ASK_WRONG:
		if (mapper->guess.members)
			puts("Which digits look different? (their numbers, or all)");
		else
			printf("What is different? (digits' numbers, icons%s; or all to restart)\n",
			       mapper->panel.chip.info->keys.rows ? ", keys" : "");
		draw_check(mapper);
		break;
	case ASK_PRESS:
		puts("Press a key on the panel that has no name yet, or type done.");
		break;
	case ASK_KEY:
		printf("What is the key at row %u, column %u called? (such as enter, set, +, 1)\n",
		       mapper->subject / KEY_COLUMNS, mapper->subject % KEY_COLUMNS);
		break;
	case ASK_CHECK:
		ask_check(mapper);
		break;
	case ASK_RESULT:
	case ASK_REDO:
	case ASK_NO_MORE:
		break;
	}
}
