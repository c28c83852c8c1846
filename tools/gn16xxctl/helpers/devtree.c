// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devtree.h"
#include "file.h"

unsigned int dt_numbers(const char *node, const char *property, __u32 *numbers, unsigned int most)
{
	ssize_t length = file_read(node, property, numbers, most * sizeof(*numbers));
	unsigned int count = length < 0 ? 0 : length / sizeof(*numbers);

	for (unsigned int i = 0; i < count; i++)
		numbers[i] = be32toh(numbers[i]);

	return count;
}

__u32 dt_number(const char *node, const char *property, __u32 otherwise)
{
	__u32 number;

	return dt_numbers(node, property, &number, 1) ? number : otherwise;
}

bool dt_enabled(const char *node)
{
	char status[16];

	if (!file_read_text(node, "status", status, sizeof(status)))
		return file_exists(node, ".");

	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

bool dt_compatible(const char *node, const char *compatible)
{
	char list[256] = "";
	ssize_t length = file_read(node, "compatible", list, sizeof(list) - 1);

	for (ssize_t at = 0; at < length; at += strlen(list + at) + 1)
		if (!strcmp(list + at, compatible))
			return true;

	return false;
}

bool dt_walk(const char *node, bool (*visit)(const char *node, void *context), void *context)
{
	if (visit(node, context))
		return true;

	for_each_entry(child, node)
		if (file_exists(child.path, ".") && dt_walk(child.path, visit, context))
			return true;

	return false;
}

struct search {
	__u32 phandle;
	char *found;
};

static bool has_phandle(const char *node, void *context)
{
	struct search *search = context;

	if (dt_number(node, "phandle", 0) != search->phandle)
		return false;

	snprintf(search->found, PATH_MAX, "%s", node);

	return true;
}

bool dt_reference(const char *node, const char *property, const char *cells, unsigned int index,
		  struct dt_reference *reference)
{
	__u32 list[256];
	unsigned int length = dt_numbers(node, property, list, ARRAY_SIZE(list));

	for (unsigned int at = 0; at < length; at += reference->count) {
		struct search search = { .phandle = list[at++], .found = reference->node };

		/* A phandle of 0 is a hole in the list. */
		if (search.phandle && !dt_walk(DT_ROOT, has_phandle, &search))
			return false;

		reference->count = search.phandle && cells ? dt_number(search.found, cells, 0) : 0;
		if (reference->count > DT_MAX_ARGS || reference->count > length - at)
			return false;

		if (!index--) {
			memcpy(reference->args, list + at, reference->count * sizeof(*list));
			return search.phandle;
		}
	}

	return false;
}

bool dt_path(const char *node, char *path, size_t size)
{
	char real[PATH_MAX];

	return realpath(node, real) && !strncmp(real, DT_ROOT "/", strlen(DT_ROOT "/")) &&
	       (size_t)snprintf(path, size, "%s", real + strlen(DT_ROOT)) < size;
}

static bool symbol_names(const char *name, const char *node)
{
	char target[PATH_MAX], path[PATH_MAX];

	return file_read_text(DT_ROOT "/__symbols__", name, target, sizeof(target)) &&
	       file_same(path_join(path, DT_ROOT, target), node);
}

bool dt_symbol(const char *node, char *symbol, size_t size)
{
	/* A node can have several labels. This one is the same on every Raspberry Pi. */
	if (symbol_names("gpio", node))
		return snprintf(symbol, size, "gpio");

	for_each_entry(entry, DT_ROOT "/__symbols__")
		if (strlen(entry.name) < size && symbol_names(entry.name, node))
			return snprintf(symbol, size, "%s", entry.name);

	return false;
}

bool dt_device(const char *node, const char *devices, char path[PATH_MAX])
{
	for_each_entry(device, devices)
		if (file_same(path_join(path, device.path, "of_node"), node))
			return snprintf(path, PATH_MAX, "%s", device.path);

	return false;
}
