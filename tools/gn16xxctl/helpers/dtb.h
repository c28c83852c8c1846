/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Flattened device trees and overlays in memory, on top of libfdt.
 *
 * A blob is a "void *" from malloc(), and fdt_totalsize() is its size. A node is libfdt's offset.
 */
#ifndef GN16XXCTL_DTB_H
#define GN16XXCTL_DTB_H

#include <libfdt.h>
#include <stdbool.h>
#include <stdint.h>

#include "status.h"

#define DTB_PATH_SIZE	512

/* Read a .dtb or .dtbo file, and check its structure. */
enum status dtb_load(const char *path, void **blob);
/* Take the running system's device tree from sysfs. This needs no root. */
enum status dtb_load_running(void **blob);
/* A copy with @room more bytes to grow into */
void *dtb_copy(const void *blob, size_t room);

/*
 * Apply @overlay to *@tree, as U-Boot does, and replace *@tree with the result. This prints
 * nothing. After a failure it returns an error for fdt_strerror(), and *@tree is as before.
 */
int dtb_apply(void **tree, const void *overlay);

/* Visit all nodes, starting with the root. */
#define dtb_for_each_node(node, blob) \
	for (int node = 0; (node) >= 0; (node) = fdt_next_node(blob, node, NULL))

/* The value of a property, or NULL if it is missing or is not a string */
const char *dtb_string(const void *blob, int node, const char *property);
/* The first cell of a property */
uint32_t dtb_number(const void *blob, int node, const char *property, uint32_t otherwise);
/* The cells of a property. *@count is 0 if it is missing. */
const fdt32_t *dtb_cells(const void *blob, int node, const char *property, unsigned int *count);
bool dtb_has(const void *blob, int node, const char *property);
/* Whether one of the node's compatible strings matches @pattern, as fnmatch() sees it */
bool dtb_compatible(const void *blob, int node, const char *pattern);
/* Whether the node's own status lets a driver bind to it */
bool dtb_okay(const void *blob, int node);
/* Whether that holds for the node and for all nodes above it */
bool dtb_enabled(const void *blob, int node);
/* Returns @path, which is empty if the node's path is too long. */
const char *dtb_path(const void *blob, int node, char path[DTB_PATH_SIZE]);
/* The node that an entry of /aliases or /__symbols__ names, or a negative number */
int dtb_alias(const void *blob, const char *name);
int dtb_symbol(const void *blob, const char *name);

#endif /* GN16XXCTL_DTB_H */
