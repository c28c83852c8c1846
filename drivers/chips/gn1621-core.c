// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the GN1621 LCD controller: 32 segments by 4 commons, a buzzer and a timer
 *
 * Datasheet: GN Semiconductor, "GN1621", Chinese edition for all packages; sections 4.8 (timing
 * diagrams) and 4.9 (table of commands). The HT1621 and the TM1621 are compatible, and the former
 * has a datasheet in English: Holtek, "RAM Mapping 32x4 LCD Controller for I/O MCU", Rev. 1.30.
 *
 *	cs-gpios   ---> /CS      SEG0..SEG31 ---> rows 0..31
 *	clk-gpios  ---> /WR      COM0..COM3  ---> bits 0..3
 *	data-gpios <--> DATA     BZ, /BZ     ---> buzzer (optional)
 *	rd-gpios   ---> /RD      /IRQ        ---> watchdog or time base (optional)
 *
 * /RD is optional too. A transfer lasts while /CS is low, and the chip samples DATA at each rising
 * edge of /WR. This is a write to RAM:
 *
 *	      __                                                          __
 *	/CS     \________________________________________________________/
 *	      ____   _   _   _   _         _   _   _   _   _   _        ____
 *	/WR       \_/ \_/ \_/ \_/ \_ ... _/ \_/ \_/ \_/ \_/ \_/ \_ ... /
 *	DATA      | 1 | 0 | 1 |A5 |  ... |A0 |D0 |D1 |D2 |D3 |D0 | ...
 *	          |    ID     |   address    |   first row   | next row
 *
 * The ID 100 is followed by 9-bit commands instead, and 110 starts a read that /RD clocks.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../bus/bus.h"
#include "../display/display.h"
#include "../protocol/protocol.h"
#include "gn1621.h"

static int gn1621_write(struct gn16xx_display *display, const u8 *nibbles,
			const struct gn16xx_ranges *ranges)
{
	int err;

	for (unsigned int i = 0; i < ranges->count; i++) {
		const struct gn16xx_range *range = &ranges->range[i];

		err = gn1621_write_ram(display->link, range->address, nibbles + range->address,
				       range->len);
		if (err)
			return err;
	}

	return 0;
}

static int gn1621_set_brightness(struct gn16xx_display *display, unsigned int brightness)
{
	struct gn1621 *chip = to_gn1621(display);
	struct gn1621_settings settings = chip->settings;

	settings.lcd = brightness;

	return gn1621_send_changes(chip, &settings);
}

/* Read back two patterns, so that neither a stuck line nor old RAM contents can pass for a chip. */
static int gn1621_detect(struct gn1621 *chip)
{
	static const u8 patterns[][4] = { { 0x5, 0x3, 0xe, 0x1 }, { 0xa, 0xc, 0x1, 0xe } };
	u8 found[sizeof(patterns[0])];
	int err;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++) {
		err = gn1621_write_ram(chip->display.link, 0, patterns[i], sizeof(found));
		if (err)
			return err;

		err = gn1621_read_ram(chip->display.link, 0, found, sizeof(found));
		if (err)
			return err;
		if (memcmp(found, patterns[i], sizeof(found)))
			return GN16XX_NO_ANSWER;
	}

	return 0;
}

static int gn1621_prepare(struct gn1621 *chip)
{
	static const u8 commands[] = { GN1621_NORMAL, GN1621_LCD_OFF };
	int err;

	err = gn1621_send_commands(chip->display.link, commands, ARRAY_SIZE(commands));
	if (err)
		return err;

	return gn16xx_link_can_read(chip->display.link) ? gn1621_detect(chip) : 0;
}

/* Write all of RAM, and count the nibbles that were wrong. */
static int gn1621_repair(struct gn1621 *chip, const u8 *nibbles)
{
	u8 found[GN1621_ROWS];
	int err;

	err = gn1621_exchange_ram(chip->display.link, 0, nibbles, found, GN1621_ROWS);
	if (err)
		return err;

	for (unsigned int i = 0; i < GN1621_ROWS; i++)
		chip->repairs += found[i] != nibbles[i];

	return 0;
}

static int gn1621_restore(struct gn16xx_display *display, const u8 *nibbles,
			  unsigned int brightness, enum gn16xx_sync sync)
{
	struct gn1621 *chip = to_gn1621(display);
	int err;

	if (sync == GN16XX_COLD) {
		err = gn1621_prepare(chip);
		if (err)
			return err;
	}

	if (sync == GN16XX_IN_SYNC && gn16xx_link_can_read(chip->display.link))
		err = gn1621_repair(chip, nibbles);
	else
		err = gn1621_write_ram(chip->display.link, 0, nibbles, GN1621_ROWS);
	if (err)
		return err;

	chip->settings.lcd = brightness;
	if (sync != GN16XX_COLD)
		gn1621_timebase_restart_soon(chip);

	return gn1621_send_all(chip, &chip->settings, sync == GN16XX_COLD);
}

static int gn1621_stop(struct gn16xx_display *display, unsigned int brightness, bool unbind)
{
	struct gn1621 *chip = to_gn1621(display);
	/* If the watchdog is still running at unbind, it has nowayout and must not be stopped. */
	bool keep_watchdog = unbind || gn1621_watchdog_outlasts_shutdown(chip);
	struct gn1621_settings settings = {
		.lcd = brightness,
		.watchdog_s = keep_watchdog ? chip->settings.watchdog_s : 0,
	};

	/* A resume restores the timer from chip->settings, but must not restore a tone. */
	chip->settings.tone_hz = 0;

	return gn1621_send_all(chip, &settings, false);
}

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn1621 *chip = dev_to_gn1621(dev);

	guard(mutex)(&chip->display.lock);

	return sysfs_emit(buf, "%llu\n", chip->repairs);
}
static DEVICE_ATTR_RO(repairs);

static struct attribute *gn1621_attrs[] = {
	&dev_attr_repairs.attr,
	&gn1621_attr_timebase_hz.attr,
	NULL
};

static umode_t gn1621_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct gn1621 *chip = dev_to_gn1621(kobj_to_dev(kobj));

	if (attr == &dev_attr_repairs.attr)
		return gn16xx_link_can_read(chip->display.link) ? attr->mode : 0;

	return chip->irq_wired ? attr->mode : 0;
}

static const struct attribute_group gn1621_group = {
	.attrs = gn1621_attrs,
	.is_visible = gn1621_attr_is_visible,
};
__ATTRIBUTE_GROUPS(gn1621);

static const struct gn16xx_display_ops gn1621_ops = {
	.word_bits = GN1621_WORD_BITS,
	/* A new transfer costs an ID and an address. */
	.max_gap = (GN1621_ID_BITS + GN1621_ADDRESS_BITS) / GN1621_WORD_BITS,
	.groups = gn1621_groups,
	.write = gn1621_write,
	.set_brightness = gn1621_set_brightness,
	.restore = gn1621_restore,
	.stop = gn1621_stop,
};

static int gn1621_read_properties(struct device *dev, struct gn1621 *chip)
{
	static const char *const oscillators[] = { "rc", "crystal", "external" };
	static const u8 sources[] = { GN1621_RC_256K, GN1621_XTAL_32K, GN1621_EXT_256K };
	struct fwnode_handle *node = dev_fwnode(dev);
	u32 bias = 3, commons = GN1621_COMMONS;
	int ret;

	ret = gn16xx_read_u32(dev, node, "gnsemic,bias", 2, 3, &bias);
	if (ret)
		return ret;

	ret = gn16xx_read_u32(dev, node, "gnsemic,commons", 2, GN1621_COMMONS, &commons);
	if (ret)
		return ret;

	ret = gn16xx_read_choice(dev, node, "gnsemic,oscillator", oscillators,
				 ARRAY_SIZE(oscillators));
	if (ret < 0)
		return ret;

	chip->source = sources[ret];
	chip->bias = GN1621_BIAS(bias, commons);
	chip->display.row_bits = commons;

	return gn1621_timer_init(dev, chip);
}

static int gn1621_probe(struct platform_device *pdev)
{
	const struct gn16xx_chip_info *info = &gn16xx_chips[GN16XX_GN1621];
	struct device *dev = &pdev->dev;
	struct gn16xx_link *link;
	struct gn1621 *chip;
	int err;

	link = devm_gn16xx_link_get(dev, &info->timing);
	if (IS_ERR(link))
		return PTR_ERR(link);

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->display.info = info;
	chip->display.ops = &gn1621_ops;
	chip->display.link = link;

	err = gn1621_read_properties(dev, chip);
	if (err)
		return err;

	err = devm_gn16xx_display_register(dev, &chip->display);
	if (err)
		return err;

	err = devm_gn1621_timer_add(dev, chip);
	if (err)
		return err;

	return devm_gn1621_beeper_add(dev, chip);
}

static void gn1621_shutdown(struct platform_device *pdev)
{
	gn16xx_display_shutdown(&pdev->dev);
}

static int gn1621_suspend(struct device *dev)
{
	gn1621_beeper_silence(dev_to_gn1621(dev));

	return gn16xx_display_suspend(dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(gn1621_pm_ops, gn1621_suspend, gn16xx_display_resume);

static const struct of_device_id gn1621_of_match[] = {
	{ .compatible = "gnsemic,gn1621" },
	{ }
};
MODULE_DEVICE_TABLE(of, gn1621_of_match);

static struct platform_driver gn1621_driver = {
	.driver = {
		.name = "gn1621",
		.of_match_table = gn1621_of_match,
		.pm = pm_sleep_ptr(&gn1621_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = gn1621_probe,
	.shutdown = gn1621_shutdown,
};
module_platform_driver(gn1621_driver);

MODULE_DESCRIPTION("GN1621 LCD controller, buzzer and watchdog driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
