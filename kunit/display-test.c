// SPDX-License-Identifier: GPL-2.0-only
/* What every driver does, from probe to unbind, for each chip on each of its buses */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/find.h>
#include <linux/leds.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "fixture.h"

#define DISPLAY_SEGMENTS	7
#define DISPLAY_DIGITS		2
#define DISPLAY_FRAME_SIZE	128

TEST_SETUP_PARAM(all, true);
/* With /RD, the start-up has more transfers: see gn1621-test.c. */
TEST_SETUP_PARAM(without_rd, setup->bus != TEST_FOUR_WIRE);

/* A cell as the device tree names it, and its bit in the model's row */
struct display_cell {
	unsigned int row;
	unsigned int bit;
	u16 ram_mask;
};

/* Return cell number @n of a chip, counting along each row in turn. */
static struct display_cell display_nth_cell(const struct test_chip *info, unsigned int n)
{
	unsigned int per_row = hweight_long(info->bits);

	return (struct display_cell) {
		.row = n / per_row,
		.bit = find_nth_bit(&info->bits, BITS_PER_TYPE(u16), n % per_row),
		.ram_mask = BIT(find_nth_bit(&info->ram_bits, BITS_PER_TYPE(u16), n % per_row)),
	};
}

/* Write a frame in which only @row has any bit set. */
static int display_write_row(struct fixture *fixture, unsigned int row, unsigned int word)
{
	char frame[DISPLAY_FRAME_SIZE];
	int len = 0;

	while (row--)
		len += scnprintf(frame + len, sizeof(frame) - len, "0 ");
	scnprintf(frame + len, sizeof(frame) - len, "%x", word);

	return fixture_try_write(fixture, "frame", frame);
}

static void display_probe_clears_ram_before_it_switches_on(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);

	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), fixture->info->start_up);
	KUNIT_EXPECT_TRUE(test, fixture_state(fixture)->on);
}

static void display_each_cell_is_its_own_bit_of_ram(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);
	const struct test_chip *info = fixture->info;

	for (unsigned int n = 0; n < info->rows * hweight_long(info->bits); n++) {
		struct display_cell cell = display_nth_cell(info, n);
		u16 rows[GN16XX_SIM_WORDS] = { };

		rows[cell.row] = cell.ram_mask;
		KUNIT_ASSERT_EQ(test, display_write_row(fixture, cell.row, BIT(cell.bit)), 0);
		KUNIT_ASSERT_MEMEQ_MSG(test, fixture_state(fixture)->rows, rows, sizeof(rows),
				       "cell <%u %u>", cell.row, cell.bit);
	}

	KUNIT_EXPECT_EQ(test, display_write_row(fixture, info->rows, 1), -EINVAL);
}

static void display_an_update_sends_only_what_changed(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);

	fixture_write(fixture, "frame", "1 2 4 f");
	fixture_clear_log(fixture);
	fixture_write(fixture, "frame", "1 2 4 f");
	KUNIT_EXPECT_EQ(test, fixture_state(fixture)->count.transfers, 0);

	fixture_write(fixture, "frame", "1 2 3 f");
	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), fixture->info->update);
}

/* The digits take the chip's first cells, and one indicator takes the next. */
static struct display_cell display_add_panel(struct fixture *fixture)
{
	struct device_node *digits = fixture_add_node(fixture, fixture->node, "digits");
	struct device_node *leds = fixture_add_node(fixture, fixture->node, "leds");
	struct display_cell cell;
	struct device_node *node;
	unsigned int n = 0;
	char name[16];

	for (unsigned int digit = 0; digit < DISPLAY_DIGITS; digit++) {
		u32 segments[2 * DISPLAY_SEGMENTS];

		for (unsigned int i = 0; i < DISPLAY_SEGMENTS; i++) {
			cell = display_nth_cell(fixture->info, n++);
			segments[2 * i] = cell.row;
			segments[2 * i + 1] = cell.bit;
		}

		snprintf(name, sizeof(name), "digit@%u", digit);
		node = fixture_add_node(fixture, digits, name);
		fixture_add_u32(fixture, node, "reg", digit);
		fixture_add_u32s(fixture, node, "segments", segments, ARRAY_SIZE(segments));
	}

	cell = display_nth_cell(fixture->info, n);
	snprintf(name, sizeof(name), "led@%x,%x", cell.row, cell.bit);
	node = fixture_add_node(fixture, leds, name);
	fixture_add_u32s(fixture, node, "reg", (u32[]){ cell.row, cell.bit }, 2);

	return cell;
}

static void display_text_and_an_indicator_light_their_cells(struct kunit *test)
{
	/* The segments of "4" and then those of "2", with segment a in the lowest bit */
	const unsigned long segments = 0x66 | 0x5b << DISPLAY_SEGMENTS;
	struct fixture *fixture = fixture_create(test, test->param_value);
	struct display_cell indicator = display_add_panel(fixture);
	u16 rows[GN16XX_SIM_WORDS] = { };
	unsigned int n;
	char led[32];

	for_each_set_bit(n, &segments, DISPLAY_DIGITS * DISPLAY_SEGMENTS) {
		struct display_cell cell = display_nth_cell(fixture->info, n);

		rows[cell.row] |= cell.ram_mask;
	}

	fixture_probe(fixture);
	fixture_write(fixture, "message", "42\n");
	fixture_wait_for_lit(fixture, rows);

	snprintf(led, sizeof(led), FIXTURE_LABEL "::cell-%u-%u", indicator.row, indicator.bit);
	fixture_set_led(fixture, led, LED_ON);
	rows[indicator.row] |= indicator.ram_mask;
	fixture_wait_for_lit(fixture, rows);
}

static void display_brightness_0_is_dark_and_each_step_is_brighter(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);
	unsigned int max = fixture->info->max_brightness;

	KUNIT_EXPECT_EQ(test, fixture_read(fixture, "leds", "max_brightness"), max);
	fixture_write(fixture, "frame", FIXTURE_FRAME);
	fixture_set_led(fixture, FIXTURE_LABEL, 0);
	fixture_wait_for_lit(fixture, fixture_dark);

	for (unsigned int brightness = 1; brightness <= max; brightness++) {
		fixture_set_led(fixture, FIXTURE_LABEL, brightness);
		fixture_wait_for(fixture, state->level == brightness - 1);
		fixture_wait_for_lit(fixture, fixture_frame);
	}
}

/* While it ends a blink, the LED core passes a trigger's LED_FULL on without limiting it. */
static void display_brightness_above_the_maximum_is_the_maximum(struct kunit *test)
{
	static const struct test_setup setup = { GN16XX_SIM_GN1629C, TEST_THREE_WIRE };
	struct fixture *fixture = fixture_start(test, &setup);
	struct led_classdev *led;

	fixture_set_led(fixture, FIXTURE_LABEL, 1);
	fixture_wait_for(fixture, state->level == 0 && !state->selected);
	fixture_clear_log(fixture);

	led = dev_get_drvdata(fixture_find(fixture, "leds", FIXTURE_LABEL));
	led->brightness_set(led, LED_FULL);
	fixture_wait_for(fixture, state->count.transfers);
	KUNIT_EXPECT_STREQ(test, fixture_log(fixture), "8f");
}

/* Let at least one whole refresh pass. Switching it off waits for one that has begun. */
static void display_refresh(struct fixture *fixture)
{
	fixture_clear_log(fixture);
	fixture_write(fixture, "refresh_ms", "100");
	fixture_wait_for(fixture, state->count.words_written >= state->num_words);
	fixture_write(fixture, "refresh_ms", "0");
}

/* Show the frame at brightness 1, which is not what the probe has set. */
static struct fixture *display_start_dimmed(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);

	fixture_set_led(fixture, FIXTURE_LABEL, 1);
	fixture_wait_for(fixture, state->level == 0);
	fixture_write(fixture, "frame", FIXTURE_FRAME);

	return fixture;
}

static void display_a_refresh_changes_nothing_on_an_undisturbed_chip(struct kunit *test)
{
	struct fixture *fixture = display_start_dimmed(test);
	const struct gn16xx_sim_counters *count;

	display_refresh(fixture);

	count = &fixture_state(fixture)->count;
	KUNIT_EXPECT_EQ(test, count->words_changed, 0);
	KUNIT_EXPECT_EQ(test, count->on_changes, 0);
	KUNIT_EXPECT_EQ(test, count->level_changes, 0);
	KUNIT_EXPECT_EQ(test, count->mode_changes, 0);
}

static void display_a_refresh_restores_a_disturbed_chip(struct kunit *test)
{
	struct fixture *fixture = display_start_dimmed(test);
	const struct gn16xx_sim_state *state = fixture_state(fixture);
	int mode = state->mode;

	/* The first disturbance is a brown-out, and the others are random settings. */
	for (u32 seed = 0; seed < 3; seed++) {
		if (seed)
			gn16xx_sim_scramble(fixture->chip, seed);
		else
			gn16xx_sim_act(fixture->chip, GN16XX_SIM_BROWN_OUT);
		display_refresh(fixture);

		state = fixture_state(fixture);
		KUNIT_EXPECT_MEMEQ(test, state->lit, fixture_frame, sizeof(fixture_frame));
		KUNIT_EXPECT_EQ(test, state->level, 0);
		KUNIT_EXPECT_EQ(test, state->mode, mode);
	}
}

static void display_unbind_switches_it_off_and_bind_starts_blank(struct kunit *test)
{
	struct fixture *fixture = fixture_start(test, test->param_value);

	fixture_write(fixture, "frame", FIXTURE_FRAME);
	fixture_write(fixture, "refresh_ms", "100");
	device_release_driver(fixture->dev);
	KUNIT_EXPECT_FALSE(test, fixture_state(fixture)->on);
	KUNIT_EXPECT_NULL(test, fixture_find(fixture, "gn16xx", FIXTURE_LABEL));
	KUNIT_EXPECT_NULL(test, fixture_find(fixture, "leds", FIXTURE_LABEL));

	/* The refresh that was due must not run. */
	fixture_clear_log(fixture);
	msleep(130);
	KUNIT_EXPECT_EQ(test, fixture_state(fixture)->count.transfers, 0);

	KUNIT_ASSERT_EQ(test, device_attach(fixture->dev), 1);
	KUNIT_EXPECT_TRUE(test, fixture_state(fixture)->on);
	KUNIT_EXPECT_MEMEQ(test, fixture->state.lit, fixture_dark, sizeof(fixture_dark));
}

static struct kunit_case display_cases[] = {
	KUNIT_CASE_PARAM(display_probe_clears_ram_before_it_switches_on, without_rd_gen_params),
	KUNIT_CASE_PARAM(display_each_cell_is_its_own_bit_of_ram, all_gen_params),
	KUNIT_CASE_PARAM(display_an_update_sends_only_what_changed, all_gen_params),
	KUNIT_CASE_PARAM(display_text_and_an_indicator_light_their_cells, all_gen_params),
	KUNIT_CASE_PARAM(display_brightness_0_is_dark_and_each_step_is_brighter, all_gen_params),
	KUNIT_CASE(display_brightness_above_the_maximum_is_the_maximum),
	KUNIT_CASE_PARAM(display_a_refresh_changes_nothing_on_an_undisturbed_chip, all_gen_params),
	KUNIT_CASE_PARAM(display_a_refresh_restores_a_disturbed_chip, all_gen_params),
	KUNIT_CASE_PARAM(display_unbind_switches_it_off_and_bind_starts_blank, all_gen_params),
	{ }
};

static struct kunit_suite display_suite = {
	.name = "gn16xx-display",
	.test_cases = display_cases,
};

kunit_test_suite(display_suite);
