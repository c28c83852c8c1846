/* SPDX-License-Identifier: GPL-2.0-only */
/* The boot loaders whose files we can read and edit */
#ifndef GN16XXCTL_BOOT_LOADER_H
#define GN16XXCTL_BOOT_LOADER_H

#include <limits.h>
#include <stdbool.h>

#include "entries.h"
#include "overlays.h"

/**
 * struct boot - how this system boots
 * @root: the folder of a staged system, or "" for the running one
 * @board: which board it is
 * @dtb_path: a device tree that stands in for the running one, or NULL
 * @loader: its boot loader, or NULL if that is none of ours
 * @file: the text file that tells the boot loader what to load
 */
struct boot {
	const char *root;
	struct board_id board;
	const char *dtb_path;
	const struct boot_loader *loader;
	char file[PATH_MAX];
};

/**
 * struct boot_loader - one way to boot
 * @name: for messages, and as it is stored
 * @room_for_each: by how many bytes one overlay may grow the device tree; 0 for no limit
 * @room_for_all: the same for all overlays together
 * @detect: return whether the system has this boot loader's files, and set &boot.file
 * @read: list the entries that get our overlays, with the default entry first
 * @write: make @overlays the only ones of ours that are loaded, or fail and change nothing
 */
struct boot_loader {
	const char *name;
	unsigned int room_for_each;
	unsigned int room_for_all;
	bool (*detect)(struct boot *boot);
	enum status (*read)(const struct boot *boot, struct boot_entries *entries);
	enum status (*write)(const struct boot *boot, const struct boot_overlays *overlays);
};

extern const struct boot_loader armbian_loader;
extern const struct boot_loader extlinux_loader;
extern const struct boot_loader pi_loader;
extern const struct boot_loader u_boot_menu_loader;

/* Find the boot loader. The caller has set the first three members. */
void boot_detect(struct boot *boot);
/* Whether u-boot-menu would hand each overlay in @folder to U-Boot. @folder includes the root. */
bool u_boot_menu_loads(const char *root, const char *folder);

#endif /* GN16XXCTL_BOOT_LOADER_H */
