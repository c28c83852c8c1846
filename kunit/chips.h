/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests expect of each chip, and the buses to test it on */
#ifndef GN16XX_KUNIT_CHIPS_H
#define GN16XX_KUNIT_CHIPS_H

#include <kunit/test.h>
#include <linux/types.h>

#include "sim/sim.h"

/* Each has a node in gn16xx_fixture.dtso. */
enum test_bus {
	TEST_TWO_WIRE,		/* GPIOs: clock and data */
	TEST_THREE_WIRE,	/* GPIOs, with a chip select */
	TEST_FOUR_WIRE,		/* GPIOs, with a chip select and /RD */
	TEST_SPI_GPIO,		/* spi-gpio in three-wire mode */
	TEST_SPI_SHARED,	/* the same, with a second device */
	TEST_SPI_DW,		/* the mock of a DesignWare controller, with MISO and MOSI */
	TEST_I2C,		/* i2c-gpio */
	TEST_BUSES
};

/**
 * struct test_chip - the facts of one chip, written down independently of the drivers
 * @compatible: its name in a device tree
 * @buses: a bit for each &enum test_bus that every test runs it on
 * @rows: the number of its rows
 * @bits: the bits of a row, as the device tree and the file "frame" number them
 * @ram_bits: the same bits as they lie in RAM, in the same order
 * @max_brightness: its highest brightness
 * @key_rows: the rows of its key matrix, or 0
 * @key_columns: the columns of its key matrix
 * @start_up: the transfers of a probe without a panel
 * @update: the transfers that change row 2 to 3
 */
struct test_chip {
	const char *compatible;
	unsigned long buses;
	unsigned int rows;
	unsigned long bits;
	unsigned long ram_bits;
	unsigned int max_brightness;
	unsigned int key_rows;
	unsigned int key_columns;
	const char *start_up;
	const char *update;
};

extern const struct test_chip test_chips[GN16XX_SIM_TYPES];

/* The parameter of a test: one chip on one bus */
struct test_setup {
	enum gn16xx_sim_type type;
	enum test_bus bus;
};

const char *test_bus_name(enum test_bus bus);

/*
 * Return the setup that follows @prev among those that @wanted accepts, or NULL after the last.
 * This is the body of a KUnit parameter generator.
 */
const struct test_setup *test_next_setup(const struct test_setup *prev, char *desc,
					 bool (*wanted)(const struct test_setup *setup));

/* Define name_gen_params(), which yields the setups for which @condition is true. */
#define TEST_SETUP_PARAM(name, condition)					\
	static bool name##_wanted(const struct test_setup *setup)		\
	{ return condition; }							\
	static const void *name##_gen_params(TEST_GENERATOR_ARGS)		\
	{ return test_next_setup(prev, desc, name##_wanted); }

/* Since Linux 6.18 a generator also gets the test. That came with this macro. */
#ifdef KUNIT_CASE_PARAM_WITH_INIT
#define TEST_GENERATOR_ARGS	struct kunit *test, const void *prev, char *desc
#else
#define TEST_GENERATOR_ARGS	const void *prev, char *desc
#endif

#endif /* GN16XX_KUNIT_CHIPS_H */
