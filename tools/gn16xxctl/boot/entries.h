/* SPDX-License-Identifier: GPL-2.0-only */
/* The device trees that a boot loader may start the kernel with, and their overlays */
#ifndef GN16XXCTL_BOOT_ENTRIES_H
#define GN16XXCTL_BOOT_ENTRIES_H

#include <stdbool.h>
#include <stddef.h>

#include "helpers/status.h"
#include "list.h"

/* The first compatible string and the model of a device tree's root. Either may be empty. */
struct board_id {
	char compatible[128];
	char model[128];
};

void board_id_from_tree(struct board_id *board, const void *tree);
void board_id_from_running_system(struct board_id *board);
bool board_id_is_pi(const struct board_id *board);
/*
 * List the .dtb files below @folder that describe @board. U-Boot picks one by a name that Linux
 * cannot see, so all that match equally well are listed.
 */
void board_id_find_trees(const struct board_id *board, const char *folder,
			 struct string_list *paths);

/**
 * struct boot_entry - a device tree that may boot
 * @name: where it is from, for messages
 * @tree: the device tree
 * @original_size: its size before any overlay
 * @overlays: the paths of the overlays that the boot loader applies to it, in order
 */
struct boot_entry {
	char *name;
	void *tree;
	size_t original_size;
	struct string_list overlays;
};

struct boot_entries {
	struct boot_entry *items;
	unsigned int count;
};

#define for_each_boot_entry(entry, entries) \
	for (struct boot_entry *(entry) = (entries)->items; \
	     (entry) && (entry) < (entries)->items + (entries)->count; (entry)++)

/* Add an entry, which takes over @tree. */
void entries_add(struct boot_entries *entries, const char *name, void *tree,
		 const struct string_list *overlays);
/* Add an entry for each of the files in @trees. */
enum status entries_load(struct boot_entries *entries, const struct string_list *trees,
			 const struct string_list *overlays);
void entries_free(struct boot_entries *entries);

/*
 * Apply the entry's overlays to its tree, with or without ours. Like the boot loaders, skip those
 * that are missing. Returns the path of the first that does not apply, or NULL.
 */
const char *entry_apply_overlays(struct boot_entry *entry, bool with_ours);
/* The same for all entries, with an error message */
enum status entries_apply_overlays(struct boot_entries *entries, bool with_ours);
/* Whether one of the overlays that "enable" has put into the entry adds this display */
bool entry_adds_label(const struct boot_entry *entry, const char *label);
/* Whether a node of a device tree or of an overlay has this label property */
bool tree_has_label(const void *blob, const char *label);

#endif /* GN16XXCTL_BOOT_ENTRIES_H */
