// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "helpers/kernel.h"

#include "display/text/text.h"
#include "helpers/utf8.h"
#include "helpers/words.h"
#include "panel/keynames.h"
#include "reply.h"

#define NO_BREAK_SPACE	0xa0
#define DEGREE_SIGN	0xb0
#define BYTE_ORDER_MARK	0xfeff
#define TOO_LARGE	100000

const char *reply_tidy(char tidy[REPLY_SIZE], const char *line, size_t length)
{
	const char *end = line + length;
	bool space = false;
	char *out = tidy;

	while (line < end) {
		const char *start = line;
		unsigned int code = utf8_next(&line, end);

		if (code == UTF8_INVALID)
			return "that is not UTF-8 text";
		if (code == ' ' || code == '\t' || code == NO_BREAK_SPACE ||
		    code == BYTE_ORDER_MARK) {
			space = out > tidy;
			continue;
		}
		if (code < ' ' || (code >= 0x7f && code < NO_BREAK_SPACE))
			return "there is a control character in it";
		if (out - tidy + space + (line - start) >= REPLY_SIZE)
			return "that is too long";

		if (space)
			*out++ = ' ';
		space = false;
		out = mempcpy(out, start, line - start);
	}
	*out = '\0';

	return NULL;
}

size_t reply_spell(char name[NAME_SIZE], const char *tidy)
{
	const char *end = tidy + strlen(tidy);
	size_t length = 0;

	while (tidy < end && length < NAME_SIZE) {
		unsigned int code = utf8_next(&tidy, end);

		if (code == DEGREE_SIGN)
			length += snprintf(name + length, NAME_SIZE - length, "deg");
		else
			length += snprintf(name + length, NAME_SIZE - length,
					   code < 0x80 ? "%c" : "U+%04X", code);
	}

	return length;
}

void reply_unquote(char *text)
{
	static const char * const pairs[][2] = {
		{ "\"", "\"" }, { "'", "'" }, { "\u201c", "\u201d" }, { "\u2018", "\u2019" },
		{ "\u201e", "\u201c" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(pairs); i++) {
		size_t length = strlen(pairs[i][0]);
		char *inner = text + length, *close;

		if (strncmp(text, pairs[i][0], length))
			continue;

		close = strstr(inner, pairs[i][1]);
		if (!close || close == inner || strcmp(close, pairs[i][1]))
			continue;

		*close = '\0';
		memmove(text, inner, close - inner + 1);
		return;
	}
}

/*
 * A comment starts with a '#' after a space. Names may have that character too, so it starts no
 * comment at the beginning of a name, at the end of the text, or before a numeral as in "CH #1".
 */
static void cut_comment(char *text)
{
	for (char *space = strstr(text, " #"); space; space = strstr(space + 1, " #")) {
		const char *word;

		*space = '\0';
		word = strrchr(text, ' ');
		word = word ? word + 1 : text;
		if (space[2] && !isdigit((unsigned char)space[2]) && space[-1] != ',' &&
		    !is_one_of(word, "icon of"))
			return;
		*space = ' ';
	}
}

/* Return what follows @start in @text, or NULL if @text does not begin with it. */
static const char *after(const char *text, const char *start)
{
	return strncasecmp(text, start, strlen(start)) ? NULL : text + strlen(start);
}

/* Read a word such as "adeg", "dot" or ".:". Returns its parts, or 0. */
static unsigned int read_parts(char *word, bool *beyond_g)
{
	unsigned int separators = 0;
	char *out = word;
	int segments;

	if (is_one_of(word, "point dot dp"))
		return BIT(PART_POINT);
	if (is_one_of(word, "colon"))
		return BIT(PART_COLON);
	if (is_one_of(word, "- minus"))
		return BOTH_G;

	for (const char *c = word; *c; c++) {
		if (*c == '.' || *c == ':')
			separators |= BIT(*c == '.' ? PART_POINT : PART_COLON);
		else
			*out++ = tolower((unsigned char)*c);
	}
	*out = '\0';
	segments = *word ? gn16xx_segments_parse(word, beyond_g) : 0;

	return segments < 0 ? 0 : separators | segments;
}

unsigned int reply_parts(const struct reply *reply, unsigned int segments)
{
	char text[REPLY_SIZE], *rest = text, *word;
	unsigned int all = 0;
	bool beyond_g = false;

	/* A comma alone is the decimal point, as many countries write it. */
	if (!strcmp(reply->name, ","))
		return BIT(PART_POINT);

	snprintf(text, sizeof(text), "%s", reply->name);
	while ((word = strsep(&rest, " ,+"))) {
		unsigned int parts;

		/* The digit's number may come again, as in "1a 1d". */
		if (isdigit((unsigned char)*word) && strtoul(word, &word, 10) != reply->numbers[0])
			return 0;
		if (!*word || is_one_of(word, "and"))
			continue;

		parts = read_parts(word, &beyond_g);
		if (!parts || parts & all)
			return 0;
		all |= parts;
	}
	if (segments == 7)
		return beyond_g ? 0 : all & ~BIT(PART_G2);

	return all;
}

/* Read numbers with one of the @separators or a space between them, and return what follows. */
static const char *take_numbers(struct reply *reply, const char *text, const char *separators)
{
	reply->count = 0;
	while (isdigit((unsigned char)*text) && reply->count < ARRAY_SIZE(reply->numbers)) {
		char *end;
		unsigned long number = strtoul(text, &end, 10);

		reply->numbers[reply->count++] = number < TOO_LARGE ? number : TOO_LARGE;
		text = end + strspn(end, " ");
		if (*text && strchr(separators, *text))
			text += 1 + strspn(text + 1, " ");
	}

	return text;
}

static bool is_list(struct reply *reply, const char *text)
{
	reply->kind = REPLY_NUMBERS;

	return !*take_numbers(reply, text, ",") && reply->count;
}

static bool is_word(struct reply *reply, const char *text, const char *yes, const char *no)
{
	reply->kind = is_one_of(text, yes) ? REPLY_YES : REPLY_NO;

	return reply->kind == REPLY_YES || is_one_of(text, no);
}

static const char *parse_layout(struct reply *reply, const char *text)
{
	if (is_word(reply, text, "", "nothing none no n") || is_list(reply, text))
		return NULL;

	reply->kind = REPLY_MATRIX;
	if (!*take_numbers(reply, text, "xX") && reply->count == 2)
		return NULL;

	return "type a number for each line, such as 6 or 4 4, or a matrix's size, such as 16x8";
}

static bool is_parts(struct reply *reply, const char *text)
{
	reply->kind = REPLY_PARTS;
	reply->name = take_numbers(reply, text, "");

	return reply->count == 1 && *reply->name;
}

static bool is_named(struct reply *reply, const char *text, const char *start, int kind)
{
	reply->kind = kind;
	text = after(text, start);
	if (!text)
		return false;

	reply->name = text;
	reply_unquote(reply->text + (text - reply->text));

	return true;
}

static const char *parse_thing(struct reply *reply, const char *text)
{
	const char *rest;

	if (is_word(reply, text, "", "nothing none no n") ||
	    is_named(reply, text, "icon ", REPLY_ICON) ||
	    is_named(reply, text, "part of ", REPLY_PIECE) ||
	    is_named(reply, text, "also icon ", REPLY_PIECE))
		return NULL;

	rest = after(text, "bar ");
	if (rest) {
		if (is_named(reply, take_numbers(reply, rest, ""), "of ", REPLY_BAR) &&
		    reply->count == 1)
			return NULL;
		return "type the bar's number and the gauge's name, such as bar 1 of battery";
	}

	rest = after(text, "also ");
	reply->also = rest;
	if (is_parts(reply, rest ?: text))
		return NULL;

	return "type a digit and its parts, such as 2a, 2bc, 2. or 2:, or icon NAME, or nothing";
}

static const char *parse_wrong(struct reply *reply, const char *tidy)
{
	char text[REPLY_SIZE], *rest = text, *word;

	if (is_word(reply, tidy, "all", ""))
		return NULL;

	reply->kind = REPLY_NUMBERS;
	snprintf(text, sizeof(text), "%s", take_numbers(reply, tidy, ","));
	while ((word = strsep(&rest, " ,"))) {
		if (is_one_of(word, "icon icons other"))
			reply->icons = true;
		else if (is_one_of(word, "key keys"))
			reply->keys = true;
		else if (*word)
			break;
	}
	if (!word && (reply->count || reply->icons || reply->keys))
		return NULL;

	return "type the numbers of those digits, icons, or both, as in 2 5 icons; or all";
}

static const char *parse_redo(struct reply *reply, const char *text)
{
	if (is_named(reply, text, "icon ", REPLY_ICON) || is_parts(reply, text) ||
	    (is_list(reply, text) && reply->count == 1))
		return NULL;

	return "name a question or what was wrong: redo 5, redo 2a, redo icon NAME";
}

static const char *parse_key(struct reply *reply, const char *text)
{
	static char complaint[REPLY_SIZE];
	char similar[REPLY_SIZE / 2];

	reply->kind = REPLY_NUMBERS;
	reply->numbers[reply->count++] = key_code(text);
	if (reply->numbers[0])
		return NULL;

	key_suggest(text, similar, sizeof(similar));
	snprintf(complaint, sizeof(complaint),
		 "Linux has no key of that name; try %s%sprog1 or BTN_0 for any purpose", similar,
		 *similar ? ", or " : "");

	return complaint;
}

const char *reply_parse(struct reply *reply, enum question question, const char *typed)
{
	char *tidy = reply->text;

	*reply = (struct reply) {};
	snprintf(tidy, REPLY_SIZE, "%s", typed);
	cut_comment(tidy);
	reply_unquote(tidy);

	switch (question) {
	case ASK_LAYOUT:
		return parse_layout(reply, tidy);
	case ASK_SEGMENTS:
		if (is_list(reply, tidy) && reply->count == 1 &&
		    (reply->numbers[0] == 7 || reply->numbers[0] == 14))
			return NULL;
		return "type 7 or 14";
	case ASK_ANY:
		return is_word(reply, tidy, "yes y", "no n nothing none") ? NULL : "type yes or no";
	case ASK_CELL:
		return parse_thing(reply, tidy);
	case ASK_WRONG:
		return parse_wrong(reply, tidy);
	case ASK_REDO:
		return parse_redo(reply, tidy);
	case ASK_PRESS:
		if (is_word(reply, tidy, "", "done none no n") ||
		    (is_list(reply, tidy) && reply->count == 2))
			return NULL;
		return "press a key on the panel, or type its row and column, or done";
	case ASK_KEY:
		return parse_key(reply, tidy);
	case ASK_NO_MORE:
		return "the map is complete already";
	default:
		return is_word(reply, tidy, "yes y", "no n") ? NULL : "type yes or no";
	}
}
