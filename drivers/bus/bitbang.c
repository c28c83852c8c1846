// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bit-banged transfers on the GPIO bus
 *
 * All chips latch a bit at the rising clock edge. The data line changes while the clock is low.
 *
 * With a chip select (GN1621, GN1629C and TM1628 families). To read, the host releases the data
 * line and waits for the bus turnaround. The chip then puts out a bit at each falling edge. A
 * GN1621 has a second clock for that, /RD.
 *
 *         __                                                      ____
 *   CS      |____________________________________________________|
 *         _____     ___     _ _     ___________     ___     __________
 *   CLK        |___|   |___|   |___|           |___|   |___|
 *         ______ _______ _ _ _ _ ______         _______ ________
 *   DATA        X__w0___X_ _ _ _X__wn__>-------<__r0___X__r1____>-------
 *                                     turnaround
 *
 * Without a chip select (GN1640, TM1637). While the clock is high, a falling data line starts a
 * transfer and a rising one stops it. A TM1637 also pulls the data line low for a ninth clock
 * after each byte, as its ACK.
 *
 *         ________     ___     _ _     ___     ___     _____________
 *   CLK           |___|   |___|   |___|   |___|   |___|
 *         ____      _______ _ _ _ _ ______                  ________
 *   DATA      |____X__b0___X_ _ _ _X__b7__|________________|
 *           start                             ACK         stop
 *
 * Every delay is a minimum, so interrupts stay enabled and the caller may be pre-empted at any
 * point. After a GPIO call has failed, no line changes until the next transfer.
 */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/mutex.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "bitbang.h"

/* Delays of this length or more sleep instead of spinning. */
#define GN16XX_SLEEP_NS		20000
/* After this many clocks a chip has sent all that it can: an ACK, a key byte and another ACK. */
#define GN16XX_DRAIN_CLOCKS	11

static void gn16xx_wait(u32 ns)
{
	unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (ns >= GN16XX_SLEEP_NS)
		usleep_range(us, us + us / 8);
	else if (ns)
		ndelay(ns);
}

static bool gn16xx_sample(struct gn16xx_bus *bus, struct gpio_desc *line)
{
	int value;

	if (bus->err)
		return false;

	value = gpiod_get_value_cansleep(line);
	if (value < 0)
		bus->err = value;

	return value > 0;
}

/*
 * Some GPIO controllers, such as the Raspberry Pi 5's, post their writes. Several edges can then
 * reach the pins together, whatever the delays between them. Read the line back to complete the
 * write, so that the delay counts from the edge. Skip this on a GPIO expander: it posts nothing,
 * and a read costs a bus transaction and may clear its interrupts.
 */
static void gn16xx_flush_and_wait(struct gn16xx_bus *bus, struct gpio_desc *line, u32 ns)
{
	if (!bus->has_expander || !gpiod_cansleep(line))
		gn16xx_sample(bus, line);
	if (!bus->err)
		gn16xx_wait(ns);
}

static void gn16xx_set(struct gn16xx_bus *bus, struct gpio_desc *line, bool value, u32 hold_ns)
{
	if (bus->err)
		return;

	bus->err = gpiod_set_value_cansleep(line, value);
	gn16xx_flush_and_wait(bus, line, hold_ns);
}

static void gn16xx_drive_data(struct gn16xx_bus *bus, bool high, u32 hold_ns)
{
	if (bus->err)
		return;

	if (bus->data_released) {
		bus->err = gpiod_direction_output(bus->data, high);
		gn16xx_flush_and_wait(bus, bus->data, hold_ns);
	} else if (high != bus->data_high) {
		gn16xx_set(bus, bus->data, high, hold_ns);
	} else {
		gn16xx_wait(hold_ns);
	}

	bus->data_released = false;
	bus->data_high = high;
}

static void gn16xx_release_data(struct gn16xx_bus *bus, u32 hold_ns)
{
	if (bus->err || bus->data_released)
		return;

	bus->err = gpiod_direction_input(bus->data);
	bus->data_released = true;
	gn16xx_flush_and_wait(bus, bus->data, hold_ns);
}

static void gn16xx_set_all(struct gn16xx_bus *bus, struct gpio_descs *lines, bool value,
			   u32 hold_ns)
{
	for (unsigned int i = 0; lines && i < lines->ndescs; i++)
		gn16xx_set(bus, lines->desc[i], value, hold_ns);
}

/* The direction of each line is not tracked, so make each an output again. */
static void gn16xx_drive_all_data(struct gn16xx_bus *bus, bool high, u32 hold_ns)
{
	for (unsigned int i = 0; !bus->err && i < bus->data_lines->ndescs; i++) {
		bus->data = bus->data_lines->desc[i];
		bus->data_released = true;
		gn16xx_drive_data(bus, high, hold_ns);
	}
}

/*
 * Chips that share a data line and have a clock each must not see each other's start and stop
 * conditions. A chip ignores the data line while its clock is low, so those clocks idle low.
 */
static bool gn16xx_clocks_idle_low(struct gn16xx_bus *bus)
{
	return bus->clk_lines->ndescs > 1;
}

/*
 * The next two functions change between the idle state and all lines low. A supply that other
 * devices use may stay on meanwhile, so the order of the edges must not clock in a bit, or form
 * a start or stop condition. A chip select is active low, so "true" makes its line low.
 */
static void gn16xx_lines_idle(struct gn16xx_bus *bus, u32 hold_ns)
{
	gn16xx_set_all(bus, bus->cs_lines, false, hold_ns);
	if (bus->rd)
		gn16xx_set(bus, bus->rd, true, 0);
	gn16xx_drive_all_data(bus, true, hold_ns);
	gn16xx_set_all(bus, bus->clk_lines, !gn16xx_clocks_idle_low(bus), hold_ns);
}

static void gn16xx_lines_off(struct gn16xx_bus *bus, u32 hold_ns)
{
	gn16xx_set_all(bus, bus->clk_lines, false, hold_ns);
	if (bus->rd)
		gn16xx_set(bus, bus->rd, false, hold_ns);
	gn16xx_drive_all_data(bus, false, hold_ns);
	gn16xx_set_all(bus, bus->cs_lines, true, 0);
}

/*
 * A high line would power a chip through its input while its supply is off, so the lines are held
 * low then. That has to wait until the last chip on the bus is off. Until then the shared lines
 * power the chip anyway, and with its chip select low it would receive the others' transfers.
 */
static void gn16xx_power(struct gn16xx_link *link, bool on)
{
	struct gn16xx_port *port = to_gn16xx_port(link);
	struct gn16xx_bus *bus = port->bus;
	int err;

	guard(mutex)(&bus->lock);
	bus->powered += on ? 1 : -1;
	if (!bus->has_supply || bus->powered != (on ? 1 : 0))
		return;

	/* Change the lines even after an error, but keep the error for the next transfer. */
	err = bus->err;
	bus->err = 0;
	if (on)
		gn16xx_lines_idle(bus, port->delays.half_ns);
	else
		gn16xx_lines_off(bus, port->delays.half_ns);
	bus->err = bus->err ?: err;
}

/*
 * After a failed transfer a TM1637 may still be driving the data line. Clock it until it has
 * finished. It may take these clocks for a byte and acknowledge it, so allow two more for that.
 */
static void gn16xx_drain(struct gn16xx_bus *bus, const struct gn16xx_delays *delays)
{
	bus->data_released = false;
	gn16xx_release_data(bus, delays->rise_ns);
	for (unsigned int i = 0; i < GN16XX_DRAIN_CLOCKS + 2; i++) {
		gn16xx_set(bus, bus->clk, true, delays->half_ns);
		if (i >= GN16XX_DRAIN_CLOCKS && gn16xx_sample(bus, bus->data))
			break;

		gn16xx_set(bus, bus->clk, false, delays->half_ns + delays->rise_ns);
	}
}

/* End the transfer that an error has left open, and return the lines to idle. */
static void gn16xx_recover(struct gn16xx_bus *bus, const struct gn16xx_delays *delays)
{
	bus->err = 0;
	if (!bus->cs_lines) {
		if (bus->acks)
			gn16xx_drain(bus, delays);

		/* Send a stop condition. */
		gn16xx_set(bus, bus->clk, true, delays->half_ns);
		bus->data_released = true;
		gn16xx_drive_data(bus, false, delays->half_ns);
		gn16xx_drive_data(bus, true, delays->half_ns);
	}
	gn16xx_lines_idle(bus, delays->half_ns);
}

static void gn16xx_begin(struct gn16xx_link *link)
{
	struct gn16xx_port *port = to_gn16xx_port(link);
	const struct gn16xx_delays *delays = &port->delays;
	struct gn16xx_bus *bus = port->bus;

	mutex_lock(&bus->lock);
	if (bus->err)
		gn16xx_recover(bus, delays);
	if (bus->err)
		return;

	bus->clk = port->clk;
	bus->data = port->data;
	bus->acks = port->acks;
	bus->nack = false;

	gn16xx_wait(delays->gap_ns);
	if (gn16xx_clocks_idle_low(bus))
		gn16xx_set(bus, bus->clk, true, delays->half_ns);
	if (port->cs)
		gn16xx_set(bus, port->cs, true, delays->half_ns);
	else
		gn16xx_drive_data(bus, false, delays->half_ns);
}

static void gn16xx_write_bit(struct gn16xx_bus *bus, const struct gn16xx_delays *delays, bool bit)
{
	/* Before the data changes, let the clock fall fully and the chip end its ACK. */
	gn16xx_set(bus, bus->clk, false, delays->skew_ns);
	gn16xx_drive_data(bus, bit, delays->half_ns - delays->skew_ns);
	gn16xx_set(bus, bus->clk, true, delays->half_ns);
}

/*
 * The chip pulls the data line low as soon as the clock falls. If the host drives the line high,
 * it must release it before that edge. If it drives the line low, it must release it after the
 * edge, because a line that rose while the clock was high would be a stop condition.
 */
static void gn16xx_read_ack(struct gn16xx_bus *bus, const struct gn16xx_delays *delays)
{
	if (bus->data_high)
		gn16xx_release_data(bus, 0);
	gn16xx_set(bus, bus->clk, false, delays->half_ns);
	gn16xx_release_data(bus, 0);
	gn16xx_set(bus, bus->clk, true, delays->half_ns);
	if (gn16xx_sample(bus, bus->data))
		bus->nack = true;
}

static void gn16xx_write(struct gn16xx_link *link, u32 bits, unsigned int count)
{
	struct gn16xx_port *port = to_gn16xx_port(link);

	for (unsigned int i = 0; i < count; i++) {
		gn16xx_write_bit(port->bus, &port->delays, bits & BIT(i));
		if (port->acks && i % BITS_PER_BYTE == BITS_PER_BYTE - 1)
			gn16xx_read_ack(port->bus, &port->delays);
	}
}

static u64 gn16xx_read(struct gn16xx_link *link, unsigned int count)
{
	struct gn16xx_port *port = to_gn16xx_port(link);
	const struct gn16xx_delays *delays = &port->delays;
	struct gn16xx_bus *bus = port->bus;
	bool high = false;
	u64 bits = 0;

	gn16xx_release_data(bus, delays->turnaround_ns);
	/* A chip that sends ACKs needs a ninth clock here too. */
	for (unsigned int i = 0; i < count + port->acks; i++) {
		/* Let a low line finish rising first, or the chip would see a stop condition. */
		gn16xx_set(bus, port->read_clk, false,
			   delays->read_half_ns + (high ? 0 : delays->rise_ns));
		gn16xx_set(bus, port->read_clk, true, delays->read_half_ns);
		high = i < count && gn16xx_sample(bus, bus->data);
		bits |= (u64)high << i;
	}

	return bits;
}

static int gn16xx_end(struct gn16xx_link *link)
{
	struct gn16xx_port *port = to_gn16xx_port(link);
	const struct gn16xx_delays *delays = &port->delays;
	struct gn16xx_bus *bus = port->bus;
	int err;

	if (port->cs) {
		gn16xx_wait(delays->trail_ns);
		gn16xx_set(bus, port->cs, false, 0);
		/* After a read, the pull-up takes the data line high. */
		if (!bus->data_released)
			gn16xx_drive_data(bus, true, 0);
	} else {
		/* The data line must be low before it can rise for the stop. That takes a clock. */
		if (bus->data_high || bus->data_released)
			gn16xx_write_bit(bus, delays, false);
		gn16xx_drive_data(bus, true, gn16xx_clocks_idle_low(bus) ? delays->half_ns : 0);
		if (gn16xx_clocks_idle_low(bus))
			gn16xx_set(bus, bus->clk, false, delays->half_ns);
	}

	err = bus->err;
	if (!err && bus->nack)
		err = GN16XX_NO_ANSWER;
	mutex_unlock(&bus->lock);

	return err;
}

const struct gn16xx_link gn16xx_bitbang_link = {
	.begin = gn16xx_begin,
	.write = gn16xx_write,
	.read = gn16xx_read,
	.end = gn16xx_end,
	.power = gn16xx_power,
};
