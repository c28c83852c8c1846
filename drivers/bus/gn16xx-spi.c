// SPDX-License-Identifier: GPL-2.0-only
/*
 * A link to a chip with STB through an SPI controller
 *
 * The chips' protocol is SPI mode 3, LSB first, with STB as the chip select. Few controllers can
 * send LSB first, so this file always reverses the bytes itself. It collects the bytes of a
 * transfer, and sends them as one message when the chip's driver reads or ends the transfer.
 *
 * Many controllers set the clock's polarity only after they have selected the chip. Examples are
 * spi-gpio and the DesignWare controller of the Raspberry Pi 5. If SCLK was low, the chip takes
 * its rising edge for a bit, and receives the whole transfer shifted by one bit. A message
 * therefore starts with a dummy byte, in a chip select pulse of its own:
 *
 *         __                             ___                    __
 *   STB     |___________________________|   |__________________|
 *                ___   _   _ _   _   __________   _   _ _   ______
 *   SCLK  ______|   |_| |_|   |_| |_|          |_| |_|   |_|
 *               ^    \__dummy byte__/           \__transfer__/
 *          stray edge
 *
 * The dummy byte cannot be sent with cs_off. A DesignWare controller shifts nothing while no chip
 * is selected, so such a transfer never finishes.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "bus.h"

/* The longest transfer is an address command and all of RAM. */
#define GN16XX_SPI_BYTES	(1 + GN16XX_GRID_RAM_BYTES)

/*
 * An address command that no data follows changes nothing, since every write sets its own
 * address. 0xe0 is an address command; the datasheets mark its bit 5 as irrelevant. After a stray
 * edge it arrives as 0xc0 or 0xc1, which are address commands too, and the chip discards the
 * ninth bit. Any command with bit 5 clear would turn into a mode or display control command.
 */
#define GN16XX_SPI_DUMMY	0xe0

/**
 * struct gn16xx_spi - one chip on SPI
 * @link: the interface for the chip's driver, which makes one transfer at a time
 * @spi: the chip's device
 * @timing: the chip's timing limits
 * @clock_high: SCLK is known to be high, so the next message needs no dummy byte
 * @dummy: buffer with the dummy byte
 * @out: buffer with the bytes of the current transfer that are not yet sent
 * @count: number of bytes in @out
 * @in: buffer for the bytes that the chip sends
 * @err: first error of the current transfer
 */
struct gn16xx_spi {
	struct gn16xx_link link;
	struct spi_device *spi;
	const struct gn16xx_timing *timing;
	bool clock_high;
	u8 *dummy;
	u8 *out;
	unsigned int count;
	u8 *in;
	int err;
};

static struct gn16xx_spi *to_gn16xx_spi(struct gn16xx_link *link)
{
	return container_of(link, struct gn16xx_spi, link);
}

static struct spi_delay gn16xx_spi_delay(u16 ns)
{
	return (struct spi_delay) { .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

/* Between two messages, another device or a runtime suspend may take SCLK low. */
static bool gn16xx_spi_clock_stays_high(const struct spi_controller *controller)
{
	return controller->num_chipselect == 1 && !controller->auto_runtime_pm;
}

static void gn16xx_spi_begin(struct gn16xx_link *link)
{
	struct gn16xx_spi *port = to_gn16xx_spi(link);

	port->count = 0;
	port->err = 0;
}

static void gn16xx_spi_write(struct gn16xx_link *link, u32 bits, unsigned int count)
{
	struct gn16xx_spi *port = to_gn16xx_spi(link);

	for (unsigned int i = 0; !port->err && i < count; i += BITS_PER_BYTE) {
		if (port->count < GN16XX_SPI_BYTES)
			port->out[port->count++] = bitrev8((u8)(bits >> i));
		else
			port->err = -EMSGSIZE;
	}
}

/* Send the collected bytes and then read @len bytes, all in one message. */
static int gn16xx_spi_send(struct gn16xx_spi *port, unsigned int len)
{
	const struct gn16xx_timing *timing = port->timing;
	struct spi_device *spi = port->spi;
	struct spi_transfer dummy = {
		.tx_buf = port->dummy,
		.len = 1,
		.delay = gn16xx_spi_delay(timing->trail_ns),
		.cs_change = true,
		.cs_change_delay = gn16xx_spi_delay(timing->gap_ns),
	};
	struct spi_transfer write = {
		.tx_buf = port->out,
		.len = port->count,
		.delay = gn16xx_spi_delay(len ? timing->turnaround_ns : timing->trail_ns),
	};
	struct spi_transfer read = {
		.rx_buf = port->in,
		.len = len,
		.speed_hz = min_t(u32, spi->max_speed_hz, NSEC_PER_SEC / 2 / timing->read_half_ns),
		.delay = gn16xx_spi_delay(timing->trail_ns),
	};
	struct spi_message message;
	int err;

	if (port->count + len > GN16XX_SPI_BYTES)
		return -EMSGSIZE;

	/* With four wires, MOSI reaches DIO through a resistor. Hold it high, as the pull-up. */
	if (!(spi->mode & SPI_3WIRE) && !(spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX))
		read.tx_buf = memset(port->out + port->count, 0xff, len);

	spi_message_init(&message);
	if (!port->clock_high)
		spi_message_add_tail(&dummy, &message);
	spi_message_add_tail(&write, &message);
	if (len)
		spi_message_add_tail(&read, &message);

	ndelay(timing->gap_ns);
	err = spi_sync(spi, &message);
	port->clock_high = !err && gn16xx_spi_clock_stays_high(spi->controller);
	port->count = 0;

	return err;
}

static u64 gn16xx_spi_read(struct gn16xx_link *link, unsigned int count)
{
	struct gn16xx_spi *port = to_gn16xx_spi(link);
	unsigned int len = count / BITS_PER_BYTE;
	u64 bits = 0;

	if (!port->err)
		port->err = gn16xx_spi_send(port, len);
	while (!port->err && len--)
		bits = bits << BITS_PER_BYTE | bitrev8(port->in[len]);

	return bits;
}

static int gn16xx_spi_end(struct gn16xx_link *link)
{
	struct gn16xx_spi *port = to_gn16xx_spi(link);

	if (!port->err && port->count)
		port->err = gn16xx_spi_send(port, 0);

	return port->err;
}

/* The controller may lose its state in a system suspend, so send a dummy byte again. */
static void gn16xx_spi_power(struct gn16xx_link *link, bool on)
{
	to_gn16xx_spi(link)->clock_high = false;
}

/**
 * devm_gn16xx_spi_link_get() - get the link to a chip with STB on SPI
 * @spi: the chip's device
 * @timing: the chip's timing limits, which must stay valid as long as the link
 *
 * The link's functions may sleep.
 *
 * Return: the link, or an error pointer after logging the cause.
 */
struct gn16xx_link *devm_gn16xx_spi_link_get(struct spi_device *spi,
					     const struct gn16xx_timing *timing)
{
	struct device *dev = &spi->dev;
	u32 hz = timing->default_hz;
	struct gn16xx_spi *port;
	int err;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	/* The controller may use DMA, so each buffer needs an allocation of its own. */
	port->dummy = devm_kzalloc(dev, 1, GFP_KERNEL);
	port->out = devm_kzalloc(dev, GN16XX_SPI_BYTES, GFP_KERNEL);
	port->in = devm_kzalloc(dev, GN16XX_SPI_BYTES, GFP_KERNEL);
	if (!port->dummy || !port->out || !port->in)
		return ERR_PTR(-ENOMEM);

	*port->dummy = bitrev8(GN16XX_SPI_DUMMY);
	port->spi = spi;
	port->timing = timing;
	port->link = (struct gn16xx_link) {
		.begin = gn16xx_spi_begin,
		.write = gn16xx_spi_write,
		.read = gn16xx_spi_read,
		.end = gn16xx_spi_end,
		.power = gn16xx_spi_power,
	};

	if (device_property_present(dev, "spi-max-frequency"))
		hz = timing->max_hz;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, hz);
	/*
	 * Mode 0 has the same latching edge, but its clock falls at the end of a read command. The
	 * chip would start to drive DIO while MOSI still does.
	 */
	spi->mode = (spi->mode | SPI_MODE_3) & ~SPI_LSB_FIRST;
	spi->bits_per_word = BITS_PER_BYTE;
	err = spi_setup(spi);
	if (err)
		return ERR_PTR(dev_err_probe(dev, err, "%pfw: cannot set SPI mode 3\n",
					     dev_fwnode(dev)));

	return &port->link;
}
EXPORT_SYMBOL_NS_GPL(devm_gn16xx_spi_link_get, "GN16XX");

MODULE_DESCRIPTION("SPI link for GN16xx and TM16xx display controllers");
MODULE_LICENSE("GPL");
