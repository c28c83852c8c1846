/* SPDX-License-Identifier: GPL-2.0-only */
/* Write an overlay as a blob and as source at the same time, so that the two say the same. */
#ifndef GN16XXCTL_WRITER_H
#define GN16XXCTL_WRITER_H

#include "helpers/dtb.h"
#include "helpers/dts.h"
#include "overlay.h"

/**
 * struct reference - a cell of a property that refers to a node
 * @offset: the cell's offset in the property, in bytes
 * @label: the node's label
 * @phandle: its phandle if the node is in this overlay, or 0 if it is in the board's tree
 */
struct reference {
	unsigned int offset;
	const char *label;
	uint32_t phandle;
};

/**
 * struct writer - an overlay that is being written
 * @file: gets the result
 * @dts: writes the source
 * @source_size: for open_memstream()
 * @blob: the nodes so far
 * @fixups: the nodes __fixups__ and __local_fixups__, which come last in the blob
 * @path: the path of the open node
 * @fragments: the number of fragments so far
 * @error: the first error from libfdt
 */
struct writer {
	struct overlay_file *file;
	struct dts dts;
	size_t source_size;
	void *blob;
	void *fixups;
	char path[DTB_PATH_SIZE];
	unsigned int fragments;
	int error;
};

/* @comment is the text of the comment at the top of the source. */
void writer_open(struct writer *writer, struct overlay_file *file, const char *comment);
enum status writer_close(struct writer *writer);

void writer_begin_node(struct writer *writer, const char *name);
void writer_end_node(struct writer *writer);
/*
 * Begin a fragment and its __overlay__ node. @target is a path, or else a label of the board's
 * tree. With @own, the __overlay__ node gets that label and phandle, and passes them to its target.
 */
void writer_begin_fragment(struct writer *writer, const char *target, const struct reference *own);
void writer_end_fragment(struct writer *writer);

void writer_property(struct writer *writer, const char *name, const void *value, size_t size,
		     const struct reference *references, unsigned int count);
void writer_string(struct writer *writer, const char *name, const char *value);
void writer_number(struct writer *writer, const char *name, uint32_t value);

#endif /* GN16XXCTL_WRITER_H */
