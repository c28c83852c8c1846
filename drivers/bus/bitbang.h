/* SPDX-License-Identifier: GPL-2.0-only */
/* What gpio.c and bitbang.c share. Users of the bus include bus.h. */
#ifndef GN16XX_BUS_BITBANG_H
#define GN16XX_BUS_BITBANG_H

#include <linux/container_of.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "../protocol/protocol.h"

struct gpio_desc;
struct gpio_descs;

/**
 * struct gn16xx_bus - a set of GPIOs that one or more chips are connected to
 * @clk_lines: CLK or /WR; either one line for all chips, or one for each chip
 * @data_lines: DIN, DIO or DATA; either one line for all chips, or one for each chip
 * @rd: /RD, or NULL
 * @cs_lines: the chip select (/CS or STB) of each chip, or NULL
 * @has_expander: at least one line is on a GPIO controller that sleeps
 * @has_supply: a chip has a vdd-supply, so all lines are held low while no chip is powered
 * @claimed: a bit for each value of "reg" that a driver is bound to
 * @lock: held for the whole of a transfer; protects the lines and the members below
 * @powered: number of chips that are powered
 * @clk: clock line of the current transfer, or of the last one between transfers
 * @data: data line of that transfer
 * @acks: the chip of that transfer sends ACKs
 * @data_high: the level that @data was last driven to
 * @data_released: @data is an input
 * @nack: the chip did not acknowledge a byte of the current transfer
 * @err: first error of the current transfer. It stays set afterwards, to tell the next transfer
 *	that the lines may not be idle.
 */
struct gn16xx_bus {
	struct gpio_descs *clk_lines;
	struct gpio_descs *data_lines;
	struct gpio_desc *rd;
	struct gpio_descs *cs_lines;
	bool has_expander;
	bool has_supply;
	unsigned long claimed;

	struct mutex lock;	/* see above */
	unsigned int powered;
	struct gpio_desc *clk;
	struct gpio_desc *data;
	bool acks;
	bool data_high;
	bool data_released;
	bool nack;
	int err;
};

/**
 * struct gn16xx_port - the connection of one chip to a bus
 * @link: the interface for the chip's driver
 * @bus: the bus
 * @index: the chip's "reg", which picks its line from a list of GPIOs
 * @clk: the chip's clock line
 * @data: the chip's data line
 * @cs: its chip select, or NULL if it uses start and stop conditions
 * @read_clk: the clock line for reads, or NULL if the chip cannot be read
 * @acks: the chip acknowledges each byte
 * @delays: the delays for the chip's clock frequency
 */
struct gn16xx_port {
	struct gn16xx_link link;
	struct gn16xx_bus *bus;
	u32 index;
	struct gpio_desc *clk;
	struct gpio_desc *data;
	struct gpio_desc *cs;
	struct gpio_desc *read_clk;
	bool acks;
	struct gn16xx_delays delays;
};

static inline struct gn16xx_port *to_gn16xx_port(struct gn16xx_link *link)
{
	return container_of(link, struct gn16xx_port, link);
}

extern const struct gn16xx_link gn16xx_bitbang_link;

#endif /* GN16XX_BUS_BITBANG_H */
