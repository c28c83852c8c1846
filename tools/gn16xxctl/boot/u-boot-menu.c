// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's u-boot-menu, which Radxa's system uses too.
 *
 * Its program u-boot-update generates extlinux.conf. It gives the entry of every kernel all
 * overlays in one folder, or those that U_BOOT_FDT_OVERLAYS names. Its rescue entries get none.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "extlinux-conf.h"
#include "helpers/file.h"
#include "helpers/replace.h"
#include "lines.h"

#define UPDATE_PROGRAM	"/usr/sbin/u-boot-update"
#define EXTLINUX_CONF	"/boot/extlinux/extlinux.conf"
#define DEFAULT_FOLDER	"/boot/dtbo"
#define SETTINGS_FOLDER	"/etc/u-boot-menu/conf.d"
#define OUR_SETTINGS	SETTINGS_FOLDER "/zz-gn16xx.conf"
#define RETIRED_SUFFIX	".old"

/* The settings are shell scripts. This prints the values that we need, one on a line. */
#define PRINT_SETTINGS \
	"for file in \"$GN16XX_ROOT\"/etc/default/u-boot" \
	" \"$GN16XX_ROOT\"/usr/share/u-boot-menu/conf.d/*.conf" \
	" \"$GN16XX_ROOT\"" SETTINGS_FOLDER "/*.conf; do" \
	" [ ! -e \"$file\" ] || . \"$file\" >&2; done;" \
	"printf '%s\\n' \"${U_BOOT_UPDATE:-true}\" \"${U_BOOT_FDT_OVERLAYS:+listed}\"" \
	" \"${U_BOOT_FDT_OVERLAYS_DIR:-" DEFAULT_FOLDER "}\""

/**
 * struct settings - how u-boot-menu is set up
 * @active: it is installed, and generates extlinux.conf
 * @listed: it takes only the overlays that U_BOOT_FDT_OVERLAYS names
 * @folder: where Linux has the overlays
 */
struct settings {
	bool active;
	bool listed;
	char folder[PATH_MAX];
};

/* Run a shell command, collect its lines without their ends, and return whether it succeeded. */
static bool run(const char *command, struct string_list *output)
{
	FILE *pipe = popen(command, "r");
	char line[PATH_MAX];

	if (!pipe)
		return false;

	while (fgets(line, sizeof(line), pipe))
		list_add(output, "%.*s", (int)strcspn(line, "\n"), line);

	return !pclose(pipe);
}

static bool has_separate_boot(const char *root)
{
	struct stat top, boot;
	char path[PATH_MAX];

	return !stat(path_join(path, root, "."), &top) &&
	       !stat(path_join(path, root, "boot"), &boot) && top.st_dev != boot.st_dev;
}

static void read_settings(const char *root, struct settings *settings)
{
	DEFINE_STRING_LIST(values);
	const char *folder;
	size_t length;

	*settings = (struct settings) {};
	if (!file_exists(root, UPDATE_PROGRAM) || setenv("GN16XX_ROOT", root, 1) ||
	    !run(PRINT_SETTINGS, &values) || values.count != 3)
		return;

	settings->active = !strcmp(values.items[0], "true");
	settings->listed = *values.items[1];

	/* This is U-Boot's path. If /boot is a partition, the default means /boot/boot/dtbo. */
	folder = values.items[2] + strspn(values.items[2], "/");
	length = strlen(folder);
	while (length && folder[length - 1] == '/')
		length--;
	snprintf(settings->folder, sizeof(settings->folder), "%s%s/%.*s", root,
		 has_separate_boot(root) ? "/boot" : "", (int)length, folder);
}

bool u_boot_menu_loads(const char *root, const char *folder)
{
	struct settings settings;
	char usual[PATH_MAX];

	/* u-boot-menu may be installed later, so its usual folder counts in any case. */
	snprintf(usual, sizeof(usual), "%s" DEFAULT_FOLDER, root);
	read_settings(root, &settings);

	return !strcmp(folder, usual) || file_same(folder, usual) ||
	       !strcmp(folder, settings.folder) || file_same(folder, settings.folder);
}

static bool u_boot_menu_detect(struct boot *boot)
{
	struct settings settings;

	snprintf(boot->file, sizeof(boot->file), "%s" EXTLINUX_CONF, boot->root);
	if (access(boot->file, F_OK))
		return false;

	read_settings(boot->root, &settings);

	return settings.active;
}

/* The entries are called l0, l0r, l1, l1r and so on. */
static bool is_rescue_entry(const struct string_list *lines, const struct extlinux_entry *entry)
{
	char name[PATH_MAX];

	return *extlinux_value(lines, entry, EXTLINUX_LABEL, name) && name[strlen(name) - 1] == 'r';
}

static enum status u_boot_menu_read(const struct boot *boot, struct boot_entries *entries)
{
	struct extlinux_entry first;
	DEFINE_STRING_LIST(lines);
	enum status status;

	status = lines_load(&lines, boot->file);
	if (status)
		return status;

	if (!extlinux_default_entry(&lines, &first) || !extlinux_loads_tree(&lines, &first))
		return fail(STATUS_FAILED,
			    "%s loads no device tree, and so no overlay: set U_BOOT_FDT_DIR",
			    boot->file);

	status = extlinux_read_entry(boot, &lines, &first, true, entries);
	for_each_extlinux_entry(entry, &lines)
		if (!status && entry.first != first.first && !is_rescue_entry(&lines, &entry))
			status = extlinux_read_entry(boot, &lines, &entry, false, entries);

	return status;
}

/* u-boot-menu 4.2.4 prefers a folder with the kernel's version after its name, if there is one. */
static void list_folders(const struct settings *settings, const struct string_list *lines,
			 struct string_list *folders)
{
	for_each_extlinux_entry(entry, lines) {
		char kernel[PATH_MAX], folder[2 * PATH_MAX];
		const char *dash;

		extlinux_value(lines, &entry, EXTLINUX_KERNEL, kernel);
		dash = strchr(path_name(kernel), '-');
		snprintf(folder, sizeof(folder), "%s%s/", settings->folder, dash ? dash + 1 : "");
		if (access(folder, F_OK))
			snprintf(folder, sizeof(folder), "%s/", settings->folder);
		if (!list_has(folders, folder))
			list_add(folders, "%s", folder);
	}
}

/* If the user names the overlays one by one, a file of settings adds ours to them. */
static enum status write_settings(const struct string_list *lines)
{
	if (lines->count)
		return folder_create(SETTINGS_FOLDER) ?: lines_save(lines, OUR_SETTINGS);

	if (!access(OUR_SETTINGS, F_OK) && unlink(OUR_SETTINGS))
		return fail_errno("cannot remove " OUR_SETTINGS);
	folder_remove_if_unused(SETTINGS_FOLDER);

	return STATUS_OK;
}

static void make_settings(const struct boot_overlays *overlays, struct string_list *lines)
{
	list_add(lines, "# Written by 'gn16xxctl enable'. 'gn16xxctl disable' removes it.\n");
	for (unsigned int i = 0; i < overlays->names.count; i++)
		list_add(lines, "U_BOOT_FDT_OVERLAYS=\"%s %s.dtbo}\"\n",
			 "${U_BOOT_FDT_OVERLAYS:+$U_BOOT_FDT_OVERLAYS", overlays->names.items[i]);
}

/* Whether the default entry has all of @overlays in their order, and no others of ours */
static bool lists_exactly(const struct string_list *lines, const struct boot_overlays *overlays)
{
	struct extlinux_entry entry;
	unsigned int found = 0;
	char value[PATH_MAX];
	DEFINE_STRING_LIST(paths);

	if (extlinux_default_entry(lines, &entry))
		list_add_words(&paths, extlinux_value(lines, &entry, EXTLINUX_FDTOVERLAYS, value));

	for (unsigned int i = 0; i < paths.count; i++) {
		if (!overlay_is_ours(paths.items[i], strlen(paths.items[i])))
			continue;
		if (found == overlays->names.count ||
		    !strstr(paths.items[i], overlays->names.items[found++]))
			return false;
	}

	return found == overlays->names.count;
}

/* Run u-boot-update, and check what it has written. */
static enum status regenerate(const struct boot *boot, const struct boot_overlays *overlays)
{
	struct boot_entries entries __cleanup(entries_free) = {};
	DEFINE_STRING_LIST(output);
	DEFINE_STRING_LIST(lines);
	enum status status;

	if (!run("PATH=$PATH:/usr/sbin:/usr/bin:/sbin:/bin " UPDATE_PROGRAM " 2>&1", &output)) {
		unlink(EXTLINUX_CONF ".tmp");
		return fail(STATUS_FAILED, "u-boot-update failed: %s",
			    output.count ? output.items[output.count - 1] : "it gave no reason");
	}
	/* It renames its new file without syncing it. */
	sync();

	status = lines_load(&lines, boot->file);
	if (status || !overlays->names.count)
		return status;
	if (!lists_exactly(&lines, overlays))
		return fail(STATUS_FAILED, "u-boot-update has left the overlay out of %s",
			    boot->file);

	return u_boot_menu_read(boot, &entries) ?: entries_apply_overlays(&entries, true);
}

/*
 * Rename the files in @paths but not in @keep, so that u-boot-update does not list them, or else
 * rename them back. U-Boot skips a missing overlay, and an overlay may need those before it. In
 * this order, the board can boot after a power cut at any moment.
 */
static void retire(const struct string_list *paths, const struct string_list *keep, bool back)
{
	char retired[PATH_MAX];

	for (unsigned int i = 0; i < paths->count; i++) {
		const char *path = paths->items[back ? i : paths->count - 1 - i];

		snprintf(retired, sizeof(retired), "%s" RETIRED_SUFFIX, path);
		if (back)
			rename(retired, path);
		else if (!list_has(keep, path))
			rename(path, retired);
	}
}

static enum status u_boot_menu_write(const struct boot *boot, const struct boot_overlays *overlays)
{
	struct settings settings;
	DEFINE_STRING_LIST(old_settings);
	DEFINE_STRING_LIST(new_settings);
	DEFINE_STRING_LIST(old_conf);
	DEFINE_STRING_LIST(folders);
	DEFINE_STRING_LIST(before);
	DEFINE_STRING_LIST(after);
	enum status status;

	status = lines_load(&old_conf, boot->file);
	if (!status && !access(OUR_SETTINGS, F_OK))
		status = lines_load(&old_settings, OUR_SETTINGS);
	if (status)
		return status;

	read_settings(boot->root, &settings);
	if (settings.listed && overlays->names.count)
		make_settings(overlays, &new_settings);
	list_folders(&settings, &old_conf, &folders);
	overlays_find(&folders, &before);

	status = overlays_write(overlays, &folders, &after) ?: write_settings(&new_settings);
	if (!status && !lists_exactly(&old_conf, overlays)) {
		retire(&before, &after, false);
		status = regenerate(boot, overlays);
	}

	if (status) {
		retire(&before, &after, true);
		write_settings(&old_settings);
		lines_save(&old_conf, boot->file);
	}
	overlays_prune(&folders, status ? &before : &after);

	return status;
}

const struct boot_loader u_boot_menu_loader = {
	.name = "u-boot-menu",
	.room_for_each = EXTLINUX_ROOM,
	.detect = u_boot_menu_detect,
	.read = u_boot_menu_read,
	.write = u_boot_menu_write,
};
