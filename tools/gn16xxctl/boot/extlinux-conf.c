// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "extlinux-conf.h"
#include "helpers/file.h"

static const struct {
	const char *word;
	enum extlinux_keyword keyword;
} keywords[] = {
	{ "default", EXTLINUX_DEFAULT },
	{ "devicetree", EXTLINUX_FDT },
	{ "devicetree-overlay", EXTLINUX_FDTOVERLAYS },
	{ "devicetreedir", EXTLINUX_FDTDIR },
	{ "fdt", EXTLINUX_FDT },
	{ "fdtdir", EXTLINUX_FDTDIR },
	{ "fdtoverlays", EXTLINUX_FDTOVERLAYS },
	{ "fit", EXTLINUX_KERNEL },
	{ "include", EXTLINUX_INCLUDE },
	{ "kernel", EXTLINUX_KERNEL },
	{ "label", EXTLINUX_LABEL },
	{ "linux", EXTLINUX_KERNEL },
	{ "menu", EXTLINUX_MENU },
	{ "ontimeout", EXTLINUX_DEFAULT },
	{ "prompt", EXTLINUX_PROMPT },
	{ "timeout", EXTLINUX_TIMEOUT },
};

enum extlinux_keyword extlinux_keyword(const char *line, const char **value)
{
	const char *word = line + strspn(line, " \t");
	size_t length = strcspn(word, " \t\r\n");

	*value = word + length + strspn(word + length, " \t");
	if (!length || *word == '#')
		return EXTLINUX_NOTHING;

	for (unsigned int i = 0; i < ARRAY_SIZE(keywords); i++)
		if (strlen(keywords[i].word) == length &&
		    !strncasecmp(word, keywords[i].word, length))
			return keywords[i].keyword;

	return EXTLINUX_OTHER;
}

bool extlinux_next_entry(const struct string_list *lines, struct extlinux_entry *entry)
{
	unsigned int i = entry->last + 1;
	const char *value;

	while (i < lines->count && extlinux_keyword(lines->items[i], &value) != EXTLINUX_LABEL)
		i++;
	if (i >= lines->count)
		return false;

	entry->first = i;
	entry->last = i;
	while (++i < lines->count) {
		enum extlinux_keyword keyword = extlinux_keyword(lines->items[i], &value);

		if (keyword == EXTLINUX_LABEL)
			break;
		if (extlinux_belongs_to_entry(keyword))
			entry->last = i;
	}

	return true;
}

int extlinux_find(const struct string_list *lines, const struct extlinux_entry *entry,
		  enum extlinux_keyword keyword)
{
	const char *value;

	for (unsigned int i = entry->first; i <= entry->last; i++)
		if (extlinux_keyword(lines->items[i], &value) == keyword)
			return i;

	return -1;
}

static char *copy_value(char copy[PATH_MAX], const char *value)
{
	snprintf(copy, PATH_MAX, "%.*s", (int)strcspn(value, "\n"), value);

	return copy;
}

char *extlinux_value(const struct string_list *lines, const struct extlinux_entry *entry,
		     enum extlinux_keyword keyword, char value[PATH_MAX])
{
	int index = extlinux_find(lines, entry, keyword);
	const char *text = "";

	if (index >= 0)
		extlinux_keyword(lines->items[index], &text);

	return copy_value(value, text);
}

/* The last "default" line counts, or else the first entry that has "menu default". */
static void find_default_name(const struct string_list *lines, char name[PATH_MAX])
{
	char label[PATH_MAX] = "";
	const char *value;

	*name = '\0';
	for (unsigned int i = 0; i < lines->count; i++) {
		enum extlinux_keyword keyword = extlinux_keyword(lines->items[i], &value);

		if (keyword == EXTLINUX_LABEL)
			copy_value(label, value);
		else if (keyword == EXTLINUX_DEFAULT)
			copy_value(name, value);
		else if (keyword == EXTLINUX_MENU && !*name &&
			 extlinux_keyword(value, &value) == EXTLINUX_DEFAULT)
			strcpy(name, label);
	}
}

bool extlinux_default_entry(const struct string_list *lines, struct extlinux_entry *found)
{
	char wanted[PATH_MAX], name[PATH_MAX];
	bool any = false;

	find_default_name(lines, wanted);
	for_each_extlinux_entry(entry, lines) {
		if (!any || !strcmp(extlinux_value(lines, &entry, EXTLINUX_LABEL, name), wanted))
			*found = entry;
		any = true;
	}

	return any;
}

bool extlinux_loads_tree(const struct string_list *lines, const struct extlinux_entry *entry)
{
	return extlinux_find(lines, entry, EXTLINUX_FDT) >= 0 ||
	       extlinux_find(lines, entry, EXTLINUX_FDTDIR) >= 0;
}

static dev_t device_of(const char *folder)
{
	char path[PATH_MAX];
	struct stat info;

	return stat(path_join(path, folder, "."), &info) ? 0 : info.st_dev;
}

/* Cut off the last part of a path. The root becomes "". */
static void go_up(char *path)
{
	*(strrchr(path, '/') ?: path) = '\0';
}

char *extlinux_partition(const struct boot *boot, const struct string_list *lines,
			 const struct extlinux_entry *entry, char partition[PATH_MAX])
{
	char above[PATH_MAX], parent[PATH_MAX], kernel[PATH_MAX];

	strcpy(above, boot->file);
	go_up(above);
	go_up(above);

	strcpy(parent, above);
	do {
		strcpy(partition, parent);
		go_up(parent);
	} while (strcmp(partition, boot->root) && device_of(parent) == device_of(partition));

	/* In the folder of an image that is being built, /boot is not yet a partition. */
	extlinux_value(lines, entry, EXTLINUX_KERNEL, kernel);
	if (*kernel == '/' && !file_exists(partition, kernel) && file_exists(above, kernel))
		strcpy(partition, above);

	return partition;
}

/* A relative path starts at the folder of extlinux.conf. */
static char *resolve(char path[PATH_MAX], const struct boot *boot, const char *partition,
		     const char *name)
{
	char folder[PATH_MAX];

	if (*name == '/')
		return path_join(path, partition, name + 1);

	strcpy(folder, boot->file);
	go_up(folder);

	return path_join(path, folder, name);
}

enum status extlinux_read_entry(const struct boot *boot, const struct string_list *lines,
				const struct extlinux_entry *entry, bool required,
				struct boot_entries *entries)
{
	char partition[PATH_MAX], value[PATH_MAX], path[PATH_MAX];
	DEFINE_STRING_LIST(overlays);
	DEFINE_STRING_LIST(trees);

	extlinux_partition(boot, lines, entry, partition);
	list_add_words(&overlays, extlinux_value(lines, entry, EXTLINUX_FDTOVERLAYS, value));
	for (unsigned int i = 0; i < overlays.count; i++)
		list_set(&overlays, i, "%s", resolve(path, boot, partition, overlays.items[i]));

	if (*extlinux_value(lines, entry, EXTLINUX_FDT, value)) {
		if (!access(resolve(path, boot, partition, value), F_OK) || required)
			list_add(&trees, "%s", path);
	} else if (*extlinux_value(lines, entry, EXTLINUX_FDTDIR, value)) {
		resolve(path, boot, partition, value);
		if (path[0] && path[strlen(path) - 1] == '/')
			go_up(path);
		board_id_find_trees(&boot->board, path, &trees);
	}

	if (!trees.count && required)
		return fail(STATUS_FAILED,
			    "line %u of %s: this entry leads to no device tree for the board '%s'",
			    entry->first + 1, boot->file, boot->board.compatible);

	return entries_load(entries, &trees, &overlays);
}
