// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TM1650, FD655 and FD6551. To an I2C adapter each command looks like an address
 * and a direction. One data byte follows it.
 */

#include <linux/bitops.h>
#include <linux/bits.h>

#include "model.h"

#define I2C_CONTROL		0x48
#define I2C_READ_KEYS		0x4f
#define I2C_LAST_ROW		0x6e

#define CONTROL_ON		BIT(0)
#define TM1650_STANDBY		BIT(2)
#define TM1650_SEVEN_SEGMENTS	BIT(3)

#define KEY_DOWN		BIT(6)
#define KEY_AFTER_RESET		0x2e
#define KEY_KI1_WITH_KI2	7

/* Return the brightness, from 0 for the dimmest, or -1 if the control byte is invalid. */
static int i2c_brightness(const struct sim_model *model, u8 control)
{
	/* TM1650: bits 4 to 6 count up from 1, and 0 is the brightest. */
	if (model == &sim_tm1650)
		return control & 0x82 ? -1 : ((control >> 4) + 7) % 8;

	/* FD655: bits 5 and 6 do the same, but stop at 2. */
	if (model == &sim_fd655)
		return control & 0x9e || control >> 5 == 3 ? -1 : ((control >> 5) + 2) % 3;

	/* FD6551: bits 1 to 3 count down from 7. */
	return control & 0xf0 ? -1 : 7 - (control >> 1);
}

static void i2c_set_control(struct gn16xx_sim_chip *chip, u8 control)
{
	bool standby = chip->model == &sim_tm1650 && control & TM1650_STANDBY;

	chip->state.control = control;
	sim_set_brightness(chip, i2c_brightness(chip->model, control));
	sim_set_on(chip, control & CONTROL_ON && !standby);
}

static void i2c_reset(struct gn16xx_sim_chip *chip)
{
	chip->key_code = KEY_AFTER_RESET;
	chip->state.control = 0;
	chip->state.level = i2c_brightness(chip->model, 0);
	sim_set_on(chip, false);
}

static void i2c_scramble(struct gn16xx_sim_chip *chip)
{
	u8 control;

	do
		control = sim_random(chip, 256);
	while (i2c_brightness(chip->model, control) < 0);

	/* These chips have no test mode. */
	chip->state.test_mode = false;
	i2c_set_control(chip, control);
}

static u16 i2c_driven(struct gn16xx_sim_chip *chip, unsigned int row)
{
	if (chip->model == &sim_tm1650 && chip->state.control & TM1650_SEVEN_SEGMENTS)
		return GENMASK(6, 0);

	return U16_MAX;
}

static u8 i2c_key_code(unsigned int row, unsigned int column)
{
	return KEY_DOWN | column << 3 | BIT(2) | row;
}

/* The chip reports one key: KI1 with KI2, else the key it reported last, else the lowest code. */
static u8 i2c_pick_key(struct gn16xx_sim_chip *chip, const u16 *down)
{
	const struct sim_model *model = chip->model;
	u8 last = chip->key_code;

	for (unsigned int row = 0; row < model->key_rows; row++)
		if ((down[row] & 3) == 3)
			return i2c_key_code(row, KEY_KI1_WITH_KI2);

	if (last & KEY_DOWN && down[last & 3] & BIT(last >> 3 & 7))
		return last;

	for (unsigned int column = 0; column < model->key_columns; column++)
		for (unsigned int row = 0; row < model->key_rows; row++)
			if (down[row] & BIT(column))
				return i2c_key_code(row, column);

	return last & ~KEY_DOWN;
}

static u64 i2c_encode_keys(struct gn16xx_sim_chip *chip, const u16 *down)
{
	chip->key_code = i2c_pick_key(chip, down);

	/* With no key down, all that the datasheet promises is a value below 40. */
	if (!(chip->key_code & KEY_DOWN) && chip->options[GN16XX_SIM_RANDOM_BITS])
		return sim_random(chip, KEY_DOWN);

	return chip->key_code;
}

static void i2c_command(struct gn16xx_sim_chip *chip, u8 byte)
{
	unsigned int first_row = I2C_LAST_ROW - 2 * (chip->model->rows - 1);

	if (byte >= first_row && byte <= I2C_LAST_ROW && !(byte & 1)) {
		chip->address = (byte - first_row) / 2;
	} else if (byte == I2C_READ_KEYS && chip->model->key_rows) {
		sim_begin_key_read(chip, chip->state.on);
	} else if (byte != I2C_CONTROL) {
		/* Outside the chip's own addresses, it is a transfer for another device. */
		if ((byte >= I2C_CONTROL && byte <= I2C_READ_KEYS) ||
		    (byte >= first_row && byte <= I2C_LAST_ROW + 1))
			sim_bad_protocol(chip, "command %02x does not exist", byte);
		sim_transfer_end(chip);
	}
}

static void i2c_control(struct gn16xx_sim_chip *chip, u8 control)
{
	if (i2c_brightness(chip->model, control) < 0) {
		sim_bad_protocol(chip, "control byte %02x does not exist", control);
		return;
	}

	if (control & CONTROL_ON && !chip->state.on && !chip->options[GN16XX_SIM_LOADS_WHEN_ON])
		sim_check_ram_written(chip);
	i2c_set_control(chip, control);
}

static void i2c_receive(struct gn16xx_sim_chip *chip, u8 byte)
{
	bool row = chip->command > I2C_READ_KEYS;

	if (!chip->bytes) {
		i2c_command(chip, byte);
	} else if (chip->bytes > 1 && !(row && chip->model == &sim_fd6551)) {
		/* Only the FD6551's datasheet describes an auto-increment. */
		sim_bad_protocol(chip, "command %02x takes no third byte", chip->command);
	} else if (!row) {
		i2c_control(chip, byte);
	} else if (chip->state.on || !chip->options[GN16XX_SIM_LOADS_WHEN_ON]) {
		sim_store(chip, byte);
		chip->address++;
	}
}

static const struct sim_commands i2c_commands = {
	.reset = i2c_reset,
	.scramble = i2c_scramble,
	.driven = i2c_driven,
	.receive = i2c_receive,
};

#define I2C_MODEL(_name)		\
	.name = _name,			\
	.word_bits = 8,			\
	.msb_first = true,		\
	.acks = true,			\
	.needs_data = true,		\
	.commands = &i2c_commands,	\
	.edge = sim_start_stop_edge

/* No source has the codes of the keys on an FD655's DIG0. */
#define I2C_KEYS .key_rows = 4, .key_columns = 7, .key_bytes = 1, .encode_keys = i2c_encode_keys

const struct sim_model sim_tm1650 = {
	I2C_MODEL("tm1650"), .rows = 4, .words = 4, .row_mask = 0xff,
	.pulse_ns = 100, .period_ns = 250, .setup_ns = 30, .hold_ns = 10, .output_ns = 40,
	.reset_ms = 60, I2C_KEYS, .scan_us = 40000,
};

const struct sim_model sim_fd655 = {
	I2C_MODEL("fd655"), .rows = 5, .words = 5, .row_mask = 0x7f,
	.pulse_ns = 100, .period_ns = 500, .setup_ns = 30, .hold_ns = 10, .output_ns = 40,
	.reset_ms = 50, I2C_KEYS, .scan_us = 50000,
};

const struct sim_model sim_fd6551 = {
	I2C_MODEL("fd6551"), .rows = 5, .words = 5, .row_mask = 0x7f,
	.pulse_ns = 400, .period_ns = 1000, .setup_ns = 100, .hold_ns = 100, .ack_ns = 1000,
};
