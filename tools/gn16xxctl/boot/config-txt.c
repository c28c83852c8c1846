// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "helpers/sysfs.h"

/* Against a file that includes itself */
#define MAX_DEPTH	8

struct reader {
	const char *dir;
	config_visitor *visit;
	void *context;
	struct filters filters;
	unsigned int depth;
};

static bool read_file(struct reader *reader, const char *name);

static char *trim(char *text)
{
	char *end = strchr(text, '\0');

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';

	return text + strspn(text, " \t");
}

static void read_line(struct reader *reader, struct config_line line, char *text)
{
	char seen[CONFIG_COLUMNS + 1], word[sizeof(seen)], *start, *equals;

	line.commented = strchr(text, '#');
	*strchrnul(text, '#') = '\0';
	trim(text);
	line.lost = text + strnlen(text, CONFIG_COLUMNS);
	snprintf(seen, sizeof(seen), "%.*s", CONFIG_COLUMNS, text);
	start = trim(seen);
	equals = strchr(start, '=');

	if (sscanf(start, "[%[^]]", word) == 1) {
		filters_add(&reader->filters, word);
	} else if (sscanf(start, "include%*[ \t]%s", word) == 1) {
		if (reader->depth < MAX_DEPTH && filters_match(&reader->filters) != MATCH_NO)
			read_file(reader, word);
	} else if (equals && equals > start) {
		line.spaced = isblank((unsigned char)equals[-1]) ||
			      isblank((unsigned char)equals[1]);
		*equals = '\0';
		line.key = trim(start);
		line.value = trim(equals + 1);
		reader->visit(&line, reader->context);
	}
}

static bool read_file(struct reader *reader, const char *name)
{
	char path[PATH_MAX], *text = NULL;
	struct config_line line = { .path = path, .filters = &reader->filters };
	FILE *file = fopen(path_join(path, reader->dir, name), "r");
	size_t size = 0;

	if (!file)
		return false;

	reader->depth++;
	while (getline(&text, &size, file) > 0) {
		line.number++;
		read_line(reader, line, text);
	}
	reader->depth--;
	free(text);
	fclose(file);

	return true;
}

bool config_read(const char *dir, config_visitor *visit, void *context)
{
	struct reader reader = { .dir = dir, .visit = visit, .context = context };

	return read_file(&reader, "config.txt");
}

struct prefixes {
	char os[CONFIG_COLUMNS];
	char overlay[CONFIG_COLUMNS];
	bool os_given;
};

static void note_prefix(const struct config_line *line, void *context)
{
	struct prefixes *prefixes = context;

	if (line->spaced || filters_match(line->filters) != MATCH_YES)
		return;

	if (!strcmp(line->key, "overlay_prefix")) {
		strcpy(prefixes->overlay, line->value);
	} else if (!strcmp(line->key, "os_prefix")) {
		strcpy(prefixes->os, line->value);
		prefixes->os_given = true;
	} else if (!strcmp(line->key, "upstream_kernel") && !prefixes->os_given) {
		strcpy(prefixes->os, strcmp(line->value, "1") ? "" : "upstream/");
	}
}

const char *config_overlay_dir(void)
{
	struct prefixes prefixes = { .overlay = "overlays/" };
	static char path[3 * CONFIG_COLUMNS];

	config_read(boot_dir(), note_prefix, &prefixes);

	/* Without a README among its own overlays, a system takes the shared ones. */
	snprintf(path, sizeof(path), "%s%sREADME", prefixes.os, prefixes.overlay);
	if (!file_exists(boot_dir(), path))
		*prefixes.os = '\0';
	snprintf(path, sizeof(path), "%s/%s%s", boot_dir(), prefixes.os, prefixes.overlay);

	return path;
}
