// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the TM1637 LED and key controller: 6 grids of 8 segments, and 16 keys
 *
 * This chip has the wiring and the commands of the GN1640; see gn1640.c. In addition, it sends an
 * ACK after each byte, and its keys can be read. Its bus is not I2C: there is no address, and
 * bytes are sent LSB first.
 */

#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "../bus/bus.h"
#include "../display/display.h"
#include "../protocol/protocol.h"
#include "gn16xx-grid.h"

static int tm1637_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct gn16xx_chip_info *info = device_get_match_data(dev);
	struct gn16xx_link *link;

	if (!info)
		return -ENODEV;

	link = devm_gn16xx_link_get(dev, &info->timing);
	if (IS_ERR(link))
		return PTR_ERR(link);

	return gn16xx_grid_probe(dev, link, info);
}

static void tm1637_shutdown(struct platform_device *pdev)
{
	gn16xx_display_shutdown(&pdev->dev);
}

static const struct of_device_id tm1637_of_match[] = {
	{ .compatible = "titanmec,tm1637", .data = &gn16xx_chips[GN16XX_TM1637] },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1637_of_match);

static struct platform_driver tm1637_driver = {
	.driver = {
		.name = "tm1637",
		.of_match_table = tm1637_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = tm1637_probe,
	.shutdown = tm1637_shutdown,
};
module_platform_driver(tm1637_driver);

MODULE_DESCRIPTION("TM1637 LED controller and keypad driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
