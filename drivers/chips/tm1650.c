// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the TM1650, FD655 and FD6551 LED and key controllers on I2C
 *
 * These chips have no address increment, so each row is a transfer of its own.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/types.h>

#include "../bus/bus.h"
#include "../display/display.h"
#include "../protocol/protocol.h"

static int tm1650_write(struct gn16xx_display *display, const u8 *rows,
			const struct gn16xx_ranges *ranges)
{
	int err;

	for (unsigned int i = 0; i < ranges->count; i++) {
		const struct gn16xx_range *range = &ranges->range[i];

		for (unsigned int row = range->address; row < range->address + range->len; row++) {
			err = tm1650_write_row(display->link, display->info, row, rows[row]);
			if (err)
				return err;
		}
	}

	return 0;
}

static int tm1650_send_brightness(struct gn16xx_display *display, unsigned int brightness)
{
	return tm1650_set_brightness(display->link, display->info, brightness);
}

static int tm1650_restore(struct gn16xx_display *display, const u8 *rows, unsigned int brightness,
			  enum gn16xx_sync sync)
{
	const struct gn16xx_ranges all = { .count = 1, .range[0].len = display->words };
	int err;

	if (sync == GN16XX_COLD) {
		err = tm1650_send_brightness(display, 0);
		if (err)
			return err;
	}

	err = tm1650_write(display, rows, &all);
	if (err)
		return err;

	err = tm1650_send_brightness(display, brightness);
	if (err)
		return err;

	/* If the display was off, such a chip may have ignored the rows. */
	if (display->info->loads_while_on)
		return tm1650_write(display, rows, &all);

	return 0;
}

static int tm1650_scan_keys(struct gn16xx_display *display, u32 *keys)
{
	return tm1650_scan(display->link, display->info, keys);
}

static const struct gn16xx_display_ops tm1650_ops = {
	.word_bits = BITS_PER_BYTE,
	.hotplug = true,
	.write = tm1650_write,
	.set_brightness = tm1650_send_brightness,
	.restore = tm1650_restore,
	.scan_keys = tm1650_scan_keys,
};

/*
 * Many published device trees number the rows of a TM1650 from 1 to 4, as on an FD655, which has a
 * further row before them. Such a tree can be recognized by a digit in row 4.
 */
static bool tm1650_counts_from_1(struct device *dev, const struct gn16xx_chip_info *info)
{
	struct fwnode_handle *digits;
	bool found = false;
	u32 row;

	if (info->rows == TM1650_MAX_ROWS)
		return false;

	digits = device_get_named_child_node(dev, "digits");
	fwnode_for_each_available_child_node_scoped(digits, digit)
		found |= !fwnode_property_read_u32(digit, "segments", &row) && row == info->rows;
	fwnode_handle_put(digits);

	return found;
}

/*
 * The link registers a dummy device for each further address, and every device that binds makes
 * the kernel retry all deferred probes. If this probe were deferred after that, it would trigger
 * its own retry for ever. So check first that the supply is available.
 */
static int tm1650_check_supply(struct device *dev)
{
	struct regulator *vdd;

	if (!device_property_present(dev, "vdd-supply"))
		return 0;

	vdd = regulator_get(dev, "vdd");
	if (IS_ERR(vdd))
		return dev_err_probe(dev, PTR_ERR(vdd), "%pfw: cannot get vdd-supply\n",
				     dev_fwnode(dev));

	regulator_put(vdd);

	return 0;
}

static int tm1650_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	const struct gn16xx_chip_info *info = device_get_match_data(dev);
	struct gn16xx_display *display;
	struct gn16xx_link *link;
	int err;

	if (!info)
		return -ENODEV;

	err = tm1650_check_supply(dev);
	if (err)
		return err;

	link = devm_gn16xx_i2c_link_get(client, tm1650_addresses(info));
	if (IS_ERR(link))
		return PTR_ERR(link);

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->info = info;
	display->ops = &tm1650_ops;
	display->link = link;
	display->first_row = tm1650_counts_from_1(dev, info) ? 1 : 0;

	return devm_gn16xx_display_register(dev, display);
}

static void tm1650_i2c_shutdown(struct i2c_client *client)
{
	gn16xx_display_shutdown(&client->dev);
}

static const struct of_device_id tm1650_of_match[] = {
	/* This clone is listed because a published device tree gives it a wrong fallback. */
	{ .compatible = "fdhisi,fd650", .data = &gn16xx_chips[GN16XX_TM1650] },
	{ .compatible = "fdhisi,fd655", .data = &gn16xx_chips[GN16XX_FD655] },
	{ .compatible = "fdhisi,fd6551", .data = &gn16xx_chips[GN16XX_FD6551] },
	{ .compatible = "titanmec,tm1650", .data = &gn16xx_chips[GN16XX_TM1650] },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1650_of_match);

static struct i2c_driver tm1650_driver = {
	.driver = {
		.name = "tm1650",
		.of_match_table = tm1650_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = tm1650_i2c_probe,
	.shutdown = tm1650_i2c_shutdown,
};
module_i2c_driver(tm1650_driver);

MODULE_DESCRIPTION("TM1650, FD655 and FD6551 LED controller and keypad driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
