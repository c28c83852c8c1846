// SPDX-License-Identifier: GPL-2.0-only
/* The TM1650, FD655 and FD6551 on I2C */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../bus/gn16xx-i2c.h"
#include "../display/display.h"
#include "../protocol/chips.h"
#include "../protocol/tm1650.h"
#include "tm1650-core.h"

/*
 * The link's further addresses are devices, and each that binds has deferred probes tried again.
 * So a probe that waited for its supply after claiming them would start itself for ever.
 */
static int tm1650_i2c_await_supply(struct device *dev)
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
	const struct gn16xx_kind *kind = device_get_match_data(&client->dev);
	struct gn16xx_link *link;
	int err;

	if (!kind)
		return -ENODEV;

	err = tm1650_i2c_await_supply(&client->dev);
	if (err)
		return err;

	link = devm_gn16xx_i2c_link_get(client, tm1650_addresses(kind));
	if (IS_ERR(link))
		return PTR_ERR(link);

	return tm1650_probe(&client->dev, link, kind);
}

static void tm1650_i2c_shutdown(struct i2c_client *client)
{
	gn16xx_display_shutdown(&client->dev);
}

static const struct of_device_id tm1650_of_match[] = {
	/* A published tree gives this one a wrong fallback. */
	{ .compatible = "fdhisi,fd650", .data = &gn16xx_kinds[GN16XX_TM1650] },
	{ .compatible = "fdhisi,fd655", .data = &gn16xx_kinds[GN16XX_FD655] },
	{ .compatible = "fdhisi,fd6551", .data = &gn16xx_kinds[GN16XX_FD6551] },
	{ .compatible = "titanmec,tm1650", .data = &gn16xx_kinds[GN16XX_TM1650] },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1650_of_match);

static struct i2c_driver tm1650_driver = {
	.driver = {
		.name = "tm1650",
		.of_match_table = tm1650_of_match,
		.pm = pm_sleep_ptr(&gn16xx_display_pm_ops),
	},
	.probe = tm1650_i2c_probe,
	.shutdown = tm1650_i2c_shutdown,
};
module_i2c_driver(tm1650_driver);

MODULE_DESCRIPTION("TM1650, FD655 and FD6551 LED controller and keypad driver");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
