// SPDX-License-Identifier: GPL-2.0-only
/* A chip's keys, as a polled input device */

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

#include "../panel/property.h"
#include "../picture/picture.h"
#include "keypad.h"

#define GN16XX_MAX_POLL_MS	1000
#define GN16XX_CONFIRM_US	1000
#define GN16XX_CONFIRM_SLACK_US	200
/* Longer than a contact bounces, and over by the next poll */
#define GN16XX_HOLD_OFF_MS	15

/**
 * struct gn16xx_keypad - a keypad; the picture's lock protects it
 * @picture: the chip's picture
 * @keys: the chip's side
 * @eager: report a change and then wait, as no debounce-delay-ms asks for the reverse
 * @debounce: the length of that wait, in jiffies
 * @absent: the chip did not answer the last scan
 * @scanned: the keys that were down when the last poll began
 * @reported: the keys that are down for the user
 * @changed: when the wait of each key began
 * @codes: the keymap
 */
struct gn16xx_keypad {
	struct gn16xx_picture *picture;
	struct gn16xx_keys keys;
	bool eager;
	unsigned long debounce;
	bool absent;
	u64 scanned;
	u64 reported;
	unsigned long changed[GN16XX_MAX_KEYS];
	unsigned short codes[GN16XX_MAX_KEYS];
};

/* Return the keys that are down. A scan that fails has none, so that no key sticks. */
static u64 gn16xx_keypad_scan(struct gn16xx_keypad *keypad)
{
	struct gn16xx_picture *picture = keypad->picture;
	DECLARE_BITMAP(down, GN16XX_MAX_KEYS) = { };
	bool was_absent = keypad->absent;
	u64 keys;
	int err;

	if (!picture->running)
		return 0;

	err = keypad->keys.scan(picture, down);
	keypad->absent = err == GN16XX_NO_ANSWER;
	if ((keypad->absent && was_absent) || gn16xx_picture_check(picture, err))
		return 0;

	/* A board that is back has been without power. */
	if (was_absent)
		gn16xx_picture_invalidate(picture);
	if (picture->sync != GN16XX_IN_SYNC)
		gn16xx_picture_flush(picture);

	bitmap_to_arr64(&keys, down, GN16XX_MAX_KEYS);

	return keys;
}

static void gn16xx_keypad_begin_wait(struct gn16xx_keypad *keypad, u64 keys)
{
	for (; keys; keys &= keys - 1)
		keypad->changed[__ffs64(keys)] = jiffies;
}

/* Return those of @keys whose wait is over. */
static u64 gn16xx_keypad_waited(struct gn16xx_keypad *keypad, u64 keys)
{
	for (u64 left = keys; left; left &= left - 1)
		if (jiffies - keypad->changed[__ffs64(left)] < keypad->debounce)
			keys &= ~BIT_ULL(__ffs64(left));

	return keys;
}

/* Return the changes in @scanned that have lasted. */
static u64 gn16xx_keypad_lasting(struct gn16xx_keypad *keypad, u64 scanned)
{
	gn16xx_keypad_begin_wait(keypad, scanned ^ keypad->scanned);

	return gn16xx_keypad_waited(keypad, scanned ^ keypad->reported);
}

/*
 * Return the changes in @scanned that a second scan shows too. That of the last poll counts,
 * in case a chip forgets its keys from a read until it next looks at them.
 */
static u64 gn16xx_keypad_confirmed(struct gn16xx_keypad *keypad, u64 scanned)
{
	u64 changes = gn16xx_keypad_waited(keypad, scanned ^ keypad->reported);
	u64 doubtful = changes & (scanned ^ keypad->scanned);

	if (doubtful) {
		usleep_range(GN16XX_CONFIRM_US, GN16XX_CONFIRM_US + GN16XX_CONFIRM_SLACK_US);
		changes &= ~(doubtful & (scanned ^ gn16xx_keypad_scan(keypad)));
	}
	gn16xx_keypad_begin_wait(keypad, changes);

	return changes;
}

static void gn16xx_keypad_report(struct input_dev *input, u64 down)
{
	struct gn16xx_keypad *keypad = input_get_drvdata(input);
	unsigned int columns = keypad->keys.columns;

	/* A key that stays down is told again: the input core releases all keys at suspend. */
	for (u64 keys = down | keypad->reported; keys; keys &= keys - 1) {
		unsigned int key = __ffs64(keys);
		unsigned int scan_code = MATRIX_SCAN_CODE(key / columns, key % columns,
							  get_count_order(columns));
		bool is_down = down & BIT_ULL(key);

		if ((down ^ keypad->reported) & BIT_ULL(key)) {
			input_event(input, EV_MSC, MSC_SCAN, scan_code);
			/* Nothing else would tell a press from a release. */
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
	u64 scanned, changes;

	guard(mutex)(&keypad->picture->lock);
	scanned = gn16xx_keypad_scan(keypad);
	changes = keypad->eager ? gn16xx_keypad_confirmed(keypad, scanned) :
				  gn16xx_keypad_lasting(keypad, scanned);
	keypad->scanned = scanned;
	gn16xx_keypad_report(input, keypad->reported ^ changes);
}

static void gn16xx_keypad_close(struct input_dev *input)
{
	struct gn16xx_keypad *keypad = input_get_drvdata(input);

	guard(mutex)(&keypad->picture->lock);
	keypad->scanned = 0;
	gn16xx_keypad_report(input, 0);
}

/* matrix_keypad_build_keymap() takes any code, also one beyond the device's key bitmap. */
static int gn16xx_keypad_read_keymap(struct input_dev *input)
{
	static const char name[] = "linux,keymap";
	struct gn16xx_keypad *keypad = input_get_drvdata(input);
	unsigned int rows = keypad->keys.rows, columns = keypad->keys.columns;
	struct device *dev = input->dev.parent;
	int count = device_property_count_u32(dev, name);
	u32 entries[GN16XX_MAX_KEYS];
	struct matrix_keymap_data keymap = { .keymap = entries, .keymap_size = count };
	DECLARE_BITMAP(mapped, GN16XX_MAX_KEYS) = { };

	if (count < 1 || count > rows * columns ||
	    device_property_read_u32_array(dev, name, entries, count))
		return gn16xx_refuse(dev, dev_fwnode(dev), "%s must have 1 to %u keys", name,
				     rows * columns);

	for (int i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);

		if (row >= rows || column >= columns || KEY_VAL(entries[i]) > KEY_MAX)
			return gn16xx_refuse(dev, dev_fwnode(dev),
					     "%s: row %u, column %u or code %u is out of range",
					     name, row, column, KEY_VAL(entries[i]));
		if (__test_and_set_bit(row * columns + column, mapped))
			return gn16xx_refuse(dev, dev_fwnode(dev),
					     "%s: row %u, column %u is used twice", name, row,
					     column);
	}

	return matrix_keypad_build_keymap(&keymap, NULL, rows, columns, keypad->codes, input);
}

int devm_gn16xx_keypad_add(struct gn16xx_picture *picture, const char *label,
			   const struct gn16xx_keys *keys)
{
	u32 poll_ms = gn16xx_keypad_default_poll_ms(HZ), debounce_ms = GN16XX_HOLD_OFF_MS;
	struct device *dev = picture->dev;
	struct fwnode_handle *node = dev_fwnode(dev);
	struct gn16xx_keypad *keypad;
	struct input_dev *input;
	int err;

	if (!fwnode_property_present(node, "linux,keymap"))
		return 0;
	if (!keys->rows)
		return gn16xx_refuse(dev, node, "linux,keymap: this chip has no keys");
	if (keys->rows << get_count_order(keys->columns) > GN16XX_MAX_KEYS)
		return -EINVAL;

	err = gn16xx_read_u32(dev, node, "poll-interval", 1, GN16XX_MAX_POLL_MS, &poll_ms);
	if (err)
		return err;

	err = gn16xx_read_u32(dev, node, "debounce-delay-ms", 0, INT_MAX, &debounce_ms);
	if (err)
		return err;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->picture = picture;
	keypad->keys = *keys;
	keypad->eager = !fwnode_property_present(node, "debounce-delay-ms");
	keypad->debounce = msecs_to_jiffies(debounce_ms);

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", label);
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
