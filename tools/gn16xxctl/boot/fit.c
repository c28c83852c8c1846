// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "fit.h"
#include "helpers/alloc.h"
#include "helpers/dtb.h"

/*
 * An overlay that gives a node a phandle is only right for a tree in which that node has none.
 * In another tree, libfdt may overwrite the old phandle, and so cut off the node's other users.
 */
static bool keeps_phandles(const void *before, const void *after)
{
	unsigned int count = 0;
	uint32_t *phandles;
	bool kept = true;

	/* Each phandle takes more than its own size in the tree. */
	phandles = allocated(malloc(fdt_totalsize(after)));
	dtb_for_each_node(node, after)
		if (fdt_get_phandle(after, node))
			phandles[count++] = fdt_get_phandle(after, node);

	dtb_for_each_node(node, before) {
		uint32_t phandle = fdt_get_phandle(before, node);
		unsigned int i = 0;

		while (i < count && phandles[i] != phandle)
			i++;
		if (phandle && i == count)
			kept = false;
	}
	free(phandles);

	return kept;
}

/* Apply @set to *@tree, a copy of the entry's. Returns why that is not safe, or NULL. */
static const char *apply_set(const struct boot_loader *loader, const struct boot_entry *entry,
			     const struct overlay_set *set, void **tree)
{
	for (unsigned int i = 0; i < set->count; i++) {
		size_t before = fdt_totalsize(*tree), after;

		if (dtb_apply(tree, set->files[i].blob))
			return "does not apply to";

		after = fdt_totalsize(*tree);
		if ((loader->room_for_each && after > before + loader->room_for_each) ||
		    (loader->room_for_all && after > entry->original_size + loader->room_for_all))
			return "is larger than the room that U-Boot leaves in";
	}

	return keeps_phandles(entry->tree, *tree) ? NULL : "would damage";
}

/* Returns why @set is not safe for the entry *@culprit, or NULL if it is safe for all. */
static const char *check_set(const struct boot_loader *loader, const struct boot_entries *entries,
			     const struct overlay_set *set, const struct boot_entry **culprit)
{
	for_each_boot_entry(entry, entries) {
		void *tree = dtb_copy(entry->tree, 0);
		const char *cause = apply_set(loader, entry, set, &tree);

		free(tree);
		if (cause) {
			*culprit = entry;
			return cause;
		}
	}

	return NULL;
}

static void take_set(const struct overlay_set *set, const char *label, struct boot_entries *entries,
		     struct boot_overlays *overlays)
{
	for (unsigned int i = 0; i < set->count; i++) {
		overlays_add(overlays, label, set->files[i].blob);
		for_each_boot_entry(entry, entries)
			dtb_apply(&entry->tree, set->files[i].blob);
	}
}

/*
 * The boot loader gives the same files to all entries. So build a set for each entry, which also
 * checks that the pins are free there, and take the first set that is safe for all of them.
 */
enum status fit_request(const struct boot_loader *loader, const struct request *request,
			struct boot_entries *entries, struct boot_overlays *overlays,
			char **report)
{
	struct overlay_set *sets = allocated(calloc(entries->count, sizeof(*sets)));
	const struct boot_entry *culprit, *other;
	const char *label = request->labels.words[0];
	enum status status = STATUS_OK;
	unsigned int built, chosen = 0;
	const char *cause;

	for (built = 0; built < entries->count; built++) {
		status = overlay_build(request, entries->items[built].tree, &sets[built]);
		if (status && built)
			notice("that is in %s, which can boot too", entries->items[built].name);
		if (status)
			goto free_sets;
	}

	cause = check_set(loader, entries, &sets[0], &culprit);
	if (cause) {
		do {
			chosen++;
		} while (chosen < built && check_set(loader, entries, &sets[chosen], &other));
	}
	if (chosen == built) {
		status = fail(STATUS_FAILED, "the overlay for %s %s %s%s", label, cause,
			      culprit->name,
			      culprit > entries->items ? ", which can boot too" : "");
		goto free_sets;
	}

	take_set(&sets[chosen], label, entries, overlays);
	if (report)
		*report = allocated(strdup(sets[chosen].report ?: ""));

free_sets:
	while (built--)
		overlay_set_free(&sets[built]);
	free(sets);

	return status;
}
