// SPDX-License-Identifier: GPL-2.0-only
/*
 * Presses, contact bounce and scans, on the first key of a GN1629C.
 */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/time64.h>

#include "host.h"

/* Whether the key reads as pressed, this much later. The read itself takes no time. */
static bool down_after(struct host *host, unsigned int us)
{
	gn16xx_sim_advance(host->sim, (u64)us * NSEC_PER_USEC);
	gn16xx_sim_set(host->sim, GN16XX_SIM_TIMING, 0);
	host->step_ns = 0;
	host_play(host, "+0 [ x42 <32 ]");

	return host->sampled & BIT(3);
}

static void a_tap_has_its_start_and_length(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_tap(host->chip, 0, 0, 1000, 25000), 0);
	KUNIT_EXPECT_FALSE(test, down_after(host, 999));
	KUNIT_EXPECT_TRUE(test, down_after(host, 1));
	host_last_transfer(host);
	KUNIT_EXPECT_EQ(test, host_state(host)->pressed_ns, host->transfer.start_ns);
	KUNIT_EXPECT_TRUE(test, down_after(host, 24999));
	KUNIT_EXPECT_FALSE(test, down_after(host, 1));

	KUNIT_EXPECT_EQ(test, gn16xx_sim_tap(host->chip, 1, 0, 0, 1), -EINVAL);
}

/* How many of 40 reads in the next 4 ms find the key down */
static unsigned int count_down(struct host *host)
{
	unsigned int count = 0;

	for (int i = 0; i < 40; i++)
		count += down_after(host, 100);

	return count;
}

static void a_contact_bounces_at_both_ends(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_option(host->chip, GN16XX_SIM_BOUNCE_US, 4001);
	KUNIT_EXPECT_EQ(test, count_down(host), 0);
	gn16xx_sim_key(host->chip, 0, 0, true);
	KUNIT_EXPECT_NE(test, count_down(host) % 40, 0);
	KUNIT_EXPECT_EQ(test, count_down(host), 40);
	gn16xx_sim_key(host->chip, 0, 0, false);
	KUNIT_EXPECT_NE(test, count_down(host) % 40, 0);
	KUNIT_EXPECT_EQ(test, count_down(host), 0);
}

static void garbled_reads_show_a_key_inverted(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_garble(host->chip, 0, 0, 1);
	KUNIT_EXPECT_EQ(test, count_down(host), 1);
	gn16xx_sim_key(host->chip, 0, 0, true);
	gn16xx_sim_garble(host->chip, 0, 0, 2);
	KUNIT_EXPECT_EQ(test, count_down(host), 38);

	KUNIT_EXPECT_EQ(test, gn16xx_sim_garble(host->chip, 0, 8, 1), -EINVAL);
}

static void a_read_gives_the_last_scan(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);
	unsigned int waited = 0;

	gn16xx_sim_option(host->chip, GN16XX_SIM_SCAN_US, 8000);
	gn16xx_sim_key(host->chip, 0, 0, true);
	KUNIT_EXPECT_FALSE(test, down_after(host, 0));
	while (!down_after(host, 1000))
		KUNIT_ASSERT_LT(test, ++waited, 8);

	/* That scan was less than 1 ms ago. */
	gn16xx_sim_key(host->chip, 0, 0, false);
	KUNIT_EXPECT_TRUE(test, down_after(host, 7000));
	KUNIT_EXPECT_FALSE(test, down_after(host, 1000));
}

static struct kunit_case keys_cases[] = {
	KUNIT_CASE(a_tap_has_its_start_and_length),
	KUNIT_CASE(a_contact_bounces_at_both_ends),
	KUNIT_CASE(garbled_reads_show_a_key_inverted),
	KUNIT_CASE(a_read_gives_the_last_scan),
	{ }
};

static struct kunit_suite keys_suite = {
	.name = "gn16xx-sim-keys",
	.init = host_init,
	.test_cases = keys_cases,
};

kunit_test_suite(keys_suite);
