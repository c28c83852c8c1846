// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's keys, as a polled input device
 *
 * There are two ways of debouncing. By default, a change is reported as soon as two scans agree
 * on it, and that key is then ignored while it may bounce. With "debounce-delay-ms", a change is
 * reported only after the key has been stable for that long.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/limits.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/types.h>

#include "internal.h"

/* Enough for any chip, with its columns rounded up to a power of two as in a scan code */
#define GN16XX_MAX_KEYS		40
#define GN16XX_MAX_POLL_MS	1000
#define GN16XX_CONFIRM_US	1000
#define GN16XX_CONFIRM_SLACK_US	200
/* This is longer than a contact bounces, but shorter than the default poll period. */
#define GN16XX_HOLD_OFF_MS	15

/**
 * struct gn16xx_keypad - a keypad; the display's lock protects it
 * @display: the display that it belongs to
 * @eager: report a change first and wait afterwards; false with "debounce-delay-ms"
 * @debounce: length of the wait, in jiffies
 * @absent: the chip did not answer the last scan
 * @scanned: the keys that were down in the first scan of the previous poll
 * @reported: the keys that user space knows to be down
 * @changed: for each key, when its wait began
 * @codes: the key code for each scan code
 */
struct gn16xx_keypad {
	struct gn16xx_display *display;
	bool eager;
	unsigned long debounce;
	bool absent;
	u32 scanned;
	u32 reported;
	unsigned long changed[BITS_PER_TYPE(u32)];
	unsigned short codes[GN16XX_MAX_KEYS];
};

/* Return the keys that are down. A failed scan returns none, so that no key gets stuck. */
static u32 gn16xx_keypad_scan(struct gn16xx_keypad *keypad)
{
	struct gn16xx_display *display = keypad->display;
	bool was_absent = keypad->absent;
	u32 keys;
	int err;

	if (!display->running)
		return 0;

	err = display->ops->scan_keys(display, &keys);
	keypad->absent = err == GN16XX_NO_ANSWER;
	if ((keypad->absent && was_absent) || gn16xx_display_check_transfer(display, err))
		return 0;

	/* A module that answers again was probably unplugged, and has lost its RAM. */
	if (was_absent)
		gn16xx_display_invalidate(display);
	if (display->sync != GN16XX_IN_SYNC)
		gn16xx_display_flush(display);

	return keys;
}

static void gn16xx_keypad_begin_wait(struct gn16xx_keypad *keypad, u32 keys)
{
	for (; keys; keys &= keys - 1)
		keypad->changed[__ffs(keys)] = jiffies;
}

/* Return those of @keys whose wait is over. */
static u32 gn16xx_keypad_waited(struct gn16xx_keypad *keypad, u32 keys)
{
	for (u32 left = keys; left; left &= left - 1)
		if (jiffies - keypad->changed[__ffs(left)] < keypad->debounce)
			keys &= ~BIT(__ffs(left));

	return keys;
}

/* Return the changes in @scanned that have been stable for the debounce delay. */
static u32 gn16xx_keypad_stable(struct gn16xx_keypad *keypad, u32 scanned)
{
	gn16xx_keypad_begin_wait(keypad, scanned ^ keypad->scanned);

	return gn16xx_keypad_waited(keypad, scanned ^ keypad->reported);
}

/*
 * Return the changes in @scanned that a second scan confirms. The scan of the previous poll counts
 * as a second one, because a chip may report no keys between a read and its own next scan.
 */
static u32 gn16xx_keypad_confirmed(struct gn16xx_keypad *keypad, u32 scanned)
{
	u32 changes = gn16xx_keypad_waited(keypad, scanned ^ keypad->reported);
	u32 doubtful = changes & (scanned ^ keypad->scanned);

	if (doubtful) {
		usleep_range(GN16XX_CONFIRM_US, GN16XX_CONFIRM_US + GN16XX_CONFIRM_SLACK_US);
		changes &= ~(doubtful & (scanned ^ gn16xx_keypad_scan(keypad)));
	}
	gn16xx_keypad_begin_wait(keypad, changes);

	return changes;
}

static void gn16xx_keypad_report(struct input_dev *input, u32 down)
{
	struct gn16xx_keypad *keypad = input_get_drvdata(input);
	unsigned int columns = keypad->display->info->keys.columns;

	/* Report held keys again, because the input core releases all keys at suspend. */
	for (u32 keys = down | keypad->reported; keys; keys &= keys - 1) {
		unsigned int key = __ffs(keys);
		unsigned int scan_code = MATRIX_SCAN_CODE(key / columns, key % columns,
							  get_count_order(columns));
		bool is_down = down & BIT(key);

		if ((down ^ keypad->reported) & BIT(key)) {
			input_event(input, EV_MSC, MSC_SCAN, scan_code);
			/* An unmapped key sends no EV_KEY, so tell press from release this way. */
			if (keypad->codes[scan_code] == KEY_RESERVED)
				input_event(input, EV_MSC, MSC_RAW, is_down);
		}
		input_report_key(input, keypad->codes[scan_code], is_down);
	}

	keypad->reported = down;
	input_sync(input);
}

static void gn16xx_keypad_poll(struct input_dev *input)
{
	struct gn16xx_keypad *keypad = input_get_drvdata(input);
	u32 scanned, changes;

	guard(mutex)(&keypad->display->lock);
	scanned = gn16xx_keypad_scan(keypad);
	if (keypad->eager)
		changes = gn16xx_keypad_confirmed(keypad, scanned);
	else
		changes = gn16xx_keypad_stable(keypad, scanned);
	keypad->scanned = scanned;
	gn16xx_keypad_report(input, keypad->reported ^ changes);
}

static void gn16xx_keypad_close(struct input_dev *input)
{
	struct gn16xx_keypad *keypad = input_get_drvdata(input);

	guard(mutex)(&keypad->display->lock);
	keypad->scanned = 0;
	gn16xx_keypad_report(input, 0);
}

/*
 * This does not use matrix_keypad_build_keymap(). Many vendors' kernels are built without it, and
 * it accepts key codes that are beyond the input device's bitmap.
 */
static int gn16xx_keypad_read_keymap(struct input_dev *input)
{
	static const char name[] = "linux,keymap";
	struct gn16xx_keypad *keypad = input_get_drvdata(input);
	const struct gn16xx_key_matrix *keys = &keypad->display->info->keys;
	unsigned int rows = keys->rows + keys->unreadable_rows, columns = keys->columns;
	unsigned int row_shift = get_count_order(columns);
	struct device *dev = input->dev.parent;
	int count = device_property_count_u32(dev, name);
	DECLARE_BITMAP(mapped, GN16XX_MAX_KEYS) = { };
	u32 entries[GN16XX_MAX_KEYS];

	if (rows << row_shift > GN16XX_MAX_KEYS)
		return -EINVAL;

	if (count < 1 || count > rows * columns ||
	    device_property_read_u32_array(dev, name, entries, count))
		return gn16xx_refuse(dev, dev_fwnode(dev), "%s must have 1 to %u keys", name,
				     rows * columns);

	for (int i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);
		u32 scan_code = MATRIX_SCAN_CODE(row, column, row_shift);
		u32 code = KEY_VAL(entries[i]);

		if (row >= rows || column >= columns || code > KEY_MAX)
			return gn16xx_refuse(dev, dev_fwnode(dev),
					     "%s: row %u, column %u or code %u is out of range",
					     name, row, column, code);
		if (__test_and_set_bit(scan_code, mapped))
			return gn16xx_refuse(dev, dev_fwnode(dev),
					     "%s: row %u, column %u is used twice", name, row,
					     column);

		/* Published device trees have such keys, and the rest of the panel should work. */
		if (row >= keys->rows) {
			dev_warn(dev, "%pfw: %s: row %u cannot be read, ignoring column %u\n",
				 dev_fwnode(dev), name, row, column);
			continue;
		}

		keypad->codes[scan_code] = code;
		__set_bit(code, input->keybit);
	}

	__set_bit(EV_KEY, input->evbit);
	input->keycode = keypad->codes;
	input->keycodesize = sizeof(*keypad->codes);
	input->keycodemax = keys->rows << row_shift;

	return 0;
}

int devm_gn16xx_keypad_add(struct gn16xx_display *display)
{
	const struct gn16xx_key_matrix *keys = &display->info->keys;
	u32 poll_ms = gn16xx_keypad_default_poll_ms(HZ), debounce_ms = GN16XX_HOLD_OFF_MS;
	struct device *dev = display->dev;
	struct fwnode_handle *node = dev_fwnode(dev);
	struct gn16xx_keypad *keypad;
	struct input_dev *input;
	int err;

	if (!fwnode_property_present(node, "linux,keymap"))
		return 0;
	if (!keys->rows)
		return gn16xx_refuse(dev, node, "linux,keymap: this chip has no keys");

	err = gn16xx_read_u32(dev, node, "poll-interval", 1, GN16XX_MAX_POLL_MS, &poll_ms);
	if (err)
		return err;

	err = gn16xx_read_u32(dev, node, "debounce-delay-ms", 0, INT_MAX, &debounce_ms);
	if (err)
		return err;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->display = display;
	keypad->eager = !fwnode_property_present(node, "debounce-delay-ms");
	keypad->debounce = msecs_to_jiffies(debounce_ms);

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", display->label);
	if (!input->name)
		return -ENOMEM;

	input->id.bustype = BUS_HOST;
	input->close = gn16xx_keypad_close;
	input_set_drvdata(input, keypad);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	input_set_capability(input, EV_MSC, MSC_RAW);
	if (fwnode_property_read_bool(node, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	err = gn16xx_keypad_read_keymap(input);
	if (err)
		return err;

	err = input_setup_polling(input, gn16xx_keypad_poll);
	if (err)
		return err;

	input_set_poll_interval(input, poll_ms);
	input_set_max_poll_interval(input, GN16XX_MAX_POLL_MS);

	return input_register_device(input);
}
