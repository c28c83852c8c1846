// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model of the TM1637: its ACK and its keys.
 */

#include <kunit/test.h>
#include <linux/bits.h>

#include "host.h"

static void every_byte_is_acknowledged_unless_the_module_is_gone(struct kunit *test)
{
	static const u8 expected[6] = { [4] = 0x86, 0x5b };
	struct host *host = host_attach(test, TM1637);

	host_clear_ram(host);
	host_play(host, "[ xC4 x86 x5B ] [ x8A ]");
	KUNIT_EXPECT_EQ(test, host->acks, 4);
	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, expected, sizeof(expected));
	KUNIT_EXPECT_EQ(test, host->state.lit[4], 0x86);
	KUNIT_EXPECT_EQ(test, host->state.level, 2);

	gn16xx_sim_act(host->chip, GN16XX_SIM_UNPLUG);
	host_play(host, "[ x40 ]");
	KUNIT_EXPECT_EQ(test, host->acks, 0);
	host_expect_clean(host);
}

static void the_ack_lasts_from_the_eighth_falling_edge_to_the_ninth(struct kunit *test)
{
	struct host *host = host_attach(test, TM1637);

	host_play(host, "[ b00000001 dz ? c0 ? c1 ? c0 ? ]");

	KUNIT_EXPECT_EQ(test, host->sampled, 0x9);
	host_expect_clean(host);
}

static void the_chips_own_edges_need_not_wait_for_the_clock(struct kunit *test)
{
	struct host *host = host_attach(test, TM1637);

	gn16xx_sim_set(host->sim, GN16XX_SIM_FALL_NS, 200);
	host_play(host, "[ x80 ]");
	host_expect_clean(host);
}

static u8 read_key(struct host *host)
{
	host_play(host, "[ x42 <8 a ]");
	host_expect_clean(host);

	return host->sampled;
}

static void a_key_is_one_code(struct kunit *test)
{
	struct host *host = host_attach(test, TM1637);

	KUNIT_EXPECT_EQ(test, read_key(host), 0xff);
	gn16xx_sim_key(host->chip, 1, 7, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0xe8);
	gn16xx_sim_key(host->chip, 1, 0, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0xef);
	gn16xx_sim_key(host->chip, 0, 7, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0xf0);
	gn16xx_sim_key(host->chip, 0, 0, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0xf7);
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "42 <f7");
}

static void a_second_read_may_find_no_key(struct kunit *test)
{
	struct host *host = host_attach(test, TM1637);

	gn16xx_sim_option(host->chip, GN16XX_SIM_KEYS_ONCE, 1);
	gn16xx_sim_key(host->chip, 0, 1, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0xf6);
	KUNIT_EXPECT_EQ(test, read_key(host), 0xff);
	host_play(host, "[ x40 ]");
	KUNIT_EXPECT_EQ(test, read_key(host), 0xf6);
}

static void the_key_byte_may_have_no_ack(struct kunit *test)
{
	struct host *host = host_attach(test, TM1637);

	read_key(host);
	KUNIT_EXPECT_EQ(test, host->acks, 2);
	gn16xx_sim_option(host->chip, GN16XX_SIM_KEY_ACK, 0);
	read_key(host);
	KUNIT_EXPECT_EQ(test, host->acks, 1);
}

static struct kunit_case tm1637_cases[] = {
	KUNIT_CASE(every_byte_is_acknowledged_unless_the_module_is_gone),
	KUNIT_CASE(the_ack_lasts_from_the_eighth_falling_edge_to_the_ninth),
	KUNIT_CASE(the_chips_own_edges_need_not_wait_for_the_clock),
	KUNIT_CASE(a_key_is_one_code),
	KUNIT_CASE(a_second_read_may_find_no_key),
	KUNIT_CASE(the_key_byte_may_have_no_ack),
	{ }
};

static struct kunit_suite tm1637_suite = {
	.name = "gn16xx-sim-tm1637",
	.init = host_init,
	.test_cases = tm1637_cases,
};

kunit_test_suite(tm1637_suite);
