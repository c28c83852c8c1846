// SPDX-License-Identifier: GPL-2.0-only
/* Rename a node of an overlay. The overlay's tables name its nodes by path, and must follow. */

#include <stdio.h>
#include <string.h>

#include "helpers/alloc.h"
#include "module.h"

/* Each string of the property begins with a path. Change those that are at or below @old. */
static int rename_in_property(void *overlay, int table, int property, const char *old,
			      const char *new)
{
	size_t length = strlen(old), size;
	char *name, *list;
	const char *text;
	FILE *out = allocated(open_memstream(&list, &size));
	int error;

	fdt_getprop_by_offset(overlay, property, &text, NULL);
	name = allocated(strdup(text));
	for (int i = 0; (text = fdt_stringlist_get(overlay, table, name, i, NULL)); i++) {
		if (!strncmp(text, old, length) && strchr(":/", text[length]))
			fprintf(out, "%s%s%c", new, text + length, '\0');
		else
			fprintf(out, "%s%c", text, '\0');
	}
	error = fclose(out) ? -FDT_ERR_NOSPACE : fdt_setprop(overlay, table, name, list, size);
	free(list);
	free(name);

	return error;
}

static int rename_in_table(void *overlay, const char *path, const char *old, const char *new)
{
	int table = fdt_path_offset(overlay, path), property, error = 0;

	fdt_for_each_property_offset(property, overlay, table)
		if (!error)
			error = rename_in_property(overlay, table, property, old, new);

	return error;
}

int overlay_set_unit_address(void *overlay, int node, uint32_t address)
{
	char old[DTB_PATH_SIZE], new[DTB_PATH_SIZE + 16], local[DTB_PATH_SIZE + 32];
	const char *at = strrchr(dtb_path(overlay, node, old), '@'), *name;
	int error;

	if (!at || strchr(at, '/'))
		return 0;

	snprintf(new, sizeof(new), "%.*s@%x", (int)(at - old), old, address);
	snprintf(local, sizeof(local), "/__local_fixups__%s", old);
	name = strrchr(new, '/') + 1;

	error = fdt_set_name(overlay, node, name);
	if (!error && fdt_path_offset(overlay, local) >= 0)
		error = fdt_set_name(overlay, fdt_path_offset(overlay, local), name);
	if (!error)
		error = rename_in_table(overlay, "/__fixups__", old, new);
	if (!error)
		error = rename_in_table(overlay, "/__symbols__", old, new);

	return error;
}
