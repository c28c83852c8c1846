// SPDX-License-Identifier: GPL-2.0-only
/* Registering a display, and managing its power */

#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "internal.h"
#include "panel.h"

/* An LED's name may have 63 characters, and the label gets half of them. */
#define GN16XX_MAX_LABEL	31
#define GN16XX_RESET_SLACK_US	1000

/* A label is a file name, and the part of an LED's name before the first colon. */
static bool gn16xx_label_is_valid(const char *label)
{
	size_t len = strlen(label);

	for (size_t i = 0; i < len; i++)
		if (!isascii(label[i]) || !isgraph(label[i]) || strchr("/:", label[i]))
			return false;

	return len && len <= GN16XX_MAX_LABEL && strcmp(label, ".") && strcmp(label, "..");
}

static int gn16xx_display_read_label(struct device *dev, struct gn16xx_display *display)
{
	char *name;
	int err;

	err = gn16xx_read_string(dev, dev_fwnode(dev), "label", &display->label);
	if (err)
		return err;

	if (display->label && !gn16xx_label_is_valid(display->label))
		return gn16xx_refuse(dev, dev_fwnode(dev),
				     "label must be a file name of 1 to %d ASCII characters, without ':' or space",
				     GN16XX_MAX_LABEL);
	if (display->label)
		return 0;

	/*
	 * On the GPIO bus, the default is the device's name, such as "display-bus.display@0". On
	 * SPI and I2C it is the node's name, such as "display", as in the tm16xx driver's binding.
	 */
	if (dev_is_platform(dev)) {
		name = devm_kstrdup(dev, dev_name(dev), GFP_KERNEL);
	} else {
		const char *node = fwnode_get_name(dev_fwnode(dev));

		name = devm_kasprintf(dev, GFP_KERNEL, "%.*s", (int)strcspn(node, "@"), node);
	}
	if (!name)
		return -ENOMEM;

	strreplace(name, ':', '.');
	display->label = name;

	return 0;
}

static int gn16xx_display_power_on(struct gn16xx_display *display)
{
	unsigned long reset_us = display->info->reset_ms * USEC_PER_MSEC;
	struct gn16xx_link *link = display->link;
	int err;

	if (display->vdd) {
		err = regulator_enable(display->vdd);
		if (err)
			return err;
	}

	display->powered = true;
	if (link->power)
		link->power(link, true);

	/* msleep() and fsleep() could add 20 ms or more to the time until the first frame. */
	if (display->vdd && reset_us)
		usleep_range(reset_us, reset_us + GN16XX_RESET_SLACK_US);

	return 0;
}

static void gn16xx_display_power_off(struct gn16xx_display *display)
{
	struct gn16xx_link *link = display->link;

	if (!display->powered)
		return;

	display->powered = false;
	if (link->power)
		link->power(link, false);
	if (display->vdd)
		regulator_disable(display->vdd);
}

/* A chip that is plugged in later gets its first frame from the refresh. */
static int gn16xx_display_send_first_frame(struct gn16xx_display *display)
{
	int err;

	err = gn16xx_display_start(display);
	if (err != GN16XX_NO_ANSWER || !display->ops->hotplug)
		return err;

	gn16xx_display_warn(display, err);

	return 0;
}

static void gn16xx_display_disable(void *data)
{
	struct gn16xx_display *display = data;

	gn16xx_display_stop(display, display->retain, true);
	gn16xx_display_power_off(display);
}

static int devm_gn16xx_display_enable(struct device *dev, struct gn16xx_display *display)
{
	int err;

	err = devm_add_action(dev, gn16xx_display_disable, display);
	if (err)
		return err;

	err = gn16xx_display_power_on(display);
	if (err)
		return dev_err_probe(dev, err, "%pfw: cannot enable vdd-supply\n", dev_fwnode(dev));

	err = gn16xx_display_send_first_frame(display);
	if (err)
		return dev_err_probe(dev, err, "%pfw: %s\n", dev_fwnode(dev), gn16xx_strerror(err));

	return 0;
}

static int gn16xx_display_read_properties(struct device *dev, struct gn16xx_display *display)
{
	const struct gn16xx_chip_info *info = display->info;
	bool has_keymap = device_property_present(dev, "linux,keymap");
	int err;

	display->stays_on = info->loads_while_on || (has_keymap && info->keys.only_while_on);
	display->retain = device_property_read_bool(dev, "retain-state-shutdown");

	err = gn16xx_display_read_label(dev, display);
	if (err)
		return err;

	display->panel = devm_gn16xx_panel_read(display);
	if (IS_ERR(display->panel))
		return PTR_ERR(display->panel);

	if (device_property_present(dev, "vdd-supply")) {
		display->vdd = devm_regulator_get(dev, "vdd");
		if (IS_ERR(display->vdd))
			return dev_err_probe(dev, PTR_ERR(display->vdd),
					     "%pfw: cannot get vdd-supply\n", dev_fwnode(dev));
	}

	return display->ops->setup ? display->ops->setup(display, display->panel->used) : 0;
}

/**
 * devm_gn16xx_display_register() - switch a display on, and offer it to user space
 * @dev: the chip's device. Its driver data is set to @display.
 * @display: the display, which must exist until the driver is unbound
 *
 * The whole description in the device tree is checked before the first transfer to the chip.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_gn16xx_display_register(struct device *dev, struct gn16xx_display *display)
{
	int err;

	dev_set_drvdata(dev, display);
	display->dev = dev;
	if (!display->row_bits)
		display->row_bits = display->info->bits;

	err = gn16xx_display_read_properties(dev, display);
	if (err)
		return err;

	err = devm_gn16xx_framebuffer_init(display);
	if (err)
		return err;

	/*
	 * The lines and LEDs are set up before the chip is enabled, so that their defaults are in
	 * the first frame. At unbind, the chip is then stopped before the LED core switches the
	 * LEDs off, so that retain-state-shutdown keeps the indicators lit too.
	 */
	err = devm_gn16xx_sysfs_init(display);
	if (err)
		return err;

	err = devm_gn16xx_leds_add(display);
	if (err)
		return err;

	err = devm_gn16xx_keypad_add(display);
	if (err)
		return err;

	err = devm_gn16xx_display_enable(dev, display);
	if (err)
		return err;

	return devm_gn16xx_sysfs_add(display);
}
EXPORT_SYMBOL_NS_GPL(devm_gn16xx_display_register, "GN16XX");

void gn16xx_display_shutdown(struct device *dev)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);

	gn16xx_display_stop(display, display->retain, false);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_display_shutdown, "GN16XX");

/* Errors are only logged: a display that cannot be reached must not prevent a suspend. */
int gn16xx_display_suspend(struct device *dev)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);

	gn16xx_display_stop(display, false, false);
	gn16xx_display_power_off(display);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_display_suspend, "GN16XX");

int gn16xx_display_resume(struct device *dev)
{
	struct gn16xx_display *display = dev_get_drvdata(dev);
	int err;

	err = gn16xx_display_power_on(display);
	if (err)
		return err;

	return gn16xx_display_send_first_frame(display);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_display_resume, "GN16XX");

const struct dev_pm_ops gn16xx_display_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(gn16xx_display_suspend, gn16xx_display_resume)
};
EXPORT_SYMBOL_NS_GPL(gn16xx_display_pm_ops, "GN16XX");

MODULE_DESCRIPTION("Text, LEDs and keys for GN16xx and TM16xx displays");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
