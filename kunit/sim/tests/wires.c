// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board between host and chips: its faults, its clocks and its records.
 */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/time64.h>

#include "host.h"

static void posted_writes_arrive_together_at_the_next_read(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_set(host->sim, GN16XX_SIM_POSTED, 1);
	host_play(host, "[ c0 c1");
	KUNIT_EXPECT_FALSE(test, host_state(host)->selected);

	host_play(host, "?");
	KUNIT_EXPECT_TRUE(test, host_state(host)->selected);
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "clock low was 0 ns");
}

static void reading_back_keeps_posted_writes_apart(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_set(host->sim, GN16XX_SIM_POSTED, 1);
	host_play(host, "[ ? c0 ? c1 ?");

	KUNIT_EXPECT_EQ(test, host_state(host)->count.clocks, 1);
	host_expect_clean(host);
}

static void a_released_data_line_rises_slowly(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_set(host->sim, GN16XX_SIM_RISE_NS, 1500);
	host_play(host, "d0 dz +1499 ? +1 ? d0 d1 +0 ?");

	KUNIT_EXPECT_EQ(test, host->sampled, 0x6);
}

static void a_rising_line_must_not_be_latched(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_set(host->sim, GN16XX_SIM_RISE_NS, 1500);
	host_play(host, "[ c0 d0 dz +1600 c1");
	host_expect_clean(host);
	host_play(host, "c0 d0 dz +1599 c1");
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "data set-up was 99 ns");
	host_play(host, "c0 d0 dz +1499 c1");
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "latched while still rising");
}

static void a_rising_line_must_not_be_sampled(struct kunit *test)
{
	struct host *host = host_attach(test, TM1638);

	/* K3 is up and K2 is down: the second bit rises. */
	gn16xx_sim_key(host->chip, 1, 0, true);
	gn16xx_sim_set(host->sim, GN16XX_SIM_RISE_NS, 1500);
	host_play(host, "[ x42 <1 c0 +500 c1 +500 ?");

	KUNIT_EXPECT_EQ(test, host->sampled, 0);
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "sampled while still rising");
}

static void data_must_wait_for_a_slowly_falling_clock(struct kunit *test)
{
	struct host *host = host_attach(test, GN1640);

	gn16xx_sim_set(host->sim, GN16XX_SIM_FALL_NS, 200);
	host_play(host, "[ c0 +200 d1 c1");
	host_expect_clean(host);
	host_play(host, "c0 +199 d0");
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "falling clock to data was 199 ns");
}

static void a_level_shifter_inverts(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_invert(host->sim, LINE_DATA, true), 0);
	host_play(host, "[ xBF ]");

	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "40");
	KUNIT_EXPECT_EQ(test, gn16xx_sim_invert(host->sim, GN16XX_SIM_LINES, true), -EINVAL);
}

static void only_the_selected_chip_listens(struct kunit *test)
{
	struct gn16xx_sim_wiring wiring = host_wiring(GN1629C);
	struct host *host = host_attach(test, GN1621);
	struct gn16xx_sim_chip *first = host->chip;

	wiring.cs = LINE_CS2;
	host_attach_wired(host, "second", &wiring);
	host_play(host, "t0 x40 t1");
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "40");

	host->chip = first;
	KUNIT_EXPECT_EQ(test, host_state(host)->count.clocks, 0);
}

/* Five GN1640s that share one line with the chip that the host talks to. */
static void expect_bystanders(struct host *host, bool share_clock, const char *script,
			      unsigned int starts, unsigned int idle_clocks)
{
	struct gn16xx_sim_wiring wiring = host_wiring(GN1640);
	struct gn16xx_sim_chip *chips[5];
	struct kunit *test = host->test;

	for (int i = 0; i < ARRAY_SIZE(chips); i++) {
		int own_line = i ? HOST_LINES + i : LINE_CS2;
		char name[] = { 'a' + i, '\0' };

		if (share_clock)
			wiring.data = own_line;
		else
			wiring.clk = own_line;
		host_attach_wired(host, name, &wiring);
		chips[i] = host->chip;
	}
	host_play(host, script);

	for (int i = 0; i < ARRAY_SIZE(chips); i++) {
		host->chip = chips[i];
		host_expect_clean(host);
		/* The script holds the clock of the first one low. */
		KUNIT_EXPECT_EQ(test, host->state.count.starts, i ? starts : 0);
		KUNIT_EXPECT_EQ(test, host->state.count.stops, i ? starts : 0);
		KUNIT_EXPECT_EQ(test, host->state.count.idle_clocks, idle_clocks);
		KUNIT_EXPECT_EQ(test, host->state.count.clocks, 0);
	}
}

static void a_shared_clock_alone_is_no_transfer(struct kunit *test)
{
	expect_bystanders(test->priv, true, "[ x40 ]", 0, 8);
}

static void shared_data_starts_and_stops_chips_whose_clock_is_high(struct kunit *test)
{
	expect_bystanders(test->priv, false, "t0 [ x40 ]", 2, 0);
}

static void operations_fail_on_request(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	struct gpio_desc *select = host->lines[LINE_CS];
	u64 calls = gn16xx_sim_calls(host->sim);

	gn16xx_sim_fail(host->sim, 1, 2);
	KUNIT_EXPECT_EQ(test, gpiod_get_value_cansleep(select), 1);
	gpiod_set_value_cansleep(select, 0);
	KUNIT_EXPECT_EQ(test, gpiod_get_value_cansleep(select), -EIO);
	KUNIT_EXPECT_EQ(test, gpiod_get_value_cansleep(select), 1);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_calls(host->sim) - calls, 4);
}

static void the_controller_can_be_one_that_sleeps(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	KUNIT_EXPECT_FALSE(test, gpiod_cansleep(host->lines[LINE_CLK]));
	gn16xx_sim_set(host->sim, GN16XX_SIM_SLEEP_US, 1);
	host_rebind(host);
	KUNIT_EXPECT_TRUE(test, gpiod_cansleep(host->lines[LINE_CLK]));

	host_play(host, "[ x40 ]");
	KUNIT_EXPECT_STREQ(test, host_last_transfer(host), "40");
}

static void virtual_time_is_exact(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	struct gpio_desc *clock = host->lines[LINE_CLK];
	unsigned long flags;

	if (!gn16xx_sim_virtual_time())
		kunit_skip(test, "needs the debug kernel's virtual time");

	gn16xx_sim_set(host->sim, GN16XX_SIM_MANUAL_CLOCK, 0);
	gn16xx_sim_set(host->sim, GN16XX_SIM_READ_NS, 320);
	gn16xx_sim_set(host->sim, GN16XX_SIM_CALL_NS, 20);
	host_play(host, "[");

	local_irq_save(flags);
	gpiod_set_value(clock, 0);
	gpiod_get_value(clock);
	ndelay(39);
	gpiod_set_value(clock, 1);
	local_irq_restore(flags);

	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, "clock low was 399 ns");
}

static irqreturn_t wake_test(int irq, void *fired)
{
	complete(fired);

	return IRQ_HANDLED;
}

static void irq_interrupts_the_host(struct kunit *test)
{
	struct host *host = host_attach(test, GN1621);
	int irq = gpiod_to_irq(host->lines[LINE_IRQ]);
	DECLARE_COMPLETION_ONSTACK(fired);

	KUNIT_ASSERT_GT(test, irq, 0);
	host_play(host, "[ b100 x01 xA2 x0E x07 x88 ]");
	KUNIT_ASSERT_EQ(test, request_irq(irq, wake_test, IRQF_TRIGGER_FALLING, "sim-host",
					  &fired), 0);

	gn16xx_sim_advance(host->sim, 900 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, wait_for_completion_timeout(&fired, HZ / 20), 0);

	/* The test does not access the board from here on, so its timer must move /IRQ. */
	gn16xx_sim_set(host->sim, GN16XX_SIM_MANUAL_CLOCK, 0);
	KUNIT_EXPECT_GT(test, wait_for_completion_timeout(&fired, 20 * HZ), 0);

	free_irq(irq, &fired);
}

static void transfers_are_logged_and_counted(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	const struct gn16xx_sim_counters *count = &host->state.count;
	struct gn16xx_sim_transfer *transfer = &host->transfer;

	host_clear_ram(host);
	gn16xx_sim_act(host->chip, GN16XX_SIM_RESET_COUNTERS);
	host_play(host, "[ x40 ] [ xC0 x00 x01 ]");

	host_state(host);
	KUNIT_EXPECT_EQ(test, count->transfers, 2);
	KUNIT_EXPECT_EQ(test, count->clocks, 32);
	KUNIT_EXPECT_EQ(test, count->bus_ns, (3 * 32 + 2) * HOST_STEP_NS);
	KUNIT_EXPECT_EQ(test, count->words_written, 2);
	KUNIT_EXPECT_EQ(test, count->words_changed, 1);
	KUNIT_EXPECT_EQ(test, bitmap_weight(count->commands, 256), 2);
	KUNIT_EXPECT_TRUE(test, test_bit(0xc0, count->commands));

	KUNIT_ASSERT_EQ(test, gn16xx_sim_transfer(host->chip, 1, transfer), 0);
	KUNIT_EXPECT_STREQ(test, transfer->text, "40");
	KUNIT_EXPECT_EQ(test, transfer->clocks, 8);
	KUNIT_EXPECT_EQ(test, transfer->end_ns - transfer->start_ns, (3 * 8 + 1) * HOST_STEP_NS);
	KUNIT_EXPECT_EQ(test, gn16xx_sim_transfer(host->chip, 2, transfer), -ENOENT);
}

static int try_attach(struct host *host, const char *name, struct gn16xx_sim_wiring wiring)
{
	return PTR_ERR_OR_ZERO(gn16xx_sim_attach(host->sim, name, &wiring));
}

static void impossible_wirings_are_refused(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	struct gn16xx_sim_wiring wiring = host_wiring(GN1629C);

	KUNIT_EXPECT_EQ(test, try_attach(host, "chip", wiring), -EEXIST);
	wiring.cs = wiring.clk;
	KUNIT_EXPECT_EQ(test, try_attach(host, "shorted", wiring), -EINVAL);
	wiring.cs = GN16XX_SIM_LINES;
	KUNIT_EXPECT_EQ(test, try_attach(host, "beyond", wiring), -EINVAL);
	wiring.cs = GN16XX_SIM_UNWIRED;
	KUNIT_EXPECT_EQ(test, try_attach(host, "no-select", wiring), -EINVAL);
	wiring.type = GN1640;
	wiring.rd = LINE_RD;
	KUNIT_EXPECT_EQ(test, try_attach(host, "no-such-pin", wiring), -EINVAL);
}

static struct kunit_case wires_cases[] = {
	KUNIT_CASE(posted_writes_arrive_together_at_the_next_read),
	KUNIT_CASE(reading_back_keeps_posted_writes_apart),
	KUNIT_CASE(a_released_data_line_rises_slowly),
	KUNIT_CASE(a_rising_line_must_not_be_latched),
	KUNIT_CASE(a_rising_line_must_not_be_sampled),
	KUNIT_CASE(data_must_wait_for_a_slowly_falling_clock),
	KUNIT_CASE(a_level_shifter_inverts),
	KUNIT_CASE(only_the_selected_chip_listens),
	KUNIT_CASE(a_shared_clock_alone_is_no_transfer),
	KUNIT_CASE(shared_data_starts_and_stops_chips_whose_clock_is_high),
	KUNIT_CASE(operations_fail_on_request),
	KUNIT_CASE(the_controller_can_be_one_that_sleeps),
	KUNIT_CASE(virtual_time_is_exact),
	KUNIT_CASE(irq_interrupts_the_host),
	KUNIT_CASE(transfers_are_logged_and_counted),
	KUNIT_CASE(impossible_wirings_are_refused),
	{ }
};

static struct kunit_suite wires_suite = {
	.name = "gn16xx-sim-wires",
	.init = host_init,
	.test_cases = wires_cases,
};

kunit_test_suite(wires_suite);
