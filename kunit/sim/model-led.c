// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of all LED chips except the I2C ones. The framing of their transfers is in
 * model-stb.c and model-start-stop.c.
 */

#include <linux/bitops.h>
#include <linux/bits.h>

#include "model.h"

/* B7 and B6 of a transfer's first byte */
enum { LED_MODE_COMMAND, LED_DATA_COMMAND, LED_DISPLAY_COMMAND, LED_ADDRESS_COMMAND };

#define LED_MODE_0_ROWS		4

static void led_reset(struct gn16xx_sim_chip *chip)
{
	chip->led = (struct sim_led) { };
	chip->state.mode = chip->model->modes ? chip->model->first_mode : GN16XX_SIM_NO_MODE;
	chip->state.level = 0;
	sim_set_on(chip, false);
}

static void led_mark_unknown(struct gn16xx_sim_chip *chip)
{
	chip->led.access_unknown = true;
	chip->led.mode_unknown = true;
}

static void led_scramble(struct gn16xx_sim_chip *chip)
{
	chip->led.access = LED_AUTO + sim_random(chip, 3);
	chip->led.enabled = sim_random(chip, 2);
	chip->state.level = sim_random(chip, 8);
	if (chip->model->modes)
		chip->state.mode = sim_random(chip, chip->model->modes);
	sim_set_on(chip, chip->led.enabled);
}

/* Each row after the fourth takes the pin of a segment: bit 13 goes first, then 12 and 11. */
static u16 led_driven(struct gn16xx_sim_chip *chip, unsigned int row)
{
	int mode = chip->state.mode;

	if (!chip->model->modes)
		return U16_MAX;
	if (mode == GN16XX_SIM_NO_MODE || row >= LED_MODE_0_ROWS + mode)
		return 0;

	return GENMASK(13 - mode, 0);
}

static void led_mode_command(struct gn16xx_sim_chip *chip, u8 byte)
{
	if (byte >= chip->model->modes) {
		sim_bad_protocol(chip, "command %02x does not exist", byte);
		return;
	}

	if (chip->state.mode == byte)
		return;

	chip->state.mode = byte;
	chip->state.count.mode_changes++;
	chip->led.enabled = false;
	chip->led.scan_stopped = chip->model->mode_stops_scan;
}

static void led_data_command(struct gn16xx_sim_chip *chip, u8 byte)
{
	bool read = byte & BIT(1);

	if (byte & BIT(0) || (read && !chip->model->key_rows)) {
		sim_bad_protocol(chip, "data command %02x does not exist", byte);
		return;
	}

	chip->state.test_mode = byte & BIT(3);
	if (chip->state.test_mode)
		sim_bad_protocol(chip, "data command %02x enters test mode", byte);

	chip->led.access_unknown = false;
	chip->led.access = byte & BIT(2) ? LED_FIXED : LED_AUTO;
	if (read) {
		chip->led.access = LED_KEYS;
		sim_begin_key_read(chip, !chip->led.scan_stopped);
	}
}

static void led_display_command(struct gn16xx_sim_chip *chip, u8 byte)
{
	struct sim_led *led = &chip->led;
	bool on = byte & BIT(3);

	if (on && !led->enabled) {
		sim_check_ram_written(chip);
		if (chip->model->modes && chip->state.mode == GN16XX_SIM_NO_MODE &&
		    !led->mode_unknown)
			sim_report(chip, GN16XX_SIM_FAULT_EARLY_ON,
				   "display switched on before a mode was set");
	}

	led->enabled = on;
	if (on)
		led->scan_stopped = false;
	sim_set_brightness(chip, byte & GENMASK(2, 0));
}

static void led_command(struct gn16xx_sim_chip *chip, u8 byte)
{
	/*
	 * The datasheets call B5 and B4 irrelevant, and ask for zeroes. On a chip with STB they are
	 * let through in an address command, whose data is then refused as past the end of RAM.
	 */
	bool checked_with_data = chip->model->has_cs && byte >> 6 == LED_ADDRESS_COMMAND;

	if (byte & GENMASK(5, 4) && !checked_with_data)
		sim_bad_protocol(chip, "command %02x has bits set that must be 0", byte);

	switch (byte >> 6) {
	case LED_MODE_COMMAND:
		led_mode_command(chip, byte);
		break;
	case LED_DATA_COMMAND:
		led_data_command(chip, byte);
		break;
	case LED_DISPLAY_COMMAND:
		led_display_command(chip, byte);
		break;
	case LED_ADDRESS_COMMAND:
		chip->address = byte & GENMASK(5, 0);
		break;
	}
	chip->led.just_read = chip->sending_keys;
	sim_set_on(chip, chip->led.enabled);
}

static void led_data(struct gn16xx_sim_chip *chip, u8 byte)
{
	struct sim_led *led = &chip->led;

	if (chip->command >> 6 != LED_ADDRESS_COMMAND) {
		sim_bad_protocol(chip, "command %02x takes no data", chip->command);
		return;
	}

	if (led->access != LED_AUTO && led->access != LED_FIXED) {
		if (!led->access_unknown)
			sim_bad_protocol(chip, "data without a write command before it");
		return;
	}

	if (led->access == LED_FIXED && chip->bytes > 1 && !led->access_unknown)
		sim_bad_protocol(chip, "a second byte for a fixed address");

	sim_store(chip, byte);
	chip->address += led->access == LED_AUTO;
}

static void led_receive(struct gn16xx_sim_chip *chip, u8 byte)
{
	if (chip->bytes)
		led_data(chip, byte);
	else
		led_command(chip, byte);
}

const struct sim_commands sim_led_commands = {
	.reset = led_reset,
	.mark_unknown = led_mark_unknown,
	.scramble = led_scramble,
	.driven = led_driven,
	.receive = led_receive,
};
