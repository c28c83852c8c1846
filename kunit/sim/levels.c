// SPDX-License-Identifier: GPL-2.0-only
/*
 * What level each wire has, and how long it takes to get there. Every wire is
 * pulled up, and low wins. All of this runs under the board's lock.
 */

#include <linux/irqdomain.h>
#include <linux/minmax.h>

#include "board.h"

/* The combined effect of everything that drives a wire */
struct sim_wire_drive {
	bool low;
	bool driven;			/* not left to the pull-up */
	unsigned int senders;
	unsigned int released_ns, driven_ns;
};

static void sim_flip(struct gn16xx_sim *sim, unsigned int number)
{
	struct sim_line *line = &sim->lines[number];
	struct gn16xx_sim_chip *chip;

	line->low = !line->low;
	if (sim->irqs && irq_find_mapping(sim->irqs, number))
		__set_bit(number, line->low == line->inverted ? sim->rose : sim->fell);

	list_for_each_entry(chip, &sim->chips, node)
		for (enum sim_pin pin = 0; pin < SIM_PINS; pin++)
			if (chip->line[pin] == number)
				sim_chip_edge(chip, pin, !line->low);
}

static void sim_set_moving(struct gn16xx_sim *sim, unsigned int number, bool moving)
{
	struct gn16xx_sim_chip *chip;

	__assign_bit(number, sim->moving, moving);
	list_for_each_entry(chip, &sim->chips, node)
		if (chip->line[SIM_DATA] == number)
			chip->data_moving = moving;
}

static enum sim_drive sim_host_drive(const struct sim_line *line)
{
	if (!line->output)
		return SIM_RELEASED;

	return line->value == line->inverted ? SIM_DRIVEN_LOW : SIM_DRIVEN_HIGH;
}

static void sim_check_contention(struct gn16xx_sim_chip *chip, unsigned int senders)
{
	enum sim_drive host = chip->drive[SIM_DATA];
	bool contended;

	if (chip->output == SIM_ACKS)
		contended = host == SIM_DRIVEN_HIGH;
	else
		contended = chip->output != SIM_RECEIVES && (host != SIM_RELEASED || senders > 1);

	if (contended && !chip->contended)
		sim_report(chip, GN16XX_SIM_FAULT_CONTENTION,
			   "%s drives the data line while the chip %s",
			   host != SIM_RELEASED ? "the host" : "another chip",
			   chip->output == SIM_ACKS ? "acknowledges" : "sends");
	chip->contended = contended;
}

static struct sim_wire_drive sim_sum_drivers(struct gn16xx_sim *sim, unsigned int number)
{
	enum sim_drive host = sim_host_drive(&sim->lines[number]);
	struct sim_wire_drive sum = {
		.low = host == SIM_DRIVEN_LOW,
		.driven = host != SIM_RELEASED,
	};
	struct gn16xx_sim_chip *chip;

	list_for_each_entry(chip, &sim->chips, node) {
		bool data = chip->line[SIM_DATA] == number;

		if (chip->line[SIM_IRQ] == number)
			sum.low |= chip->state.irq_low;
		if (data || chip->line[SIM_CLK] == number) {
			sum.released_ns = max(sum.released_ns,
					      chip->options[GN16XX_SIM_RELEASED_NS]);
			sum.driven_ns = max(sum.driven_ns, chip->options[GN16XX_SIM_DRIVEN_NS]);
		}
		if (!data)
			continue;

		sum.released_ns = max(sum.released_ns, sim->settings[GN16XX_SIM_RISE_NS]);
		sum.senders += chip->output != SIM_RECEIVES && chip->output != SIM_ACKS;
		sum.low |= chip->output == SIM_SENDS_LOW || chip->output == SIM_ACKS;
		/* Through its resistor, MOSI overrides the pull-up but no other driver. */
		sum.low |= chip->drive[SIM_MOSI] == SIM_DRIVEN_LOW && host == SIM_RELEASED;
		sum.driven |= chip->drive[SIM_MOSI] != SIM_RELEASED;
		sum.driven |= chip->output == SIM_SENDS_HIGH;
	}
	sum.driven |= sum.low;

	return sum;
}

/* Work out a wire's new level. Set it at once, or schedule the change if the wire is slow. */
static void sim_resolve(struct gn16xx_sim *sim, unsigned int number)
{
	struct sim_wire_drive drive = sim_sum_drivers(sim, number);
	unsigned int delay_ns = drive.driven ? drive.driven_ns : drive.released_ns;
	bool was_moving = test_bit(number, sim->moving);
	struct sim_line *line = &sim->lines[number];
	bool changes = drive.low != line->low;
	struct gn16xx_sim_chip *chip;

	list_for_each_entry(chip, &sim->chips, node) {
		if (chip->line[SIM_DATA] == number)
			sim_check_contention(chip, drive.senders);
		if (chip->line[SIM_CLK] == number && was_moving && !changes)
			sim_chip_missed_clock(chip);
	}

	if (changes && delay_ns) {
		if (was_moving && line->driven == drive.driven)
			return;

		line->driven = drive.driven;
		line->due_ns = sim->time.now_ns + delay_ns;
		line->sequence = sim->sequence++;
		sim_set_moving(sim, number, true);
		return;
	}

	if (was_moving)
		sim_set_moving(sim, number, false);
	if (changes)
		sim_flip(sim, number);
}

/* Let the wires follow the chips whose outputs have changed. */
void sim_settle(struct gn16xx_sim *sim)
{
	struct gn16xx_sim_chip *chip;

	list_for_each_entry(chip, &sim->chips, node) {
		if (chip->output != chip->settled_output)
			sim_resolve(sim, chip->line[SIM_DATA]);
		chip->settled_output = chip->output;

		if (chip->line[SIM_IRQ] != GN16XX_SIM_UNWIRED)
			sim_resolve(sim, chip->line[SIM_IRQ]);
	}
}

/* Let a wire follow the controller. */
void sim_follow(struct gn16xx_sim *sim, unsigned int number)
{
	enum sim_drive drive = sim_host_drive(&sim->lines[number]);
	struct gn16xx_sim_chip *chip;

	list_for_each_entry(chip, &sim->chips, node)
		for (enum sim_pin pin = 0; pin < SIM_PINS; pin++)
			if (chip->line[pin] == number && chip->drive[pin] != drive)
				sim_chip_driven(chip, pin, drive);

	sim_resolve(sim, number);
	list_for_each_entry(chip, &sim->chips, node)
		if (chip->line[SIM_MOSI] == number)
			sim_resolve(sim, chip->line[SIM_DATA]);
}

void sim_rewire(struct gn16xx_sim *sim)
{
	for (unsigned int number = 0; number < GN16XX_SIM_LINES; number++)
		sim_follow(sim, number);
}

static struct sim_line *sim_next_due(struct gn16xx_sim *sim)
{
	struct sim_line *next = NULL;
	unsigned int number;

	for_each_set_bit(number, sim->moving, GN16XX_SIM_LINES) {
		struct sim_line *line = &sim->lines[number];

		if (!next || line->due_ns < next->due_ns ||
		    (line->due_ns == next->due_ns && line->sequence < next->sequence))
			next = line;
	}

	return next;
}

/* Advance the board's time, and apply the scheduled changes of slow wires in their order. */
void sim_run_until(struct gn16xx_sim *sim, u64 now_ns)
{
	struct sim_line *line;

	while ((line = sim_next_due(sim)) && line->due_ns <= now_ns) {
		sim->time.now_ns = line->due_ns;
		sim_set_moving(sim, line - sim->lines, false);
		sim_flip(sim, line - sim->lines);
		sim_settle(sim);
	}
	sim->time.now_ns = now_ns;
}
