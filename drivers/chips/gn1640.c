// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the GN1640 LED controller: 16 grids of 8 segments
 *
 * Datasheet: GN Semiconductor, "GN1640", English edition; sections 4 "Interface Description" and
 * 5 "Command Description". The TM1640 and the AiP1640 are compatible.
 *
 * The chip has two inputs. It has no chip select, sends no ACK and cannot be read.
 *
 *	clk-gpios  ---> CLK      GRID1..GRID16 ---> rows 0..15 (cathodes)
 *	data-gpios ---> DIN      SEG1..SEG8    ---> bits 0..7  (anodes)
 *
 * While CLK is high, a falling DIN starts a transfer and a rising DIN stops it. In between, DIN
 * changes only while CLK is low. The chip samples it at each rising edge, LSB first.
 *
 *	     ________     ___     ___          ___     ________
 *	CLK          \___/   \___/   \_ ... __/   \___/
 *	     ____     _______ _______       _______         ___
 *	DIN      \___/__D0___X__D1___X ... X__D7___\_______/
 *	       start                                     stop
 *
 * An update is two transfers: a data command (0x40), and then an address (0xc0 + row) followed by
 * one byte for each row. gn16xx-grid.c sends those.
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

static int gn1640_probe(struct platform_device *pdev)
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

static void gn1640_shutdown(struct platform_device *pdev)
{
	gn16xx_display_shutdown(&pdev->dev);
}

static const struct of_device_id gn1640_of_match[] = {
	{ .compatible = "gnsemic,gn1640", .data = &gn16xx_chips[GN16XX_GN1640] },
	{ }
};
MODULE_DEVICE_TABLE(of, gn1640_of_match);

static struct platform_driver gn1640_driver = {
	.driver = {
		.name = "gn1640",
		.of_match_table = gn1640_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = gn1640_probe,
	.shutdown = gn1640_shutdown,
};
module_platform_driver(gn1640_driver);

MODULE_DESCRIPTION("GN1640 LED controller driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
