// SPDX-License-Identifier: GPL-2.0-only
/*
 * An extlinux.conf that no program generates.
 *
 * Our overlays go into the "fdtoverlays" line of the default entry. If one of them fails to apply,
 * the device tree is ruined and that entry does not boot. U-Boot then tries the other entries, so
 * we add a copy of the default entry without our overlays.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "extlinux-conf.h"
#include "helpers/file.h"
#include "lines.h"

#define FALLBACK_LABEL	"label without-gn16xx"
/* In tenths of a second */
#define OUR_TIMEOUT	"timeout 30"

static bool includes_a_file(const struct string_list *lines)
{
	for (unsigned int i = 0; i < lines->count; i++) {
		const char *value;
		enum extlinux_keyword keyword = extlinux_keyword(lines->items[i], &value);

		if (keyword == EXTLINUX_MENU)
			keyword = extlinux_keyword(value, &value);
		if (keyword == EXTLINUX_INCLUDE)
			return true;
	}

	return false;
}

static bool extlinux_detect(struct boot *boot)
{
	static const char * const places[] = {
		"boot/firmware/extlinux/extlinux.conf",
		"extlinux/extlinux.conf",
		"boot/extlinux/extlinux.conf",
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(places); i++) {
		struct extlinux_entry entry;
		DEFINE_STRING_LIST(lines);

		if (access(path_join(boot->file, boot->root, places[i]), F_OK))
			continue;

		/* On a Pi, U-Boot may pass on the firmware's tree. Then config.txt is the place. */
		return !board_id_is_pi(&boot->board) || lines_load(&lines, boot->file) ||
		       (extlinux_default_entry(&lines, &entry) &&
			extlinux_loads_tree(&lines, &entry));
	}

	return false;
}

/* The copy is the first entry in our block. The user may have added more after it. */
static void remove_fallback(struct string_list *lines)
{
	unsigned int first, end;
	bool in_block = lines_find_block(lines, &first, &end);

	for_each_extlinux_entry(entry, lines) {
		if (!line_is(lines->items[entry.first], FALLBACK_LABEL))
			continue;

		if (in_block && entry.first < end && entry.last >= end)
			entry.last = end - 1;
		for (unsigned int i = entry.last + 1; i-- > entry.first;)
			list_remove(lines, i);
		break;
	}

	if (in_block && line_is(lines->items[first], OUR_TIMEOUT))
		list_remove(lines, first);
	lines_remove_comments(lines);
}

static void remove_ours(struct string_list *lines)
{
	for (unsigned int i = lines->count; i--;) {
		char *line = lines->items[i];
		const char *value;

		/* U-Boot rejects the whole file if a keyword has no value. */
		if (extlinux_keyword(line, &value) == EXTLINUX_FDTOVERLAYS &&
		    line_remove_words(line, value - line, overlay_is_ours) && line_is(value, ""))
			list_remove(lines, i);
	}

	remove_fallback(lines);
}

static enum status find_entry(const struct boot *boot, const struct string_list *lines,
			      struct extlinux_entry *entry)
{
	if (lines->count && strchr(lines->items[0], '\r'))
		return fail(STATUS_FAILED, "%s has CR in its line ends, which U-Boot misreads",
			    boot->file);
	if (includes_a_file(lines))
		return fail(STATUS_FAILED,
			    "%s includes another file: use --output, and add the overlay yourself",
			    boot->file);
	if (!extlinux_default_entry(lines, entry))
		return fail(STATUS_FAILED, "%s has no entry", boot->file);
	if (!extlinux_loads_tree(lines, entry))
		return fail(STATUS_FAILED,
			    "line %u of %s: an entry needs an fdt or fdtdir line to load overlays",
			    entry->first + 1, boot->file);

	return STATUS_OK;
}

static enum status extlinux_read(const struct boot *boot, struct boot_entries *entries)
{
	struct extlinux_entry entry;
	DEFINE_STRING_LIST(lines);
	enum status status;

	status = lines_load(&lines, boot->file);
	if (status)
		return status;

	remove_fallback(&lines);

	return find_entry(boot, &lines, &entry) ?:
	       extlinux_read_entry(boot, &lines, &entry, true, entries);
}

/*
 * Whether the file asks for a menu with no timeout, but has only one entry. If the boot loader
 * skips such a menu, then a second entry must not make it wait for a key for ever.
 */
static bool needs_timeout(const struct string_list *lines)
{
	unsigned int labels = 0;
	bool prompts = false;
	const char *value;

	for (unsigned int i = 0; i < lines->count; i++) {
		enum extlinux_keyword keyword = extlinux_keyword(lines->items[i], &value);

		if (keyword == EXTLINUX_TIMEOUT && atoi(value) > 0)
			return false;
		if (keyword == EXTLINUX_LABEL)
			labels++;
		if ((keyword == EXTLINUX_MENU && !labels) ||
		    (keyword == EXTLINUX_PROMPT && atoi(value) > 0))
			prompts = true;
	}

	return prompts && labels == 1;
}

static void add_fallback(struct string_list *lines, const struct extlinux_entry *entry)
{
	DEFINE_STRING_LIST(body);
	const char *value;

	if (needs_timeout(lines))
		list_add(&body, OUR_TIMEOUT);
	list_add(&body, FALLBACK_LABEL);
	for (unsigned int i = entry->first + 1; i <= entry->last; i++) {
		const char *line = lines->items[i];
		enum extlinux_keyword keyword = extlinux_keyword(line, &value);

		if (extlinux_belongs_to_entry(keyword) && keyword != EXTLINUX_MENU)
			list_add(&body, "%.*s", (int)strcspn(line, "\n"), line);
	}

	lines_insert_block(lines, entry->last + 1, &body);
}

/* @folder is where Linux has the overlays, with a final slash. */
static enum status add_ours(const struct boot *boot, struct string_list *lines, const char *folder,
			    const struct boot_overlays *overlays)
{
	struct extlinux_entry entry;
	char partition[PATH_MAX];
	enum status status;
	DEFINE_STRING_LIST(paths);
	const char *value;
	int index;

	status = find_entry(boot, lines, &entry);
	if (status)
		return status;

	folder += strlen(extlinux_partition(boot, lines, &entry, partition));
	for (unsigned int i = 0; i < overlays->names.count; i++)
		list_add(&paths, "%s%s.dtbo", folder, overlays->names.items[i]);

	add_fallback(lines, &entry);
	index = extlinux_find(lines, &entry, EXTLINUX_FDTOVERLAYS);
	if (index < 0) {
		const char *last = lines->items[entry.last];

		/* An old U-Boot that does not know this keyword ends the entry at it. */
		index = entry.last + 1;
		list_insert(lines, index, "%.*s%s\n", (int)strspn(last, " \t"), last,
			    "fdtoverlays ");
	}
	extlinux_keyword(lines->items[index], &value);
	line_add_words(lines, index, value - lines->items[index], &paths);

	return STATUS_OK;
}

static enum status extlinux_write(const struct boot *boot, const struct boot_overlays *overlays)
{
	char folder[PATH_MAX];
	DEFINE_STRING_LIST(folders);
	DEFINE_STRING_LIST(lines);
	enum status status;

	status = lines_load(&lines, boot->file);
	if (status)
		return status;

	list_add(&folders, "%s/", path_folder(folder, boot->file));
	remove_ours(&lines);
	if (overlays->names.count)
		status = add_ours(boot, &lines, folders.items[0], overlays);

	return status ?: overlays_install(overlays, &folders, boot->file, &lines);
}

const struct boot_loader extlinux_loader = {
	.name = "extlinux",
	.room_for_each = EXTLINUX_ROOM,
	.detect = extlinux_detect,
	.read = extlinux_read,
	.write = extlinux_write,
};
