/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GN16XX_KUNIT_MOCK_DW_SPI_H
#define GN16XX_KUNIT_MOCK_DW_SPI_H

#include <linux/types.h>

struct kunit;
struct spi_controller;

/* Register the driver for "test,gn16xx-dw-spi" until the test ends. */
void mock_dw_spi_register(struct kunit *test);

/*
 * From now on each message starts with SCLK low and MOSI at @mosi. That is the state after a
 * runtime suspend, or after a message to a device in mode 0.
 */
void mock_dw_spi_lose_state(struct spi_controller *controller, bool mosi);

#endif /* GN16XX_KUNIT_MOCK_DW_SPI_H */
