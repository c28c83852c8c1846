// SPDX-License-Identifier: GPL-2.0-only
/*
 * The boot scripts of Armbian, and of Orange Pi's and DietPi's systems, which derive from it.
 *
 * The script imports variables from a file such as /boot/armbianEnv.txt. It loads the device tree
 * "fdtfile", applies the kernel's overlays that "overlays" names, and then those in
 * /boot/overlay-user that "user_overlays" names.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "helpers/alloc.h"
#include "helpers/file.h"
#include "lines.h"
#include "loader.h"

#define USER_OVERLAYS	"user_overlays"
#define USER_FOLDER	"/boot/overlay-user/"
#define DTB_FOLDER	"/boot/dtb"
#define MAX_SCRIPT_SIZE	65536
/* The scripts run "fdt resize 65536" once, before all overlays. */
#define ARMBIAN_ROOM	65536

/* Many of Armbian's boards have a script that reads the file but applies no overlays. */
static bool armbian_detect(struct boot *boot)
{
	static const char * const names[] = {
		"armbianEnv.txt", "orangepiEnv.txt", "dietpiEnv.txt",
	};
	char *script = allocated(malloc(MAX_SCRIPT_SIZE));
	ssize_t size = file_read(boot->root, "boot/boot.scr", script, MAX_SCRIPT_SIZE);
	bool found = false;

	if (size > 0 && memmem(script, size, USER_OVERLAYS, strlen(USER_OVERLAYS))) {
		for (unsigned int i = 0; i < ARRAY_SIZE(names) && !found; i++) {
			snprintf(boot->file, PATH_MAX, "%s/boot/%s", boot->root, names[i]);
			found = memmem(script, size, names[i], strlen(names[i])) &&
				!access(boot->file, F_OK);
		}
	}
	free(script);

	return found;
}

/* The column at which the value starts if @line sets the variable @name, or else 0 */
static size_t value_column(const char *line, const char *name)
{
	size_t indent = strspn(line, " \t"), length = strlen(name);

	if (strncmp(line + indent, name, length) || line[indent + length] != '=')
		return 0;

	return indent + length + 1;
}

/* The last line that sets a variable counts. Returns its index, or -1. */
static int find_variable(const struct string_list *lines, const char *name)
{
	int index = lines->count;

	while (--index >= 0)
		if (value_column(lines->items[index], name))
			break;

	return index;
}

static void read_variable(const struct string_list *lines, const char *name,
			  struct string_list *words)
{
	int index = find_variable(lines, name);

	if (index >= 0)
		list_add_words(words, strchr(lines->items[index], '=') + 1);
}

/* Depending on the script, @name is below the folder of device trees or below a vendor's. */
static bool find_kernel_file(const char *folder, const char *name, struct string_list *paths)
{
	if (file_exists(folder, name)) {
		list_add(paths, "%s/%s", folder, name);
		return true;
	}

	for_each_entry(vendor, folder) {
		if (file_exists(vendor.path, name)) {
			list_add(paths, "%s/%s", vendor.path, name);
			return true;
		}
	}

	return false;
}

static void find_kernel_overlay(const char *folder, const struct string_list *prefixes,
				const char *name, struct string_list *paths)
{
	char file[PATH_MAX];

	for (unsigned int i = 0; i < prefixes->count; i++) {
		snprintf(file, sizeof(file), "overlay/%s-%s.dtbo", prefixes->items[i], name);
		if (find_kernel_file(folder, file, paths))
			return;
	}

	snprintf(file, sizeof(file), "overlay/%s.dtbo", name);
	find_kernel_file(folder, file, paths);
}

static void list_overlays(const struct boot *boot, const struct string_list *lines,
			  const char *folder, struct string_list *paths)
{
	DEFINE_STRING_LIST(user_names);
	DEFINE_STRING_LIST(prefixes);
	DEFINE_STRING_LIST(names);

	read_variable(lines, "overlay_prefix", &prefixes);
	read_variable(lines, "overlays", &names);
	for (unsigned int i = 0; i < names.count; i++)
		find_kernel_overlay(folder, &prefixes, names.items[i], paths);

	read_variable(lines, USER_OVERLAYS, &user_names);
	for (unsigned int i = 0; i < user_names.count; i++)
		list_add(paths, "%s" USER_FOLDER "%s.dtbo", boot->root, user_names.items[i]);
}

static enum status armbian_read(const struct boot *boot, struct boot_entries *entries)
{
	char folder[PATH_MAX];
	DEFINE_STRING_LIST(overlays);
	DEFINE_STRING_LIST(fdtfile);
	DEFINE_STRING_LIST(fdtdir);
	DEFINE_STRING_LIST(lines);
	DEFINE_STRING_LIST(trees);
	enum status status;

	status = lines_load(&lines, boot->file);
	if (status)
		return status;

	/* U-Boot's paths start at the boot partition, which may or may not be /boot. */
	read_variable(&lines, "fdtdir", &fdtdir);
	if (fdtdir.count && file_exists(boot->root, fdtdir.items[0]))
		snprintf(folder, sizeof(folder), "%s%s", boot->root, fdtdir.items[0]);
	else if (fdtdir.count)
		snprintf(folder, sizeof(folder), "%s/boot/%s", boot->root, fdtdir.items[0]);
	if (!fdtdir.count || !file_exists(folder, "."))
		snprintf(folder, sizeof(folder), "%s" DTB_FOLDER, boot->root);

	/* While Armbian upgrades its package of device trees, the folder is missing. */
	if (!file_exists(folder, "."))
		return fail(STATUS_UNFINISHED, "%s is missing", folder);

	read_variable(&lines, "fdtfile", &fdtfile);
	if (!fdtfile.count || (!find_kernel_file(folder, fdtfile.items[0], &trees) &&
			       !find_kernel_file(folder, path_name(fdtfile.items[0]), &trees)))
		board_id_find_trees(&boot->board, folder, &trees);
	if (!trees.count)
		return fail(STATUS_FAILED,
			    "%s has no device tree for the board '%s'; name it with fdtfile= in %s",
			    folder, boot->board.compatible, boot->file);

	list_overlays(boot, &lines, folder, &overlays);

	return entries_load(entries, &trees, &overlays);
}

static void remove_ours(struct string_list *lines)
{
	unsigned int first, end;

	for (unsigned int i = 0; i < lines->count; i++) {
		size_t column = value_column(lines->items[i], USER_OVERLAYS);

		if (column)
			line_remove_words(lines->items[i], column, overlay_is_ours);
	}

	/* A line that we added stays if the user has put an overlay into it since. */
	if (lines_find_block(lines, &first, &end) &&
	    line_is(lines->items[first], USER_OVERLAYS "="))
		list_remove(lines, first);
	lines_remove_comments(lines);
}

static void add_ours(struct string_list *lines, const struct boot_overlays *overlays)
{
	DEFINE_STRING_LIST(body);
	int index;

	if (find_variable(lines, USER_OVERLAYS) < 0) {
		list_add(&body, USER_OVERLAYS "=");
		lines_insert_block(lines, lines->count, &body);
	}

	index = find_variable(lines, USER_OVERLAYS);
	line_add_words(lines, index, value_column(lines->items[index], USER_OVERLAYS),
		       &overlays->names);
}

static enum status armbian_write(const struct boot *boot, const struct boot_overlays *overlays)
{
	DEFINE_STRING_LIST(folders);
	DEFINE_STRING_LIST(lines);
	enum status status;

	status = lines_load(&lines, boot->file);
	if (status)
		return status;

	remove_ours(&lines);
	if (overlays->names.count)
		add_ours(&lines, overlays);
	list_add(&folders, "%s" USER_FOLDER, boot->root);

	return overlays_install(overlays, &folders, boot->file, &lines);
}

const struct boot_loader armbian_loader = {
	.name = "armbian",
	.room_for_all = ARMBIAN_ROOM,
	.detect = armbian_detect,
	.read = armbian_read,
	.write = armbian_write,
};
