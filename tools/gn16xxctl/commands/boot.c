// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot/boot.h"
#include "boot/config-txt.h"
#include "commands.h"
#include "helpers/file.h"

static const char *root = "";
static const char *overlay_dir;

static const struct option_spec boot_options[] = {
	{ "root", "FOLDER", "for folders: look at the system staged in FOLDER", .text = &root },
	{ "overlay-dir", "FOLDER", "for folders: print this one, if it is safe",
	  .text = &overlay_dir },
	{ }
};

static enum status print_state(void)
{
	struct boot_entries entries __cleanup(entries_free) = {};
	struct store store __cleanup(store_free) = {};
	enum status status;
	struct boot boot;

	status = store_read(&store, true);
	if (status)
		return status;

	boot_open(&boot, &store);
	if (!boot.loader) {
		puts("Boot loader: unknown");
		return STATUS_OK;
	}

	printf("Boot loader: %s, %s\n", boot.loader->name, boot.file);
	status = boot.loader->read(&boot, &entries);
	for_each_boot_entry(entry, &entries)
		printf("Device tree: %s\n", entry->name);

	for (unsigned int i = 0; i < store.count; i++) {
		const struct request *request = &store.requests[i];

		for (unsigned int j = 0; j < request->labels.count; j++) {
			const char *label = request->labels.words[j];
			bool loaded = entries.count && entry_adds_label(entries.items, label);

			printf("Display:     %s (%s)%s\n", label, request->name,
			       loaded ? "" : ", disabled until 'gn16xxctl boot update' succeeds");
		}
	}

	return status;
}

/* The shipped overlays are for a Pi. On another board they stop the boot or use the wrong pins. */
static enum status print_given_folder(void)
{
	char folder[PATH_MAX];
	size_t length;

	snprintf(folder, sizeof(folder), "%s%s", root, overlay_dir);
	for (length = strlen(folder); length && folder[length - 1] == '/'; length--)
		folder[length - 1] = '\0';

	if (u_boot_menu_loads(root, folder) || !strcmp(path_name(folder), "overlay-user"))
		return fail(STATUS_FAILED,
			    "U-Boot loads overlays from %s, and ours are only for a Raspberry Pi",
			    overlay_dir);

	printf("%s/\n", folder);

	return STATUS_OK;
}

static enum status print_folders(void)
{
	struct boot boot = { .root = root };
	char dir[PATH_MAX];
	DEFINE_STRING_LIST(folders);

	if (overlay_dir)
		return print_given_folder();

	/* Other boards have a folder /boot/overlays too. */
	boot_detect(&boot);
	if (boot.loader && !file_exists(config_dir(root, dir), "config.txt"))
		return STATUS_OK;

	config_all_overlay_dirs(root, &folders);
	for (unsigned int i = 0; i < folders.count; i++)
		if (!u_boot_menu_loads(root, folders.items[i]))
			puts(folders.items[i]);

	return STATUS_OK;
}

static enum status run_boot(const struct options *options)
{
	const char *action = options->words[0];

	if (action && options->words[1])
		return fail(STATUS_USAGE, "unexpected argument '%s'", options->words[1]);
	if (action && !strcmp(action, "folders"))
		return print_folders();
	if (*root || overlay_dir)
		return fail(STATUS_USAGE, "--root and --overlay-dir are only for 'boot folders'");
	if (!action)
		return print_state();
	if (!strcmp(action, "update"))
		return boot_update();

	return fail(STATUS_USAGE, "boot takes 'update' or 'folders', not '%s'", action);
}

const struct command boot_command = {
	.name = "boot",
	.arguments = "[update|folders]",
	.summary = "show the boot loader, and the displays that enable has added",
	.details = "update checks those displays against the installed kernels, and writes their\n"
		   "overlays again. It runs by itself after each kernel update.\n"
		   "folders is for the installer: it prints where a Raspberry Pi's overlays go.\n",
	.options = boot_options,
	.takes_words = true,
	.run = run_boot,
};
