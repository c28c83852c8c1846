// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO bus: posted writes, the stop condition, and transfers that fail half-way */

#include <kunit/test.h>
#include <linux/bits.h>

#include "fixture.h"

#define GPIO_BUSES	(BIT(TEST_TWO_WIRE) | BIT(TEST_THREE_WIRE) | BIT(TEST_FOUR_WIRE))

TEST_SETUP_PARAM(gpio, BIT(setup->bus) & GPIO_BUSES);
/* The other chips with STB frame their transfers exactly as the GN1629C does. */
TEST_SETUP_PARAM(framing, setup->bus == TEST_TWO_WIRE || setup->type == GN16XX_SIM_GN1621 ||
		 (setup->bus == TEST_THREE_WIRE && setup->type == GN16XX_SIM_GN1629C));

static void gpio_posted_writes_keep_their_timing(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);

	gn16xx_sim_set(fixture->sim, GN16XX_SIM_POSTED, 1);
	fixture_write(fixture, "frame", FIXTURE_FRAME);
	KUNIT_EXPECT_MEMEQ(test, fixture_state(fixture)->lit, fixture_frame, sizeof(fixture_frame));
}

/* The data line must be low before it can rise for the stop condition. */
static void gpio_a_stop_after_a_high_bit_takes_one_more_clock(struct kunit *test)
{
	static const struct test_setup setup = { GN16XX_SIM_GN1640, TEST_TWO_WIRE };
	struct fixture *fixture = fixture_start(test, &setup);

	fixture_clear_log(fixture);
	fixture_write(fixture, "frame", "86");
	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), "44, c0 86");
	KUNIT_EXPECT_EQ(test, fixture_state(fixture)->count.clocks, 3 * 8 + 1);

	fixture_clear_log(fixture);
	fixture_write(fixture, "frame", "5b");
	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), "44, c0 5b");
	KUNIT_EXPECT_EQ(test, fixture_state(fixture)->count.clocks, 3 * 8);
}

static void gpio_the_write_after_a_failed_one_succeeds(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);

	fixture_write(fixture, "frame", FIXTURE_FRAME);
	for (unsigned int calls = 0; calls < 100; calls++) {
		/* Before Linux 6.17 only the read that follows a set can fail, so fail both. */
		gn16xx_sim_fail(fixture->sim, calls, 2);
		KUNIT_ASSERT_EQ(test, fixture_try_write(fixture, "frame", "a 5 a 5"), -EIO);
		gn16xx_sim_fail(fixture->sim, 0, 0);

		fixture_write(fixture, "frame", FIXTURE_FRAME);
		KUNIT_ASSERT_MEMEQ_MSG(test, fixture_state(fixture)->lit, fixture_frame,
				       sizeof(fixture_frame), "after %u GPIO calls", calls);
	}

	/* The model has rightly reported the incomplete transfers. */
	gn16xx_sim_act(fixture->chip, GN16XX_SIM_FORGIVE);
}

static struct kunit_case gpio_cases[] = {
	KUNIT_CASE_PARAM(gpio_posted_writes_keep_their_timing, gpio_gen_params),
	KUNIT_CASE(gpio_a_stop_after_a_high_bit_takes_one_more_clock),
	KUNIT_CASE_PARAM(gpio_the_write_after_a_failed_one_succeeds, framing_gen_params),
	{ }
};

static struct kunit_suite gpio_suite = {
	.name = "gn16xx-gpio",
	.test_cases = gpio_cases,
};

kunit_test_suite(gpio_suite);
