// SPDX-License-Identifier: GPL-2.0-only
/*
 * The firmware of a Raspberry Pi. Our overlays get dtoverlay lines at the end of config.txt.
 *
 * The firmware builds the device tree from a file, a HAT's EEPROM, dtparam lines and overlays, in
 * ways that libfdt cannot repeat. So the running tree is the best picture of the one that will
 * boot, once its displays are replaced with those that config.txt asks for now. The firmware
 * skips an overlay that does not apply, and the board still boots.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dtoverlay.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "lines.h"
#include "loader.h"
#include "overlay/overlay.h"

#define DTOVERLAY	"dtoverlay="
#define ALL_BOARDS	"[all]"

static bool pi_detect(struct boot *boot)
{
	char dir[PATH_MAX];
	DEFINE_STRING_LIST(folders);

	config_all_overlay_dirs(boot->root, &folders);
	path_join(boot->file, config_dir(boot->root, dir), "config.txt");

	return folders.count && !access(boot->file, F_OK);
}

/* Remove the displays that overlays have added, and list their labels. @base may be NULL. */
static void remove_displays(void *tree, const void *base, struct string_list *removed)
{
	DEFINE_STRING_LIST(labels);

	dtb_for_each_node(node, tree)
		if (dtb_string(tree, node, "label"))
			list_add(&labels, "%s", dtb_string(tree, node, "label"));

	for (unsigned int i = 0; i < labels.count; i++)
		if (!(base && tree_has_label(base, labels.items[i])) &&
		    overlay_remove_display(tree, labels.items[i]))
			list_add(removed, "%s", labels.items[i]);
}

/* A display's overlay has one of our names, or a label that a running display has. */
static void add_display(void **tree, const struct dtoverlay *line, const struct string_list *labels)
{
	bool is_display = dtoverlay_is_display(line);
	void *overlay;

	if (access(line->path, F_OK) || dtb_load(line->path, &overlay))
		return;

	for (unsigned int i = 0; i < labels->count; i++)
		if (tree_has_label(overlay, labels->items[i]))
			is_display = true;

	/* Like the firmware, go on after a parameter or an overlay that fails. */
	if (is_display) {
		for (unsigned int i = 0; i < line->parameters.count; i++) {
			const char *word = line->parameters.items[i];

			if (fdt_getprop_namelen(overlay, fdt_path_offset(overlay, "/__overrides__"),
						word, strcspn(word, "="), NULL))
				overlay_set_parameter(&overlay, line->name, word);
		}
		dtb_apply(tree, overlay);
	}
	free(overlay);
}

/* Without a running Pi, as in the chroot of an image builder, take the board's file. */
static enum status load_tree(const struct boot *boot, const char *dir, void **tree,
			     struct string_list *removed)
{
	struct board_id running = {};
	enum status status;
	DEFINE_STRING_LIST(files);
	void *base = NULL;

	if (boot->dtb_path)
		return dtb_load(boot->dtb_path, tree);

	board_id_from_running_system(&running);
	board_id_find_trees(&boot->board, dir, &files);
	if (files.count && strcmp(running.compatible, boot->board.compatible))
		return dtb_load(files.items[0], tree);

	status = dtb_load_running(tree);
	if (status)
		return status;

	if (files.count)
		dtb_load(files.items[0], &base);
	remove_displays(*tree, base, removed);
	free(base);

	return STATUS_OK;
}

static enum status pi_read(const struct boot *boot, struct boot_entries *entries)
{
	struct dtoverlays lines __cleanup(dtoverlays_free) = {};
	char dir[PATH_MAX];
	DEFINE_STRING_LIST(removed);
	DEFINE_STRING_LIST(ours);
	enum status status;
	void *tree;

	status = load_tree(boot, config_dir(boot->root, dir), &tree, &removed);
	if (status)
		return status;

	dtoverlays_read(&lines, dir);
	for (unsigned int i = 0; i < lines.count; i++) {
		const struct dtoverlay *line = &lines.items[i];

		if (line->match == MATCH_NO)
			continue;

		if (overlay_is_ours(line->name, strlen(line->name)))
			list_add(&ours, "%s", line->path);
		else
			add_display(&tree, line, &removed);
	}
	entries_add(entries, boot->dtb_path ?: "this board's device tree", tree, &ours);

	return STATUS_OK;
}

static const char *start_of(const char *line)
{
	return line + strspn(line, " \t");
}

/* Whether the user has put a line below our [all] at @index that depends on it */
static bool user_needs_all(const struct string_list *lines, unsigned int index)
{
	bool filtered = false;

	for (unsigned int i = 0; i < index; i++) {
		const char *line = start_of(lines->items[i]);

		/* An included file may end with a filter in force. */
		if (*line == '[' || !strncmp(line, "include", strlen("include")))
			filtered = !line_is(line, ALL_BOARDS);
	}

	for (unsigned int i = index + 1; i < lines->count; i++) {
		const char *line = start_of(lines->items[i]);

		if (*line != '#' && !line_is(line, ""))
			return filtered && !line_is(line, ALL_BOARDS);
	}

	return false;
}

static void remove_ours(struct string_list *lines)
{
	unsigned int first, end;

	for (unsigned int i = lines->count; i--;) {
		const char *line = start_of(lines->items[i]);

		if (!strncmp(line, DTOVERLAY, strlen(DTOVERLAY)) &&
		    overlay_is_ours(line, strcspn(line, ",# \t")))
			list_remove(lines, i);
	}

	if (lines_find_block(lines, &first, &end) && line_is(lines->items[first], ALL_BOARDS) &&
	    !user_needs_all(lines, first))
		list_remove(lines, first);
	lines_remove_comments(lines);
}

static enum status pi_write(const struct boot *boot, const struct boot_overlays *overlays)
{
	DEFINE_STRING_LIST(folders);
	DEFINE_STRING_LIST(lines);
	DEFINE_STRING_LIST(body);
	enum status status;

	status = lines_load(&lines, boot->file);
	if (status)
		return status;

	remove_ours(&lines);
	list_add(&body, ALL_BOARDS);
	for (unsigned int i = 0; i < overlays->names.count; i++)
		list_add(&body, DTOVERLAY "%s", overlays->names.items[i]);
	if (overlays->names.count)
		lines_insert_block(&lines, lines.count, &body);
	config_all_overlay_dirs(boot->root, &folders);

	return overlays_install(overlays, &folders, boot->file, &lines);
}

const struct boot_loader pi_loader = {
	.name = "raspberry-pi",
	.detect = pi_detect,
	.read = pi_read,
	.write = pi_write,
};
