// SPDX-License-Identifier: GPL-2.0-only
/* What the tests expect of each chip. A chip that has a row here is tested on each of its buses. */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/sprintf.h>

#include "chips.h"

#define STB_BUSES	(BIT(TEST_THREE_WIRE) | BIT(TEST_SPI_GPIO) | BIT(TEST_SPI_DW))

/* Zeroes in the simulator's log of transfers */
#define BYTES_6		" 00 00 00 00 00 00"
#define BYTES_10	" 00 00 00 00 00 00 00 00 00 00"
#define BYTES_12	" 00 00 00 00 00 00 00 00 00 00 00 00"
#define BYTES_14	" 00 00 00 00 00 00 00 00 00 00 00 00 00 00"
#define BYTES_16	" 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"
#define NIBBLES_32	" 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"
#define FIVE_ROWS	"66 00, 68 00, 6a 00, 6c 00, 6e 00"

const struct test_chip test_chips[] = {
	[GN16XX_SIM_GN1621] = {
		.compatible = "gnsemic,gn1621",
		.buses = BIT(TEST_THREE_WIRE) | BIT(TEST_FOUR_WIRE),
		.rows = 32, .bits = 0xf, .ram_bits = 0xf, .max_brightness = 1,
		.start_up = "command e3 02, write 00:" NIBBLES_32
			    ", command e3 18 29 01 08 80 04 05 03",
		.update = "write 02: 3",
	},
	[GN16XX_SIM_GN1640] = {
		.compatible = "gnsemic,gn1640", .buses = BIT(TEST_TWO_WIRE),
		.rows = 16, .bits = 0xff, .ram_bits = 0xff, .max_brightness = 8,
		.start_up = "80, 40, c0" BYTES_16 ", 8f", .update = "44, c2 03",
	},
	[GN16XX_SIM_GN1629C] = {
		.compatible = "gnsemic,gn1629c", .buses = STB_BUSES,
		.rows = 8, .bits = 0x7fff, .ram_bits = 0x7fff, .max_brightness = 8,
		.key_rows = 1, .key_columns = 8,
		.start_up = "80, 40, c0" BYTES_16 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1638] = {
		.compatible = "titanmec,tm1638", .buses = STB_BUSES,
		.rows = 8, .bits = 0x3ff, .ram_bits = 0x3ff, .max_brightness = 8,
		.key_rows = 3, .key_columns = 8,
		.start_up = "80, 40, c0" BYTES_16 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1629] = {
		.compatible = "titanmec,tm1629", .buses = STB_BUSES,
		.rows = 8, .bits = 0xffff, .ram_bits = 0xffff, .max_brightness = 8,
		.key_rows = 4, .key_columns = 8,
		.start_up = "80, 40, c0" BYTES_16 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1629A] = {
		.compatible = "titanmec,tm1629a", .buses = STB_BUSES,
		.rows = 8, .bits = 0xffff, .ram_bits = 0xffff, .max_brightness = 8,
		.start_up = "80, 40, c0" BYTES_16 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1628] = {
		.compatible = "titanmec,tm1628", .buses = STB_BUSES,
		.rows = 7, .bits = 0x3bff, .ram_bits = 0x3bff, .max_brightness = 8,
		.key_rows = 2, .key_columns = 10,
		.start_up = "80, 03, 40, c0" BYTES_14 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1618] = {
		.compatible = "titanmec,tm1618", .buses = STB_BUSES,
		.rows = 7, .bits = 0xff, .ram_bits = 0x381f, .max_brightness = 8,
		.key_rows = 1, .key_columns = 5,
		.start_up = "80, 03, 40, c0" BYTES_14 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1620] = {
		.compatible = "titanmec,tm1620", .buses = STB_BUSES,
		.rows = 6, .bits = 0x3ff, .ram_bits = 0x30ff, .max_brightness = 8,
		.start_up = "80, 02, 40, c0" BYTES_12 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_FD620] = {
		.compatible = "fdhisi,fd620", .buses = STB_BUSES,
		.rows = 5, .bits = 0xff, .ram_bits = 0x207f, .max_brightness = 8,
		.key_rows = 1, .key_columns = 7,
		.start_up = "80, 01, 40, c0" BYTES_10 ", 8f", .update = "44, c4 03",
	},
	[GN16XX_SIM_TM1637] = {
		.compatible = "titanmec,tm1637", .buses = BIT(TEST_TWO_WIRE),
		.rows = 6, .bits = 0xff, .ram_bits = 0xff, .max_brightness = 8,
		.key_rows = 2, .key_columns = 8,
		.start_up = "80, 40, c0" BYTES_6 ", 8f", .update = "44, c2 03",
	},
	[GN16XX_SIM_TM1650] = {
		.compatible = "titanmec,tm1650", .buses = BIT(TEST_I2C),
		.rows = 4, .bits = 0xff, .ram_bits = 0xff, .max_brightness = 8,
		.key_rows = 4, .key_columns = 7,
		.start_up = "48 00, 68 00, 6a 00, 6c 00, 6e 00, 48 01", .update = "6c 03",
	},
	[GN16XX_SIM_FD655] = {
		.compatible = "fdhisi,fd655", .buses = BIT(TEST_I2C),
		.rows = 5, .bits = 0x7f, .ram_bits = 0x7f, .max_brightness = 3,
		.key_rows = 4, .key_columns = 7,
		/* It may ignore RAM writes while the display is off, so they are repeated. */
		.start_up = "48 00, " FIVE_ROWS ", 48 01, " FIVE_ROWS, .update = "6a 03",
	},
	[GN16XX_SIM_FD6551] = {
		.compatible = "fdhisi,fd6551", .buses = BIT(TEST_I2C),
		.rows = 5, .bits = 0x7f, .ram_bits = 0x7f, .max_brightness = 8,
		.start_up = "48 00, " FIVE_ROWS ", 48 01", .update = "6a 03",
	},
};

const char *test_bus_name(enum test_bus bus)
{
	static const char *const names[TEST_BUSES] = {
		[TEST_TWO_WIRE] = "two-wire",
		[TEST_THREE_WIRE] = "three-wire",
		[TEST_FOUR_WIRE] = "four-wire",
		[TEST_SPI_GPIO] = "spi-gpio",
		[TEST_SPI_SHARED] = "spi-shared",
		[TEST_SPI_DW] = "spi-dw",
		[TEST_I2C] = "i2c",
	};

	return names[bus];
}

const struct test_setup *test_next_setup(const struct test_setup *prev, char *desc,
					 bool (*wanted)(const struct test_setup *setup))
{
	static struct test_setup setups[GN16XX_SIM_TYPES * TEST_BUSES];

	for (unsigned int i = prev ? prev - setups + 1 : 0; i < ARRAY_SIZE(setups); i++) {
		struct test_setup *setup = &setups[i];

		setup->type = i / TEST_BUSES;
		setup->bus = i % TEST_BUSES;
		if (!(test_chips[setup->type].buses & BIT(setup->bus)) || !wanted(setup))
			continue;

		snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s on %s", gn16xx_sim_type_name(setup->type),
			 test_bus_name(setup->bus));

		return setup;
	}

	return NULL;
}
