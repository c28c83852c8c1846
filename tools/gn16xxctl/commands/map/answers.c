// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each line is "QUESTION: ANSWER", and the first two name the format and the chip. Reading
 * a file gives its answers to the mapper again, which checks them as it checks typed ones.
 */

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "answers.h"
#include "assign.h"
#include "helpers/number.h"

#define FORMAT_TAG	"gn16xxctl answers"
#define TAG_SIZE	64

static void question_tag(const struct mapper *mapper, enum question question, char tag[TAG_SIZE])
{
	static const char * const names[] = {
		[ASK_LAYOUT] = "digits", [ASK_SEGMENTS] = "segments", [ASK_MATRIX] = "matrix",
		[ASK_ANY] = "any", [ASK_CELL] = "cell", [ASK_GUESS] = "guess",
		[ASK_WRONG] = "wrong", [ASK_PRESS] = "press", [ASK_KEY] = "key",
		[ASK_CHECK] = "check", [ASK_RESULT] = "result", [ASK_REDO] = "redo",
		[ASK_NO_MORE] = "end",
	};
	const char *name = names[question];
	const struct chip *chip = &mapper->panel.chip;
	unsigned int cell = cells_next(mapper->lit, 0);

	switch (question) {
	case ASK_CELL:
		snprintf(tag, TAG_SIZE, "%s <%u %u>", name, chip_row(chip, cell),
			 chip_bit(chip, cell));
		break;
	case ASK_MATRIX:
	case ASK_ANY:
	case ASK_GUESS:
	case ASK_CHECK:
		snprintf(tag, TAG_SIZE, "%s %016llx%016llx", name,
			 (unsigned long long)mapper->lit.word[1],
			 (unsigned long long)mapper->lit.word[0]);
		break;
	default:
		snprintf(tag, TAG_SIZE, "%s", name);
	}
}

static void chip_text(const struct chip *chip, char text[TAG_SIZE])
{
	snprintf(text, TAG_SIZE, "%s with %u bits a row", chip->name, chip->bits);
}

static void append(struct answers *answers, const char *tag, const char *text)
{
	answers->length += snprintf(answers->text + answers->length, ANSWERS_SIZE - answers->length,
				    "%s: %s\n", tag, text);
}

void answers_start(struct answers *answers, const struct chip *chip, unsigned int name_limit)
{
	char text[TAG_SIZE];

	mapper_start(&answers->mapper, chip, name_limit);
	answers->length = 0;
	snprintf(text, sizeof(text), "%d", ANSWERS_VERSION);
	append(answers, FORMAT_TAG, text);
	chip_text(&answers->mapper.panel.chip, text);
	append(answers, "chip", text);
}

static const char *add(struct answers *answers, enum question question, const char *tidy)
{
	struct mapper *mapper = &answers->mapper;
	const char *complaint;
	struct reply reply;
	char tag[TAG_SIZE];

	question_tag(mapper, question, tag);
	/* The line must be short enough to be read again. */
	if (strlen(tag) + strlen(": ") + strlen(tidy) >= REPLY_SIZE)
		return "that is too long";
	if (answers->length + REPLY_SIZE >= ANSWERS_SIZE)
		return "there are too many answers";

	complaint = reply_parse(&reply, question, tidy);
	if (!complaint)
		complaint = mapper_take(mapper, question, &reply);
	if (!complaint)
		append(answers, tag, tidy);

	return complaint;
}

/*
 * The pictures of the last check cannot show that a gauge lacks a bar, so refuse a yes to them.
 * Answers from a file are not refused, because files that users have saved must still open.
 */
static const char *check_gauges(struct mapper *mapper, const char *tidy)
{
	const char *complaint = assign_check_gauges(mapper);
	struct reply reply;

	if (!complaint || reply_parse(&reply, ASK_CHECK, tidy) || reply.kind != REPLY_YES)
		return NULL;

	return mapper_complain(mapper, "%s: type no and then icons, to name the bars again",
			       complaint);
}

const char *answers_add(struct answers *answers, const char *tidy)
{
	enum question question = answers->mapper.question;
	const char *complaint;

	if (!strncasecmp(tidy, "redo ", strlen("redo ")))
		return add(answers, ASK_REDO, tidy + strlen("redo "));
	/* When a key is being named, the word alone is that key's name. */
	if (!strcasecmp(tidy, "redo") && question != ASK_KEY)
		return add(answers, ASK_REDO, "");

	if (question == ASK_CHECK) {
		complaint = check_gauges(&answers->mapper, tidy);
		if (complaint)
			return complaint;
	}

	return add(answers, question, tidy);
}

bool answers_undo(struct answers *answers)
{
	static char kept[ANSWERS_SIZE];
	unsigned int line;
	size_t length;

	if (!answers->mapper.answers)
		return false;

	length = (char *)memrchr(answers->text, '\n', answers->length - 1) - answers->text;
	memcpy(kept, answers->text, length);
	answers_start(answers, &answers->mapper.panel.chip, answers->mapper.name_limit);

	return !answers_read(answers, kept, length, &line);
}

/* Whether two texts differ in nothing but case and spaces. */
static bool alike(const char *a, const char *b)
{
	do {
		a += strspn(a, " ");
		b += strspn(b, " ");
		if (tolower((unsigned char)*a) != tolower((unsigned char)*b++))
			return false;
	} while (*a++);

	return true;
}

/* @index counts the lines that are neither empty nor comments. */
static const char *read_line(struct answers *answers, char *tag, unsigned int index)
{
	struct mapper *mapper = &answers->mapper;
	char *text = strchrnul(tag, ':'), expected[TAG_SIZE];
	unsigned int version;
	bool has_colon = *text;

	if (has_colon)
		*text++ = '\0';
	text += *text == ' ';

	if (!index) {
		if (!alike(tag, FORMAT_TAG) || !parse_number(text, ~0U, &version))
			return "this is no answers file: it must begin with '" FORMAT_TAG ": 2'";
		if (version && version <= ANSWERS_VERSION)
			return NULL;
		return mapper_complain(mapper, "format %u needs another version of gn16xxctl",
				       version);
	}
	if (!has_colon)
		return "there is no ':' between question and answer";

	if (index == 1) {
		chip_text(&mapper->panel.chip, expected);
		if (!alike(tag, "chip"))
			return "the line that names the chip is missing";
		if (alike(text, expected))
			return NULL;
		return mapper_complain(mapper, "the answers are for a %s, and this is a %s", text,
				       expected);
	}

	if (alike(tag, "redo"))
		return add(answers, ASK_REDO, text);
	if (alike(tag, "result") && mapper->question == ASK_CHECK && !mapper->subject)
		return add(answers, ASK_RESULT, text);

	question_tag(mapper, mapper->question, expected);
	if (mapper->question != ASK_NO_MORE && !alike(tag, expected))
		return mapper_complain(mapper,
				       "after the answers above, the question is '%s', not '%s'",
				       expected, tag);

	return add(answers, mapper->question, text);
}

const char *answers_read(struct answers *answers, const char *data, size_t size,
			 unsigned int *line)
{
	const char *end = data + size;
	unsigned int index = 0;

	*line = 1;
	if (size >= 2 && (!data[0] != !data[1] || !memcmp(data, "\xff\xfe", 2) ||
			  !memcmp(data, "\xfe\xff", 2)))
		return "this looks like UTF-16: save it as UTF-8";

	for (; data < end; ++*line) {
		const char *start = data, *complaint;
		char tidy[REPLY_SIZE];

		while (data < end && *data != '\n' && *data != '\r')
			data++;

		complaint = reply_tidy(tidy, start, data - start);
		if (!complaint && *tidy && *tidy != '#')
			complaint = read_line(answers, tidy, index++);
		if (complaint)
			return complaint;

		data += data < end && *data == '\r';
		data += data < end && *data == '\n';
	}

	/* The file is going to be replaced, so it must be an answers file or empty. */
	*line = 1;

	return index || !size ? NULL : "this is no answers file: it has only comments";
}
