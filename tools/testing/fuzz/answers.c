// SPDX-License-Identifier: GPL-2.0-only
/* The reader of gn16xxctl's answers: the input as a file, and then as typed lines */

#include <string.h>

#include "commands/map/answers.h"
#include "commands/map/overlay.h"
#include "fuzz.h"

#define NAME_LIMIT	52

static struct answers answers, again;

static bool same_state(const struct mapper *a, const struct mapper *b)
{
	return a->question == b->question && !memcmp(&a->lit, &b->lit, sizeof(a->lit)) &&
	       !memcmp(&a->unknown, &b->unknown, sizeof(a->unknown)) &&
	       !memcmp(a->panel.digits, b->panel.digits, sizeof(a->panel.digits)) &&
	       a->panel.digit_count == b->panel.digit_count &&
	       a->panel.icon_count == b->panel.icon_count;
}

/* However an icon is called, its name is one string on a line of its own. */
static void check_overlay(const struct mapper *mapper)
{
	static const struct wiring wiring;
	unsigned int icons = 0;
	char *text, *at;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	overlay_write(out, mapper, &wiring, "panel");
	fclose(out);
	for (at = text; (at = strstr(at, "\tfunction = \"")); icons++) {
		at = strchr(at, '"') + 1;
		at += strcspn(at, "\"\n");
		expect(!strncmp(at, "\";\n", 3) && at[-1] != '\\');
	}
	expect(icons == mapper->panel.icon_count);
	free(text);
}

/* What is saved reads back as the same, and the last answer can be undone. */
static void check_saved(const struct chip *chip)
{
	unsigned int line;

	answers_start(&again, chip, NAME_LIMIT);
	expect(!answers_read(&again, answers.text, answers.length, &line));
	expect(!strcmp(again.text, answers.text) && same_state(&again.mapper, &answers.mapper));
	expect(!answers.mapper.answers ||
	       (answers_undo(&again) && again.mapper.answers == answers.mapper.answers - 1));
	if (answers.mapper.question == ASK_NO_MORE)
		check_overlay(&answers.mapper);
}

static void type(const char *line, size_t length)
{
	static struct mapper before;
	char tidy[REPLY_SIZE];

	before = answers.mapper;
	if (!reply_tidy(tidy, line, length) && answers_add(&answers, tidy))
		expect(same_state(&before, &answers.mapper));
}

void fuzz(struct bytes bytes)
{
	struct chip chip = chip_from_info(&gn16xx_chips[bytes.size % GN16XX_NUM_CHIPS]);
	const char *text = (const char *)bytes.data, *end = text + bytes.size;
	unsigned int line;

	/* A file names its chip, so take that one if there is any. */
	for_each_chip_info(info)
		if (memmem(text, bytes.size, chip_info_name(info), strlen(chip_info_name(info))))
			chip = chip_from_info(info);

	answers_start(&answers, &chip, NAME_LIMIT);
	answers_read(&answers, text, bytes.size, &line);
	check_saved(&chip);

	answers_start(&answers, &chip, NAME_LIMIT);
	while (text < end) {
		const char *stop = memchr(text, '\n', end - text) ?: end;

		type(text, stop - text);
		text = stop + 1;
	}
	check_saved(&chip);
}
