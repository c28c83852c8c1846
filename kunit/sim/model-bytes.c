// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shift register of an LED chip: eight clocks take a byte in, or put one out.
 */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/string.h>

#include "model.h"

/* Start to send the key data. If the chip is not @scanning, no key is down in it. */
void sim_begin_key_read(struct gn16xx_sim_chip *chip, bool scanning)
{
	u16 down[SIM_KEY_ROWS];

	sim_keys_read(chip, down);
	if (!scanning)
		memset(down, 0, sizeof(down));

	chip->key_data = chip->model->encode_keys(chip, down);
	chip->sending_keys = true;
}

/* Put out the next bit at a falling clock. After the last key byte, release the line. */
void sim_send_key_bit(struct gn16xx_sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	unsigned int byte = chip->bytes - 1, bit = model->msb_first ? 7 - chip->bits : chip->bits;
	bool low = byte < model->key_bytes && !(chip->key_data & BIT_ULL(8 * byte + bit));

	if (!byte && !chip->bits)
		sim_check_time(chip, "wait before reading", chip->clock_rise_ns, model->wait_ns);

	sim_send(chip, low ? SIM_SENDS_LOW : SIM_SENDS_OPEN, model->output_ns);
}

/* Check the pulse width and the period, at each clock edge inside a transfer. */
void sim_check_clock(struct gn16xx_sim_chip *chip, bool high)
{
	const struct sim_model *model = chip->model;
	bool slower = chip->sending_keys && model->read_period_ns;

	if (!high) {
		sim_check_time(chip, "clock high", chip->clock_rise_ns, model->pulse_ns);
		return;
	}

	sim_check_time(chip, "clock low", chip->clock_fall_ns, model->pulse_ns);
	sim_check_time(chip, "clock period", chip->clock_rise_ns,
		       slower ? model->read_period_ns : model->period_ns);
}

/* Shift one bit at a rising clock. Return true if it completed a byte, which then takes effect. */
bool sim_shift(struct gn16xx_sim_chip *chip)
{
	bool bit = chip->sending_keys ? chip->output != SIM_SENDS_LOW : sim_latch(chip);
	u8 byte;

	chip->shift |= bit << chip->bits;
	if (++chip->bits < 8)
		return false;

	byte = chip->model->msb_first ? bitrev8(chip->shift) : chip->shift;
	sim_transfer_note(chip, "%s%02x", chip->sending_keys ? "<" : "", byte);
	if (!chip->bytes) {
		chip->command = byte;
		__set_bit(byte, chip->state.count.commands);
	}
	if (!chip->sending_keys)
		chip->model->commands->receive(chip, byte);

	return true;
}

void sim_next_byte(struct gn16xx_sim_chip *chip)
{
	chip->bytes++;
	chip->shift = 0;
	chip->bits = 0;
}
