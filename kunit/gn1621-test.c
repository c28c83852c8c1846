// SPDX-License-Identifier: GPL-2.0-only
/* What only the GN1621 has: the settings of an LCD, and RAM that can be read back */

#include <kunit/test.h>
#include <linux/of.h>
#include <linux/string.h>

#include "fixture.h"

#define DETECTION_1	"write 00: 5 3 e 1, read 00: <5 <3 <e <1"
#define DETECTION_2	"write 00: a c 1 e, read 00: <a <c <1 <e"

static const struct test_setup gn1621_with_rd = { GN16XX_SIM_GN1621, TEST_FOUR_WIRE };

static const struct gn1621_lcd {
	const char *oscillator;
	u32 bias;
	u32 commons;
	unsigned int source;	/* as in struct gn16xx_sim_state */
} gn1621_lcds[] = {
	{ "rc", 2, 2, 0 },
	{ "crystal", 2, 3, 1 },
	{ "external", 3, 4, 2 },
};

KUNIT_ARRAY_PARAM_DESC(gn1621_lcd, gn1621_lcds, oscillator);

static void gn1621_the_lcd_gets_its_settings(struct kunit *test)
{
	struct fixture *fixture = fixture_create(test, &gn1621_with_rd);
	const struct gn1621_lcd *lcd = test->param_value;
	const struct gn16xx_sim_state *state;

	fixture_add_u32(fixture, fixture->node, "gnsemic,bias", lcd->bias);
	fixture_add_u32(fixture, fixture->node, "gnsemic,commons", lcd->commons);
	KUNIT_ASSERT_EQ(test, of_changeset_add_prop_string(&fixture->changeset, fixture->node,
							   "gnsemic,oscillator", lcd->oscillator),
			0);
	fixture_probe(fixture);

	state = fixture_state(fixture);
	KUNIT_EXPECT_EQ(test, state->bias, lcd->bias);
	KUNIT_EXPECT_EQ(test, state->commons, lcd->commons);
	KUNIT_EXPECT_EQ(test, state->source, lcd->source);
	KUNIT_EXPECT_TRUE(test, state->on);
}

static void gn1621_with_rd_the_probe_reads_two_patterns_back(struct kunit *test)
{
	static const char detection[] = "command e3 02, " DETECTION_1 ", " DETECTION_2;
	struct fixture *fixture = fixture_start(test, &gn1621_with_rd);
	const char *log = fixture_log(fixture);

	/* The rest is the start-up without /RD, after its first transfer. */
	KUNIT_ASSERT_TRUE_MSG(test, str_has_prefix(log, detection), "%s", log);
	KUNIT_EXPECT_STREQ(test, log + strlen(detection), strchr(fixture->info->start_up, ','));
}

static void gn1621_with_rd_the_refresh_counts_wrong_nibbles(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, &gn1621_with_rd);

	fixture_write(fixture, "frame", FIXTURE_FRAME);
	gn16xx_sim_poke(fixture->chip, 0, 0x8);
	gn16xx_sim_poke(fixture->chip, 31, 0x1);
	gn16xx_sim_set(fixture->sim, GN16XX_SIM_POSTED, 1);

	fixture_write(fixture, "refresh_ms", "100");
	fixture_wait_for(fixture, state->count.words_modified >= state->num_words);
	KUNIT_EXPECT_EQ(test, fixture_read(fixture, "gn16xx", "repairs"), 2);
	KUNIT_EXPECT_MEMEQ(test, fixture_state(fixture)->lit, fixture_frame, sizeof(fixture_frame));
}

static struct kunit_case gn1621_cases[] = {
	KUNIT_CASE_PARAM(gn1621_the_lcd_gets_its_settings, gn1621_lcd_gen_params),
	KUNIT_CASE(gn1621_with_rd_the_probe_reads_two_patterns_back),
	KUNIT_CASE(gn1621_with_rd_the_refresh_counts_wrong_nibbles),
	{ }
};

static struct kunit_suite gn1621_suite = {
	.name = "gn16xx-gn1621",
	.test_cases = gn1621_cases,
};

kunit_test_suite(gn1621_suite);
