// SPDX-License-Identifier: GPL-2.0-only
/*
 * LED class devices: the display's brightness, and one for each indicator
 *
 * Setting an LED only changes the framebuffer and queues a flush. So triggers may do it in atomic
 * context, and changes of several LEDs go out in one update.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/leds.h>
#include <linux/limits.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/types.h>
#include <uapi/linux/uleds.h>

#include "internal.h"
#include "panel.h"

struct gn16xx_led {
	struct led_classdev cdev;
	struct gn16xx_display *display;
	const struct gn16xx_indicator *indicator;
};

static struct gn16xx_led *to_gn16xx_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct gn16xx_led, cdev);
}

static void gn16xx_led_disable_files(void *data)
{
	struct led_classdev *cdev = data;

	guard(mutex)(&cdev->led_access);
	led_sysfs_disable(cdev);
}

/*
 * When an LED is unregistered, the LED core removes its trigger first and its files later. In
 * between, a writer could set a new trigger, whose timer would outlive the LED. To prevent that,
 * disable the files before the LED is unregistered.
 */
static int gn16xx_led_register(struct device *dev, struct gn16xx_led *led,
			       struct led_init_data *init)
{
	int err;

	err = devm_led_classdev_register_ext(dev, &led->cdev, init);
	if (err)
		return err;

	return devm_add_action_or_reset(dev, gn16xx_led_disable_files, &led->cdev);
}

static void gn16xx_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct gn16xx_display *display = to_gn16xx_led(cdev)->display;

	/* While it is ending a blink, the LED core passes a trigger's LED_FULL on unclamped. */
	brightness = min_t(unsigned int, brightness, cdev->max_brightness);
	gn16xx_display_set_brightness(display, brightness);
	gn16xx_display_flush_soon(display);
}

static int gn16xx_brightness_add(struct gn16xx_display *display)
{
	struct device *dev = display->dev;
	struct fwnode_handle *node = dev_fwnode(dev);
	u32 brightness, max = display->info->max_brightness;
	struct gn16xx_led *led;
	int err;

	err = gn16xx_read_u32(dev, node, "max-brightness", 1, max, &max);
	if (err)
		return err;

	brightness = max;
	err = gn16xx_read_u32(dev, node, "default-brightness", 0, max, &brightness);
	if (err)
		return err;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	err = gn16xx_read_string(dev, node, "linux,default-trigger", &led->cdev.default_trigger);
	if (err)
		return err;

	led->display = display;
	led->cdev.name = display->label;
	led->cdev.brightness = brightness;
	led->cdev.max_brightness = max;
	led->cdev.brightness_set = gn16xx_brightness_set;
	gn16xx_display_set_brightness(display, brightness);

	return gn16xx_led_register(dev, led, NULL);
}

static void gn16xx_indicator_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct gn16xx_led *led = to_gn16xx_led(cdev);
	const struct gn16xx_indicator *indicator = led->indicator;
	DECLARE_BITMAP(cells, GN16XX_CELLS) = { };
	DECLARE_BITMAP(lit, GN16XX_CELLS) = { };

	for (unsigned int i = 0; i < indicator->count; i++) {
		__set_bit(indicator->cells[i], cells);
		__assign_bit(indicator->cells[i], lit, brightness > (indicator->gauge ? i : 0));
	}
	gn16xx_display_draw(led->display, cells, lit);
	gn16xx_display_flush_soon(led->display);
}

/* Read the framebuffer, because "frame" and other indicators can change these cells too. */
static enum led_brightness gn16xx_indicator_get(struct led_classdev *cdev)
{
	struct gn16xx_led *led = to_gn16xx_led(cdev);
	const struct gn16xx_indicator *indicator = led->indicator;
	DECLARE_BITMAP(lit, GN16XX_CELLS);
	unsigned int n = 0;

	gn16xx_display_read(led->display, lit);
	while (n < indicator->count && test_bit(indicator->cells[n], lit))
		n++;

	return indicator->gauge ? n : n == indicator->count;
}

/* The LED core would ignore a bad value, and give the LED an unexpected name. */
static int gn16xx_indicator_check(struct device *dev, const struct fwnode_handle *node)
{
	static const char *const strings[] = { "label", "function", "linux,default-trigger" };
	const char *string;
	u32 number;
	int err;

	for (unsigned int i = 0; i < ARRAY_SIZE(strings); i++) {
		err = gn16xx_read_string(dev, node, strings[i], &string);
		if (err)
			return err;
	}

	err = gn16xx_read_u32(dev, node, "color", 0, LED_COLOR_ID_MAX - 1, &number);
	if (err)
		return err;

	return gn16xx_read_u32(dev, node, "function-enumerator", 0, INT_MAX, &number);
}

static int gn16xx_indicator_add(struct gn16xx_display *display,
				const struct gn16xx_indicator *indicator)
{
	/* The driver does not read the old contents of RAM, so "keep" acts like "off". */
	static const char *const states[] = {
		[LEDS_DEFSTATE_OFF] = "off", [LEDS_DEFSTATE_ON] = "on",
		[LEDS_DEFSTATE_KEEP] = "keep",
	};
	char unnamed[LED_MAX_NAME_SIZE];
	struct led_init_data init = {
		.fwnode = indicator->node,
		.default_label = unnamed,
		.devicename = display->label,
		.devname_mandatory = true,
	};
	struct device *dev = display->dev;
	struct gn16xx_led *led;
	int state, err;

	err = gn16xx_indicator_check(dev, indicator->node);
	if (err)
		return err;

	state = gn16xx_read_choice(dev, indicator->node, "default-state", states,
				   ARRAY_SIZE(states));
	if (state < 0)
		return state;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->display = display;
	led->indicator = indicator;
	led->cdev.max_brightness = indicator->gauge ? indicator->count : LED_ON;
	led->cdev.brightness_set = gn16xx_indicator_set;
	led->cdev.brightness_get = gn16xx_indicator_get;
	snprintf(unnamed, sizeof(unnamed), ":cell-%u-%u", indicator->row, indicator->bit);

	/* An indicator that starts off must not clear cells that it shares with another. */
	if (state == LEDS_DEFSTATE_ON)
		gn16xx_indicator_set(&led->cdev, led->cdev.max_brightness);

	err = gn16xx_led_register(dev, led, &init);
	if (err)
		return dev_err_probe(dev, err, "%pfw: cannot register the LED\n", indicator->node);

	return 0;
}

int devm_gn16xx_leds_add(struct gn16xx_display *display)
{
	struct gn16xx_indicator *indicator;
	int err;

	list_for_each_entry(indicator, &display->panel->indicators, list) {
		err = gn16xx_indicator_add(display, indicator);
		if (err)
			return err;
	}

	return gn16xx_brightness_add(display);
}
