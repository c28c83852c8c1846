// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED chips whose transfers last while STB is low: the GN1629C and TM1628 families.
 */

#include <linux/bits.h>

#include "model.h"

#define STB_HIGH_NS		1000
#define STB_AFTER_CLOCK_NS	1000
#define STB_ADDRESS_COMMAND	GENMASK(7, 6)

/* A byte holds two KS lines, and the rows of the second lie key_step bits above the first's. */
static u64 stb_encode_keys(struct gn16xx_sim_chip *chip, const u16 *down)
{
	const struct sim_model *model = chip->model;
	u64 all = GENMASK_ULL(8 * model->key_bytes - 1, 0);
	u64 pressed = 0, noise = 0;

	for (unsigned int row = 0; row < model->key_rows; row++)
		for (unsigned int column = 0; column < model->key_columns; column++)
			if (down[row] & BIT(column))
				pressed |= BIT_ULL(column / 2 * 8 + column % 2 * model->key_step +
						   model->key_bits[row]);

	for (unsigned int byte = 0; byte < model->key_bytes; byte++)
		noise = noise << 8 | (sim_random(chip, 256) & model->undefined_key_bits);

	/* Never send only ones by chance, as that is how an unplugged module reads. */
	if (!chip->options[GN16XX_SIM_RANDOM_BITS] || (pressed | noise) == all)
		return pressed;

	return pressed | noise;
}

static void stb_clock(struct gn16xx_sim_chip *chip, bool high)
{
	sim_check_clock(chip, high);

	if (high && chip->sending_keys && chip->drive[SIM_MOSI] == SIM_DRIVEN_LOW)
		sim_report(chip, GN16XX_SIM_FAULT_CONTENTION, "MOSI is low while the chip sends");

	if (high && sim_shift(chip))
		sim_next_byte(chip);
	else if (!high && chip->sending_keys)
		sim_send_key_bit(chip);

	sim_clock_edge(chip, high);
}

/*
 * An SPI controller may raise its clock only after STB has fallen, which shifts in an extra bit.
 * The chip drops the bit that is left over at the end. That does no harm if the only complete
 * byte was an address, so this one case of an incomplete byte is not reported.
 */
static bool stb_is_shifted_address(struct gn16xx_sim_chip *chip)
{
	return chip->led.began_with_clock_low && chip->bytes == 1 && chip->bits == 1 &&
	       (chip->command & STB_ADDRESS_COMMAND) == STB_ADDRESS_COMMAND;
}

static void stb_end(struct gn16xx_sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	unsigned int least = model->stops_early ? 1 : model->key_bytes;
	unsigned int read = chip->bytes - 1;

	sim_check_time(chip, "clock to STB", chip->clock_rise_ns, STB_AFTER_CLOCK_NS);

	if (chip->bits && !stb_is_shifted_address(chip))
		sim_bad_protocol(chip, "transfer ends after %u bits of a byte", chip->bits);
	else if (chip->sending_keys && (read < least || read > model->key_bytes))
		sim_bad_protocol(chip, "%u key bytes read instead of %u", read, model->key_bytes);

	sim_transfer_end(chip);
}

static void stb_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	if (pin == SIM_CS && !high) {
		sim_check_time(chip, "STB high", chip->edge_ns[SIM_CS], STB_HIGH_NS);
		sim_transfer_begin(chip);
		chip->led.began_with_clock_low = !chip->high[SIM_CLK];
	} else if (pin == SIM_CS && chip->state.selected) {
		stb_end(chip);
	} else if (pin == SIM_CLK && chip->state.selected) {
		stb_clock(chip, high);
	}
}

#define STB_MODEL(_name)			\
	.name = _name,				\
	.word_bits = 8,				\
	.has_cs = true,			\
	.period_ns = 1000,			\
	.setup_ns = 100,			\
	.hold_ns = 100,				\
	.output_ns = 300,			\
	.commands = &sim_led_commands,		\
	.edge = stb_edge,			\
	.encode_keys = stb_encode_keys

const struct sim_model sim_gn1629c = {
	STB_MODEL("gn1629c"), .rows = 8, .words = 16, .row_mask = 0x7fff,
	.pulse_ns = 400, .wait_ns = 1000,
	.key_rows = 1, .key_columns = 8, .key_bytes = 4,
	.key_bits = { 3 }, .key_step = 4, .undefined_key_bits = 0x77,
};

const struct sim_model sim_tm1638 = {
	STB_MODEL("tm1638"), .rows = 8, .words = 16, .row_mask = 0x03ff,
	.pulse_ns = 400, .wait_ns = 2000,
	.key_rows = 3, .key_columns = 8, .key_bytes = 4,
	.key_bits = { 2, 1, 0 }, .key_step = 4, .undefined_key_bits = 0x88,
};

/* This also models the FD628, AiP1628, PT6964 and TM1668, with the strictest of their limits. */
const struct sim_model sim_tm1628 = {
	STB_MODEL("tm1628"), .rows = 7, .words = 14, .row_mask = 0x3bff,
	.pulse_ns = 500, .wait_ns = 2000,
	.modes = 4, .first_mode = 3, .mode_stops_scan = true,
	.key_rows = 2, .key_columns = 10, .key_bytes = 5, .stops_early = true,
	.key_bits = { 0, 1 }, .key_step = 3, .undefined_key_bits = 0xe4, .scan_us = 8000,
};

const struct sim_model sim_tm1618 = {
	STB_MODEL("tm1618"), .rows = 7, .words = 14, .row_mask = 0x381f,
	.pulse_ns = 400, .wait_ns = 1000,
	.modes = 4, .first_mode = GN16XX_SIM_NO_MODE,
	.key_rows = 1, .key_columns = 5, .key_bytes = 3, .stops_early = true,
	.key_bits = { 1 }, .key_step = 3,
};

const struct sim_model sim_tm1620 = {
	STB_MODEL("tm1620"), .rows = 6, .words = 12, .row_mask = 0x30ff,
	.pulse_ns = 500,
	.modes = 3, .first_mode = GN16XX_SIM_NO_MODE,
};

const struct sim_model sim_fd620 = {
	STB_MODEL("fd620"), .rows = 5, .words = 10, .row_mask = 0x207f,
	.pulse_ns = 400, .wait_ns = 1000,
	.modes = 2, .first_mode = 0, .mode_stops_scan = true,
	.key_rows = 1, .key_columns = 7, .key_bytes = 4, .stops_early = true,
	.key_bits = { 0 }, .key_step = 3,
};

/*
 * No datasheet of the TM1629 itself was available. The timing is from the TM1629A's. Each half of
 * a key byte has the GN1629C's K0 in bit 3, and the TM1638's K1 to K3 in bits 2 to 0.
 */
const struct sim_model sim_tm1629 = {
	STB_MODEL("tm1629"), .rows = 8, .words = 16, .row_mask = 0xffff,
	.pulse_ns = 500, .wait_ns = 2000,
	.key_rows = 4, .key_columns = 8, .key_bytes = 4,
	.key_bits = { 3, 2, 1, 0 }, .key_step = 4,
};

const struct sim_model sim_tm1629a = {
	STB_MODEL("tm1629a"), .rows = 8, .words = 16, .row_mask = 0xffff,
	.pulse_ns = 500,
};
