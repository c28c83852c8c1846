// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for the GN1629C LED and key controller on GPIOs: 8 grids of 15 segments, and 8 keys
 *
 * Datasheet: GN Semiconductor, "GN1629C", English edition; sections 4.3 "Commands Description"
 * and 4.4 "Serial Data Transfer Format". The TM1629C and the AiP1629C are compatible. The other
 * chips in the match table differ only in their number of segments and keys.
 *
 *	cs-gpios   ---> STB      GRID1..GRID8  ---> rows 0..7  (cathodes)
 *	clk-gpios  ---> CLK      SEG1..SEG15   ---> bits 0..14 (anodes)
 *	data-gpios <--> DIO      K0            <--- keys, from KS1..KS8
 *
 * DIO is open drain while the chip sends, so it needs a pull-up. A transfer lasts while STB is
 * low. The chip samples DIO at each rising edge of CLK, LSB first.
 *
 *	     __                                        ___
 *	STB    \______________________ ... ___________/
 *	     ______     ___     ___             __________
 *	CLK        \___/   \___/   \__ ... ____/
 *	     _______ _______ _______       _______________
 *	DIO         X__D0___X__D1___X_ ... X__D7_______/
 *
 * An update is two transfers: a data command (0x40), and then an address (0xc0 + 2 * row) followed
 * by two bytes for each row. To read the keys, the host sends 0x42, releases DIO, waits, and
 * clocks in four bytes. gn16xx-grid.c does both, and gn1629c-spi.c is the driver for SPI.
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

static int gn1629c_probe(struct platform_device *pdev)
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

static void gn1629c_shutdown(struct platform_device *pdev)
{
	gn16xx_display_shutdown(&pdev->dev);
}

static const struct of_device_id gn1629c_of_match[] = {
	{ .compatible = "gnsemic,gn1629c", .data = &gn16xx_chips[GN16XX_GN1629C] },
	{ .compatible = "titanmec,tm1629", .data = &gn16xx_chips[GN16XX_TM1629] },
	{ .compatible = "titanmec,tm1629a", .data = &gn16xx_chips[GN16XX_TM1629A] },
	{ .compatible = "titanmec,tm1638", .data = &gn16xx_chips[GN16XX_TM1638] },
	{ }
};
MODULE_DEVICE_TABLE(of, gn1629c_of_match);

static struct platform_driver gn1629c_driver = {
	.driver = {
		.name = "gn1629c",
		.of_match_table = gn1629c_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = gn1629c_probe,
	.shutdown = gn1629c_shutdown,
};
module_platform_driver(gn1629c_driver);

MODULE_DESCRIPTION("GN1629C, TM1629 and TM1638 LED controller and keypad driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
