// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "entries.h"
#include "helpers/alloc.h"
#include "helpers/devtree.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "overlays.h"

/* Enough for VENDOR/FAMILY/BOARD.dtb */
#define SEARCH_DEPTH	3

void board_id_from_tree(struct board_id *board, const void *tree)
{
	snprintf(board->compatible, sizeof(board->compatible), "%s",
		 dtb_string(tree, 0, "compatible") ?: "");
	snprintf(board->model, sizeof(board->model), "%s", dtb_string(tree, 0, "model") ?: "");
}

void board_id_from_running_system(struct board_id *board)
{
	file_read_text(DT_ROOT, "compatible", board->compatible, sizeof(board->compatible));
	file_read_text(DT_ROOT, "model", board->model, sizeof(board->model));
}

bool board_id_is_pi(const struct board_id *board)
{
	return !fnmatch("raspberrypi,*", board->compatible, 0);
}

/* A kernel has about a thousand device trees. Mapping one reads only the pages that are needed. */
static bool read_board(struct board_id *board, const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	void *tree = MAP_FAILED;
	struct stat info;
	bool valid;

	if (fd < 0)
		return false;

	if (!fstat(fd, &info) && info.st_size >= (off_t)sizeof(struct fdt_header))
		tree = mmap(NULL, info.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
	close(fd);
	if (tree == MAP_FAILED)
		return false;

	valid = !fdt_check_header(tree) && fdt_totalsize(tree) <= (size_t)info.st_size;
	if (valid)
		board_id_from_tree(board, tree);
	munmap(tree, info.st_size);

	return valid;
}

static void search(const struct board_id *board, const char *folder, unsigned int depth,
		   struct string_list *exact, struct string_list *compatible)
{
	struct board_id found;

	for_each_entry(entry, folder) {
		if (fnmatch("*.dtb", entry.name, 0)) {
			if (depth > 1)
				search(board, entry.path, depth - 1, exact, compatible);
		} else if (read_board(&found, entry.path) &&
			   !strcmp(found.compatible, board->compatible)) {
			list_add(strcmp(found.model, board->model) ? compatible : exact, "%s",
				 entry.path);
		}
	}
}

void board_id_find_trees(const struct board_id *board, const char *folder,
			 struct string_list *paths)
{
	const struct string_list *best;
	DEFINE_STRING_LIST(compatible);
	DEFINE_STRING_LIST(exact);

	if (*board->compatible)
		search(board, folder, SEARCH_DEPTH, &exact, &compatible);

	best = exact.count ? &exact : &compatible;
	for (unsigned int i = 0; i < best->count; i++)
		list_add(paths, "%s", best->items[i]);
}

void entries_add(struct boot_entries *entries, const char *name, void *tree,
		 const struct string_list *overlays)
{
	struct boot_entry *entry;

	entries->items = allocated(realloc(entries->items, (entries->count + 1) * sizeof(*entry)));
	entry = &entries->items[entries->count++];
	fdt_pack(tree);
	*entry = (struct boot_entry) {
		.name = allocated(strdup(name)),
		.tree = tree,
		.original_size = fdt_totalsize(tree),
	};
	for (unsigned int i = 0; i < overlays->count; i++)
		list_add(&entry->overlays, "%s", overlays->items[i]);
}

enum status entries_load(struct boot_entries *entries, const struct string_list *trees,
			 const struct string_list *overlays)
{
	for (unsigned int i = 0; i < trees->count; i++) {
		void *tree;
		enum status status = dtb_load(trees->items[i], &tree);

		if (status)
			return status;
		entries_add(entries, trees->items[i], tree, overlays);
	}

	return STATUS_OK;
}

void entries_free(struct boot_entries *entries)
{
	for_each_boot_entry(entry, entries) {
		free(entry->name);
		free(entry->tree);
		list_free(&entry->overlays);
	}
	free(entries->items);
	*entries = (struct boot_entries) {};
}

const char *entry_apply_overlays(struct boot_entry *entry, bool with_ours)
{
	for (unsigned int i = 0; i < entry->overlays.count; i++) {
		const char *path = entry->overlays.items[i];
		void *overlay;
		int error;

		if (access(path, F_OK) || (!with_ours && overlay_is_ours(path, strlen(path))))
			continue;
		if (dtb_load(path, &overlay))
			return path;

		error = dtb_apply(&entry->tree, overlay);
		free(overlay);
		if (error)
			return path;
	}

	return NULL;
}

enum status entries_apply_overlays(struct boot_entries *entries, bool with_ours)
{
	for_each_boot_entry(entry, entries) {
		const char *culprit = entry_apply_overlays(entry, with_ours);

		if (culprit)
			return fail(STATUS_FAILED,
				    "the boot loader's overlay %s does not apply to %s: remove it",
				    culprit, entry->name);
	}

	return STATUS_OK;
}

bool entry_adds_label(const struct boot_entry *entry, const char *label)
{
	bool found = false;

	for (unsigned int i = 0; !found && i < entry->overlays.count; i++) {
		const char *path = entry->overlays.items[i];
		void *overlay;

		if (!overlay_is_ours(path, strlen(path)) || access(path, F_OK) ||
		    dtb_load(path, &overlay))
			continue;

		found = tree_has_label(overlay, label);
		free(overlay);
	}

	return found;
}

bool tree_has_label(const void *blob, const char *label)
{
	dtb_for_each_node(node, blob)
		if (!strcmp(dtb_string(blob, node, "label") ?: "", label))
			return true;

	return false;
}
