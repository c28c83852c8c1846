// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller on the simulator's lines that behaves like the DesignWare one in a
 * Raspberry Pi 5. These properties are taken from drivers/spi/spi-dw-core.c:
 *
 * - It shifts nothing while no chip is selected, so a transfer with cs_off never finishes.
 * - It sets the clock's polarity in transfer_one(), when the core has already selected the chip.
 * - It has no three-wire mode, cannot send LSB first, and uses runtime PM.
 */

#include <kunit/platform_device.h>
#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/time64.h>

#include "mock-dw-spi.h"

#define MOCK_DW_MAX_HZ		100000000
/* The time from the start of a message to its chip select */
#define MOCK_DW_PREPARE_NS	1000

struct mock_dw_spi {
	struct gpio_desc *sck;
	struct gpio_desc *mosi;
	struct gpio_desc *miso;
	bool selected;		/* a bit of the slave enable register is set */
	bool loses_state;
	bool lost_mosi;
};

void mock_dw_spi_lose_state(struct spi_controller *controller, bool mosi)
{
	struct mock_dw_spi *mock = spi_controller_get_devdata(controller);

	mock->loses_state = true;
	mock->lost_mosi = mosi;
}

static int mock_dw_spi_prepare_hardware(struct spi_controller *controller)
{
	struct mock_dw_spi *mock = spi_controller_get_devdata(controller);

	if (mock->loses_state) {
		gpiod_set_value_cansleep(mock->sck, 0);
		gpiod_set_value_cansleep(mock->mosi, mock->lost_mosi);
	}
	ndelay(MOCK_DW_PREPARE_NS);

	return 0;
}

static void mock_dw_spi_set_cs(struct spi_device *spi, bool high)
{
	struct mock_dw_spi *mock = spi_controller_get_devdata(spi->controller);

	mock->selected = high == !!(spi->mode & SPI_CS_HIGH);
}

/* Mode 3: MOSI changes at the falling edge, and MISO is sampled at the rising edge. */
static u8 mock_dw_spi_shift(struct mock_dw_spi *mock, u8 out, unsigned int half_period_ns)
{
	u8 in = 0;

	for (int bit = BITS_PER_BYTE - 1; bit >= 0; bit--) {
		gpiod_set_value_cansleep(mock->sck, 0);
		gpiod_set_value_cansleep(mock->mosi, out >> bit & 1);
		ndelay(half_period_ns);
		gpiod_set_value_cansleep(mock->sck, 1);
		in |= (gpiod_get_value_cansleep(mock->miso) > 0) << bit;
		ndelay(half_period_ns);
	}

	return in;
}

static int mock_dw_spi_transfer_one(struct spi_controller *controller, struct spi_device *spi,
				    struct spi_transfer *transfer)
{
	unsigned int half_period_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	struct mock_dw_spi *mock = spi_controller_get_devdata(controller);
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;

	if ((spi->mode & SPI_MODE_X_MASK) != SPI_MODE_3)
		return -EINVAL;

	/* If SCLK was low, this is the stray edge. */
	gpiod_set_value_cansleep(mock->sck, 1);
	ndelay(half_period_ns);

	/* Tell the core that the transfer is in progress. It then times out. */
	if (!mock->selected)
		return 1;

	for (unsigned int i = 0; i < transfer->len; i++) {
		u8 in = mock_dw_spi_shift(mock, tx ? tx[i] : 0, half_period_ns);

		if (rx)
			rx[i] = in;
	}

	return 0;
}

static int mock_dw_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller;
	struct device *dev = &pdev->dev;
	struct mock_dw_spi *mock;
	int err;

	controller = devm_spi_alloc_host(dev, sizeof(*mock));
	if (!controller)
		return -ENOMEM;

	mock = spi_controller_get_devdata(controller);
	mock->sck = devm_gpiod_get(dev, "sck", GPIOD_OUT_LOW);
	if (IS_ERR(mock->sck))
		return PTR_ERR(mock->sck);

	mock->mosi = devm_gpiod_get(dev, "mosi", GPIOD_OUT_LOW);
	if (IS_ERR(mock->mosi))
		return PTR_ERR(mock->mosi);

	mock->miso = devm_gpiod_get(dev, "miso", GPIOD_IN);
	if (IS_ERR(mock->miso))
		return PTR_ERR(mock->miso);

	err = devm_pm_runtime_enable(dev);
	if (err)
		return err;

	device_set_node(&controller->dev, dev_fwnode(dev));
	controller->bus_num = -1;
	controller->num_chipselect = 1;
	controller->use_gpio_descriptors = true;
	controller->auto_runtime_pm = true;
	controller->flags = SPI_CONTROLLER_GPIO_SS;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = MOCK_DW_MAX_HZ;
	controller->prepare_transfer_hardware = mock_dw_spi_prepare_hardware;
	controller->set_cs = mock_dw_spi_set_cs;
	controller->transfer_one = mock_dw_spi_transfer_one;

	return devm_spi_register_controller(dev, controller);
}

static const struct of_device_id mock_dw_spi_of_match[] = {
	{ .compatible = "test,gn16xx-dw-spi" },
	{ }
};

static struct platform_driver mock_dw_spi_driver = {
	.driver = {
		.name = "gn16xx-mock-dw-spi",
		.of_match_table = mock_dw_spi_of_match,
	},
	.probe = mock_dw_spi_probe,
};

void mock_dw_spi_register(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, kunit_platform_driver_register(test, &mock_dw_spi_driver), 0);
}
