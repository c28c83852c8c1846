// SPDX-License-Identifier: GPL-2.0-only
/* A line of digits, with the files align and segments */

#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../panel/cellmap.h"
#include "../panel/panel.h"
#include "../picture/picture.h"
#include "../text/parse.h"
#include "../text/readout.h"
#include "classdev.h"
#include "digits.h"

static bool gn16xx_digits_draw(struct gn16xx_renderer *renderer, const struct gn16xx_text *text,
			       size_t *pos)
{
	struct gn16xx_digits *digits = to_gn16xx_digits(renderer);
	bool right = READ_ONCE(digits->align) == GN16XX_ALIGN_RIGHT;
	u32 glyphs[GN16XX_CELLMAP_WORDS];
	bool fits;

	fits = gn16xx_readout_fit(&digits->readout, text, right, glyphs);
	if (!fits)
		*pos = gn16xx_readout_scroll(&digits->readout, text, *pos, glyphs);
	gn16xx_cellmap_draw(&renderer->line->cellmap, renderer->picture, glyphs);

	return !fits;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_digits *digits = to_gn16xx_digits(to_gn16xx_classdev(dev)->renderer);

	return sysfs_emit(buf, "%s\n", gn16xx_align_names[READ_ONCE(digits->align)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;
	int align;

	align = gn16xx_parse_choice(buf, count, gn16xx_align_names, GN16XX_ALIGNS);
	if (align < 0)
		return align;

	guard(mutex)(&renderer->picture->lock);
	WRITE_ONCE(to_gn16xx_digits(renderer)->align, align);
	if (renderer->scroller->redraw)
		renderer->scroller->redraw(renderer->scroller);

	return gn16xx_picture_flush(renderer->picture) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(align);

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	return gn16xx_cellmap_show(&renderer->line->cellmap, renderer->picture, buf,
				   renderer->line->bits == 7 ? 2 : 4);
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;
	u32 glyphs[GN16XX_CELLMAP_WORDS];
	int err;

	err = gn16xx_cellmap_parse(&renderer->line->cellmap, buf, count, glyphs);
	if (err)
		return err;

	guard(mutex)(&renderer->picture->lock);
	renderer->scroller->drop(renderer->scroller);
	gn16xx_cellmap_draw(&renderer->line->cellmap, renderer->picture, glyphs);

	return gn16xx_picture_flush(renderer->picture) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(segments);

static struct attribute *gn16xx_digits_attrs[] = {
	&dev_attr_align.attr,
	&dev_attr_segments.attr,
	NULL
};

static const struct attribute_group gn16xx_digits_group = {
	.attrs = gn16xx_digits_attrs,
};

/* Leave a renderer in @classdev, which still needs a font and a scroller. */
struct gn16xx_digits *devm_gn16xx_digits_create(struct gn16xx_classdev *classdev,
						const struct gn16xx_line *line)
{
	struct gn16xx_digits *digits;

	digits = devm_kzalloc(classdev->picture->dev, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return NULL;

	digits->renderer.picture = classdev->picture;
	digits->renderer.line = line;
	digits->renderer.draw = gn16xx_digits_draw;
	digits->align = line->align;
	digits->readout.shapes = line->shapes;
	digits->readout.count = line->cellmap.count;
	digits->readout.segments = line->bits;
	classdev->renderer = &digits->renderer;

	return digits;
}

int devm_gn16xx_digits_add_files(struct gn16xx_classdev *classdev)
{
	return devm_gn16xx_classdev_add_files(classdev, &gn16xx_digits_group);
}
