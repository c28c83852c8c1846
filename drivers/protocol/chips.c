// SPDX-License-Identifier: GPL-2.0-only
/* The table of supported chips. protocol.h explains its fields. */

#include <linux/export.h>
#include <linux/module.h>

#include "protocol.h"

/*
 * The timing of the LED controllers that have an STB pin. They differ only in the wait before a
 * read. DIO is open drain while the chip sends, and a read period of 2 us gives it time to rise
 * through the usual 10 kOhm and 100 pF.
 */
#define GN16XX_STB_TIMING(wait_ns) {		\
	.wiring = GN16XX_WIRING_STB,		\
	.default_hz = 500000,			\
	.max_hz = 1000000,			\
	.read_divider = 1,			\
	.read_half_ns = 1000,			\
	.turnaround_ns = wait_ns,		\
	.trail_ns = 1000,			\
	.gap_ns = 1000,				\
}

const struct gn16xx_chip_info gn16xx_chips[GN16XX_NUM_CHIPS] = {
	[GN16XX_GN1621] = {
		.compatible = "gnsemic,gn1621",
		.clones = "ht1621 tm1621",
		.driver = "gn1621",
		.protocol = GN16XX_PROTOCOL_GN1621,
		.rows = GN1621_ROWS,
		.bits = GN1621_COMMONS,
		.max_brightness = 1,
		.timing = {
			.wiring = GN16XX_WIRING_CS_RD,
			/* This is the limit at 3 V. The fastest clock needs 5 V. */
			.default_hz = 150000,
			.max_hz = 300000,
			.read_divider = 2,
			.gap_ns = 4000,
		},
	},
	[GN16XX_GN1640] = {
		.compatible = "gnsemic,gn1640",
		.clones = "tm1640 aip1640",
		.driver = "gn1640",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 16,
		.bits = 8,
		.max_brightness = 8,
		.timing = {
			.wiring = GN16XX_WIRING_START_STOP,
			.default_hz = 500000,
			.max_hz = 1000000,
		},
	},
	[GN16XX_GN1629C] = {
		.compatible = "gnsemic,gn1629c",
		.clones = "tm1629c aip1629c",
		.driver = "gn1629c",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 8,
		.bits = 15,
		.max_brightness = 8,
		.keys = { .rows = 1, .columns = 8, .bits = { 3 }, .step = 4 },
		.timing = GN16XX_STB_TIMING(1000),
	},
	[GN16XX_TM1638] = {
		.compatible = "titanmec,tm1638",
		.clones = "",
		.driver = "gn1629c",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 8,
		.bits = 10,
		.max_brightness = 8,
		.keys = { .rows = 3, .columns = 8, .bits = { 2, 1, 0 }, .step = 4 },
		.timing = GN16XX_STB_TIMING(2000),
	},
	[GN16XX_TM1629] = {
		.compatible = "titanmec,tm1629",
		.clones = "tm1629b tm1629d",
		.driver = "gn1629c",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 8,
		.bits = 16,
		.max_brightness = 8,
		.keys = { .rows = 4, .columns = 8, .bits = { 3, 2, 1, 0 }, .step = 4 },
		.timing = GN16XX_STB_TIMING(2000),
	},
	[GN16XX_TM1629A] = {
		.compatible = "titanmec,tm1629a",
		.clones = "",
		.driver = "gn1629c",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 8,
		.bits = 16,
		.max_brightness = 8,
		.timing = GN16XX_STB_TIMING(0),
	},
	[GN16XX_TM1628] = {
		.compatible = "titanmec,tm1628",
		.clones = "fd628 aip1628 pt6964 tm1668",
		.driver = "tm1628",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 7,
		.bits = 14,
		.unwired = 1 << 10,
		.modes = 4,
		.max_brightness = 8,
		/* After a mode change, an FD628 or FD620 scans no keys until it is switched on. */
		.keys = { .rows = 2, .columns = 10, .bits = { 0, 1 }, .step = 3,
			  .only_while_on = true },
		.timing = GN16XX_STB_TIMING(2000),
	},
	[GN16XX_TM1618] = {
		.compatible = "titanmec,tm1618",
		.clones = "aip1618",
		.driver = "tm1628",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 7,
		.bits = 8,
		.skip_at = 5,
		.skip = 6,
		.modes = 4,
		.max_brightness = 8,
		.keys = { .rows = 1, .columns = 5, .bits = { 1 }, .step = 3 },
		.timing = GN16XX_STB_TIMING(1000),
	},
	[GN16XX_TM1620] = {
		.compatible = "titanmec,tm1620",
		.clones = "",
		.driver = "tm1628",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 6,
		.bits = 10,
		.skip_at = 8,
		.skip = 4,
		.modes = 3,
		.max_brightness = 8,
		.timing = GN16XX_STB_TIMING(0),
	},
	[GN16XX_FD620] = {
		.compatible = "fdhisi,fd620",
		.clones = "",
		.driver = "tm1628",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 5,
		.bits = 8,
		.skip_at = 7,
		.skip = 6,
		.modes = 2,
		.max_brightness = 8,
		.keys = { .rows = 1, .columns = 7, .bits = { 0 }, .step = 3,
			  .only_while_on = true },
		.timing = GN16XX_STB_TIMING(1000),
	},
	[GN16XX_TM1637] = {
		.compatible = "titanmec,tm1637",
		.clones = "",
		.driver = "tm1637",
		.protocol = GN16XX_PROTOCOL_GRID,
		.rows = 6,
		.bits = 8,
		.max_brightness = 8,
		.keys = { .rows = 2, .columns = 8 },
		/*
		 * Common modules have a 10 kOhm pull-up and 10 nF on both lines. A GPIO drives
		 * such a line in about 4 us, but the pull-up alone needs 120 us, or more with the
		 * parts' tolerances. Reading keys needs a clock below 250 kHz, so half_ns keeps
		 * every transfer below that.
		 */
		.timing = {
			.wiring = GN16XX_WIRING_START_STOP,
			.acks = true,
			.default_hz = 50000,
			.max_hz = 500000,
			.half_ns = 2100,
			.read_divider = 1,
			.rise_ns = 160000,
		},
	},
	[GN16XX_TM1650] = {
		.compatible = "titanmec,tm1650",
		.clones = "fd650 aip650",
		.driver = "tm1650",
		.protocol = GN16XX_PROTOCOL_TM1650,
		.rows = 4,
		.bits = 8,
		.max_brightness = 8,
		.controls = { 0x00, 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 },
		.reset_ms = 60,
		.keys = { .rows = 4, .columns = 7, .only_while_on = true },
		.timing = { .wiring = GN16XX_WIRING_I2C },
	},
	[GN16XX_FD655] = {
		.compatible = "fdhisi,fd655",
		.clones = "",
		.driver = "tm1650",
		.protocol = GN16XX_PROTOCOL_TM1650,
		.rows = 5,
		.bits = 7,
		.max_brightness = 3,
		.controls = { 0x00, 0x21, 0x41, 0x01 },
		.loads_while_on = true,
		.reset_ms = 50,
		/* No source gives the codes of the keys in its fifth row. */
		.keys = { .rows = 4, .unreadable_rows = 1, .columns = 7, .only_while_on = true },
		.timing = { .wiring = GN16XX_WIRING_I2C },
	},
	[GN16XX_FD6551] = {
		.compatible = "fdhisi,fd6551",
		.clones = "",
		.driver = "tm1650",
		.protocol = GN16XX_PROTOCOL_TM1650,
		.rows = 5,
		.bits = 7,
		.max_brightness = 8,
		.controls = { 0x00, 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 },
		/* Its datasheet gives no reset time, so this is the FD655's. */
		.reset_ms = 50,
		.timing = { .wiring = GN16XX_WIRING_I2C },
	},
};
EXPORT_SYMBOL_NS_GPL(gn16xx_chips, "GN16XX");

MODULE_DESCRIPTION("Chip table and commands of GN16xx and TM16xx display controllers");
MODULE_LICENSE("GPL");
