// SPDX-License-Identifier: GPL-2.0-only
/* Driver for the TM1628, TM1618, TM1620 and FD620 on SPI. tm1628.c describes them. */

#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "../bus/bus.h"
#include "../display/display.h"
#include "../protocol/protocol.h"
#include "gn16xx-grid.h"

static int tm1628_spi_probe(struct spi_device *spi)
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

static void tm1628_spi_shutdown(struct spi_device *spi)
{
	gn16xx_display_shutdown(&spi->dev);
}

/* This has no MODULE_DEVICE_TABLE(), which would load the module for chips on GPIOs too. */
static const struct of_device_id tm1628_spi_of_match[] = {
	{ .compatible = "fdhisi,fd620", .data = &gn16xx_chips[GN16XX_FD620] },
	{ .compatible = "titanmec,tm1618", .data = &gn16xx_chips[GN16XX_TM1618] },
	{ .compatible = "titanmec,tm1620", .data = &gn16xx_chips[GN16XX_TM1620] },
	{ .compatible = "titanmec,tm1628", .data = &gn16xx_chips[GN16XX_TM1628] },
	{ }
};

/* An SPI device requests its module by its first compatible only, so list the clones too. */
static const struct spi_device_id tm1628_spi_ids[] = {
	{ "aip1618", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1618] },
	{ "aip1628", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1628] },
	{ "fd620", (kernel_ulong_t)&gn16xx_chips[GN16XX_FD620] },
	{ "fd628", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1628] },
	{ "pt6964", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1628] },
	{ "tm1618", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1618] },
	{ "tm1620", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1620] },
	{ "tm1628", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1628] },
	{ "tm1668", (kernel_ulong_t)&gn16xx_chips[GN16XX_TM1628] },
	{ }
};
MODULE_DEVICE_TABLE(spi, tm1628_spi_ids);

static struct spi_driver tm1628_spi_driver = {
	.driver = {
		.name = "tm1628",
		.of_match_table = tm1628_spi_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.id_table = tm1628_spi_ids,
	.probe = tm1628_spi_probe,
	.shutdown = tm1628_spi_shutdown,
};
module_spi_driver(tm1628_spi_driver);

MODULE_DESCRIPTION("TM1628, TM1618, TM1620 and FD620 LED controller and keypad driver for SPI");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
