// SPDX-License-Identifier: GPL-2.0-only
/* Keys: from the models' pins to a scan, and on to an input handler */

#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/input.h>
#include <linux/iopoll.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "display/interfaces/keypad.h"
#include "fixture.h"
#include "protocol/chips.h"
#include "protocol/grid.h"

#define KEYS_PATIENCE_US	(10 * USEC_PER_SEC)

static const struct keys_chip {
	const char *name;
	enum gn16xx_sim_kind model;
	enum gn16xx_kind_id kind;
} keys_chips[] = {
	{ "gn1629c", GN16XX_SIM_GN1629C, GN16XX_GN1629C },
	{ "tm1638", GN16XX_SIM_TM1638, GN16XX_TM1638 },
};

KUNIT_ARRAY_PARAM_DESC(keys_chip, keys_chips, name);

static void keys_each_has_its_bit_in_a_scan(struct kunit *test)
{
	const struct keys_chip *chip = test->param_value;
	const struct gn16xx_kind *kind = &gn16xx_kinds[chip->kind];
	struct fixture *fixture = fixture_with_link(test, chip->model, &kind->timing);
	unsigned int columns = kind->keys.columns;
	u32 down;

	if (gn16xx_sim_virtual_time())
		gn16xx_sim_set(fixture->sim, GN16XX_SIM_RISE_NS, 1500);

	for (unsigned int key = 0; key < kind->keys.rows * columns; key++) {
		int err = gn16xx_sim_key(fixture->chip, key / columns, key % columns, true);

		KUNIT_ASSERT_EQ(test, err, 0);
		KUNIT_ASSERT_EQ(test, gn16xx_grid_scan(fixture->link, kind, &down), 0);
		KUNIT_EXPECT_EQ(test, down, GENMASK(key, 0));
	}

	gn16xx_sim_act(fixture->chip, GN16XX_SIM_UNPLUG);
	KUNIT_EXPECT_EQ(test, gn16xx_grid_scan(fixture->link, kind, &down), GN16XX_NO_ANSWER);
}

/* Holds the keypad open, and counts presses. */
struct keys_listener {
	struct input_handler handler;
	struct input_handle handle;
	unsigned int presses;
	int scan_code;
};

static void keys_event(struct input_handle *handle, unsigned int type, unsigned int code, int value)
{
	struct keys_listener *listener = container_of(handle, struct keys_listener, handle);

	if (type == EV_MSC)
		WRITE_ONCE(listener->scan_code, value);
	if (type == EV_KEY && value)
		WRITE_ONCE(listener->presses, listener->presses + 1);
}

static int keys_connect(struct input_handler *handler, struct input_dev *input,
			const struct input_device_id *id)
{
	struct input_handle *handle = &container_of(handler, struct keys_listener, handler)->handle;
	int err;

	if (strcmp(input->name ?: "", "kunit keys"))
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

static struct keys_listener *keys_listen(struct kunit *test)
{
	static const struct input_device_id ids[] = {
		{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT(EV_KEY) } },
		{ }
	};
	struct keys_listener *listener = kunit_kzalloc(test, sizeof(*listener), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, listener);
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

/* Wait until the driver has scanned often enough to have debounced and reported a change. */
static void keys_settle(struct fixture *fixture)
{
	u64 reads = fixture_look(fixture)->count.key_reads + 4;
	const struct gn16xx_sim_state *state;
	int err;

	err = read_poll_timeout(fixture_look, state, state->count.key_reads >= reads,
				10 * USEC_PER_MSEC, KEYS_PATIENCE_US, false, fixture);
	KUNIT_ASSERT_EQ(fixture->test, err, 0);
}

static void keys_reach_the_input_device(struct kunit *test)
{
	struct fixture *fixture = fixture_with_keypad(test);
	struct keys_listener *listener = keys_listen(test);
	const unsigned long *down = listener->handle.dev->key;

	gn16xx_sim_key(fixture->chip, 0, 0, true);
	gn16xx_sim_key(fixture->chip, 0, 7, true);
	keys_settle(fixture);
	KUNIT_EXPECT_TRUE(test, test_bit(KEY_F1, down) && test_bit(KEY_F8, down));

	gn16xx_sim_key(fixture->chip, 0, 7, false);
	keys_settle(fixture);
	KUNIT_EXPECT_TRUE(test, test_bit(KEY_F1, down) && !test_bit(KEY_F8, down));
	KUNIT_EXPECT_EQ(test, READ_ONCE(listener->scan_code), 7);
	KUNIT_EXPECT_EQ(test, READ_ONCE(listener->presses), 2);
}

static void keys_of_an_unplugged_board_stay_up(struct kunit *test)
{
	struct fixture *fixture = fixture_with_keypad(test);
	struct keys_listener *listener = keys_listen(test);

	gn16xx_sim_act(fixture->chip, GN16XX_SIM_UNPLUG);
	msleep(200);
	gn16xx_sim_act(fixture->chip, GN16XX_SIM_PLUG);
	keys_settle(fixture);
	KUNIT_EXPECT_EQ(test, READ_ONCE(listener->presses), 0);
	KUNIT_EXPECT_TRUE(test, fixture_look(fixture)->on);
	KUNIT_EXPECT_NULL(test, memchr_inv(fixture->state.ram, 0, GN16XX_GRID_RAM_BYTES));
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
	KUNIT_CASE_PARAM(keys_each_has_its_bit_in_a_scan, keys_chip_gen_params),
	KUNIT_CASE(keys_reach_the_input_device),
	KUNIT_CASE(keys_of_an_unplugged_board_stay_up),
	KUNIT_CASE(keys_are_polled_every_20_ms_at_any_hz),
	{ }
};

static struct kunit_suite keys_suite = {
	.name = "gn16xx-keys",
	.test_cases = keys_cases,
};

kunit_test_suite(keys_suite);
