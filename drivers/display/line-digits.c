// SPDX-License-Identifier: GPL-2.0-only
/* A line of digits, with the file segments */

#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "line.h"
#include "text/text.h"

static const SEG7_DEFAULT_MAP(gn16xx_seg7_map);
static const SEG14_DEFAULT_MAP(gn16xx_seg14_map);

static bool gn16xx_digits_draw(struct gn16xx_renderer *renderer, const char *chars, size_t *pos)
{
	const struct gn16xx_digit_layout *layout = &to_gn16xx_digits(renderer)->layout;
	u32 words[GN16XX_CELLMAP_WORDS];
	bool fits;

	fits = gn16xx_digit_layout_fit(layout, chars, READ_ONCE(renderer->align), words);
	if (!fits)
		*pos = gn16xx_digit_layout_scroll(layout, chars, *pos, words);
	gn16xx_cellmap_draw(&renderer->line->cellmap, renderer->display, words);

	return !fits;
}

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	return gn16xx_cellmap_show(&renderer->line->cellmap, renderer->display, buf,
				   renderer->line->bits == 7 ? 2 : 4);
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;
	u32 words[GN16XX_CELLMAP_WORDS];
	int err;

	err = gn16xx_cellmap_parse(&renderer->line->cellmap, buf, count, words);
	if (err)
		return err;

	guard(mutex)(&renderer->display->lock);
	renderer->scroller->drop(renderer->scroller);
	gn16xx_cellmap_draw(&renderer->line->cellmap, renderer->display, words);

	return gn16xx_display_flush(renderer->display) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(segments);

static struct attribute *gn16xx_digits_attrs[] = {
	&dev_attr_segments.attr,
	NULL
};

const struct attribute_group gn16xx_digits_group = {
	.attrs = gn16xx_digits_attrs,
};

size_t gn16xx_digits_map_size(const struct gn16xx_renderer *renderer)
{
	return renderer->line->bits == 7 ? sizeof(gn16xx_seg7_map) : sizeof(gn16xx_seg14_map);
}

/* Give @classdev a renderer with the default font. The caller adds a scroller. */
int devm_gn16xx_digits_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	const void *map = line->bits == 7 ? (const void *)&gn16xx_seg7_map : &gn16xx_seg14_map;
	struct device *dev = classdev->display->dev;
	struct gn16xx_digits *digits;

	digits = devm_kzalloc(dev, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	digits->renderer.display = classdev->display;
	digits->renderer.line = line;
	digits->renderer.draw = gn16xx_digits_draw;
	digits->renderer.align = line->align;
	digits->layout.digits = line->digits;
	digits->layout.num_digits = line->cellmap.count;
	digits->layout.num_segments = line->bits;
	digits->layout.map = devm_kmemdup(dev, map, gn16xx_digits_map_size(&digits->renderer),
					  GFP_KERNEL);
	if (!digits->layout.map)
		return -ENOMEM;

	if (line->bits == 7)
		gn16xx_segments_adjust_font(digits->layout.map);
	classdev->renderer = &digits->renderer;

	return 0;
}
