// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "helpers/alloc.h"
#include "helpers/dtb.h"
#include "helpers/file.h"
#include "helpers/replace.h"
#include "lines.h"
#include "overlays.h"

#define NAME_START	"zz-gn16xx-"
#define NAME_PATTERN	NAME_START "[0-9][0-9]-*"
#define FNV_PRIME	16777619U

uint32_t checksum_add(uint32_t checksum, const void *data, size_t size)
{
	const uint8_t *bytes = data;

	for (size_t i = 0; i < size; i++)
		checksum = (checksum ^ bytes[i]) * FNV_PRIME;

	return checksum;
}

void overlays_add(struct boot_overlays *overlays, const char *label, const void *blob)
{
	unsigned int index = overlays->names.count;

	overlays->checksum = checksum_add(index ? overlays->checksum : CHECKSUM_START, blob,
					  fdt_totalsize(blob));
	overlays->blobs = allocated(realloc(overlays->blobs, (index + 1) * sizeof(void *)));
	overlays->blobs[index] = allocated(malloc(fdt_totalsize(blob)));
	memcpy(overlays->blobs[index], blob, fdt_totalsize(blob));
	list_add(&overlays->names, NAME_START "%02u-%.16s-%08x", index + 1, label,
		 overlays->checksum);
}

void overlays_free(struct boot_overlays *overlays)
{
	for (unsigned int i = 0; i < overlays->names.count; i++)
		free(overlays->blobs[i]);
	free(overlays->blobs);
	list_free(&overlays->names);
}

bool overlay_is_ours(const char *path, size_t length)
{
	char word[PATH_MAX];

	snprintf(word, sizeof(word), "%.*s", (int)length, path);

	return !fnmatch("*" NAME_PATTERN, word, 0);
}

void overlays_find(const struct string_list *prefixes, struct string_list *paths)
{
	char folder[PATH_MAX];

	for (unsigned int i = 0; i < prefixes->count; i++) {
		const char *prefix = prefixes->items[i];

		for_each_entry(entry, path_folder(folder, prefix))
			if (!strncmp(entry.path, prefix, strlen(prefix)) &&
			    !fnmatch(NAME_PATTERN, entry.path + strlen(prefix), 0))
				list_add(paths, "%s", entry.path);
	}
}

enum status overlays_write(const struct boot_overlays *overlays, const struct string_list *prefixes,
			   struct string_list *paths)
{
	char folder[PATH_MAX];
	enum status status;

	for (unsigned int place = 0; place < prefixes->count; place++) {
		const char *prefix = prefixes->items[place];

		for (unsigned int i = 0; i < overlays->names.count; i++) {
			const void *blob = overlays->blobs[i];

			list_add(paths, "%s%s.dtbo", prefix, overlays->names.items[i]);
			status = folder_create(path_folder(folder, prefix));
			if (!status)
				status = replace_file(paths->items[paths->count - 1], blob,
						      fdt_totalsize(blob));
			if (status)
				return status;
		}
	}

	return STATUS_OK;
}

void overlays_prune(const struct string_list *prefixes, const struct string_list *keep)
{
	char folder[PATH_MAX];
	DEFINE_STRING_LIST(paths);

	/* An overlay may need those before it, so the last one goes first. */
	overlays_find(prefixes, &paths);
	for (unsigned int i = paths.count; i--;)
		if (!list_has(keep, paths.items[i]))
			unlink(paths.items[i]);

	for (unsigned int i = 0; i < prefixes->count; i++)
		folder_remove_if_unused(path_folder(folder, prefixes->items[i]));
}

enum status overlays_install(const struct boot_overlays *overlays,
			     const struct string_list *prefixes, const char *path,
			     const struct string_list *lines)
{
	DEFINE_STRING_LIST(before);
	DEFINE_STRING_LIST(after);
	enum status status;

	overlays_find(prefixes, &before);
	status = overlays_write(overlays, prefixes, &after) ?: lines_save(lines, path);
	overlays_prune(prefixes, status ? &before : &after);

	return status;
}
