// SPDX-License-Identifier: GPL-2.0-only
/* SPI: the stray clock edge, the dummy byte that absorbs it, and the clock rate */

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "fixture.h"
#include "mock-dw-spi.h"

TEST_SETUP_PARAM(dw, setup->bus == TEST_SPI_DW);

/* Check that each transfer of an update followed a dummy byte that arrived as @text. */
static void spi_expect_dummies(struct fixture *fixture, const char *text, unsigned int clocks)
{
	struct gn16xx_sim_transfer transfer;
	struct kunit *test = fixture->test;

	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), fixture->info->update);
	KUNIT_ASSERT_EQ(test, fixture_state(fixture)->count.transfers, 4);
	for (unsigned int age = 1; age < 4; age += 2) {
		KUNIT_ASSERT_EQ(test, gn16xx_sim_transfer(fixture->chip, age, &transfer), 0);
		KUNIT_EXPECT_STREQ(test, (const char *)transfer.text, text);
		KUNIT_EXPECT_EQ(test, transfer.clocks, clocks);
	}
}

static void spi_check_update(struct fixture *fixture, const char *dummy, unsigned int clocks)
{
	static const u16 rows[GN16XX_SIM_WORDS] = { 0x1, 0x2, 0x3, 0xf };
	const struct gn16xx_sim_state *state;
	struct kunit *test = fixture->test;

	fixture_write(fixture, "frame", FIXTURE_FRAME);
	fixture_clear_log(fixture);
	fixture_write(fixture, "frame", "1 2 3 f");
	spi_expect_dummies(fixture, dummy, clocks);

	state = fixture_state(fixture);
	KUNIT_EXPECT_MEMEQ(test, state->lit, rows, sizeof(rows));
	KUNIT_EXPECT_EQ(test, state->count.words_written, 1);
	KUNIT_EXPECT_EQ(test, state->count.on_changes, 0);
	KUNIT_EXPECT_EQ(test, state->count.level_changes, 0);
	KUNIT_EXPECT_EQ(test, state->count.mode_changes, 0);
}

static void spi_the_dummy_byte_is_harmless_shifted_or_not(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);
	struct spi_controller *controller = to_spi_device(fixture->dev)->controller;

	spi_check_update(fixture, "e0", 8);

	/* The stray edge shifts in whatever level MOSI has. */
	mock_dw_spi_lose_state(controller, 0);
	spi_check_update(fixture, "c0", 9);
	mock_dw_spi_lose_state(controller, 1);
	spi_check_update(fixture, "c1", 9);
}

static void spi_another_device_may_leave_the_clock_low(struct kunit *test)
{
	static const struct test_setup setup = { GN16XX_SIM_TM1638, TEST_SPI_SHARED };
	struct fixture *fixture = fixture_start(test, &setup);
	struct device_node *node = of_get_child_by_name(fixture->node->parent, "other");
	struct device *other = bus_find_device_by_of_node(&spi_bus_type, node);
	const u8 byte = 0x55;
	int err;

	of_node_put(node);
	KUNIT_ASSERT_NOT_NULL(test, other);
	err = spi_write_then_read(to_spi_device(other), &byte, 1, NULL, 0);
	put_device(other);
	KUNIT_ASSERT_EQ(test, err, 0);

	fixture_write(fixture, "frame", FIXTURE_FRAME);
	KUNIT_EXPECT_MEMEQ(test, fixture_state(fixture)->lit, fixture_frame, sizeof(fixture_frame));
}

static void spi_a_clock_that_stays_high_needs_no_dummy_byte(struct kunit *test)
{
	static const struct test_setup setup = { GN16XX_SIM_TM1638, TEST_SPI_GPIO };
	struct fixture *fixture = fixture_start(test, &setup);

	fixture_clear_log(fixture);
	fixture_write(fixture, "frame", "0 0 3");
	KUNIT_EXPECT_EQ(test, fixture_state(fixture)->count.clocks, 3 * 8);
}

static const struct spi_rate {
	const char *name;
	u32 max_frequency;
	u32 hz;
} spi_rates[] = {
	{ "500 kHz by default", 0, 500000 },
	{ "a slower clock is kept", 100000, 100000 },
	{ "a faster clock is limited to 1 MHz", 10000000, 1000000 },
};

KUNIT_ARRAY_PARAM_DESC(spi_rate, spi_rates, name);

static void spi_the_clock_rate_suits_the_chip(struct kunit *test)
{
	static const struct test_setup setup = { GN16XX_SIM_TM1628, TEST_SPI_DW };
	struct fixture *fixture = fixture_create(test, &setup);
	const struct spi_rate *rate = test->param_value;

	if (rate->max_frequency)
		fixture_add_u32(fixture, fixture->node, "spi-max-frequency", rate->max_frequency);
	fixture_probe(fixture);

	/* In virtual time the model also checks every pulse of the probe at that rate. */
	KUNIT_EXPECT_EQ(test, to_spi_device(fixture->dev)->max_speed_hz, rate->hz);
	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), fixture->info->start_up);
}

static struct kunit_case spi_cases[] = {
	KUNIT_CASE_PARAM(spi_the_dummy_byte_is_harmless_shifted_or_not, dw_gen_params),
	KUNIT_CASE(spi_another_device_may_leave_the_clock_low),
	KUNIT_CASE(spi_a_clock_that_stays_high_needs_no_dummy_byte),
	KUNIT_CASE_PARAM(spi_the_clock_rate_suits_the_chip, spi_rate_gen_params),
	{ }
};

static struct kunit_suite spi_suite = {
	.name = "gn16xx-spi",
	.test_cases = spi_cases,
};

kunit_test_suite(spi_suite);
