/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The three ways for a chip's driver to get its &struct gn16xx_link
 *
 * Each function is in a kernel module of its own: gn16xx-gpio, gn16xx-spi and gn16xx-i2c.
 */
#ifndef GN16XX_BUS_H
#define GN16XX_BUS_H

#include <linux/types.h>

#include "../protocol/protocol.h"

struct device;
struct i2c_client;
struct spi_device;

struct gn16xx_link *devm_gn16xx_link_get(struct device *dev, const struct gn16xx_timing *timing);
struct gn16xx_link *devm_gn16xx_spi_link_get(struct spi_device *spi,
					     const struct gn16xx_timing *timing);
struct gn16xx_link *devm_gn16xx_i2c_link_get(struct i2c_client *client, u64 addresses);

#endif /* GN16XX_BUS_H */
