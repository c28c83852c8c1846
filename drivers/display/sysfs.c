// SPDX-License-Identifier: GPL-2.0-only
/*
 * Directories in /sys/class/gn16xx
 *
 * Each interface adds its files after setting up what they work on, so unbinding takes
 * the files away, and waits for their users, before the rest goes.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/init.h>
#include <linux/kobject.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../panel/property.h"
#include "../picture/picture.h"
#include "classdev.h"

static struct class gn16xx_class = {
	.name = "gn16xx",
};

/* Keeps a name that was found to be free from being taken before it is added */
static DEFINE_MUTEX(gn16xx_names_lock);

static void gn16xx_classdev_release(struct device *dev)
{
	kfree(to_gn16xx_classdev(dev));
}

static void gn16xx_classdev_unregister(void *dev)
{
	device_unregister(dev);
}

static int gn16xx_classdev_add(struct device *dev, const char *label, const char *suffix)
{
	struct device *other;
	int err;

	err = dev_set_name(dev, "%s%s", label, suffix);
	if (err)
		return err;

	guard(mutex)(&gn16xx_names_lock);
	other = class_find_device_by_name(&gn16xx_class, dev_name(dev));
	if (other) {
		put_device(other);
		return gn16xx_refuse(dev->parent, dev_fwnode(dev->parent),
				     "label \"%s\" is in use by another display", dev_name(dev));
	}

	return device_add(dev);
}

/* Create an empty directory, of which udev is not told yet. */
struct gn16xx_classdev *devm_gn16xx_classdev_create(struct gn16xx_picture *picture,
						    const char *label, const char *suffix)
{
	struct gn16xx_classdev *classdev;
	int err;

	classdev = kzalloc(sizeof(*classdev), GFP_KERNEL);
	if (!classdev)
		return ERR_PTR(-ENOMEM);

	classdev->picture = picture;
	device_initialize(&classdev->dev);
	classdev->dev.class = &gn16xx_class;
	classdev->dev.parent = picture->dev;
	classdev->dev.release = gn16xx_classdev_release;
	device_set_pm_not_required(&classdev->dev);
	dev_set_uevent_suppress(&classdev->dev, true);

	err = gn16xx_classdev_add(&classdev->dev, label, suffix);
	if (err) {
		put_device(&classdev->dev);
		return ERR_PTR(err);
	}

	err = devm_add_action_or_reset(picture->dev, gn16xx_classdev_unregister, &classdev->dev);

	return err ? ERR_PTR(err) : classdev;
}

struct gn16xx_files {
	struct device *dev;
	const struct attribute_group *group;
};

static void gn16xx_files_remove(void *data)
{
	struct gn16xx_files *files = data;

	device_remove_group(files->dev, files->group);
}

int devm_gn16xx_classdev_add_files(struct gn16xx_classdev *classdev,
				   const struct attribute_group *group)
{
	struct gn16xx_files *files;
	int err;

	files = devm_kzalloc(classdev->dev.parent, sizeof(*files), GFP_KERNEL);
	if (!files)
		return -ENOMEM;

	files->dev = &classdev->dev;
	files->group = group;
	err = device_add_group(files->dev, group);
	if (err)
		return err;

	return devm_add_action_or_reset(classdev->dev.parent, gn16xx_files_remove, files);
}

/* Tell udev, whose rules then find all the files. */
void gn16xx_classdev_announce(struct gn16xx_classdev *classdev)
{
	dev_set_uevent_suppress(&classdev->dev, false);
	kobject_uevent(&classdev->dev.kobj, KOBJ_ADD);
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
