// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts of a chip model that do not depend on its protocol: reports,
 * transfers, RAM and power.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/stdarg.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

void sim_report(struct gn16xx_sim_chip *chip, enum gn16xx_sim_fault fault, const char *fmt, ...)
{
	static const char *const fault_names[GN16XX_SIM_FAULTS] = {
		[GN16XX_SIM_FAULT_TIMING] = "timing",
		[GN16XX_SIM_FAULT_PROTOCOL] = "protocol",
		[GN16XX_SIM_FAULT_CONTENTION] = "contention",
		[GN16XX_SIM_FAULT_EARLY_ON] = "early-on",
		[GN16XX_SIM_FAULT_SUPPLY] = "supply",
	};
	unsigned int index = chip->state.violations++;
	va_list args;
	struct va_format cause = { .fmt = fmt, .va = &args };

	chip->state.faults[fault]++;
	if (index >= SIM_KEPT_VIOLATIONS)
		return;

	va_start(args, fmt);
	scnprintf(chip->violations[index], GN16XX_SIM_TEXT, "%s: %pV (%s, clock %u of \"%.48s\")",
		  fault_names[fault], &cause, chip->name, chip->transfer.clocks,
		  chip->transfer.text);
	va_end(args);
}

void sim_check_time(struct gn16xx_sim_chip *chip, const char *what, u64 since_ns,
		    unsigned int least_ns)
{
	const struct sim_time *time = chip->time;
	u64 elapsed_ns = time->now_ns - since_ns;

	if (time->checked && since_ns && elapsed_ns + time->slack_ns < least_ns)
		sim_report(chip, GN16XX_SIM_FAULT_TIMING, "%s was %llu ns, needs %u", what,
			   elapsed_ns, least_ns);
}

unsigned int sim_random(struct gn16xx_sim_chip *chip, unsigned int limit)
{
	return prandom_u32_state(&chip->random) % limit;
}

void sim_transfer_begin(struct gn16xx_sim_chip *chip)
{
	chip->state.selected = true;
	chip->transfer.start_ns = chip->time->now_ns;
	chip->transfer.clocks = 0;
	chip->transfer.text[0] = '\0';
	chip->clock_rise_ns = 0;
	chip->clock_fall_ns = 0;
	chip->shift = 0;
	chip->bits = 0;
	chip->bytes = 0;
	chip->sending_keys = false;
}

void sim_transfer_note(struct gn16xx_sim_chip *chip, const char *fmt, ...)
{
	char *text = chip->transfer.text;
	size_t length = strlen(text);
	va_list args;
	struct va_format note = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	scnprintf(text + length, sizeof(chip->transfer.text) - length, "%s%pV", length ? " " : "",
		  &note);
	va_end(args);
}

void sim_transfer_end(struct gn16xx_sim_chip *chip)
{
	struct gn16xx_sim_counters *count = &chip->state.count;

	chip->state.selected = false;
	chip->output = SIM_RECEIVES;
	chip->transfer.end_ns = chip->time->now_ns;
	count->bus_ns += chip->transfer.end_ns - chip->transfer.start_ns;
	chip->log[count->transfers++ % SIM_KEPT_TRANSFERS] = chip->transfer;
}

const struct gn16xx_sim_transfer *sim_chip_transfer(struct gn16xx_sim_chip *chip, unsigned int age)
{
	u64 transfers = chip->state.count.transfers;

	if (age >= transfers || age >= SIM_KEPT_TRANSFERS)
		return NULL;

	return &chip->log[(transfers - 1 - age) % SIM_KEPT_TRANSFERS];
}

void sim_clock_edge(struct gn16xx_sim_chip *chip, bool high)
{
	if (!high) {
		chip->clock_fall_ns = chip->time->now_ns;
		return;
	}

	chip->clock_rise_ns = chip->time->now_ns;
	chip->transfer.clocks++;
	chip->state.count.clocks++;
}

static void sim_report_moving(struct gn16xx_sim_chip *chip, const char *what)
{
	sim_report(chip, GN16XX_SIM_FAULT_TIMING, "data %s while still %s", what,
		   chip->high[SIM_DATA] ? "falling" : "rising");
}

bool sim_latch(struct gn16xx_sim_chip *chip)
{
	if (chip->data_moving)
		sim_report_moving(chip, "latched");
	else
		sim_check_time(chip, "data set-up", chip->edge_ns[SIM_DATA], chip->model->setup_ns);

	chip->latch_ns = chip->time->now_ns;
	return chip->high[SIM_DATA];
}

void sim_send(struct gn16xx_sim_chip *chip, enum sim_output output, unsigned int delay_ns)
{
	chip->output = output;
	chip->output_ns = chip->time->now_ns;
	chip->output_delay_ns = delay_ns;
}

void sim_chip_sampled(struct gn16xx_sim_chip *chip)
{
	if (chip->output == SIM_RECEIVES)
		return;

	/* Chips that send ACKs often have slow lines, which a host may poll until they rise. */
	if (chip->data_moving && !chip->model->acks)
		sim_report_moving(chip, "sampled");
	else
		sim_check_time(chip, "clock to sample", chip->output_ns, chip->output_delay_ns);
}

bool sim_address_ok(struct gn16xx_sim_chip *chip)
{
	if (chip->address < chip->model->words)
		return true;

	sim_bad_protocol(chip, "address %02x is past the end of RAM", chip->address);
	return false;
}

void sim_store(struct gn16xx_sim_chip *chip, u8 word)
{
	struct gn16xx_sim_state *state = &chip->state;

	if (!sim_address_ok(chip))
		return;

	state->count.words_written++;
	state->count.words_changed += state->ram[chip->address] != word;
	state->ram[chip->address] = word;
	chip->unwritten &= ~BIT(chip->address);
}

void sim_check_ram_written(struct gn16xx_sim_chip *chip)
{
	if (chip->unwritten)
		sim_report(chip, GN16XX_SIM_FAULT_EARLY_ON,
			   "display switched on before address %02lx was written",
			   __ffs(chip->unwritten));
}

void sim_set_on(struct gn16xx_sim_chip *chip, bool on)
{
	/* No datasheet says what test mode shows, so count the display as off. */
	on = on && !chip->state.test_mode;
	chip->state.count.on_changes += chip->state.on != on;
	chip->state.on = on;
}

void sim_set_brightness(struct gn16xx_sim_chip *chip, unsigned int level)
{
	chip->state.count.level_changes += chip->state.level != level;
	chip->state.level = level;
}

static void sim_randomize_ram(struct gn16xx_sim_chip *chip)
{
	for (unsigned int i = 0; i < chip->model->words; i++)
		chip->state.ram[i] = sim_random(chip, BIT(chip->model->word_bits));
}

static void sim_power_on_reset(struct gn16xx_sim_chip *chip)
{
	chip->state.selected = false;
	chip->state.test_mode = false;
	chip->state.mode = GN16XX_SIM_NO_MODE;
	chip->output = SIM_RECEIVES;
	chip->unwritten = GENMASK(chip->model->words - 1, 0);
	sim_randomize_ram(chip);
	chip->model->commands->reset(chip);
}

static void sim_mark_unknown(struct gn16xx_sim_chip *chip)
{
	chip->unwritten = 0;
	if (chip->model->commands->mark_unknown)
		chip->model->commands->mark_unknown(chip);
}

/* An input that is above the supply powers the chip through its protection diode. */
static void sim_check_back_powering(struct gn16xx_sim_chip *chip, enum sim_pin pin)
{
	static const char *const names[SIM_PINS] = {
		[SIM_CLK] = "the clock", [SIM_DATA] = "the data line",
		[SIM_CS] = "the chip select", [SIM_RD] = "/RD", [SIM_MOSI] = "MOSI",
	};

	if (names[pin] && chip->drive[pin] == SIM_DRIVEN_HIGH && chip->state.plugged &&
	    !chip->state.powered)
		sim_report(chip, GN16XX_SIM_FAULT_SUPPLY, "%s is high while the supply is off",
			   names[pin]);
}

static void sim_switch_supply(struct gn16xx_sim_chip *chip, bool on)
{
	chip->state.powered = on;
	chip->ready_ns = chip->time->now_ns + (u64)chip->model->reset_ms * NSEC_PER_MSEC;
	sim_power_on_reset(chip);
	for (enum sim_pin pin = 0; pin < SIM_PINS; pin++)
		sim_check_back_powering(chip, pin);
}

void sim_chip_driven(struct gn16xx_sim_chip *chip, enum sim_pin pin, enum sim_drive drive)
{
	chip->drive[pin] = drive;
	sim_check_back_powering(chip, pin);
	if (pin == SIM_DATA && drive == SIM_DRIVEN_HIGH)
		sim_check_time(chip, "end of ACK to data high", chip->ack_end_ns,
			       chip->model->output_ns);
}

void sim_chip_missed_clock(struct gn16xx_sim_chip *chip)
{
	if (chip->time->checked && chip->state.selected)
		sim_report(chip, GN16XX_SIM_FAULT_TIMING, "clock pulse too short for its line");
}

void sim_chip_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	chip->high[pin] = high;
	if (pin == SIM_VDD) {
		sim_switch_supply(chip, high);
	} else if (chip->state.plugged && chip->state.powered && pin <= SIM_RD) {
		if (pin == SIM_DATA)
			sim_check_time(chip, "data hold", chip->latch_ns, chip->model->hold_ns);
		chip->model->edge(chip, pin, high);
	}
	chip->edge_ns[pin] = chip->time->now_ns;
}

void sim_chip_act(struct gn16xx_sim_chip *chip, enum gn16xx_sim_event event)
{
	struct gn16xx_sim_state *state = &chip->state;

	switch (event) {
	case GN16XX_SIM_UNPLUG:
	case GN16XX_SIM_PLUG:
		state->plugged = event == GN16XX_SIM_PLUG;
		fallthrough;
	case GN16XX_SIM_BROWN_OUT:
		sim_power_on_reset(chip);
		sim_mark_unknown(chip);
		break;
	case GN16XX_SIM_POWER_CYCLE:
		sim_power_on_reset(chip);
		break;
	case GN16XX_SIM_FORGIVE:
		state->violations = 0;
		memset(state->faults, 0, sizeof(state->faults));
		break;
	case GN16XX_SIM_RESET_COUNTERS:
		memset(&state->count, 0, sizeof(state->count));
		break;
	}
}

void sim_chip_scramble(struct gn16xx_sim_chip *chip, u32 seed)
{
	if (!chip->state.plugged || !chip->state.powered)
		return;

	prandom_seed_state(&chip->random, seed);
	sim_randomize_ram(chip);
	chip->state.test_mode = !sim_random(chip, 4);
	chip->model->commands->scramble(chip);
	sim_mark_unknown(chip);
}

void sim_chip_state(struct gn16xx_sim_chip *chip, struct gn16xx_sim_state *state)
{
	const struct sim_model *model = chip->model;
	const u8 *ram = chip->state.ram;

	*state = chip->state;
	state->num_words = model->words;
	state->num_rows = model->rows;
	for (unsigned int i = 0; i < model->rows; i++) {
		u16 row = model->words == model->rows ? ram[i] : ram[2 * i] | ram[2 * i + 1] << 8;

		state->rows[i] = row & model->row_mask;
		if (state->on)
			state->lit[i] = state->rows[i] & model->commands->driven(chip, i);
	}
	if (state->violations)
		strscpy(state->first_violation, chip->violations[0], GN16XX_SIM_TEXT);
}
