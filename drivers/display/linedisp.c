// SPDX-License-Identifier: GPL-2.0-only
/* The files num_chars, map_seg7 and map_seg14, for kernels without a usable linedisp core */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "line.h"

#define GN16XX_LINEDISP_STEP_MS	500

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_gn16xx_classdev(dev)->renderer->line->cellmap.count);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t gn16xx_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	guard(mutex)(&renderer->display->lock);
	memcpy(buf, to_gn16xx_digits(renderer)->layout.map, gn16xx_digits_map_size(renderer));

	return gn16xx_digits_map_size(renderer);
}

static ssize_t gn16xx_map_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	if (count != gn16xx_digits_map_size(renderer))
		return -EINVAL;

	guard(mutex)(&renderer->display->lock);
	memcpy(to_gn16xx_digits(renderer)->layout.map, buf, count);
	renderer->scroller->redraw(renderer->scroller);

	return gn16xx_display_flush(renderer->display) ?: (ssize_t)count;
}

static struct device_attribute dev_attr_map_seg7 =
	__ATTR(map_seg7, 0644, gn16xx_map_show, gn16xx_map_store);
static struct device_attribute dev_attr_map_seg14 =
	__ATTR(map_seg14, 0644, gn16xx_map_show, gn16xx_map_store);

static struct attribute *gn16xx_linedisp_attrs[] = {
	&dev_attr_num_chars.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

static umode_t gn16xx_linedisp_attr_is_visible(struct kobject *kobj, struct attribute *attr,
					       int index)
{
	bool seg7 = to_gn16xx_classdev(kobj_to_dev(kobj))->renderer->line->bits == 7;

	if (attr == &dev_attr_map_seg7.attr && !seg7)
		return 0;
	if (attr == &dev_attr_map_seg14.attr && seg7)
		return 0;

	return attr->mode;
}

static const struct attribute_group gn16xx_linedisp_group = {
	.attrs = gn16xx_linedisp_attrs,
	.is_visible = gn16xx_linedisp_attr_is_visible,
};

static const struct attribute_group *gn16xx_linedisp_groups[] = {
	&gn16xx_digits_group,
	&gn16xx_linedisp_group,
	NULL
};

static const struct device_type gn16xx_linedisp_type = {
	.groups = gn16xx_linedisp_groups,
};

int devm_gn16xx_linedisp_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	int err;

	classdev->dev.type = &gn16xx_linedisp_type;

	err = devm_gn16xx_digits_init(classdev, line);
	if (err)
		return err;

	return devm_gn16xx_message_init(classdev, GN16XX_LINEDISP_STEP_MS);
}
