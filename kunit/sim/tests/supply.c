// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip whose supply the host switches.
 */

#include <kunit/test.h>
#include <linux/errno.h>

#include "host.h"

static struct host *attach_supplied(struct kunit *test, enum gn16xx_sim_type type)
{
	struct host *host = host_attach(test, type);

	KUNIT_ASSERT_EQ(test, gn16xx_sim_supply(host->chip, LINE_VDD), 0);

	return host;
}

static void lines_that_stay_high_are_reported(struct kunit *test)
{
	struct host *host = attach_supplied(test, GN1621);

	host_play(host, "v0");
	KUNIT_EXPECT_EQ(test, host_state(host)->violations, 4);
	host_expect_fault(host, GN16XX_SIM_FAULT_SUPPLY, "supply: the clock is high");
}

static void a_line_that_goes_high_is_reported(struct kunit *test)
{
	struct host *host = attach_supplied(test, GN1629C);

	/* A module's pull-ups go to its own supply, so a released line cannot power it. */
	host_play(host, "c0 dz s0 v0");
	host_expect_clean(host);
	host_play(host, "s1");
	host_expect_fault(host, GN16XX_SIM_FAULT_SUPPLY, "the chip select is high");
}

static void without_power_a_chip_is_off_and_ignores_transfers(struct kunit *test)
{
	struct host *host = attach_supplied(test, GN1640);

	host_clear_ram(host);
	host_play(host, "[ x8F ] c0 d0 v0 dz cz d0 c0");
	KUNIT_EXPECT_FALSE(test, host_state(host)->powered);
	KUNIT_EXPECT_FALSE(test, host_state(host)->on);
	KUNIT_EXPECT_FALSE(test, host_state(host)->selected);

	host_play(host, "v1 d1 c1");
	host_expect_clean(host);
	host_play(host, "[ x8F ]");
	host_expect_fault(host, GN16XX_SIM_FAULT_EARLY_ON, "address 00");
}

static void the_supply_needs_a_line_of_its_own(struct kunit *test)
{
	struct host *host = host_attach(test, GN1640);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_supply(host->chip, LINE_CLK), -EINVAL);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_supply(host->chip, GN16XX_SIM_LINES), -EINVAL);

	host_play(host, "c0 d0 v0");
	KUNIT_EXPECT_EQ(test, gn16xx_sim_supply(host->chip, LINE_VDD), 0);
	KUNIT_EXPECT_FALSE(test, host_state(host)->powered);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_supply(host->chip, LINE_CS2), -EINVAL);
}

static struct kunit_case supply_cases[] = {
	KUNIT_CASE(lines_that_stay_high_are_reported),
	KUNIT_CASE(a_line_that_goes_high_is_reported),
	KUNIT_CASE(without_power_a_chip_is_off_and_ignores_transfers),
	KUNIT_CASE(the_supply_needs_a_line_of_its_own),
	{ }
};

static struct kunit_suite supply_suite = {
	.name = "gn16xx-sim-supply",
	.init = host_init,
	.test_cases = supply_cases,
};

kunit_test_suite(supply_suite);
