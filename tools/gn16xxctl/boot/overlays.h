/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlay files that "enable" puts on the boot partition */
#ifndef GN16XXCTL_BOOT_OVERLAYS_H
#define GN16XXCTL_BOOT_OVERLAYS_H

#include <stddef.h>
#include <stdint.h>

#include "helpers/status.h"
#include "list.h"

#define CHECKSUM_START	2166136261U

/**
 * struct boot_overlays - all of our overlays, in the order in which they must be applied
 * @names: their file names, without ".dtbo"
 * @blobs: their contents
 * @checksum: of all blobs so far
 *
 * A name looks like zz-gn16xx-01-LABEL-1a2b3c4d. It sorts after other people's overlays and in the
 * right order, which u-boot-menu needs. It ends in a checksum of this overlay and those before it.
 * So a file never changes under its name, and replacing the boot loader's one text file switches
 * from the whole old set to the whole new one.
 */
struct boot_overlays {
	struct string_list names;
	void **blobs;
	uint32_t checksum;
};

/* FNV-1a. Start with CHECKSUM_START. */
uint32_t checksum_add(uint32_t checksum, const void *data, size_t size);

void overlays_add(struct boot_overlays *overlays, const char *label, const void *blob);
void overlays_free(struct boot_overlays *overlays);
/* Whether the first @length bytes of @path are the name or the path of such an overlay */
bool overlay_is_ours(const char *path, size_t length);

/*
 * The next functions take @prefixes: each is what the boot loader puts before an overlay's name.
 * That is usually a folder with its final slash.
 */

/* List the paths of our overlays that are there now. */
void overlays_find(const struct string_list *prefixes, struct string_list *paths);
/* Write the files, and list their paths. */
enum status overlays_write(const struct boot_overlays *overlays, const struct string_list *prefixes,
			   struct string_list *paths);
/* Delete our overlays, except for the paths in @keep. */
void overlays_prune(const struct string_list *prefixes, const struct string_list *keep);
/*
 * Write the files, replace the boot loader's file @path with @lines, and delete the overlays that
 * it used to name. After a failure everything is as before.
 */
enum status overlays_install(const struct boot_overlays *overlays,
			     const struct string_list *prefixes, const char *path,
			     const struct string_list *lines);

#endif /* GN16XXCTL_BOOT_OVERLAYS_H */
