// SPDX-License-Identifier: GPL-2.0-only
/*
 * The models of the TM1650, FD655 and FD6551 do what their sources say.
 */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/sprintf.h>

#include "host.h"

static const struct control {
	enum gn16xx_sim_type type;
	u8 byte;
	unsigned int level;
	u16 lit;
} controls[] = {
	{ TM1650, 0x01, 7, 0xff }, { TM1650, 0x11, 0, 0xff }, { TM1650, 0x71, 6, 0xff },
	{ TM1650, 0x09, 7, 0x7f }, { TM1650, 0x45, 3, 0 }, { TM1650, 0x00, 7, 0 },
	{ FD655, 0x01, 2, 0x7f }, { FD655, 0x21, 0, 0x7f }, { FD655, 0x41, 1, 0x7f },
	{ FD6551, 0x01, 7, 0x7f }, { FD6551, 0x0f, 0, 0x7f }, { FD6551, 0x05, 5, 0x7f },
};

static void control_name(const struct control *control, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %02x", gn16xx_sim_type_name(control->type),
		 control->byte);
}

KUNIT_ARRAY_PARAM(controls, controls, control_name);

static void the_control_byte_sets_brightness_and_segments(struct kunit *test)
{
	const struct control *control = test->param_value;
	struct host *host = host_attach(test, control->type);

	host_fill_ram(host, 0xff);
	host_playf(host, "[ x48 x%x ]", control->byte);

	host_expect_clean(host);
	KUNIT_EXPECT_EQ(test, host->state.control, control->byte);
	KUNIT_EXPECT_EQ(test, host->state.level, control->level);
	KUNIT_EXPECT_EQ(test, host->state.lit[0], control->lit);
}

static void bytes_come_msb_first(struct kunit *test)
{
	static const u8 expected[4] = { 0x06, 0, 0, 0xc1 };
	struct host *host = host_attach(test, TM1650);

	host_clear_ram(host);
	host_play(host, "[ x68 x06 ] [ b01101110 a b11000001 a ]");

	KUNIT_EXPECT_EQ(test, host->acks, 4);
	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, expected, sizeof(expected));
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "6e c1");
}

static void an_fd6551s_rows_begin_at_66_and_count_up(struct kunit *test)
{
	static const u8 expected[5] = { 1, 2, 3, 4, 5 };
	struct host *host = host_attach(test, FD6551);

	host_play(host, "[ x66 x01 x02 x03 ] [ x6C x04 x05 ]");

	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, expected, sizeof(expected));
	host_expect_clean(host);
}

static void transfers_for_other_devices_are_left_alone(struct kunit *test)
{
	struct host *host = host_attach(test, TM1650);

	host_play(host, "[ x66 x68 x00 ] [ xA0 x48 c1 [ xA1 xFF ]");

	KUNIT_EXPECT_EQ(test, host->acks, 0);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.words_written, 0);
	host_expect_clean(host);
}

/* After the next scan */
static u8 read_key(struct host *host)
{
	host_play(host, "+40000000 [ x4F <8 a ]");
	KUNIT_EXPECT_EQ(host->test, host->acks, 1);
	host_expect_clean(host);

	return bitrev8(host->sampled);
}

static struct host *attach_scanning(struct kunit *test)
{
	struct host *host = host_attach(test, TM1650);

	host_clear_ram(host);
	host_play(host, "[ x48 x01 ]");

	return host;
}

static void a_key_is_one_code(struct kunit *test)
{
	struct host *host = attach_scanning(test);

	gn16xx_sim_option(host->chip, GN16XX_SIM_RANDOM_BITS, 0);
	KUNIT_EXPECT_EQ(test, read_key(host), 0x2e);
	gn16xx_sim_key(host->chip, 1, 4, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0x65);
	gn16xx_sim_key(host->chip, 1, 4, false);
	KUNIT_EXPECT_EQ(test, read_key(host), 0x25);
}

static void of_several_keys_one_wins(struct kunit *test)
{
	struct host *host = attach_scanning(test);

	gn16xx_sim_key(host->chip, 0, 6, true);
	gn16xx_sim_key(host->chip, 3, 2, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0x57);
	gn16xx_sim_key(host->chip, 2, 0, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0x57);
	gn16xx_sim_key(host->chip, 2, 1, true);
	KUNIT_EXPECT_EQ(test, read_key(host), 0x7e);
}

static void keys_are_scanned_only_while_the_display_is_on(struct kunit *test)
{
	struct host *host = host_attach(test, TM1650);
	u8 seen = 0;

	gn16xx_sim_key(host->chip, 0, 0, true);
	for (int i = 0; i < 16; i++)
		seen |= read_key(host);

	KUNIT_EXPECT_EQ(test, seen, 0x3f);
}

static void the_chip_ignores_transfers_during_its_reset(struct kunit *test)
{
	struct host *host = host_attach(test, TM1650);

	gn16xx_sim_supply(host->chip, LINE_VDD);
	host_play(host, "cz dz v0 v1 +59999999 [ x68 x00 ]");
	KUNIT_EXPECT_EQ(test, host->acks, 0);
	host_play(host, "cz dz v0 v1 +60000000 [ x68 x00 ]");
	KUNIT_EXPECT_EQ(test, host->acks, 2);
}

static void an_fd655_may_load_only_while_it_is_on(struct kunit *test)
{
	struct host *host = host_attach(test, FD655);

	gn16xx_sim_option(host->chip, GN16XX_SIM_LOADS_WHEN_ON, 1);
	gn16xx_sim_poke(host->chip, 0, 0);
	host_play(host, "[ x66 x3F ] [ x48 x01 ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->lit[0], 0);
	host_play(host, "[ x66 x3F ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->lit[0], 0x3f);
	host_expect_clean(host);
}

static void scrambling_reaches_the_control_byte(struct kunit *test)
{
	struct host *host = host_attach(test, TM1650);
	u8 seen = 0;

	for (u32 seed = 1; seed <= 32; seed++) {
		gn16xx_sim_scramble(host->chip, seed);
		seen |= host_state(host)->control;
		KUNIT_EXPECT_FALSE(test, host->state.test_mode);
	}
	KUNIT_EXPECT_EQ(test, seen, 0x7d);
}

static struct kunit_case i2c_cases[] = {
	KUNIT_CASE_PARAM(the_control_byte_sets_brightness_and_segments, controls_gen_params),
	KUNIT_CASE(bytes_come_msb_first),
	KUNIT_CASE(an_fd6551s_rows_begin_at_66_and_count_up),
	KUNIT_CASE(transfers_for_other_devices_are_left_alone),
	KUNIT_CASE(a_key_is_one_code),
	KUNIT_CASE(of_several_keys_one_wins),
	KUNIT_CASE(keys_are_scanned_only_while_the_display_is_on),
	KUNIT_CASE(the_chip_ignores_transfers_during_its_reset),
	KUNIT_CASE(an_fd655_may_load_only_while_it_is_on),
	KUNIT_CASE(scrambling_reaches_the_control_byte),
	{ }
};

static struct kunit_suite i2c_suite = {
	.name = "gn16xx-sim-i2c",
	.init = host_init,
	.test_cases = i2c_cases,
};

kunit_test_suite(i2c_suite);
