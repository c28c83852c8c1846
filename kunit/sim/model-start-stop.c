// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers that are marked by a start and a stop, with or without an ACK
 * after each byte; and the GN1640 and TM1637, which need no more than that.
 */

#include <linux/bitops.h>
#include <linux/bits.h>

#include "model.h"

/* The least time round a start or stop. Where a sheet gives none, that of data is taken. */
#define MARK_NS		100

/* Values of chip->bits beyond a byte's own */
enum { MARKS_BEFORE_ACK = 8, MARKS_IN_ACK };

static void marks_clock_falls(struct gn16xx_sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	bool sent = chip->answering && chip->bytes;

	if (chip->bits == MARKS_BEFORE_ACK) {
		bool ack = !sent || chip->traits[GN16XX_SIM_KEY_ACK];

		sim_send(chip, ack ? SIM_ACKS : SIM_LISTENS, model->output_ns);
		return;
	}

	if (chip->bits == MARKS_IN_ACK) {
		sim_at_least(chip, "ACK", chip->output_ns, model->ack_ns);
		if (chip->output == SIM_ACKS)
			chip->ack_end_ns = chip->time->now_ns;
		sim_send(chip, SIM_LISTENS, 0);
		sim_next_byte(chip);
		if (sent)
			chip->answering = false;
	}

	if (chip->answering)
		sim_answer_bit(chip);
}

static void marks_clock(struct gn16xx_sim_chip *chip, bool high)
{
	if (!chip->clock_fall_ns)
		sim_at_least(chip, "start to clock", chip->transfer.start_ns, MARK_NS);
	sim_check_clock(chip, high);

	if (!high)
		marks_clock_falls(chip);
	else if (chip->bits == MARKS_BEFORE_ACK)
		chip->bits = MARKS_IN_ACK;
	else if (sim_shift(chip) && !chip->model->acks)
		sim_next_byte(chip);

	sim_clock_edge(chip, high);
}

static void marks_start(struct gn16xx_sim_chip *chip)
{
	chip->state.count.starts++;
	if (chip->state.selected) {
		/* What follows is taken for data. */
		sim_misuse(chip, "start without a stop");
		return;
	}

	sim_at_least(chip, "clock to start", chip->edge_ns[SIM_CLK], MARK_NS);
	if (chip->time->now_ns >= chip->ready_ns)
		sim_transfer_begin(chip);
}

static void marks_stop(struct gn16xx_sim_chip *chip)
{
	chip->state.count.stops++;
	if (!chip->state.selected)
		return;

	/* Where data must be held for as long, that check has spoken already. */
	if (chip->model->hold_ns < MARK_NS)
		sim_at_least(chip, "clock to stop", chip->clock_rise_ns, MARK_NS);

	/* It may take one clock to get the data line low for the stop. */
	if (chip->bits >= MARKS_BEFORE_ACK)
		sim_misuse(chip, "transfer ends before the ninth clock is over");
	else if (chip->bits > 1)
		sim_misuse(chip, "transfer ends after %u bits of a byte", chip->bits);
	else if (chip->answering)
		sim_misuse(chip, "transfer ends before the key byte");
	else if (chip->bytes == 1 && chip->model->needs_data)
		sim_misuse(chip, "command %02x needs a second byte", chip->command);

	sim_transfer_end(chip);
}

void sim_marks_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	if (pin == SIM_CLK && chip->state.selected) {
		marks_clock(chip, high);
	} else if (pin == SIM_CLK) {
		chip->state.count.idle_clocks += high;
	} else if (chip->high[SIM_CLK]) {
		sim_at_least(chip, "time between start and stop", chip->edge_ns[SIM_DATA], MARK_NS);
		if (high)
			marks_stop(chip);
		else
			marks_start(chip);
	} else if (chip->output_ns < chip->edge_ns[SIM_CLK]) {
		/* It was not the chip itself that moved the line. */
		sim_at_least(chip, "falling clock to data", chip->edge_ns[SIM_CLK],
			     chip->time->fall_ns);
	}
}

/* One key at most: F7 down to F0 along K1, EF down to E8 along K2, FF for none. */
static u64 tm1637_encode_keys(struct gn16xx_sim_chip *chip, const u16 *down)
{
	if (chip->traits[GN16XX_SIM_KEYS_ONCE] && chip->led.just_read)
		return 0xff;
	if (down[0])
		return 0xf7 - __ffs(down[0]);

	return down[1] ? 0xef - __ffs(down[1]) : 0xff;
}

#define MARKS_MODEL(_name)		\
	.name = _name,			\
	.row_mask = 0xff,		\
	.word_bits = 8,			\
	.pulse_ns = 400,		\
	.setup_ns = 100,		\
	.hold_ns = 100,			\
	.commands = &sim_led_commands,	\
	.edge = sim_marks_edge

const struct sim_model sim_gn1640 = {
	MARKS_MODEL("gn1640"), .rows = 16, .words = 16,
	.period_ns = 1000,
};

const struct sim_model sim_tm1637 = {
	MARKS_MODEL("tm1637"), .rows = 6, .words = 6,
	.period_ns = 2000, .read_period_ns = 4000, .wait_ns = 1000, .output_ns = 300,
	.acks = true,
	.key_rows = 2, .key_columns = 8, .key_bytes = 1, .encode_keys = tm1637_encode_keys,
};
