/* SPDX-License-Identifier: GPL-2.0-only */
/* The questions of map, and the reading of what is typed in reply */
#ifndef GN16XXCTL_MAP_REPLY_H
#define GN16XXCTL_MAP_REPLY_H

#include <stddef.h>

#include "panel/panel.h"

#define REPLY_SIZE	256
/* The driver takes this many digits in a line. A set of digits therefore fits in 32 bits. */
#define MAP_DIGITS	32

enum question {
	ASK_LAYOUT,	/* how many digits has each line? */
	ASK_SEGMENTS,	/* and how many segments have those of one line? */
	ASK_MATRIX,	/* is the matrix this way round? */
	ASK_ANY,	/* do these cells light anything? */
	ASK_CELL,	/* what does this cell light? */
	ASK_GUESS,	/* does this picture of a guess look right? */
	ASK_WRONG,	/* which digits do not? */
	ASK_PRESS,	/* which key is next? */
	ASK_KEY,	/* what is it called? */
	ASK_CHECK,	/* does this picture of the last check look right? */
	ASK_RESULT,	/* what version 1 asked in its place; only ever read from a file */
	ASK_REDO,	/* what was wrong? The user brings this up, at any question. */
	ASK_NO_MORE,
};

struct reply {
	enum {
		REPLY_NO,	/* also "nothing" and "done" */
		REPLY_YES,	/* also "all" */
		REPLY_NUMBERS,
		REPLY_MATRIX,	/* width and height in @numbers */
		REPLY_PARTS,	/* of the digit in @numbers */
		REPLY_ICON,
		REPLY_PIECE,	/* of one or more icons */
		REPLY_BAR,	/* of a gauge, with its number in @numbers */
	} kind;
	unsigned int numbers[MAP_DIGITS];
	unsigned int count;
	char text[REPLY_SIZE];	/* what was typed, without its comment and its quotes */
	const char *name;	/* of the parts or icons; it points into @text */
	bool also;		/* the parts may have other cells */
	bool icons;		/* the icons are wrong, besides the digits in @numbers */
	bool keys;		/* the keys are wrong */
};

/*
 * These two return NULL, or what is wrong. reply_tidy() turns the @length bytes of a line into a
 * string of UTF-8 with no control characters, and with one space between words. reply_parse()
 * reads such a string.
 */
const char *reply_tidy(char tidy[REPLY_SIZE], const char *line, size_t length);
const char *reply_parse(struct reply *reply, enum question question, const char *typed);
/* If all of @text is in quotes, remove them. */
void reply_unquote(char *text);

/* Spell a name in ASCII, as a device tree needs it. Returns the length of the result. */
size_t reply_spell(char name[NAME_SIZE], const char *tidy);
/* Return a bit for each part of a digit that @reply names, or 0 if it names an unknown one. */
unsigned int reply_parts(const struct reply *reply, unsigned int segments);

#endif /* GN16XXCTL_MAP_REPLY_H */
