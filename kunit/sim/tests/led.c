// SPDX-License-Identifier: GPL-2.0-only
/*
 * The models of the LED chips do what the datasheets say.
 */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "host.h"

static void ram_starts_random_and_the_display_off(struct kunit *test)
{
	const struct gn16xx_sim_state *state = host_state(host_attach(test, GN1640));

	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(state->ram, state->ram[0], state->num_words));
	KUNIT_EXPECT_FALSE(test, state->on);
	KUNIT_EXPECT_NULL(test, memchr_inv(state->lit, 0, sizeof(state->lit)));
}

static void bytes_come_lsb_first_and_the_address_counts_up(struct kunit *test)
{
	static const u8 expected[16] = { [3] = 0x01, 0x86, 0x5b };
	struct host *host = host_attach(test, GN1640);

	host_clear_ram(host);
	host_play(host, "[ xC3 b10000000 x86 x5B ]");

	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, expected, sizeof(expected));
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "c3 01 86 5b");
	host_expect_clean(host);
}

static void a_fixed_address_stays(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	host_clear_ram(host);
	host_play(host, "[ x44 ] [ xC2 x11 x22 ]");

	KUNIT_EXPECT_EQ(test, host_state(host)->ram[2], 0x22);
	KUNIT_EXPECT_EQ(test, host_state(host)->ram[3], 0);
}

static void an_incomplete_byte_is_dropped(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	host_clear_ram(host);
	host_play(host, "[ xC0 x3F b1111111 ]");

	KUNIT_EXPECT_EQ(test, host_state(host)->ram[0], 0x3f);
	KUNIT_EXPECT_EQ(test, host_state(host)->ram[1], 0);
}

static void without_a_stop_the_next_transfer_lands_in_ram(struct kunit *test)
{
	struct host *host = host_attach(test, GN1640);

	host_clear_ram(host);
	host_play(host, "[ xC0 x86 d1 [ x40 ]");

	KUNIT_EXPECT_EQ(test, host_state(host)->ram[1], 0x40);
}

static void the_stop_after_bit_7_costs_a_clock(struct kunit *test)
{
	struct host *host = host_attach(test, GN1640);

	host_play(host, "[ x40 ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->count.clocks, 8);
	host_play(host, "[ x80 ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->count.clocks, 8 + 9);
	host_expect_clean(host);
}

static void clocks_are_ignored_while_stb_is_high(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	host_play(host, "x8F");

	KUNIT_EXPECT_FALSE(test, host_state(host)->on);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.clocks, 0);
}

static void display_control_sets_on_and_brightness(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	host_clear_ram(host);
	host_play(host, "[ xC2 x3F xFF ] [ x8D ] [ x8D ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->level, 5);
	KUNIT_EXPECT_EQ(test, host_state(host)->lit[1], 0x7f3f);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.on_changes, 1);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.level_changes, 1);

	host_play(host, "[ x80 ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->lit[1], 0);
	KUNIT_EXPECT_EQ(test, host_state(host)->rows[1], 0x7f3f);
	host_expect_clean(host);
}

static void a_tm1638_has_ten_segments(struct kunit *test)
{
	struct host *host = host_attach(test, TM1638);

	host_play(host, "[ x40 ] [ xCE xFF xFF ]");

	KUNIT_EXPECT_EQ(test, host_state(host)->rows[7], 0x3ff);
}

static u32 read_keys(struct host *host)
{
	host_play(host, "[ x42 <32 ]");
	host_expect_clean(host);

	return host->sampled;
}

static void gn1629c_keys_are_bits_3_and_7(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	KUNIT_EXPECT_EQ(test, read_keys(host) & 0x88888888, 0);
	gn16xx_sim_key(host->chip, 0, 0, true);
	gn16xx_sim_key(host->chip, 0, 5, true);
	KUNIT_EXPECT_EQ(test, read_keys(host) & 0x88888888, 0x00800008);
	gn16xx_sim_key(host->chip, 0, 0, false);
	KUNIT_EXPECT_EQ(test, read_keys(host) & 0x88888888, 0x00800000);

	KUNIT_EXPECT_EQ(test, host_state(host)->count.key_reads, 3);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_key(host->chip, 1, 0, true), -EINVAL);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_key(host->chip, 0, 8, true), -EINVAL);
}

static void tm1638_keys_are_k3_k2_k1_from_bit_0(struct kunit *test)
{
	struct host *host = host_attach(test, TM1638);

	gn16xx_sim_key(host->chip, 0, 0, true);
	gn16xx_sim_key(host->chip, 1, 3, true);
	gn16xx_sim_key(host->chip, 2, 7, true);

	KUNIT_EXPECT_EQ(test, read_keys(host) & 0x77777777, 0x10002004);
}

static void undefined_key_bits_are_random(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	u32 seen = 0;

	for (int i = 0; i < 16; i++)
		seen |= read_keys(host);

	KUNIT_EXPECT_EQ(test, seen, 0x77777777);
}

static void the_longest_gap_between_key_reads_is_kept(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	u64 gap_ns;

	read_keys(host);
	read_keys(host);
	gap_ns = host_state(host)->count.key_gap_ns;
	gn16xx_sim_advance(host->sim, 777);
	read_keys(host);
	read_keys(host);

	KUNIT_EXPECT_EQ(test, host_state(host)->count.key_gap_ns, gap_ns + 777);
}

static void an_unplugged_board_reads_all_ones_and_comes_back_reset(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	host_clear_ram(host);
	host_play(host, "[ x8F ]");
	gn16xx_sim_act(host->chip, GN16XX_SIM_UNPLUG);
	host_play(host, "[ x8F ]");
	KUNIT_EXPECT_EQ(test, read_keys(host), 0xffffffff);

	gn16xx_sim_act(host->chip, GN16XX_SIM_PLUG);
	KUNIT_EXPECT_FALSE(test, host_state(host)->on);
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(host_state(host)->ram, 0, 16));
	KUNIT_EXPECT_EQ(test, read_keys(host) & 0x88888888, 0);
}

static void the_start_up_order_is_checked_only_after_a_power_cycle(struct kunit *test)
{
	struct host *host = host_attach(test, GN1640);

	gn16xx_sim_act(host->chip, GN16XX_SIM_BROWN_OUT);
	host_play(host, "[ xC0 x01 ] [ x8F ]");
	host_expect_clean(host);

	gn16xx_sim_act(host->chip, GN16XX_SIM_POWER_CYCLE);
	host_play(host, "[ x8F ]");
	host_expect_fault(host, GN16XX_SIM_FAULT_EARLY_ON, "address 00");
}

static void scrambling_reaches_ram_and_every_setting(struct kunit *test)
{
	struct host *host = host_attach(test, GN1640);
	unsigned int levels = 0, on = 0, test_mode = 0;
	u8 first[16];

	for (u32 seed = 1; seed <= 64; seed++) {
		gn16xx_sim_scramble(host->chip, seed);
		levels |= BIT(host_state(host)->level);
		on |= BIT(host_state(host)->on);
		test_mode |= BIT(host_state(host)->test_mode);
		if (seed == 1)
			memcpy(first, host_state(host)->ram, sizeof(first));
	}
	KUNIT_EXPECT_EQ(test, levels, 0xff);
	KUNIT_EXPECT_EQ(test, on, 3);
	KUNIT_EXPECT_EQ(test, test_mode, 3);
	KUNIT_EXPECT_MEMNEQ(test, host_state(host)->ram, first, sizeof(first));

	gn16xx_sim_scramble(host->chip, 1);
	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, first, sizeof(first));
}

static struct kunit_case led_cases[] = {
	KUNIT_CASE(ram_starts_random_and_the_display_off),
	KUNIT_CASE(bytes_come_lsb_first_and_the_address_counts_up),
	KUNIT_CASE(a_fixed_address_stays),
	KUNIT_CASE(an_incomplete_byte_is_dropped),
	KUNIT_CASE(without_a_stop_the_next_transfer_lands_in_ram),
	KUNIT_CASE(the_stop_after_bit_7_costs_a_clock),
	KUNIT_CASE(clocks_are_ignored_while_stb_is_high),
	KUNIT_CASE(display_control_sets_on_and_brightness),
	KUNIT_CASE(a_tm1638_has_ten_segments),
	KUNIT_CASE(gn1629c_keys_are_bits_3_and_7),
	KUNIT_CASE(tm1638_keys_are_k3_k2_k1_from_bit_0),
	KUNIT_CASE(undefined_key_bits_are_random),
	KUNIT_CASE(the_longest_gap_between_key_reads_is_kept),
	KUNIT_CASE(an_unplugged_board_reads_all_ones_and_comes_back_reset),
	KUNIT_CASE(the_start_up_order_is_checked_only_after_a_power_cycle),
	KUNIT_CASE(scrambling_reaches_ram_and_every_setting),
	{ }
};

static struct kunit_suite led_suite = {
	.name = "gn16xx-sim-led",
	.init = host_init,
	.test_cases = led_cases,
};

kunit_test_suite(led_suite);
