// SPDX-License-Identifier: GPL-2.0-only
/* The linedisp files, for kernels whose own linedisp core is not to be had */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../picture/picture.h"
#include "../text/segments.h"
#include "classdev.h"
#include "digits.h"
#include "linedisp.h"
#include "message.h"

#define GN16XX_LINEDISP_STEP_MS	500

static const SEG7_DEFAULT_MAP(gn16xx_seg7_map);
static const SEG14_DEFAULT_MAP(gn16xx_seg14_map);

static size_t gn16xx_map_size(struct gn16xx_renderer *renderer)
{
	return renderer->line->bits == 7 ? sizeof(gn16xx_seg7_map) : sizeof(gn16xx_seg14_map);
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_gn16xx_classdev(dev)->renderer->line->cellmap.count);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t gn16xx_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	guard(mutex)(&renderer->picture->lock);
	memcpy(buf, to_gn16xx_digits(renderer)->readout.map, gn16xx_map_size(renderer));

	return gn16xx_map_size(renderer);
}

static ssize_t gn16xx_map_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	if (count != gn16xx_map_size(renderer))
		return -EINVAL;

	guard(mutex)(&renderer->picture->lock);
	memcpy(to_gn16xx_digits(renderer)->readout.map, buf, count);
	renderer->scroller->redraw(renderer->scroller);

	return gn16xx_picture_flush(renderer->picture) ?: (ssize_t)count;
}

static struct device_attribute dev_attr_map_seg7 =
	__ATTR(map_seg7, 0644, gn16xx_map_show, gn16xx_map_store);
static struct device_attribute dev_attr_map_seg14 =
	__ATTR(map_seg14, 0644, gn16xx_map_show, gn16xx_map_store);

static struct attribute *gn16xx_seg7_attrs[] = {
	&dev_attr_num_chars.attr,
	&dev_attr_map_seg7.attr,
	NULL
};

static const struct attribute_group gn16xx_seg7_group = {
	.attrs = gn16xx_seg7_attrs,
};

static struct attribute *gn16xx_seg14_attrs[] = {
	&dev_attr_num_chars.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

static const struct attribute_group gn16xx_seg14_group = {
	.attrs = gn16xx_seg14_attrs,
};

int devm_gn16xx_linedisp_add(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	struct gn16xx_digits *digits = devm_gn16xx_digits_create(classdev, line);
	bool seg7 = line->bits == 7;
	const void *map = seg7 ? (const void *)&gn16xx_seg7_map : &gn16xx_seg14_map;
	int err;

	if (!digits)
		return -ENOMEM;

	digits->readout.map = devm_kmemdup(classdev->picture->dev, map,
					   gn16xx_map_size(classdev->renderer), GFP_KERNEL);
	if (!digits->readout.map)
		return -ENOMEM;

	if (seg7)
		gn16xx_segments_mend_font(digits->readout.map);

	err = devm_gn16xx_message_add(classdev, GN16XX_LINEDISP_STEP_MS);
	if (err)
		return err;

	err = devm_gn16xx_classdev_add_files(classdev, seg7 ? &gn16xx_seg7_group :
							      &gn16xx_seg14_group);
	if (err)
		return err;

	return devm_gn16xx_digits_add_files(classdev);
}
