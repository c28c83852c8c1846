// SPDX-License-Identifier: GPL-2.0-only
/*
 * The keys of a chip: presses, contact bounce, and the chip's own periodic scan.
 */

#include <linux/bits.h>
#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

/* A bouncing contact is open or closed, at random, for this long at a time. */
#define KEY_CHATTER_NS	(50 * NSEC_PER_USEC)

static bool key_closed(struct gn16xx_sim_chip *chip, const struct sim_key *key, u64 ns)
{
	u64 bounce_ns = (u64)chip->options[GN16XX_SIM_BOUNCE_US] * NSEC_PER_USEC;
	u64 moved_ns = ns < key->up_ns ? key->down_ns : key->up_ns;

	if (!key->up_ns || ns < key->down_ns)
		return false;
	if (ns - moved_ns < bounce_ns)
		return jhash_2words(moved_ns, (ns - moved_ns) / KEY_CHATTER_NS, 0) & 1;

	return ns < key->up_ns;
}

/* Simulate the latest scan that was due. This is called before each read and each key change. */
static void keys_scan(struct gn16xx_sim_chip *chip)
{
	u64 period_ns = (u64)chip->options[GN16XX_SIM_SCAN_US] * NSEC_PER_USEC;
	struct sim_keys *keys = &chip->keys;
	u64 ns = chip->time->now_ns;

	if (period_ns) {
		ns -= ns % period_ns;
		if (ns <= keys->scan_ns)
			return;
	}

	keys->scan_ns = ns;
	memset(keys->scanned, 0, sizeof(keys->scanned));
	for (unsigned int row = 0; row < chip->model->key_rows; row++)
		for (unsigned int column = 0; column < chip->model->key_columns; column++)
			if (key_closed(chip, &keys->key[row][column], ns))
				keys->scanned[row] |= BIT(column);
}

void sim_key_press(struct gn16xx_sim_chip *chip, struct sim_key *key, u64 after_ns, u64 for_ns)
{
	keys_scan(chip);
	key->down_ns = chip->time->now_ns + after_ns;
	key->up_ns = for_ns == SIM_NEVER ? SIM_NEVER : key->down_ns + for_ns;
	chip->state.pressed_ns = key->down_ns;
}

void sim_key_release(struct gn16xx_sim_chip *chip, struct sim_key *key)
{
	keys_scan(chip);
	key->up_ns = min(key->up_ns, chip->time->now_ns);
}

/* The host asks for the keys: @down gets a word for each row, with a bit for each column. */
void sim_keys_read(struct gn16xx_sim_chip *chip, u16 down[SIM_KEY_ROWS])
{
	struct gn16xx_sim_counters *count = &chip->state.count;
	struct sim_keys *keys = &chip->keys;

	keys_scan(chip);
	memcpy(down, keys->scanned, sizeof(keys->scanned));
	for (unsigned int row = 0; row < chip->model->key_rows; row++) {
		for (unsigned int column = 0; column < chip->model->key_columns; column++) {
			struct sim_key *key = &keys->key[row][column];

			if (key->garbled_reads) {
				key->garbled_reads--;
				down[row] ^= BIT(column);
			}
		}
	}

	if (count->key_reads++)
		count->key_gap_ns = max(count->key_gap_ns, chip->time->now_ns - keys->read_ns);
	keys->read_ns = chip->time->now_ns;
}
