// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED chips whose transfers last while STB is low: the GN1629C, the
 * TM1628 and their kin.
 */

#include <linux/bits.h>

#include "model.h"

#define STROBE_HIGH_NS		1000
#define STROBE_AFTER_CLOCK_NS	1000

/* A byte holds two KS lines, and the rows of the second lie key_step bits above the first's. */
static u64 strobe_encode_keys(struct gn16xx_sim_chip *chip, const u16 *down)
{
	const struct sim_model *model = chip->model;
	u64 all = GENMASK_ULL(8 * model->key_bytes - 1, 0);
	u64 pressed = 0, junk = 0;

	for (unsigned int row = 0; row < model->key_rows; row++)
		for (unsigned int column = 0; column < model->key_columns; column++)
			if (down[row] & BIT(column))
				pressed |= BIT_ULL(column / 2 * 8 + column % 2 * model->key_step +
						   model->key_bits[row]);

	for (unsigned int byte = 0; byte < model->key_bytes; byte++)
		junk = junk << 8 | (sim_junk(chip, 256) & model->undefined_key_bits);

	/* Junk never makes the board look unplugged. */
	return chip->traits[GN16XX_SIM_JUNK] && (pressed | junk) != all ? pressed | junk : pressed;
}

static void strobe_clock(struct gn16xx_sim_chip *chip, bool high)
{
	sim_check_clock(chip, high);

	if (high && chip->answering && chip->drive[SIM_MOSI] == SIM_DRIVEN_LOW)
		sim_report(chip, GN16XX_SIM_FAULT_CONTENTION, "MOSI is low while the chip sends");

	if (high && sim_shift(chip))
		sim_next_byte(chip);
	else if (!high && chip->answering)
		sim_answer_bit(chip);

	sim_clock_edge(chip, high);
}

static void strobe_end(struct gn16xx_sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	unsigned int least = model->stops_early ? 1 : model->key_bytes;
	unsigned int read = chip->bytes - 1;

	sim_at_least(chip, "clock to STB", chip->clock_rise_ns, STROBE_AFTER_CLOCK_NS);

	if (chip->bits)
		sim_misuse(chip, "transfer ends after %u bits of a byte", chip->bits);
	else if (chip->answering && (read < least || read > model->key_bytes))
		sim_misuse(chip, "%u key bytes read instead of %u", read, model->key_bytes);

	sim_transfer_end(chip);
}

static void strobe_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	if (pin == SIM_CS && !high) {
		sim_at_least(chip, "STB high", chip->edge_ns[SIM_CS], STROBE_HIGH_NS);
		sim_transfer_begin(chip);
	} else if (pin == SIM_CS && chip->state.selected) {
		strobe_end(chip);
	} else if (pin == SIM_CLK && chip->state.selected) {
		strobe_clock(chip, high);
	}
}

#define STROBE_MODEL(_name)			\
	.name = _name,				\
	.word_bits = 8,				\
	.has_select = true,			\
	.period_ns = 1000,			\
	.setup_ns = 100,			\
	.hold_ns = 100,				\
	.output_ns = 300,			\
	.commands = &sim_led_commands,		\
	.edge = strobe_edge,			\
	.encode_keys = strobe_encode_keys

const struct sim_model sim_gn1629c = {
	STROBE_MODEL("gn1629c"), .rows = 8, .words = 16, .row_mask = 0x7fff,
	.pulse_ns = 400, .wait_ns = 1000,
	.key_rows = 1, .key_columns = 8, .key_bytes = 4,
	.key_bits = { 3 }, .key_step = 4, .undefined_key_bits = 0x77,
};

const struct sim_model sim_tm1638 = {
	STROBE_MODEL("tm1638"), .rows = 8, .words = 16, .row_mask = 0x03ff,
	.pulse_ns = 400, .wait_ns = 2000,
	.key_rows = 3, .key_columns = 8, .key_bytes = 4,
	.key_bits = { 2, 1, 0 }, .key_step = 4, .undefined_key_bits = 0x88,
};

/* It stands for the FD628, AiP1628, PT6964 and TM1668 too, with the worst of each. */
const struct sim_model sim_tm1628 = {
	STROBE_MODEL("tm1628"), .rows = 7, .words = 14, .row_mask = 0x3bff,
	.pulse_ns = 500, .wait_ns = 2000,
	.modes = 4, .first_mode = 3, .mode_stops_scan = true,
	.key_rows = 2, .key_columns = 10, .key_bytes = 5, .stops_early = true,
	.key_bits = { 0, 1 }, .key_step = 3, .undefined_key_bits = 0xe4, .scan_us = 8000,
};

const struct sim_model sim_tm1618 = {
	STROBE_MODEL("tm1618"), .rows = 7, .words = 14, .row_mask = 0x381f,
	.pulse_ns = 400, .wait_ns = 1000,
	.modes = 4, .first_mode = GN16XX_SIM_NO_MODE,
	.key_rows = 1, .key_columns = 5, .key_bytes = 3, .stops_early = true,
	.key_bits = { 1 }, .key_step = 3,
};

const struct sim_model sim_tm1620 = {
	STROBE_MODEL("tm1620"), .rows = 6, .words = 12, .row_mask = 0x30ff,
	.pulse_ns = 500,
	.modes = 3, .first_mode = GN16XX_SIM_NO_MODE,
};

const struct sim_model sim_fd620 = {
	STROBE_MODEL("fd620"), .rows = 5, .words = 10, .row_mask = 0x207f,
	.pulse_ns = 400, .wait_ns = 1000,
	.modes = 2, .first_mode = 0, .mode_stops_scan = true,
	.key_rows = 1, .key_columns = 7, .key_bytes = 4, .stops_early = true,
	.key_bits = { 0 }, .key_step = 3,
};

const struct sim_model sim_tm1629a = {
	STROBE_MODEL("tm1629a"), .rows = 8, .words = 16, .row_mask = 0xffff,
	.pulse_ns = 500,
};
