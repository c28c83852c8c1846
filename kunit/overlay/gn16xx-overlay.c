// SPDX-License-Identifier: GPL-2.0-only
/*
 * Device tree overlays at run time, for tests
 *
 * In debugfs, under gn16xx-overlay/:
 *   apply   takes a compiled overlay, in one write
 *   last    the number of the overlay that was applied last
 *   wait    whether "apply" waits for asynchronous probes; Y by default
 *   settle  a write waits for asynchronous probes
 *   remove  takes the number of an overlay
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device/driver.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

static struct dentry *gn16xx_overlay_dir;
static u32 gn16xx_overlay_last;
static bool gn16xx_overlay_wait = true;

static ssize_t gn16xx_overlay_apply(struct file *file, const char __user *buf, size_t count,
				    loff_t *pos)
{
	void *blob __free(kfree) = memdup_user(buf, count);
	int id, err;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	err = of_overlay_fdt_apply(blob, count, &id, NULL);
	if (err) {
		/* A part of it may have been applied. */
		of_overlay_remove(&id);
		return err;
	}

	gn16xx_overlay_last = id;
	if (gn16xx_overlay_wait)
		wait_for_device_probe();

	return count;
}

static ssize_t gn16xx_overlay_remove(struct file *file, const char __user *buf, size_t count,
				     loff_t *pos)
{
	int id, err;

	err = kstrtoint_from_user(buf, count, 10, &id);
	if (err)
		return err;

	return of_overlay_remove(&id) ?: count;
}

static ssize_t gn16xx_overlay_settle(struct file *file, const char __user *buf, size_t count,
				     loff_t *pos)
{
	wait_for_device_probe();

	return count;
}

static const struct file_operations gn16xx_overlay_settle_fops = {
	.owner = THIS_MODULE,
	.write = gn16xx_overlay_settle,
};

static const struct file_operations gn16xx_overlay_apply_fops = {
	.owner = THIS_MODULE,
	.write = gn16xx_overlay_apply,
};

static const struct file_operations gn16xx_overlay_remove_fops = {
	.owner = THIS_MODULE,
	.write = gn16xx_overlay_remove,
};

static int __init gn16xx_overlay_init(void)
{
	gn16xx_overlay_dir = debugfs_create_dir("gn16xx-overlay", NULL);
	debugfs_create_file("apply", 0200, gn16xx_overlay_dir, NULL, &gn16xx_overlay_apply_fops);
	debugfs_create_u32("last", 0400, gn16xx_overlay_dir, &gn16xx_overlay_last);
	debugfs_create_bool("wait", 0600, gn16xx_overlay_dir, &gn16xx_overlay_wait);
	debugfs_create_file("settle", 0200, gn16xx_overlay_dir, NULL, &gn16xx_overlay_settle_fops);
	debugfs_create_file("remove", 0200, gn16xx_overlay_dir, NULL, &gn16xx_overlay_remove_fops);

	return 0;
}
module_init(gn16xx_overlay_init);

static void __exit gn16xx_overlay_exit(void)
{
	debugfs_remove(gn16xx_overlay_dir);
	of_overlay_remove_all();
}
module_exit(gn16xx_overlay_exit);

MODULE_DESCRIPTION("Device tree overlays through debugfs, for the gn16xx tests");
MODULE_LICENSE("GPL");
