// SPDX-License-Identifier: GPL-2.0-only
/* A dot matrix, with the file pixels */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/fs.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../panel/cellmap.h"
#include "../panel/panel.h"
#include "../picture/picture.h"
#include "../text/font.h"
#include "../text/parse.h"
#include "classdev.h"
#include "matrix.h"
#include "message.h"
#include "renderer.h"

#define GN16XX_MATRIX_STEP_MS	100

/**
 * struct gn16xx_matrix - a dot matrix; the picture's lock protects it
 * @renderer: the line in use
 * @columns: the picture that was last written to pixels
 * @next_row: the first row that it did not reach
 * @next_offset: the file offset at which it ended
 */
struct gn16xx_matrix {
	struct gn16xx_renderer renderer;
	u32 columns[GN16XX_CELLMAP_WORDS];
	unsigned int next_row;
	loff_t next_offset;
};

static bool gn16xx_matrix_draw(struct gn16xx_renderer *renderer, const struct gn16xx_text *text,
			       size_t *pos)
{
	unsigned int width = renderer->line->cellmap.count, height = renderer->line->bits;
	u32 columns[GN16XX_CELLMAP_WORDS];
	bool fits;

	fits = gn16xx_font_fit(text, columns, width);
	if (!fits)
		*pos = gn16xx_font_scroll(text, *pos, columns, width);

	if (height > GN16XX_FONT_HEIGHT)
		for (unsigned int x = 0; x < width; x++)
			columns[x] <<= (height - GN16XX_FONT_HEIGHT) / 2;
	gn16xx_cellmap_draw(&renderer->line->cellmap, renderer->picture, columns);

	return !fits;
}

static ssize_t pixels_read(struct file *file, struct kobject *kobj,
			   const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(kobj_to_dev(kobj))->renderer;
	char text[GN16XX_CELLS + GN16XX_CELLMAP_WORDS];
	u32 columns[GN16XX_CELLMAP_WORDS];
	size_t len = 0;

	gn16xx_cellmap_read(&renderer->line->cellmap, renderer->picture, columns);
	for (unsigned int y = 0; y < renderer->line->bits; y++) {
		for (unsigned int x = 0; x < renderer->line->cellmap.count; x++)
			text[len++] = columns[x] & BIT(y) ? '#' : '.';
		text[len++] = '\n';
	}

	return memory_read_from_buffer(buf, count, &offset, text, len);
}

/*
 * A shell writes a picture one line at a time. This is a binary attribute because only
 * those learn the file offset, which tells the next line from the next picture.
 */
static ssize_t pixels_write(struct file *file, struct kobject *kobj,
			    const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(kobj_to_dev(kobj))->renderer;
	struct gn16xx_matrix *matrix = container_of(renderer, struct gn16xx_matrix, renderer);
	const struct gn16xx_line *line = renderer->line;
	u32 columns[GN16XX_CELLMAP_WORDS] = { };
	int row = 0;

	guard(mutex)(&renderer->picture->lock);
	if (offset == matrix->next_offset && matrix->next_row < line->bits) {
		memcpy(columns, matrix->columns, sizeof(columns));
		row = matrix->next_row;
	}

	row = gn16xx_parse_pixels(buf, count, columns, line->cellmap.count, line->bits, row);
	if (row < 0)
		return row;

	memcpy(matrix->columns, columns, sizeof(columns));
	matrix->next_row = row;
	matrix->next_offset = offset + count;

	renderer->scroller->drop(renderer->scroller);
	gn16xx_cellmap_draw(&line->cellmap, renderer->picture, columns);

	return gn16xx_picture_flush(renderer->picture) ?: (ssize_t)count;
}

static const BIN_ATTR_RW(pixels, 0);

static void gn16xx_matrix_remove_file(void *dev)
{
	device_remove_bin_file(dev, &bin_attr_pixels);
}

int devm_gn16xx_matrix_add(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	struct gn16xx_matrix *matrix;
	int err;

	matrix = devm_kzalloc(classdev->picture->dev, sizeof(*matrix), GFP_KERNEL);
	if (!matrix)
		return -ENOMEM;

	matrix->renderer.picture = classdev->picture;
	matrix->renderer.line = line;
	matrix->renderer.draw = gn16xx_matrix_draw;
	classdev->renderer = &matrix->renderer;

	err = devm_gn16xx_message_add(classdev, GN16XX_MATRIX_STEP_MS);
	if (err)
		return err;

	err = device_create_bin_file(&classdev->dev, &bin_attr_pixels);
	if (err)
		return err;

	return devm_add_action_or_reset(classdev->picture->dev, gn16xx_matrix_remove_file,
					&classdev->dev);
}
