// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "helpers/alloc.h"
#include "writer.h"

#define BLOB_SIZE	(1 << 20)
#define FIXUPS_SIZE	(64 << 10)
/* What dtc puts in a cell that the boot loader fills in */
#define UNRESOLVED	0xffffffff

/* Keep the first error, and pass on the result of a libfdt function. */
static int checked(struct writer *writer, int result)
{
	if (result < 0 && !writer->error)
		writer->error = result;

	return result;
}

void writer_open(struct writer *writer, struct overlay_file *file, const char *comment)
{
	*writer = (struct writer) {
		.file = file,
		.blob = allocated(calloc(1, BLOB_SIZE)),
		.fixups = allocated(calloc(1, FIXUPS_SIZE)),
	};
	checked(writer, fdt_create_empty_tree(writer->fixups, FIXUPS_SIZE));
	checked(writer, fdt_create(writer->blob, BLOB_SIZE));
	checked(writer, fdt_finish_reservemap(writer->blob));
	checked(writer, fdt_begin_node(writer->blob, ""));

	writer->dts.out = allocated(open_memstream(&file->source, &writer->source_size));
	dts_put(&writer->dts, "/*\n%s */\n\n/dts-v1/;\n/plugin/;\n", comment);
	dts_open(&writer->dts, "/");
}

/* Copy the properties and the children of a node of @writer->fixups into the blob. */
static void copy_fixups(struct writer *writer, int node)
{
	int property, child, size;
	const char *name;

	fdt_for_each_property_offset(property, writer->fixups, node) {
		const void *value = fdt_getprop_by_offset(writer->fixups, property, &name, &size);

		checked(writer, fdt_property(writer->blob, name, value, size));
	}

	fdt_for_each_subnode(child, writer->fixups, node) {
		name = fdt_get_name(writer->fixups, child, NULL);
		checked(writer, fdt_begin_node(writer->blob, name));
		copy_fixups(writer, child);
		checked(writer, fdt_end_node(writer->blob));
	}
}

enum status writer_close(struct writer *writer)
{
	dts_close(&writer->dts);
	if (fclose(writer->dts.out))
		checked(writer, -FDT_ERR_NOSPACE);

	copy_fixups(writer, 0);
	checked(writer, fdt_end_node(writer->blob));
	checked(writer, fdt_finish(writer->blob));
	if (!writer->error)
		writer->file->blob = dtb_copy(writer->blob, 0);
	free(writer->blob);
	free(writer->fixups);
	if (writer->error)
		return fail(STATUS_FAILED, "cannot write the overlay: %s",
			    fdt_strerror(writer->error));

	return STATUS_OK;
}

static void begin_in_blob(struct writer *writer, const char *name)
{
	size_t length = strlen(writer->path), room = sizeof(writer->path) - length;

	if ((size_t)snprintf(writer->path + length, room, "/%s", name) >= room)
		checked(writer, -FDT_ERR_BADPATH);
	checked(writer, fdt_begin_node(writer->blob, name));
}

void writer_begin_node(struct writer *writer, const char *name)
{
	begin_in_blob(writer, name);
	dts_open(&writer->dts, "%s", name);
}

void writer_end_node(struct writer *writer)
{
	char *slash = strrchr(writer->path, '/');

	if (slash)
		*slash = '\0';
	checked(writer, fdt_end_node(writer->blob));
	dts_close(&writer->dts);
}

void writer_begin_fragment(struct writer *writer, const char *target, const struct reference *own)
{
	fdt32_t cell = 0;
	char name[32];

	snprintf(name, sizeof(name), "fragment@%u", writer->fragments++);
	writer_begin_node(writer, name);
	if (*target == '/')
		writer_string(writer, "target-path", target);
	else
		writer_property(writer, "target", &cell, sizeof(cell),
				&(struct reference) { .label = target }, 1);

	if (!own) {
		writer_begin_node(writer, "__overlay__");
		return;
	}

	begin_in_blob(writer, "__overlay__");
	checked(writer, fdt_property_u32(writer->blob, "phandle", own->phandle));
	dts_open(&writer->dts, "%s: __overlay__", own->label);
}

void writer_end_fragment(struct writer *writer)
{
	writer_end_node(writer);
	writer_end_node(writer);
}

/* Find or make the node with this path in @writer->fixups. */
static int fixups_node(struct writer *writer, const char *table, const char *path)
{
	char whole[DTB_PATH_SIZE + 32], *rest = whole;
	int node = 0;

	snprintf(whole, sizeof(whole), "%s%s", table, path);
	while (rest && node >= 0) {
		const char *name = strsep(&rest, "/");
		int child = fdt_subnode_offset(writer->fixups, node, name);

		node = child < 0 ? fdt_add_subnode(writer->fixups, node, name) : child;
	}

	return checked(writer, node);
}

/* Tell the boot loader that it must put a phandle of the merged tree in this cell. */
static void add_fixup(struct writer *writer, const char *property,
		      const struct reference *reference)
{
	char place[2 * DTB_PATH_SIZE];
	int node;

	if (reference->phandle) {
		node = fixups_node(writer, "__local_fixups__", writer->path);
		checked(writer, fdt_appendprop_u32(writer->fixups, node, property,
						   reference->offset));
		return;
	}

	snprintf(place, sizeof(place), "%s:%s:%u", writer->path, property, reference->offset);
	node = fixups_node(writer, "__fixups__", "");
	checked(writer, fdt_appendprop_string(writer->fixups, node, reference->label, place));
}

static const char *label_at(size_t offset, const struct reference *references, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		if (references[i].offset == offset)
			return references[i].label;

	return NULL;
}

/* Each reference begins a new pair of angle brackets. */
static void put_cells(FILE *out, const fdt32_t *cells, size_t size,
		      const struct reference *references, unsigned int count)
{
	for (size_t i = 0; i < size / sizeof(*cells); i++) {
		const char *label = label_at(i * sizeof(*cells), references, count);
		uint32_t value = fdt32_ld(cells + i);

		if (!i)
			fputs(" = <", out);
		else
			fputs(label ? ">, <" : " ", out);

		if (label)
			fprintf(out, "&%s", label);
		else if (value >> 16 && size > sizeof(*cells))
			fprintf(out, "0x%08x", value);
		else
			fprintf(out, "%u", value);
	}
	if (size)
		fputc('>', out);
}

static void put_bytes(FILE *out, const unsigned char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		fprintf(out, "%s%02x", i ? " " : " = [", bytes[i]);
	fputc(']', out);
}

void writer_property(struct writer *writer, const char *name, const void *value, size_t size,
		     const struct reference *references, unsigned int count)
{
	char *copy = allocated(malloc(size + 1));

	memcpy(copy, value, size);
	for (unsigned int i = 0; i < count; i++) {
		fdt32_t phandle = cpu_to_fdt32(references[i].phandle ?: UNRESOLVED);

		if (references[i].offset % sizeof(phandle) || size % sizeof(phandle) ||
		    references[i].offset >= size)
			checked(writer, -FDT_ERR_BADOVERLAY);
		else
			memcpy(copy + references[i].offset, &phandle, sizeof(phandle));
		add_fixup(writer, name, &references[i]);
	}
	checked(writer, fdt_property(writer->blob, name, copy, size));

	dts_put(&writer->dts, "%s", name);
	if (count || !dts_try_strings(&writer->dts, copy, size)) {
		if (size % sizeof(fdt32_t))
			put_bytes(writer->dts.out, value, size);
		else
			put_cells(writer->dts.out, (const fdt32_t *)copy, size, references, count);
	}
	fputs(";\n", writer->dts.out);
	free(copy);
}

void writer_string(struct writer *writer, const char *name, const char *value)
{
	writer_property(writer, name, value, strlen(value) + 1, NULL, 0);
}

void writer_number(struct writer *writer, const char *name, uint32_t value)
{
	fdt32_t cell = cpu_to_fdt32(value);

	writer_property(writer, name, &cell, sizeof(cell), NULL, 0);
}
