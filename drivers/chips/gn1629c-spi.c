// SPDX-License-Identifier: GPL-2.0-only
/* Driver for the GN1629C and related chips on SPI. gn1629c.c describes them. */

#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "../bus/bus.h"
#include "../display/display.h"
#include "../protocol/protocol.h"
#include "gn16xx-grid.h"

static int gn1629c_spi_probe(struct spi_device *spi)
{
	const struct gn16xx_chip_info *info = spi_get_device_match_data(spi);
	struct gn16xx_link *link;

	if (!info)
		return -ENODEV;

	link = devm_gn16xx_spi_link_get(spi, &info->timing);
	if (IS_ERR(link))
		return PTR_ERR(link);

	return gn16xx_grid_probe(&spi->dev, link, info);
}

static void gn1629c_spi_shutdown(struct spi_device *spi)
{
	gn16xx_display_shutdown(&spi->dev);
}

/* This has no MODULE_DEVICE_TABLE(), which would load the module for chips on GPIOs too. */
static const struct of_device_id gn1629c_spi_of_match[] = {
	{ .compatible = "gnsemic,gn1629c", .data = &gn16xx_chips[GN16XX_GN1629C] },
	{ .compatible = "titanmec,tm1629", .data = &gn16xx_chips[GN16XX_TM1629] },
	{ .compatible = "titanmec,tm1629a", .data = &gn16xx_chips[GN16XX_TM1629A] },
	{ .compatible = "titanmec,tm1638", .data = &gn16xx_chips[GN16XX_TM1638] },
	{ }
};

/* An SPI device requests its module by its first compatible only, so list the clones too. */
static const struct spi_device_id gn1629c_spi_ids[] = {
	{ "aip1629c", (kernel_ulong_t)&gn16xx_chips[GN16XX_GN1629C] },
	{ "gn1629c", (kernel_ulong_t)&gn16xx_chips[GN16XX_GN1629C] },
	{ "tm1629", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1629] },
	{ "tm1629a", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1629A] },
	{ "tm1629b", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1629] },
	{ "tm1629c", (kernel_ulong_t)&gn16xx_chips[GN16XX_GN1629C] },
	{ "tm1629d", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1629] },
	{ "tm1638", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1638] },
	{ }
};
MODULE_DEVICE_TABLE(spi, gn1629c_spi_ids);

static struct spi_driver gn1629c_spi_driver = {
	.driver = {
		.name = "gn1629c",
		.of_match_table = gn1629c_spi_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.id_table = gn1629c_spi_ids,
	.probe = gn1629c_spi_probe,
	.shutdown = gn1629c_spi_shutdown,
};
module_spi_driver(gn1629c_spi_driver);

MODULE_DESCRIPTION("GN1629C, TM1629 and TM1638 LED controller and keypad driver for SPI");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
