// SPDX-License-Identifier: GPL-2.0-only
/*
 * A TM1637 module with 10 k and 10 nF on both lines.
 */

#include <kunit/test.h>

#include "host.h"

static struct host *attach_module(struct kunit *test)
{
	struct host *host = host_attach(test, TM1637);

	gn16xx_sim_option(host->chip, GN16XX_SIM_RELEASED_NS, 120000);
	gn16xx_sim_option(host->chip, GN16XX_SIM_DRIVEN_NS, 1500);

	return host;
}

static void a_driven_line_is_quick_and_a_released_one_is_not(struct kunit *test)
{
	struct host *host = attach_module(test);

	host_play(host, "c0 d0 +1499 ? +1 ? d1 +1499 ? +1 ?");
	KUNIT_EXPECT_EQ(test, host->sampled, 0x9);
	host_play(host, "d0 dz +119999 ? +1 ?");
	KUNIT_EXPECT_EQ(test, host->sampled, 0x2);

	/* Driving the line too briefly does not charge it. */
	host_play(host, "d0 d1 +1499 dz +119999 ?");
	KUNIT_EXPECT_EQ(test, host->sampled, 0);
}

static void a_host_that_drives_both_lines_gets_through(struct kunit *test)
{
	struct host *host = attach_module(test);

	host_play(host, "[ x40 ] [ xC0 xA5 ] ?");

	KUNIT_EXPECT_EQ(test, host->acks, 3);
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "c0 a5");
	host_expect_clean(host);
}

static void edges_that_leave_together_arrive_in_order(struct kunit *test)
{
	struct host *host = attach_module(test);

	host_play(host, "c0 d0 d1 +0 c1 ?");
	KUNIT_EXPECT_EQ(test, host_state(host)->count.stops, 0);
	host_play(host, "c0 d0 c1 +0 d1 ?");
	KUNIT_EXPECT_EQ(test, host_state(host)->count.stops, 1);
}

static void a_clock_pulse_that_never_arrives_is_reported(struct kunit *test)
{
	struct host *host = attach_module(test);

	host_play(host, "[ c0 cz +121000 c0");
	host_expect_clean(host);
	host_play(host, "cz +119999 c0");
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "clock pulse too short");
}

static void a_falling_line_must_not_be_latched(struct kunit *test)
{
	struct host *host = attach_module(test);

	host_play(host, "[ c0 d1 c1 +100 d0 ?");
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "latched while still falling");
}

static void the_ack_lasts_until_the_chip_has_seen_the_clock_fall(struct kunit *test)
{
	struct host *host = attach_module(test);

	host_play(host, "[ xC0 +1499 d1");
	host_expect_fault(host, GN16XX_SIM_FAULT_CONTENTION, "while the chip acknowledges");
}

static void a_key_bit_must_have_risen_before_the_clock_does(struct kunit *test)
{
	struct host *host = attach_module(test);

	/* Waiting for the line by reading it is fine. */
	host_play(host, "[ x42 ? +111500 ? c1");
	KUNIT_EXPECT_EQ(test, host->sampled, 0x2);
	host_play(host, "<7 a ] ?");
	host_expect_clean(host);

	host_play(host, "[ x42 c1 +200000 ?");
	host_expect_fault(host, GN16XX_SIM_FAULT_PROTOCOL, "ends before the key byte");
}

static struct kunit_case slow_cases[] = {
	KUNIT_CASE(a_driven_line_is_quick_and_a_released_one_is_not),
	KUNIT_CASE(a_host_that_drives_both_lines_gets_through),
	KUNIT_CASE(edges_that_leave_together_arrive_in_order),
	KUNIT_CASE(a_clock_pulse_that_never_arrives_is_reported),
	KUNIT_CASE(a_falling_line_must_not_be_latched),
	KUNIT_CASE(the_ack_lasts_until_the_chip_has_seen_the_clock_fall),
	KUNIT_CASE(a_key_bit_must_have_risen_before_the_clock_does),
	{ }
};

static struct kunit_suite slow_suite = {
	.name = "gn16xx-sim-slow",
	.init = host_init,
	.test_cases = slow_cases,
};

kunit_test_suite(slow_suite);
