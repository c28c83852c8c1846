// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "alloc.h"
#include "devtree.h"
#include "dtb.h"
#include "file.h"

/* Twice what the arm64 kernel accepts */
#define DTB_MAX_SIZE	(4 << 20)

/* Read a whole file into @buffer, which has DTB_MAX_SIZE bytes. Returns its size, or -1. */
static ssize_t read_whole(const char *path, void *buffer)
{
	FILE *file = fopen(path, "re");
	size_t size;
	int error = 0;

	if (!file)
		return -1;

	size = fread(buffer, 1, DTB_MAX_SIZE, file);
	if (ferror(file))
		error = errno;
	else if (size == DTB_MAX_SIZE)
		error = EFBIG;
	fclose(file);
	errno = error;

	return error ? -1 : (ssize_t)size;
}

enum status dtb_load(const char *path, void **blob)
{
	void *buffer = allocated(calloc(1, DTB_MAX_SIZE));
	ssize_t size = read_whole(path, buffer);
	enum status status = STATUS_OK;

	if (size < 0)
		status = fail_errno("cannot read %s", path);
	else if (fdt_magic(buffer) != FDT_MAGIC)
		status = fail(STATUS_FAILED, "%s is not a compiled device tree", path);
	else if (fdt_version(buffer) < FDT_LAST_SUPPORTED_VERSION ||
		 fdt_check_full(buffer, size) || fdt_next_node(buffer, -1, NULL) != 0)
		status = fail(STATUS_FAILED, "%s is a damaged device tree", path);
	else
		*blob = dtb_copy(buffer, 0);
	free(buffer);

	return status;
}

/* Add the directory of a node to @blob. @value is room for the value of a property. */
static int add_running_node(void *blob, const char *dir, const char *name, void *value)
{
	int error = fdt_begin_node(blob, name);

	/*
	 * The kernel adds the property "name" to each node. Only root can read the properties
	 * that hold secrets, and nothing here needs those.
	 */
	for_each_entry(entry, dir) {
		ssize_t size = strcmp(entry.name, "name") ? read_whole(entry.path, value) : -1;

		if (!error && size >= 0)
			error = fdt_property(blob, entry.name, value, size);
	}

	for_each_entry(entry, dir)
		if (!error && file_exists(entry.path, "."))
			error = add_running_node(blob, entry.path, entry.name, value);

	return error ?: fdt_end_node(blob);
}

enum status dtb_load_running(void **blob)
{
	void *buffer, *value;
	int error;

	if (!file_exists(DT_ROOT, "."))
		return fail(STATUS_FAILED, "this system has no device tree in " DT_ROOT);

	buffer = allocated(malloc(DTB_MAX_SIZE));
	value = allocated(malloc(DTB_MAX_SIZE));
	error = fdt_create(buffer, DTB_MAX_SIZE);
	if (!error)
		error = fdt_finish_reservemap(buffer);
	if (!error)
		error = add_running_node(buffer, DT_ROOT, "", value);
	if (!error)
		error = fdt_finish(buffer);
	if (!error)
		*blob = dtb_copy(buffer, 0);
	free(value);
	free(buffer);
	if (error)
		return fail(STATUS_FAILED, "cannot read " DT_ROOT ": %s", fdt_strerror(error));

	return STATUS_OK;
}

void *dtb_copy(const void *blob, size_t room)
{
	size_t size = fdt_totalsize(blob) + room;
	void *copy = allocated(calloc(1, size));

	/* This puts the blocks in the order that libfdt can edit, which may need more room. */
	if (fdt_open_into(blob, copy, size))
		memcpy(copy, blob, fdt_totalsize(blob));

	return copy;
}

int dtb_apply(void **tree, const void *overlay)
{
	int error = -FDT_ERR_NOSPACE;

	/* libfdt spoils both blobs when it fails, so each try works on copies. */
	for (size_t room = fdt_totalsize(overlay);
	     error == -FDT_ERR_NOSPACE && room <= DTB_MAX_SIZE; room *= 2) {
		void *result = dtb_copy(*tree, room);
		void *scratch = dtb_copy(overlay, 0);

		error = fdt_overlay_apply(result, scratch);
		if (!error)
			error = fdt_pack(result);
		free(scratch);
		free(error ? result : *tree);
		if (!error)
			*tree = result;
	}

	return error;
}

const char *dtb_string(const void *blob, int node, const char *property)
{
	return fdt_stringlist_get(blob, node, property, 0, NULL);
}

const fdt32_t *dtb_cells(const void *blob, int node, const char *property, unsigned int *count)
{
	int size;
	const fdt32_t *cells = fdt_getprop(blob, node, property, &size);

	*count = cells ? size / sizeof(*cells) : 0;

	return cells;
}

uint32_t dtb_number(const void *blob, int node, const char *property, uint32_t otherwise)
{
	unsigned int count;
	const fdt32_t *cells = dtb_cells(blob, node, property, &count);

	return count ? fdt32_ld(cells) : otherwise;
}

bool dtb_has(const void *blob, int node, const char *property)
{
	return fdt_getprop(blob, node, property, NULL);
}

bool dtb_compatible(const void *blob, int node, const char *pattern)
{
	int count = fdt_stringlist_count(blob, node, "compatible");

	for (int i = 0; i < count; i++)
		if (!fnmatch(pattern, fdt_stringlist_get(blob, node, "compatible", i, NULL), 0))
			return true;

	return false;
}

bool dtb_okay(const void *blob, int node)
{
	const char *status = dtb_string(blob, node, "status");

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

bool dtb_enabled(const void *blob, int node)
{
	while (node > 0 && dtb_okay(blob, node))
		node = fdt_parent_offset(blob, node);

	return node == 0;
}

const char *dtb_path(const void *blob, int node, char path[DTB_PATH_SIZE])
{
	if (fdt_get_path(blob, node, path, DTB_PATH_SIZE))
		*path = '\0';

	return path;
}

static int follow_entry(const void *blob, const char *table, const char *name)
{
	const char *path = dtb_string(blob, fdt_path_offset(blob, table), name);

	return path && *path == '/' ? fdt_path_offset(blob, path) : -FDT_ERR_NOTFOUND;
}

int dtb_alias(const void *blob, const char *name)
{
	return follow_entry(blob, "/aliases", name);
}

int dtb_symbol(const void *blob, const char *name)
{
	return follow_entry(blob, "/__symbols__", name);
}
