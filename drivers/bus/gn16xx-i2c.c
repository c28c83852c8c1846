// SPDX-License-Identifier: GPL-2.0-only
/*
 * A link to a TM1650, FD655 or FD6551 through an I2C adapter
 *
 * These chips use the framing of I2C, but have no address of their own. A transfer is a command
 * byte and one data byte, each MSB first and followed by an ACK:
 *
 *        _______   _   _ _   _   _   _   _ _   _   _   _______
 *   SCL         |_| |_|   |_| |_| |_| |_|   |_| |_| |_|
 *        ____    ___ _ _ ___     ___ _ _ _ ___           _____
 *   SDA      |__<_c7X_ _X_c0>___<_d7X_ _ _X_d0>_________|
 *          start  command    ACK     data      ACK     stop
 *
 * To the adapter, the command is a 7-bit address and the R/W bit. The chip therefore occupies
 * several addresses, and the link has an I2C client for each of them.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/types.h>

#include "bus.h"

#define GN16XX_I2C_ADDRESSES	BITS_PER_TYPE(u64)

/**
 * struct gn16xx_i2c - one chip on I2C
 * @link: the interface for the chip's driver, which makes one transfer at a time
 * @clients: the client for each of the chip's addresses; NULL for other addresses
 * @client: the client for the command of the current transfer; NULL until that is written
 * @err: error of the current transfer
 */
struct gn16xx_i2c {
	struct gn16xx_link link;
	struct i2c_client *clients[GN16XX_I2C_ADDRESSES];
	struct i2c_client *client;
	int err;
};

static struct gn16xx_i2c *to_gn16xx_i2c(struct gn16xx_link *link)
{
	return container_of(link, struct gn16xx_i2c, link);
}

static void gn16xx_i2c_begin(struct gn16xx_link *link)
{
	struct gn16xx_i2c *port = to_gn16xx_i2c(link);

	port->client = NULL;
	port->err = 0;
}

static void gn16xx_i2c_write(struct gn16xx_link *link, u32 bits, unsigned int count)
{
	struct gn16xx_i2c *port = to_gn16xx_i2c(link);

	for (unsigned int i = 0; !port->err && i < count; i += BITS_PER_BYTE) {
		u8 byte = bits >> i;

		if (port->client)
			port->err = i2c_smbus_write_byte(port->client, byte);
		else if (byte >> 1 < GN16XX_I2C_ADDRESSES && port->clients[byte >> 1])
			port->client = port->clients[byte >> 1];
		else
			port->err = -EADDRNOTAVAIL;
	}
}

static u64 gn16xx_i2c_read(struct gn16xx_link *link, unsigned int count)
{
	struct gn16xx_i2c *port = to_gn16xx_i2c(link);
	int ret;

	ret = port->err ?: i2c_smbus_read_byte(port->client);
	if (ret >= 0)
		return ret;

	port->err = ret;

	return 0;
}

static int gn16xx_i2c_end(struct gn16xx_link *link)
{
	int err = to_gn16xx_i2c(link)->err;

	/* Adapters report a missing ACK with either of these codes. */
	return err == -ENXIO || err == -EREMOTEIO ? GN16XX_NO_ANSWER : err;
}

/**
 * devm_gn16xx_i2c_link_get() - get the link to a chip on I2C, and claim its addresses
 * @client: the chip's device
 * @addresses: a bit for each address that the chip responds to
 *
 * This sends nothing. The link's functions may sleep.
 *
 * Return: the link, or an error pointer after logging the cause.
 */
struct gn16xx_link *devm_gn16xx_i2c_link_get(struct i2c_client *client, u64 addresses)
{
	struct device *dev = &client->dev;
	struct gn16xx_i2c *port;

	if (client->addr >= GN16XX_I2C_ADDRESSES || !(addresses & BIT_ULL(client->addr)))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "%pfw: reg must be an address of the chip, such as %#x\n",
					     dev_fwnode(dev), (unsigned int)__ffs64(addresses)));

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	port->link = (struct gn16xx_link) {
		.begin = gn16xx_i2c_begin,
		.write = gn16xx_i2c_write,
		.read = gn16xx_i2c_read,
		.end = gn16xx_i2c_end,
	};
	port->clients[client->addr] = client;

	for (unsigned int address = 0; address < GN16XX_I2C_ADDRESSES; address++) {
		struct i2c_client *other;

		if (!(addresses & BIT_ULL(address)) || address == client->addr)
			continue;

		other = devm_i2c_new_dummy_device(dev, client->adapter, address);
		if (IS_ERR(other))
			return ERR_PTR(dev_err_probe(dev, PTR_ERR(other),
						     "%pfw: cannot claim address %#x, which the chip also has\n",
						     dev_fwnode(dev), address));

		port->clients[address] = other;
	}

	return &port->link;
}
EXPORT_SYMBOL_NS_GPL(devm_gn16xx_i2c_link_get, "GN16XX");

MODULE_DESCRIPTION("I2C link for TM16xx display controllers");
MODULE_LICENSE("GPL");
