// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config-txt.h"
#include "helpers/file.h"

/* The limit for nested "include" lines, since a file may include itself */
#define MAX_DEPTH	8

struct reader {
	const char *dir;
	config_visitor *visit;
	void *context;
	struct filters filters;
	bool ignore_filters;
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
		if (!reader->ignore_filters)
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

char *config_dir(const char *root, char dir[PATH_MAX])
{
	static const char * const signs[] = { "config.txt", "overlays" };

	for (unsigned int i = 0; i < ARRAY_SIZE(signs); i++)
		if (file_exists(path_join(dir, root, "boot/firmware"), signs[i]) ||
		    file_exists(path_join(dir, root, "boot"), signs[i]))
			return dir;

	return path_join(dir, root, "boot/firmware");
}

/* The values of os_prefix and overlay_prefix, in the order of their lines */
struct prefixes {
	struct string_list os;
	struct string_list overlay;
};

static void prefixes_free(struct prefixes *prefixes)
{
	list_free(&prefixes->os);
	list_free(&prefixes->overlay);
}

static void note_prefix(const struct config_line *line, void *context)
{
	struct prefixes *prefixes = context;

	if (line->spaced || filters_match(line->filters) != MATCH_YES)
		return;

	/* upstream_kernel only changes the default of os_prefix, which is the first in the list. */
	if (!strcmp(line->key, "overlay_prefix"))
		list_add(&prefixes->overlay, "%s", line->value);
	else if (!strcmp(line->key, "os_prefix"))
		list_add(&prefixes->os, "%s", line->value);
	else if (!strcmp(line->key, "upstream_kernel") && !strcmp(line->value, "1"))
		list_set(&prefixes->os, 0, "upstream/");
}

static void read_prefixes(const char *dir, bool ignore_filters, struct prefixes *prefixes)
{
	struct reader reader = {
		.dir = dir,
		.visit = note_prefix,
		.context = prefixes,
		.ignore_filters = ignore_filters,
	};

	list_add(&prefixes->os, "%s", "");
	list_add(&prefixes->overlay, "overlays/");
	read_file(&reader, "config.txt");
}

/* The firmware takes overlays from below an os_prefix only if there is a README among them. */
static bool has_own_overlays(const char *dir, const char *os, const char *overlay)
{
	char readme[3 * CONFIG_COLUMNS];

	snprintf(readme, sizeof(readme), "%s%sREADME", os, overlay);

	return *os && file_exists(dir, readme);
}

const char *config_overlay_dir(void)
{
	struct prefixes prefixes __cleanup(prefixes_free) = {};
	static char path[PATH_MAX + 3 * CONFIG_COLUMNS];
	const char *os, *overlay;
	char dir[PATH_MAX];

	read_prefixes(config_dir("", dir), false, &prefixes);
	os = prefixes.os.items[prefixes.os.count - 1];
	overlay = prefixes.overlay.items[prefixes.overlay.count - 1];
	snprintf(path, sizeof(path), "%s/%s%s", dir, has_own_overlays(dir, os, overlay) ? os : "",
		 overlay);

	return path;
}

static void add_prefix(struct string_list *paths, const char *dir, const char *os,
		       const char *overlay)
{
	char path[PATH_MAX + 3 * CONFIG_COLUMNS];

	snprintf(path, sizeof(path), "%s/%s%s", dir, os, overlay);
	if (!list_has(paths, path))
		list_add(paths, "%s", path);
}

/* Whether the folder part of a prefix such as "overlays/" or "mine/pi-" exists */
static bool has_folder(const char *dir, const char *overlay)
{
	char folder[PATH_MAX];

	return file_exists(dir, path_folder(folder, overlay));
}

void config_all_overlay_dirs(const char *root, struct string_list *paths)
{
	struct prefixes prefixes __cleanup(prefixes_free) = {};
	char dir[PATH_MAX];

	read_prefixes(config_dir(root, dir), true, &prefixes);
	for (unsigned int i = 0; i < prefixes.overlay.count; i++) {
		const char *overlay = prefixes.overlay.items[i];

		for (unsigned int os = 0; os < prefixes.os.count; os++)
			if (has_own_overlays(dir, prefixes.os.items[os], overlay))
				add_prefix(paths, dir, prefixes.os.items[os], overlay);
		if (has_folder(dir, overlay))
			add_prefix(paths, dir, "", overlay);
	}

	/* Create this folder only below /boot/firmware: a /boot/config.txt may be just a note. */
	if (!paths->count && file_exists(root, "boot/firmware/config.txt"))
		add_prefix(paths, dir, "", "overlays/");

	/* Ubuntu's flash-kernel fills each new set of boot files from here, after all hooks. */
	if (paths->count && file_exists(root, "etc/flash-kernel"))
		add_prefix(paths, root, "etc/flash-kernel/dtbs/", "overlays/");
}
