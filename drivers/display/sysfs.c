// SPDX-License-Identifier: GPL-2.0-only
/*
 * The directories in /sys/class/gn16xx, and the files that every display has
 *
 * A display has a main directory, named after its label. A line whose node is called "digits" or
 * "matrix" has its files there too. Each other line has a directory of its own, LABEL-NAME.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/init.h>
#include <linux/kobject.h>
#include <linux/list.h>
#include <linux/log2.h>
#include <linux/math.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "internal.h"
#include "line.h"
#include "panel.h"
#include "text/text.h"

#define GN16XX_MIN_REFRESH_MS	100

/* The directories of all displays, including those that are not visible yet */
static LIST_HEAD(gn16xx_names);
/* Protects gn16xx_names */
static DEFINE_MUTEX(gn16xx_names_lock);

static ssize_t frame_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);
	unsigned int bits = roundup_pow_of_two(display->row_bits);

	return gn16xx_cellmap_show(&display->panel->rows, display, buf, DIV_ROUND_UP(bits, 4));
}

static ssize_t frame_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);
	struct gn16xx_classdev *classdev;
	u32 rows[GN16XX_CELLMAP_WORDS];
	int err;

	err = gn16xx_cellmap_parse(&display->panel->rows, buf, count, rows);
	if (err)
		return err;

	guard(mutex)(&display->lock);
	list_for_each_entry(classdev, &display->classdevs, node)
		if (classdev->renderer)
			classdev->renderer->scroller->drop(classdev->renderer->scroller);
	gn16xx_cellmap_draw(&display->panel->rows, display, rows);

	return gn16xx_display_flush(display) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(frame);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%u\n", display->refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);
	unsigned int ms;
	int err;

	err = gn16xx_parse_uint(buf, count, &ms);
	if (err)
		return err;
	if (ms && ms < GN16XX_MIN_REFRESH_MS)
		return -EINVAL;

	guard(mutex)(&display->lock);
	gn16xx_display_set_refresh(display, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *gn16xx_main_attrs[] = {
	&dev_attr_frame.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t gn16xx_main_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return to_gn16xx_classdev(kobj_to_dev(kobj))->is_main ? attr->mode : 0;
}

static const struct attribute_group gn16xx_main_group = {
	.attrs = gn16xx_main_attrs,
	.is_visible = gn16xx_main_attr_is_visible,
};

/* The device type adds the files of digits or of a matrix, and the chip's driver its own. */
static const struct attribute_group *gn16xx_groups[] = {
	&gn16xx_main_group,
	&gn16xx_message_group,
	NULL
};

static void gn16xx_classdev_release(struct device *dev)
{
	kfree(to_gn16xx_classdev(dev));
}

static struct class gn16xx_class = {
	.name = "gn16xx",
	.dev_groups = gn16xx_groups,
	.dev_release = gn16xx_classdev_release,
};

static int gn16xx_classdev_reserve_name(struct gn16xx_classdev *classdev)
{
	const char *name = dev_name(&classdev->dev);
	struct device *dev = classdev->display->dev;
	struct gn16xx_classdev *other;

	guard(mutex)(&gn16xx_names_lock);
	list_for_each_entry(other, &gn16xx_names, name_node)
		if (!strcmp(dev_name(&other->dev), name))
			return gn16xx_refuse(dev, dev_fwnode(dev),
					     "label \"%s\" is in use by another display", name);

	list_add(&classdev->name_node, &gn16xx_names);

	return 0;
}

static void gn16xx_classdev_put(void *data)
{
	struct gn16xx_classdev *classdev = data;

	scoped_guard(mutex, &gn16xx_names_lock)
		list_del(&classdev->name_node);
	put_device(&classdev->dev);
}

static struct gn16xx_classdev *devm_gn16xx_classdev_alloc(struct gn16xx_display *display,
							  const char *suffix)
{
	struct gn16xx_classdev *classdev;
	int err;

	classdev = kzalloc(sizeof(*classdev), GFP_KERNEL);
	if (!classdev)
		return ERR_PTR(-ENOMEM);

	classdev->display = display;
	INIT_LIST_HEAD(&classdev->name_node);
	device_initialize(&classdev->dev);
	classdev->dev.class = &gn16xx_class;
	classdev->dev.parent = display->dev;
	dev_set_drvdata(&classdev->dev, display);
	device_set_pm_not_required(&classdev->dev);

	err = devm_add_action_or_reset(display->dev, gn16xx_classdev_put, classdev);
	if (err)
		return ERR_PTR(err);

	err = dev_set_name(&classdev->dev, "%s%s", display->label, suffix);
	if (err)
		return ERR_PTR(err);

	err = gn16xx_classdev_reserve_name(classdev);
	if (err)
		return ERR_PTR(err);

	list_add(&classdev->node, &display->classdevs);

	return classdev;
}

/* Set up the display's directories and its lines. Nothing is visible to user space yet. */
int devm_gn16xx_sysfs_init(struct gn16xx_display *display)
{
	struct gn16xx_classdev *main_classdev;
	struct gn16xx_line *line;
	int err;

	INIT_LIST_HEAD(&display->classdevs);
	main_classdev = devm_gn16xx_classdev_alloc(display, "");
	if (IS_ERR(main_classdev))
		return PTR_ERR(main_classdev);

	main_classdev->is_main = true;
	main_classdev->dev.groups = display->ops->groups;

	list_for_each_entry(line, &display->panel->lines, list) {
		struct gn16xx_classdev *classdev = main_classdev;

		if (*line->suffix) {
			classdev = devm_gn16xx_classdev_alloc(display, line->suffix);
			if (IS_ERR(classdev))
				return PTR_ERR(classdev);
		}

		if (line->matrix)
			err = devm_gn16xx_matrix_init(classdev, line);
		else
			err = devm_gn16xx_linedisp_init(classdev, line);
		if (err)
			return err;
	}

	return 0;
}

static void gn16xx_classdev_del(void *dev)
{
	device_del(dev);
}

static int devm_gn16xx_classdev_add(struct gn16xx_classdev *classdev)
{
	struct device *dev = &classdev->dev;
	int err;

	/* The kernel's linedisp core adds its files afterwards, and udev rules must find them. */
	dev_set_uevent_suppress(dev, true);
	err = device_add(dev);
	if (err)
		return err;

	err = devm_add_action_or_reset(dev->parent, gn16xx_classdev_del, dev);
	if (err)
		return err;

	if (classdev->renderer) {
		err = classdev->renderer->scroller->start(classdev);
		if (err)
			return err;
	}

	dev_set_uevent_suppress(dev, false);
	kobject_uevent(&dev->kobj, KOBJ_ADD);

	return 0;
}

/* Make the directories visible. The main one comes last, when those of its lines exist. */
int devm_gn16xx_sysfs_add(struct gn16xx_display *display)
{
	struct gn16xx_classdev *classdev;
	int err;

	list_for_each_entry(classdev, &display->classdevs, node) {
		err = devm_gn16xx_classdev_add(classdev);
		if (err)
			return err;
	}

	return 0;
}

static int __init gn16xx_class_init(void)
{
	return class_register(&gn16xx_class);
}
subsys_initcall(gn16xx_class_init);

static void __exit gn16xx_class_exit(void)
{
	class_unregister(&gn16xx_class);
}
module_exit(gn16xx_class_exit);
