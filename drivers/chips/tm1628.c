// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the TM1628, TM1618, TM1620 and FD620 LED and key controllers on GPIOs
 *
 * These chips have the wiring and the commands of the GN1629C; see gn1629c.c. In addition, some of
 * their pins can be either a grid or a segment, and a mode command chooses which.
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

static int tm1628_probe(struct platform_device *pdev)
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

static void tm1628_shutdown(struct platform_device *pdev)
{
	gn16xx_display_shutdown(&pdev->dev);
}

static const struct of_device_id tm1628_of_match[] = {
	{ .compatible = "fdhisi,fd620", .data = &gn16xx_chips[GN16XX_FD620] },
	{ .compatible = "titanmec,tm1618", .data = &gn16xx_chips[GN16XX_TM1618] },
	{ .compatible = "titanmec,tm1620", .data = &gn16xx_chips[GN16XX_TM1620] },
	{ .compatible = "titanmec,tm1628", .data = &gn16xx_chips[GN16XX_TM1628] },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1628_of_match);

static struct platform_driver tm1628_driver = {
	.driver = {
		.name = "tm1628",
		.of_match_table = tm1628_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = tm1628_probe,
	.shutdown = tm1628_shutdown,
};
module_platform_driver(tm1628_driver);

MODULE_DESCRIPTION("TM1628, TM1618, TM1620 and FD620 LED controller and keypad driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
