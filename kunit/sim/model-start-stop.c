// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two-wire transfers, which run from a start condition to a stop condition, with or without
 * an ACK after each byte. The models of the GN1640 and TM1637 are here too.
 */

#include <linux/bitops.h>
#include <linux/bits.h>

#include "model.h"

/* Set-up and hold time of a start or stop. Where a datasheet gives none, that of data is used. */
#define START_STOP_NS	100

/* Values of chip->bits beyond a byte's own */
enum { TWO_WIRE_BEFORE_ACK = 8, TWO_WIRE_IN_ACK };

static void two_wire_clock_falls(struct gn16xx_sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	bool sent = chip->sending_keys && chip->bytes;

	if (chip->bits == TWO_WIRE_BEFORE_ACK) {
		bool ack = !sent || chip->options[GN16XX_SIM_KEY_ACK];

		sim_send(chip, ack ? SIM_ACKS : SIM_RECEIVES, model->output_ns);
		return;
	}

	if (chip->bits == TWO_WIRE_IN_ACK) {
		sim_check_time(chip, "ACK", chip->output_ns, model->ack_ns);
		if (chip->output == SIM_ACKS)
			chip->ack_end_ns = chip->time->now_ns;
		sim_send(chip, SIM_RECEIVES, 0);
		sim_next_byte(chip);
		if (sent)
			chip->sending_keys = false;
	}

	if (chip->sending_keys)
		sim_send_key_bit(chip);
}

static void two_wire_clock(struct gn16xx_sim_chip *chip, bool high)
{
	if (!chip->clock_fall_ns)
		sim_check_time(chip, "start to clock", chip->transfer.start_ns, START_STOP_NS);
	sim_check_clock(chip, high);

	if (!high)
		two_wire_clock_falls(chip);
	else if (chip->bits == TWO_WIRE_BEFORE_ACK)
		chip->bits = TWO_WIRE_IN_ACK;
	else if (sim_shift(chip) && !chip->model->acks)
		sim_next_byte(chip);

	sim_clock_edge(chip, high);
}

static void two_wire_start(struct gn16xx_sim_chip *chip)
{
	chip->state.count.starts++;
	if (chip->state.selected) {
		/* The chip takes the bytes that follow as data of the open transfer. */
		sim_bad_protocol(chip, "start without a stop");
		return;
	}

	sim_check_time(chip, "clock to start", chip->edge_ns[SIM_CLK], START_STOP_NS);
	if (chip->time->now_ns >= chip->ready_ns)
		sim_transfer_begin(chip);
}

static void two_wire_stop(struct gn16xx_sim_chip *chip)
{
	chip->state.count.stops++;
	if (!chip->state.selected)
		return;

	/* If the data hold time is as long as this, its check has reported the fault. */
	if (chip->model->hold_ns < START_STOP_NS)
		sim_check_time(chip, "clock to stop", chip->clock_rise_ns, START_STOP_NS);

	/* It may take one clock to get the data line low for the stop. */
	if (chip->bits >= TWO_WIRE_BEFORE_ACK)
		sim_bad_protocol(chip, "transfer ends before the ninth clock is over");
	else if (chip->bits > 1)
		sim_bad_protocol(chip, "transfer ends after %u bits of a byte", chip->bits);
	else if (chip->sending_keys)
		sim_bad_protocol(chip, "transfer ends before the key byte");
	else if (chip->bytes == 1 && chip->model->needs_data)
		sim_bad_protocol(chip, "command %02x needs a second byte", chip->command);

	sim_transfer_end(chip);
}

void sim_start_stop_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	if (pin == SIM_CLK && chip->state.selected) {
		two_wire_clock(chip, high);
	} else if (pin == SIM_CLK) {
		chip->state.count.idle_clocks += high;
	} else if (chip->high[SIM_CLK]) {
		sim_check_time(chip, "time between start and stop", chip->edge_ns[SIM_DATA],
			       START_STOP_NS);
		if (high)
			two_wire_stop(chip);
		else
			two_wire_start(chip);
	} else if (chip->output_ns < chip->edge_ns[SIM_CLK]) {
		/* The host changed the data line, and not the chip. */
		sim_check_time(chip, "falling clock to data", chip->edge_ns[SIM_CLK],
			       chip->time->fall_ns);
	}
}

/* One key at most: F7 down to F0 along K1, EF down to E8 along K2, FF for none. */
static u64 tm1637_encode_keys(struct gn16xx_sim_chip *chip, const u16 *down)
{
	if (chip->options[GN16XX_SIM_KEYS_ONCE] && chip->led.just_read)
		return 0xff;
	if (down[0])
		return 0xf7 - __ffs(down[0]);

	return down[1] ? 0xef - __ffs(down[1]) : 0xff;
}

#define TWO_WIRE_MODEL(_name)		\
	.name = _name,			\
	.row_mask = 0xff,		\
	.word_bits = 8,			\
	.pulse_ns = 400,		\
	.setup_ns = 100,		\
	.hold_ns = 100,			\
	.commands = &sim_led_commands,	\
	.edge = sim_start_stop_edge

const struct sim_model sim_gn1640 = {
	TWO_WIRE_MODEL("gn1640"), .rows = 16, .words = 16,
	.period_ns = 1000,
};

const struct sim_model sim_tm1637 = {
	TWO_WIRE_MODEL("tm1637"), .rows = 6, .words = 6,
	.period_ns = 2000, .read_period_ns = 4000, .wait_ns = 1000, .output_ns = 300,
	.acks = true,
	.key_rows = 2, .key_columns = 8, .key_bytes = 1, .encode_keys = tm1637_encode_keys,
};
