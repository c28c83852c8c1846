// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model of the GN1621 does what the datasheets say.
 */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/gpio/consumer.h>
#include <linux/time64.h>

#include "host.h"

static int lcd_init(struct kunit *test)
{
	host_init(test);
	host_clear_ram(host_attach(test, GN1621));

	return 0;
}

static void lcd_exit(struct kunit *test)
{
	struct host *host = test->priv;

	if (host && host->chip)
		host_expect_clean(host);
}

static const struct gn16xx_sim_state *command(struct host *host, const char *codes)
{
	host_play(host, "[ b100");
	host_play(host, codes);
	host_play(host, "]");

	return host_state(host);
}

/* The level of /IRQ at the controller, this much later. */
static int irq_after(struct host *host, unsigned int ms)
{
	gn16xx_sim_advance(host->sim, (u64)ms * NSEC_PER_MSEC);

	return gpiod_get_value_cansleep(host->lines[LINE_IRQ]);
}

static void write_has_the_address_msb_first_and_data_d0_first(struct kunit *test)
{
	static const u8 expected[32] = { [6] = 0x1, 0xc };
	struct host *host = test->priv;

	host_play(host, "[ b101 b000110 b1000 b0011 ]");

	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, expected, sizeof(expected));
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "write 06: 1 c");
}

static void read_gives_successive_nibbles(struct kunit *test)
{
	struct host *host = test->priv;

	gn16xx_sim_poke(host->chip, 30, 0x1);
	gn16xx_sim_poke(host->chip, 31, 0xc);
	host_play(host, "[ b110 b011110 <8 ]");

	KUNIT_EXPECT_EQ(test, host->sampled, 0xc1);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.words_read, 2);
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "read 1e: <1 <c");
}

static void read_modify_write_gives_the_old_and_keeps_the_new(struct kunit *test)
{
	static const u8 expected[32] = { [1] = 0x2, 0x7 };
	struct host *host = test->priv;

	gn16xx_sim_poke(host->chip, 1, 0x9);
	gn16xx_sim_poke(host->chip, 2, 0x4);
	host_play(host, "[ b101 b000001 <4 b0100 <4 b1110 ]");

	KUNIT_EXPECT_EQ(test, host->sampled, 0x49);
	KUNIT_EXPECT_MEMEQ(test, host_state(host)->ram, expected, sizeof(expected));
	KUNIT_EXPECT_EQ(test, host_state(host)->count.words_modified, 2);
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "write 01: <9 2 <4 7");
}

static void the_display_needs_oscillator_and_bias(struct kunit *test)
{
	struct host *host = test->priv;

	KUNIT_EXPECT_FALSE(test, command(host, "x03")->on);
	KUNIT_EXPECT_TRUE(test, command(host, "x01")->on);
	KUNIT_EXPECT_FALSE(test, command(host, "x02")->on);
	KUNIT_EXPECT_TRUE(test, host_state(host)->oscillator);
	KUNIT_EXPECT_FALSE(test, command(host, "x03 x00 x01")->on);
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "command 03 00 01");
}

static void only_the_commons_in_use_light(struct kunit *test)
{
	struct host *host = test->priv;

	gn16xx_sim_poke(host->chip, 0, 0xf);
	KUNIT_EXPECT_EQ(test, command(host, "x01 x03 x29")->lit[0], 0xf);
	KUNIT_EXPECT_EQ(test, host_state(host)->bias, 3);
	KUNIT_EXPECT_EQ(test, command(host, "x24")->lit[0], 0x7);
	KUNIT_EXPECT_EQ(test, host_state(host)->bias, 2);
	KUNIT_EXPECT_EQ(test, command(host, "x21")->lit[0], 0x3);
}

static void sys_dis_stops_all_but_an_external_clock(struct kunit *test)
{
	struct host *host = test->priv;

	KUNIT_EXPECT_EQ(test, command(host, "x14 x01 x00")->source, 1);
	KUNIT_EXPECT_FALSE(test, host_state(host)->oscillator);
	KUNIT_EXPECT_EQ(test, command(host, "x1C x00")->source, 2);
	KUNIT_EXPECT_TRUE(test, host_state(host)->oscillator);
	KUNIT_EXPECT_EQ(test, command(host, "x18")->source, 0);
	KUNIT_EXPECT_FALSE(test, host_state(host)->oscillator);
}

static void the_tone_needs_the_oscillator(struct kunit *test)
{
	struct host *host = test->priv;

	KUNIT_EXPECT_EQ(test, command(host, "x60 x09")->tone, 0);
	KUNIT_EXPECT_EQ(test, command(host, "x01")->tone, 2000);
	KUNIT_EXPECT_EQ(test, command(host, "x60 x09")->count.tone_starts, 1);
	KUNIT_EXPECT_EQ(test, command(host, "x40")->tone, 4000);
	KUNIT_EXPECT_EQ(test, command(host, "x08")->tone, 0);
	KUNIT_EXPECT_EQ(test, command(host, "x09")->count.tone_starts, 3);
}

static void the_time_base_is_a_square_wave_on_irq(struct kunit *test)
{
	struct host *host = test->priv;

	KUNIT_EXPECT_EQ(test, command(host, "x01 xA1 x0C x06 x88")->timebase_hz, 2);
	KUNIT_EXPECT_EQ(test, irq_after(host, 245), 1);
	KUNIT_EXPECT_EQ(test, irq_after(host, 10), 0);
	KUNIT_EXPECT_EQ(test, irq_after(host, 240), 0);
	KUNIT_EXPECT_EQ(test, irq_after(host, 10), 1);

	KUNIT_EXPECT_EQ(test, command(host, "x04")->timebase_hz, 0);
	KUNIT_EXPECT_EQ(test, irq_after(host, 250), 1);
}

static void the_time_base_has_eight_rates(struct kunit *test)
{
	static const char *const rates[] = {
		"xA0", "xA1", "xA2", "xA3", "xA4", "xA5", "xA6", "xA7",
	};
	struct host *host = test->priv;

	command(host, "x01 x0C x06 x88");
	for (int i = 0; i < 8; i++) {
		command(host, rates[i]);
		gn16xx_sim_act(host->chip, GN16XX_SIM_RESET_COUNTERS);
		irq_after(host, 3000);
		KUNIT_EXPECT_EQ(test, host_state(host)->count.irq_falls, 3 << i);
	}
}

static void the_watchdog_expires_after_four_periods(struct kunit *test)
{
	static const char *const starts[] = { "xA0 x0E x07", "xA1 x0E x07", "xA2 x0E x07" };
	struct host *host = test->priv;

	command(host, "x01 x88");
	for (int i = 0; i < 3; i++) {
		KUNIT_EXPECT_EQ(test, command(host, starts[i])->watchdog_ms, 4000 >> i);
		KUNIT_EXPECT_EQ(test, irq_after(host, (4000 >> i) - 5), 1);
		KUNIT_EXPECT_EQ(test, irq_after(host, 10), 0);
	}
	KUNIT_EXPECT_EQ(test, host_state(host)->count.watchdog_timeouts, 3);
}

static void feeding_puts_the_time_out_off(struct kunit *test)
{
	struct host *host = test->priv;

	command(host, "x01 xA2 x0E x07 x88");
	for (int i = 0; i < 5; i++) {
		KUNIT_EXPECT_EQ(test, irq_after(host, 900), 1);
		command(host, "x0E");
	}
	KUNIT_EXPECT_EQ(test, host_state(host)->count.watchdog_feeds, 6);

	/* Sending the settings again does not feed the watchdog. */
	KUNIT_EXPECT_EQ(test, irq_after(host, 900), 1);
	command(host, "x01 xA2 x07 x88");
	KUNIT_EXPECT_EQ(test, irq_after(host, 200), 0);
}

static void irq_stays_low_until_clr_wdt_or_irq_dis(struct kunit *test)
{
	struct host *host = test->priv;

	command(host, "x01 xA2 x0E x07 x88");
	KUNIT_EXPECT_EQ(test, irq_after(host, 60000), 0);
	command(host, "x80");
	KUNIT_EXPECT_EQ(test, irq_after(host, 0), 1);
	command(host, "x88");
	KUNIT_EXPECT_EQ(test, irq_after(host, 0), 0);
	command(host, "x0E");
	KUNIT_EXPECT_EQ(test, irq_after(host, 0), 1);
}

static void sys_dis_and_wdt_dis_stop_the_watchdog(struct kunit *test)
{
	struct host *host = test->priv;

	KUNIT_EXPECT_EQ(test, command(host, "x01 xA2 x0E x07 x88 x00")->watchdog_ms, 0);
	KUNIT_EXPECT_EQ(test, irq_after(host, 5000), 1);
	KUNIT_EXPECT_EQ(test, command(host, "x01")->watchdog_ms, 1000);
	KUNIT_EXPECT_EQ(test, command(host, "x05")->watchdog_ms, 0);
	KUNIT_EXPECT_EQ(test, irq_after(host, 5000), 1);
}

static void the_time_base_takes_irq_from_the_watchdog(struct kunit *test)
{
	struct host *host = test->priv;

	KUNIT_EXPECT_EQ(test, command(host, "x01 xA2 x0E x07 x88 x0C x06")->watchdog_ms, 0);
	KUNIT_EXPECT_EQ(test, host_state(host)->timebase_hz, 4);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.timer_clears, 1);
}

static void by_holtek_only_wdt_en_starts_the_time_base(struct kunit *test)
{
	struct host *host = test->priv;

	gn16xx_sim_option(host->chip, GN16XX_SIM_HOLTEK, 1);
	KUNIT_EXPECT_EQ(test, command(host, "x01 xA1 x0C x06 x88")->timebase_hz, 0);
	KUNIT_EXPECT_EQ(test, irq_after(host, 255), 1);
	KUNIT_EXPECT_EQ(test, command(host, "x0E x07 x0C x06")->timebase_hz, 2);
	KUNIT_EXPECT_EQ(test, irq_after(host, 255), 0);
	KUNIT_EXPECT_EQ(test, command(host, "x05 x0C x06")->timebase_hz, 0);

	command(host, "x0E x07");
	gn16xx_sim_act(host->chip, GN16XX_SIM_BROWN_OUT);
	KUNIT_EXPECT_EQ(test, command(host, "x01 xA1 x0C x06 x88")->timebase_hz, 0);
}

static void by_the_other_reading_wdt_dis_leaves_the_time_base(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, command(test->priv, "x01 xA1 x0C x06 x88 x05")->timebase_hz, 2);
}

static void the_watchdog_counts_behind_the_time_base(struct kunit *test)
{
	struct host *host = test->priv;

	command(host, "x01 xA2 x0C x06 x88 x0E");
	KUNIT_EXPECT_EQ(test, irq_after(host, 1010), 1);
	KUNIT_EXPECT_EQ(test, host_state(host)->count.watchdog_timeouts, 0);
	KUNIT_EXPECT_TRUE(test, command(host, "x07")->irq_low);
}

static void the_rc_oscillator_can_be_fast_or_slow(struct kunit *test)
{
	struct host *host = test->priv;

	gn16xx_sim_option(host->chip, GN16XX_SIM_RC_KHZ, 315);
	KUNIT_EXPECT_EQ(test, command(host, "x01 xA0 x88 x0E x07")->watchdog_ms, 4000);
	KUNIT_EXPECT_EQ(test, irq_after(host, 3245), 1);
	KUNIT_EXPECT_EQ(test, irq_after(host, 10), 0);

	gn16xx_sim_option(host->chip, GN16XX_SIM_RC_KHZ, 197);
	command(host, "x0E");
	KUNIT_EXPECT_EQ(test, irq_after(host, 5193), 1);
	KUNIT_EXPECT_EQ(test, irq_after(host, 10), 0);

	/* A crystal is exact. */
	command(host, "x14 x0E");
	KUNIT_EXPECT_EQ(test, irq_after(host, 4005), 0);
}

static void a_brown_out_resets_every_setting(struct kunit *test)
{
	struct host *host = test->priv;

	command(host, "x1C x01 x29 x03 x09 x0C x06 x88");
	gn16xx_sim_act(host->chip, GN16XX_SIM_BROWN_OUT);
	KUNIT_EXPECT_FALSE(test, host_state(host)->oscillator);

	command(host, "x01");
	KUNIT_EXPECT_FALSE(test, host_state(host)->on);
	KUNIT_EXPECT_EQ(test, host_state(host)->commons, 0);
	KUNIT_EXPECT_EQ(test, host_state(host)->tone, 0);
	KUNIT_EXPECT_EQ(test, host_state(host)->timebase_hz, 0);
}

static void scrambling_reaches_every_setting(struct kunit *test)
{
	unsigned int sources = 0, commons = 0, tones = 0, timebases = 0, watchdogs = 0;
	struct host *host = test->priv;

	for (u32 seed = 1; seed <= 64; seed++) {
		const struct gn16xx_sim_state *state;

		gn16xx_sim_scramble(host->chip, seed);
		state = host_state(host);
		sources |= BIT(state->source);
		commons |= BIT(state->commons);
		tones += !!state->tone;
		timebases += !!state->timebase_hz;
		watchdogs += !!state->watchdog_ms;
	}

	KUNIT_EXPECT_EQ(test, sources, 0x07);
	KUNIT_EXPECT_EQ(test, commons, 0x1c);
	KUNIT_EXPECT_GT(test, tones, 0);
	KUNIT_EXPECT_GT(test, timebases, 0);
	KUNIT_EXPECT_GT(test, watchdogs, 0);
}

static struct kunit_case lcd_cases[] = {
	KUNIT_CASE(write_has_the_address_msb_first_and_data_d0_first),
	KUNIT_CASE(read_gives_successive_nibbles),
	KUNIT_CASE(read_modify_write_gives_the_old_and_keeps_the_new),
	KUNIT_CASE(the_display_needs_oscillator_and_bias),
	KUNIT_CASE(only_the_commons_in_use_light),
	KUNIT_CASE(sys_dis_stops_all_but_an_external_clock),
	KUNIT_CASE(the_tone_needs_the_oscillator),
	KUNIT_CASE(the_time_base_is_a_square_wave_on_irq),
	KUNIT_CASE(the_time_base_has_eight_rates),
	KUNIT_CASE(the_watchdog_expires_after_four_periods),
	KUNIT_CASE(feeding_puts_the_time_out_off),
	KUNIT_CASE(irq_stays_low_until_clr_wdt_or_irq_dis),
	KUNIT_CASE(sys_dis_and_wdt_dis_stop_the_watchdog),
	KUNIT_CASE(the_time_base_takes_irq_from_the_watchdog),
	KUNIT_CASE(by_holtek_only_wdt_en_starts_the_time_base),
	KUNIT_CASE(by_the_other_reading_wdt_dis_leaves_the_time_base),
	KUNIT_CASE(the_watchdog_counts_behind_the_time_base),
	KUNIT_CASE(the_rc_oscillator_can_be_fast_or_slow),
	KUNIT_CASE(a_brown_out_resets_every_setting),
	KUNIT_CASE(scrambling_reaches_every_setting),
	{ }
};

static struct kunit_suite lcd_suite = {
	.name = "gn16xx-sim-lcd",
	.init = lcd_init,
	.exit = lcd_exit,
	.test_cases = lcd_cases,
};

kunit_test_suite(lcd_suite);
