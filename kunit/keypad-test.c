// SPDX-License-Identifier: GPL-2.0-only
/* Keys, from the model's pins to an input handler, for each chip on each of its buses */

#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/iopoll.h>
#include <linux/log2.h>
#include <linux/math.h>
#include <linux/string.h>

#include "display/internal.h"
#include "fixture.h"

/* Key number n, counted along each row in turn, gets this code plus n. */
#define KEYS_FIRST_CODE	BTN_TRIGGER_HAPPY1
#define KEYS_MAX	32
/* An open-drain data line with 10 kOhm and 100 pF */
#define KEYS_RISE_NS	1500

TEST_SETUP_PARAM(keys, test_chips[setup->type].key_rows);
/* The TM1637 and the I2C chips report one key at a time. */
TEST_SETUP_PARAM(stb_keys, test_chips[setup->type].key_rows && setup->bus == TEST_THREE_WIRE);

/**
 * struct keys_listener - an input handler that holds the keypad open
 * @fixture: the chip
 * @handler: the handler
 * @handle: its connection to the keypad
 * @down: a bit for each key that is down
 * @presses: how many presses were reported
 * @scan_code: the last MSC_SCAN value
 */
struct keys_listener {
	struct fixture *fixture;
	struct input_handler handler;
	struct input_handle handle;
	u32 down;
	unsigned int presses;
	int scan_code;
};

static void keys_event(struct input_handle *handle, unsigned int type, unsigned int code, int value)
{
	struct keys_listener *listener = container_of(handle, struct keys_listener, handle);

	if (type == EV_MSC && code == MSC_SCAN)
		listener->scan_code = value;
	if (type != EV_KEY)
		return;

	listener->presses += value;
	/* Pairs with keys_down(), so that the test sees the other members too. */
	smp_store_release(&listener->down, listener->down ^ BIT(code - KEYS_FIRST_CODE));
}

static u32 keys_down(struct keys_listener *listener)
{
	/* Pairs with keys_event(). */
	return smp_load_acquire(&listener->down);
}

static int keys_connect(struct input_handler *handler, struct input_dev *input,
			const struct input_device_id *id)
{
	struct input_handle *handle = &container_of(handler, struct keys_listener, handler)->handle;
	int err;

	if (strcmp(input->name ?: "", FIXTURE_LABEL " keys"))
		return -ENODEV;

	*handle = (struct input_handle) { .dev = input, .handler = handler, .name = handler->name };
	err = input_register_handle(handle);
	if (err)
		return err;

	err = input_open_device(handle);
	if (err)
		input_unregister_handle(handle);

	return err;
}

static void keys_disconnect(struct input_handle *handle)
{
	input_close_device(handle);
	input_unregister_handle(handle);
}

KUNIT_DEFINE_ACTION_WRAPPER(keys_unregister, input_unregister_handler, struct input_handler *);

static unsigned int keys_count(const struct fixture *fixture)
{
	return fixture->info->key_rows * fixture->info->key_columns;
}

/* Probe the chip with all of its keys in the keymap, and open the keypad. */
static struct keys_listener *keys_probe(struct fixture *fixture)
{
	static const struct input_device_id ids[] = {
		{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT(EV_KEY) } },
		{ }
	};
	unsigned int columns = fixture->info->key_columns;
	struct kunit *test = fixture->test;
	struct keys_listener *listener;
	u32 keymap[KEYS_MAX];

	KUNIT_ASSERT_LE(test, keys_count(fixture), KEYS_MAX);
	for (unsigned int key = 0; key < keys_count(fixture); key++)
		keymap[key] = KEY(key / columns, key % columns, KEYS_FIRST_CODE + key);
	fixture_add_u32s(fixture, fixture->node, "linux,keymap", keymap, keys_count(fixture));
	fixture_probe(fixture);

	listener = kunit_kzalloc(test, sizeof(*listener), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, listener);
	listener->fixture = fixture;
	listener->handler = (struct input_handler) {
		.name = "gn16xx-test",
		.event = keys_event,
		.connect = keys_connect,
		.disconnect = keys_disconnect,
		.id_table = ids,
	};
	KUNIT_ASSERT_EQ(test, input_register_handler(&listener->handler), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, keys_unregister, &listener->handler),
			0);
	KUNIT_ASSERT_EQ(test, listener->handle.open, 1);

	return listener;
}

static void keys_set(struct fixture *fixture, unsigned int key, bool down)
{
	unsigned int columns = fixture->info->key_columns;
	int err = gn16xx_sim_key(fixture->chip, key / columns, key % columns, down);

	KUNIT_ASSERT_EQ(fixture->test, err, 0);
}

/* Wait until exactly the keys in @expected are down. */
static void keys_wait_for(struct keys_listener *listener, u32 expected)
{
	u32 down;

	/* After a time-out, the assertion shows the difference. */
	read_poll_timeout(keys_down, down, down == expected, FIXTURE_POLL_US, FIXTURE_TIMEOUT_US,
			  false, listener);
	KUNIT_ASSERT_EQ(listener->fixture->test, down, expected);
}

static void keys_each_has_its_place_in_the_keymap(struct kunit *test)
{
	struct fixture *fixture = fixture_create(test, test->param_value);
	struct keys_listener *listener = keys_probe(fixture);
	unsigned int columns = fixture->info->key_columns;

	/* The test is quicker if it need not wait for the chip's own scan. */
	gn16xx_sim_option(fixture->chip, GN16XX_SIM_SCAN_US, 0);
	if (fixture->setup.bus == TEST_THREE_WIRE && gn16xx_sim_virtual_time())
		gn16xx_sim_set(fixture->sim, GN16XX_SIM_RISE_NS, KEYS_RISE_NS);

	for (unsigned int key = 0; key < keys_count(fixture); key++) {
		if (key)
			keys_set(fixture, key - 1, false);
		keys_set(fixture, key, true);
		keys_wait_for(listener, BIT(key));
	}

	keys_set(fixture, keys_count(fixture) - 1, false);
	keys_wait_for(listener, 0);
	KUNIT_EXPECT_EQ(test, listener->presses, keys_count(fixture));
	KUNIT_EXPECT_EQ(test, listener->scan_code,
			MATRIX_SCAN_CODE(fixture->info->key_rows - 1, columns - 1,
					 order_base_2(columns)));
}

static void keys_can_be_held_together(struct kunit *test)
{
	struct fixture *fixture = fixture_create(test, test->param_value);
	struct keys_listener *listener = keys_probe(fixture);
	unsigned int last = keys_count(fixture) - 1;

	keys_set(fixture, 0, true);
	keys_set(fixture, last, true);
	keys_wait_for(listener, BIT(0) | BIT(last));

	keys_set(fixture, last, false);
	keys_wait_for(listener, BIT(0));
	KUNIT_EXPECT_EQ(test, listener->presses, 2);
}

/* Several chips scan no keys while their display is switched off. */
static void keys_work_at_brightness_0(struct kunit *test)
{
	struct fixture *fixture = fixture_create(test, test->param_value);
	struct keys_listener *listener;

	fixture_add_u32(fixture, fixture->node, "default-brightness", 0);
	listener = keys_probe(fixture);
	fixture_write(fixture, "frame", FIXTURE_FRAME);

	keys_set(fixture, 1, true);
	keys_wait_for(listener, BIT(1));
	KUNIT_EXPECT_MEMEQ(test, fixture_state(fixture)->lit, fixture_dark, sizeof(fixture_dark));

	fixture_set_led(fixture, FIXTURE_LABEL, 1);
	fixture_wait_for_lit(fixture, fixture_frame);
}

static void keys_stay_up_while_unplugged_and_the_display_returns(struct kunit *test)
{
	struct fixture *fixture = fixture_create(test, test->param_value);
	struct keys_listener *listener = keys_probe(fixture);

	fixture_write(fixture, "frame", FIXTURE_FRAME);
	keys_set(fixture, 0, true);
	keys_wait_for(listener, BIT(0));

	/* The release of the held key shows that the driver has scanned the missing chip. */
	gn16xx_sim_act(fixture->chip, GN16XX_SIM_UNPLUG);
	keys_wait_for(listener, 0);
	keys_set(fixture, 0, false);

	/* The refresh is off, so only a key scan can notice that the chip is back. */
	gn16xx_sim_act(fixture->chip, GN16XX_SIM_PLUG);
	fixture_wait_for_lit(fixture, fixture_frame);
	KUNIT_EXPECT_EQ(test, listener->presses, 1);

	/* In real time, the chip may have come or gone in the middle of a transfer. */
	if (!gn16xx_sim_virtual_time())
		gn16xx_sim_act(fixture->chip, GN16XX_SIM_FORGIVE);
}

static void keys_are_polled_every_20_ms_at_any_hz(struct kunit *test)
{
	static const unsigned int rates[] = { 100, 200, 250, 300, 500, 1000 };

	for (unsigned int i = 0; i < ARRAY_SIZE(rates); i++) {
		unsigned int hz = rates[i], ms = gn16xx_keypad_default_poll_ms(hz);

		/* msecs_to_jiffies() rounds up, and a timer is never early. */
		KUNIT_EXPECT_EQ_MSG(test, DIV_ROUND_UP(ms * hz, 1000) + 1, hz / 50, "HZ %u", hz);
	}
	KUNIT_EXPECT_GT(test, gn16xx_keypad_default_poll_ms(24), 0);
}

static struct kunit_case keys_cases[] = {
	KUNIT_CASE_PARAM(keys_each_has_its_place_in_the_keymap, keys_gen_params),
	KUNIT_CASE_PARAM(keys_can_be_held_together, stb_keys_gen_params),
	KUNIT_CASE_PARAM(keys_work_at_brightness_0, keys_gen_params),
	KUNIT_CASE_PARAM(keys_stay_up_while_unplugged_and_the_display_returns, keys_gen_params),
	KUNIT_CASE(keys_are_polled_every_20_ms_at_any_hz),
	{ }
};

static struct kunit_suite keys_suite = {
	.name = "gn16xx-keys",
	.test_cases = keys_cases,
};

kunit_test_suite(keys_suite);
