// SPDX-License-Identifier: GPL-2.0-only
/* A dot matrix, with the file pixels */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/fs.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "line.h"
#include "text/text.h"

#define GN16XX_MATRIX_STEP_MS	100
#define GN16XX_MATRIX_DRAFTS	8

/**
 * struct gn16xx_draft - a picture whose writer has not sent the last row yet
 * @node: entry in the matrix's list of drafts
 * @file: the writer's open file, or NULL if the draft is unused. It is only ever compared,
 *	because sysfs does not tell when a file is closed.
 * @offset: the file offset at which the writer will continue
 * @row: the row at which the writer will continue
 * @columns: the rows that have been written so far
 */
struct gn16xx_draft {
	struct list_head node;
	const struct file *file;
	loff_t offset;
	unsigned int row;
	u32 columns[GN16XX_CELLMAP_WORDS];
};

/**
 * struct gn16xx_matrix - a dot matrix, protected by the display's lock
 * @renderer: draws text on the matrix
 * @drafts: all drafts, from the most recently used one to the unused ones
 * @draft_storage: the memory of @drafts
 */
struct gn16xx_matrix {
	struct gn16xx_renderer renderer;
	struct list_head drafts;
	struct gn16xx_draft draft_storage[GN16XX_MATRIX_DRAFTS];
};

static bool gn16xx_matrix_draw(struct gn16xx_renderer *renderer, const char *chars, size_t *pos)
{
	unsigned int width = renderer->line->cellmap.count, height = renderer->line->bits;
	u32 columns[GN16XX_CELLMAP_WORDS];
	bool fits;

	fits = gn16xx_font_fit(width, height, chars, READ_ONCE(renderer->align), columns);
	if (!fits)
		*pos = gn16xx_font_scroll(width, height, chars, *pos, columns);
	gn16xx_cellmap_draw(&renderer->line->cellmap, renderer->display, columns);

	return !fits;
}

static ssize_t pixels_read(struct file *file, struct kobject *kobj,
			   const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(kobj_to_dev(kobj))->renderer;
	char text[GN16XX_CELLS + GN16XX_CELLMAP_WORDS];
	u32 columns[GN16XX_CELLMAP_WORDS];
	size_t len = 0;

	gn16xx_cellmap_read(&renderer->line->cellmap, renderer->display, columns);
	for (unsigned int y = 0; y < renderer->line->bits; y++) {
		for (unsigned int x = 0; x < renderer->line->cellmap.count; x++)
			text[len++] = columns[x] & BIT(y) ? '#' : '.';
		text[len++] = '\n';
	}

	return memory_read_from_buffer(buf, count, &offset, text, len);
}

/* Return the draft of @file. If it has none, return the draft that is least likely to be needed. */
static struct gn16xx_draft *gn16xx_matrix_find_draft(struct gn16xx_matrix *matrix,
						     const struct file *file)
{
	struct gn16xx_draft *draft;

	list_for_each_entry(draft, &matrix->drafts, node)
		if (draft->file == file)
			return draft;

	return list_last_entry(&matrix->drafts, struct gn16xx_draft, node);
}

/*
 * A shell writes a picture one row at a time, and several programs may do so at once. This is a
 * binary attribute because only those get the open file and its offset, which tell whose picture
 * a row continues. A new file that reuses the address of a closed one starts at offset 0, so it
 * does not continue the old draft.
 */
static ssize_t pixels_write(struct file *file, struct kobject *kobj,
			    const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(kobj_to_dev(kobj))->renderer;
	struct gn16xx_matrix *matrix = container_of(renderer, struct gn16xx_matrix, renderer);
	const struct gn16xx_line *line = renderer->line;
	u32 columns[GN16XX_CELLMAP_WORDS] = { };
	struct gn16xx_draft *draft;
	int row = 0;

	guard(mutex)(&renderer->display->lock);
	draft = gn16xx_matrix_find_draft(matrix, file);
	if (draft->file == file && draft->offset == offset) {
		memcpy(columns, draft->columns, sizeof(columns));
		row = draft->row;
	}

	row = gn16xx_parse_pixels(buf, count, columns, line->cellmap.count, line->bits, row);
	if (row < 0)
		return row;

	if (row < line->bits) {
		draft->file = file;
		draft->offset = offset + count;
		draft->row = row;
		memcpy(draft->columns, columns, sizeof(columns));
		list_move(&draft->node, &matrix->drafts);
	} else if (draft->file == file) {
		draft->file = NULL;
		list_move_tail(&draft->node, &matrix->drafts);
	}

	renderer->scroller->drop(renderer->scroller);
	gn16xx_cellmap_draw(&line->cellmap, renderer->display, columns);

	return gn16xx_display_flush(renderer->display) ?: (ssize_t)count;
}

static const BIN_ATTR_RW(pixels, 0);

static const struct bin_attribute *const gn16xx_matrix_attrs[] = {
	&bin_attr_pixels,
	NULL
};
BIN_ATTRIBUTE_GROUPS(gn16xx_matrix);

static const struct device_type gn16xx_matrix_type = {
	.groups = gn16xx_matrix_groups,
};

int devm_gn16xx_matrix_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	struct gn16xx_matrix *matrix;

	matrix = devm_kzalloc(classdev->display->dev, sizeof(*matrix), GFP_KERNEL);
	if (!matrix)
		return -ENOMEM;

	INIT_LIST_HEAD(&matrix->drafts);
	for (unsigned int i = 0; i < GN16XX_MATRIX_DRAFTS; i++)
		list_add(&matrix->draft_storage[i].node, &matrix->drafts);

	matrix->renderer.display = classdev->display;
	matrix->renderer.line = line;
	matrix->renderer.align = line->align;
	matrix->renderer.draw = gn16xx_matrix_draw;
	classdev->renderer = &matrix->renderer;
	classdev->dev.type = &gn16xx_matrix_type;

	return devm_gn16xx_message_init(classdev, GN16XX_MATRIX_STEP_MS);
}
