// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TM1628 family: their modes, their shared pins and their keys.
 */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/sprintf.h>

#include "host.h"

static const struct mode {
	enum gn16xx_sim_type type;
	int command;
	unsigned int rows;
	u16 bits;
} modes[] = {
	{ TM1628, 0, 4, 0x3bff }, { TM1628, 1, 5, 0x1bff },
	{ TM1628, 2, 6, 0x0bff }, { TM1628, 3, 7, 0x03ff },
	{ TM1618, 0, 4, 0x381f }, { TM1618, 1, 5, 0x181f },
	{ TM1618, 2, 6, 0x081f }, { TM1618, 3, 7, 0x001f },
	{ TM1620, 0, 4, 0x30ff }, { TM1620, 1, 5, 0x10ff }, { TM1620, 2, 6, 0x00ff },
	{ FD620, 0, 4, 0x207f }, { FD620, 1, 5, 0x007f },
	/* As they come out of reset */
	{ TM1628, GN16XX_SIM_NO_MODE, 7, 0x03ff },
	{ FD620, GN16XX_SIM_NO_MODE, 4, 0x207f },
	{ TM1629, GN16XX_SIM_NO_MODE, 8, 0xffff },
	{ TM1629A, GN16XX_SIM_NO_MODE, 8, 0xffff },
};

static void mode_name(const struct mode *mode, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %d", gn16xx_sim_type_name(mode->type),
		 mode->command);
}

KUNIT_ARRAY_PARAM(modes, modes, mode_name);

static void the_mode_says_what_can_light(struct kunit *test)
{
	const struct mode *mode = test->param_value;
	struct host *host = host_attach(test, mode->type);

	if (mode->command != GN16XX_SIM_NO_MODE)
		host_playf(host, "[ x%x ]", mode->command);
	host_fill_ram(host, 0xff);
	host_play(host, "[ x88 ]");

	host_expect_clean(host);
	for (unsigned int row = 0; row < 8; row++)
		KUNIT_EXPECT_EQ(test, host->state.lit[row], row < mode->rows ? mode->bits : 0);
}

static void only_a_change_of_mode_switches_the_display_off(struct kunit *test)
{
	struct host *host = host_attach(test, TM1628);

	host_clear_ram(host);
	host_play(host, "[ x88 ] [ x03 ]");
	KUNIT_EXPECT_TRUE(test, host_state(host)->on);
	host_play(host, "[ x01 ]");
	KUNIT_EXPECT_FALSE(test, host_state(host)->on);
	KUNIT_EXPECT_EQ(test, host->state.mode, 1);
	KUNIT_EXPECT_EQ(test, host->state.count.mode_changes, 1);
}

static void a_mode_without_a_reset_value_must_be_set(struct kunit *test)
{
	struct host *host = host_attach(test, TM1618);

	host_fill_ram(host, 0xff);
	host_play(host, "[ x88 ]");
	host_expect_fault(host, GN16XX_SIM_FAULT_EARLY_ON, "before a mode was set");
	KUNIT_EXPECT_EQ(test, host->state.lit[0], 0);

	gn16xx_sim_act(host->chip, GN16XX_SIM_BROWN_OUT);
	host_play(host, "[ x40 ] [ x88 ]");
	host_expect_clean(host);
}

static void scrambling_reaches_the_mode(struct kunit *test)
{
	struct host *host = host_attach(test, TM1620);
	unsigned int seen = 0;

	for (u32 seed = 1; seed <= 32; seed++) {
		gn16xx_sim_scramble(host->chip, seed);
		seen |= BIT(host_state(host)->mode);
	}
	KUNIT_EXPECT_EQ(test, seen, 7);
}

static const struct key {
	enum gn16xx_sim_type type;
	unsigned int row, column, bytes;
	u64 answer;
} keys[] = {
	{ TM1628, 0, 0, 5, 0x0000000001 }, { TM1628, 1, 0, 5, 0x0000000002 },
	{ TM1628, 0, 1, 5, 0x0000000008 }, { TM1628, 1, 9, 5, 0x1000000000 },
	{ TM1618, 0, 0, 3, 0x000002 }, { TM1618, 0, 1, 3, 0x000010 }, { TM1618, 0, 4, 3, 0x020000 },
	{ FD620, 0, 0, 4, 0x00000001 }, { FD620, 0, 3, 4, 0x00000800 },
	{ FD620, 0, 6, 4, 0x01000000 },
	{ TM1629, 0, 0, 4, 0x00000008 }, { TM1629, 3, 0, 4, 0x00000001 },
	{ TM1629, 0, 7, 4, 0x80000000 }, { TM1629, 2, 3, 4, 0x00002000 },
};

static void key_name(const struct key *key, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: row %u, column %u",
		 gn16xx_sim_type_name(key->type), key->row, key->column);
}

KUNIT_ARRAY_PARAM(keys, keys, key_name);

static void each_key_has_its_bit(struct kunit *test)
{
	const struct key *key = test->param_value;
	struct host *host = host_attach(test, key->type);

	gn16xx_sim_option(host->chip, GN16XX_SIM_RANDOM_BITS, 0);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_key(host->chip, key->row, key->column, true), 0);
	host_playf(host, "+8000000 [ x42 <%u ]", 8 * key->bytes);

	KUNIT_EXPECT_EQ(test, host->sampled, key->answer);
	host_expect_clean(host);
}

static void a_tm1628s_undefined_key_bits_are_random(struct kunit *test)
{
	struct host *host = host_attach(test, TM1628);
	u64 seen = 0;

	for (int i = 0; i < 16; i++) {
		host_play(host, "[ x42 <40 ]");
		seen |= host->sampled;
	}
	KUNIT_EXPECT_EQ(test, seen, 0xe4e4e4e4e4);
}

static void a_change_of_mode_stops_the_scan_until_the_display_is_on(struct kunit *test)
{
	struct host *host = host_attach(test, FD620);

	host_clear_ram(host);
	gn16xx_sim_key(host->chip, 0, 0, true);
	host_play(host, "[ x42 <8 ] [ x01 ] [ x80 ] [ x42 <8 ] [ x88 ] [ x80 ] [ x42 <8 ]");

	KUNIT_EXPECT_EQ(test, host->sampled, 0x010001);
}

static void keys_come_back_past_a_resistor_on_mosi(struct kunit *test)
{
	struct host *host = host_attach(test, FD620);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_mosi(host->chip, LINE_MOSI), 0);
	gn16xx_sim_key(host->chip, 0, 1, true);
	host_play(host, "dz [");
	for (int i = 0; i < 8; i++)
		host_playf(host, "c0 m%d c1", 0x42 >> i & 1);
	host_play(host, "m1 <8");
	KUNIT_EXPECT_EQ(test, host->sampled, 0x08);
	host_expect_clean(host);

	host_play(host, "m0 <1");
	host_expect_fault(host, GN16XX_SIM_FAULT_CONTENTION, "MOSI is low");
}

static void a_chip_refuses_what_it_does_not_have(struct kunit *test)
{
	struct host *host = host_attach(test, TM1618);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_key(host->chip, 0, 5, true), -EINVAL);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_option(host->chip, GN16XX_SIM_KEYS_ONCE, 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_option(host->chip, GN16XX_SIM_HOLTEK, 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_option(host->chip, GN16XX_SIM_RANDOM_BITS, 2), -EINVAL);
}

static struct kunit_case modes_cases[] = {
	KUNIT_CASE_PARAM(the_mode_says_what_can_light, modes_gen_params),
	KUNIT_CASE(only_a_change_of_mode_switches_the_display_off),
	KUNIT_CASE(a_mode_without_a_reset_value_must_be_set),
	KUNIT_CASE(scrambling_reaches_the_mode),
	KUNIT_CASE_PARAM(each_key_has_its_bit, keys_gen_params),
	KUNIT_CASE(a_tm1628s_undefined_key_bits_are_random),
	KUNIT_CASE(a_change_of_mode_stops_the_scan_until_the_display_is_on),
	KUNIT_CASE(keys_come_back_past_a_resistor_on_mosi),
	KUNIT_CASE(a_chip_refuses_what_it_does_not_have),
	{ }
};

static struct kunit_suite modes_suite = {
	.name = "gn16xx-sim-modes",
	.init = host_init,
	.test_cases = modes_cases,
};

kunit_test_suite(modes_suite);
