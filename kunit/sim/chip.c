// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tests' interface to the chips on a board.
 */

#include <linux/err.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "board.h"

const struct sim_model *const sim_models[] = {
	[GN16XX_SIM_GN1621] = &sim_gn1621,
	[GN16XX_SIM_GN1640] = &sim_gn1640,
	[GN16XX_SIM_GN1629C] = &sim_gn1629c,
	[GN16XX_SIM_TM1638] = &sim_tm1638,
	[GN16XX_SIM_TM1637] = &sim_tm1637,
	[GN16XX_SIM_TM1628] = &sim_tm1628,
	[GN16XX_SIM_TM1618] = &sim_tm1618,
	[GN16XX_SIM_TM1620] = &sim_tm1620,
	[GN16XX_SIM_FD620] = &sim_fd620,
	[GN16XX_SIM_TM1629] = &sim_tm1629,
	[GN16XX_SIM_TM1629A] = &sim_tm1629a,
	[GN16XX_SIM_TM1650] = &sim_tm1650,
	[GN16XX_SIM_FD655] = &sim_fd655,
	[GN16XX_SIM_FD6551] = &sim_fd6551,
};

const char *gn16xx_sim_type_name(enum gn16xx_sim_type type)
{
	return sim_models[type]->name;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_type_name);

static bool sim_wiring_ok(enum gn16xx_sim_type type, const int *line)
{
	DECLARE_BITMAP(taken, GN16XX_SIM_LINES) = { };

	if (type >= GN16XX_SIM_TYPES)
		return false;

	for (enum sim_pin pin = 0; pin < SIM_PINS; pin++) {
		bool needed = pin < SIM_CS || (pin == SIM_CS && sim_models[type]->has_cs);

		if (line[pin] == GN16XX_SIM_UNWIRED && !needed)
			continue;
		if (!needed && type != GN16XX_SIM_GN1621)
			return false;
		if (line[pin] < 0 || line[pin] >= GN16XX_SIM_LINES)
			return false;
		if (__test_and_set_bit(line[pin], taken))
			return false;
	}

	return true;
}

static int sim_add_chip(struct gn16xx_sim *sim, struct gn16xx_sim_chip *chip)
{
	struct gn16xx_sim_chip *other;

	guard(sim_board)(sim);

	list_for_each_entry(other, &sim->chips, node)
		if (!strcmp(other->name, chip->name))
			return -EEXIST;

	for (enum sim_pin pin = 0; pin < SIM_PINS; pin++)
		chip->high[pin] = chip->line[pin] == GN16XX_SIM_UNWIRED ||
				  !sim->lines[chip->line[pin]].low;

	chip->state.plugged = true;
	chip->state.powered = true;
	sim_chip_act(chip, GN16XX_SIM_POWER_CYCLE);
	list_add_tail(&chip->node, &sim->chips);
	sim_rewire(sim);

	return 0;
}

struct gn16xx_sim_chip *gn16xx_sim_attach(struct gn16xx_sim *sim, const char *name,
					  const struct gn16xx_sim_wiring *wiring)
{
	const int line[SIM_PINS] = {
		wiring->clk, wiring->data, wiring->cs, wiring->rd, wiring->irq,
		[SIM_VDD] = GN16XX_SIM_UNWIRED, [SIM_MOSI] = GN16XX_SIM_UNWIRED,
	};
	struct gn16xx_sim_chip *chip;
	int ret;

	if (!sim_wiring_ok(wiring->type, line) || strlen(name) >= sizeof(chip->name))
		return ERR_PTR(-EINVAL);

	chip = kvzalloc(sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->sim = sim;
	chip->model = sim_models[wiring->type];
	chip->time = &sim->time;
	chip->five_volts = wiring->five_volts;
	chip->options[GN16XX_SIM_RC_KHZ] = SIM_RC_KHZ;
	chip->options[GN16XX_SIM_SCAN_US] = chip->model->scan_us;
	chip->options[GN16XX_SIM_RANDOM_BITS] = 1;
	chip->options[GN16XX_SIM_KEY_ACK] = chip->model == &sim_tm1637;
	memcpy(chip->line, line, sizeof(line));
	strscpy(chip->name, name, sizeof(chip->name));
	/* A fixed seed gives the same random RAM on every run, so failures are repeatable. */
	prandom_seed_state(&chip->random, jhash(name, strlen(name), 0));

	ret = sim_add_chip(sim, chip);
	if (ret) {
		kvfree(chip);
		return ERR_PTR(ret);
	}

	return chip;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_attach);

void gn16xx_sim_detach(struct gn16xx_sim_chip *chip)
{
	scoped_guard(sim_board, chip->sim) {
		list_del(&chip->node);
		sim_rewire(chip->sim);
	}
	kvfree(chip);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_detach);

/* Connect an optional pin. */
static int sim_wire(struct gn16xx_sim_chip *chip, enum sim_pin pin, unsigned int line)
{
	guard(sim_board)(chip->sim);

	if (line >= GN16XX_SIM_LINES || chip->line[pin] != GN16XX_SIM_UNWIRED)
		return -EINVAL;
	for (enum sim_pin other = 0; other < SIM_PINS; other++)
		if (chip->line[other] == line)
			return -EINVAL;

	chip->line[pin] = line;
	if (chip->sim->lines[line].low)
		sim_chip_edge(chip, pin, false);
	sim_rewire(chip->sim);

	return 0;
}

int gn16xx_sim_supply(struct gn16xx_sim_chip *chip, unsigned int line)
{
	return sim_wire(chip, SIM_VDD, line);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_supply);

int gn16xx_sim_mosi(struct gn16xx_sim_chip *chip, unsigned int line)
{
	if (!chip->model->has_cs || chip->model == &sim_gn1621)
		return -EINVAL;

	return sim_wire(chip, SIM_MOSI, line);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_mosi);

static bool sim_option_ok(const struct sim_model *model, enum gn16xx_sim_option option,
			  unsigned int value)
{
	switch (option) {
	case GN16XX_SIM_HOLTEK:
		return model == &sim_gn1621 && value <= 1;
	case GN16XX_SIM_RC_KHZ:
		return model == &sim_gn1621 && value >= 197 && value <= 315;
	case GN16XX_SIM_SCAN_US:
	case GN16XX_SIM_BOUNCE_US:
		return model->key_rows;
	case GN16XX_SIM_RANDOM_BITS:
		return model->key_rows && value <= 1;
	case GN16XX_SIM_KEYS_ONCE:
	case GN16XX_SIM_KEY_ACK:
		return model == &sim_tm1637 && value <= 1;
	case GN16XX_SIM_LOADS_WHEN_ON:
		return model == &sim_fd655 && value <= 1;
	case GN16XX_SIM_RELEASED_NS:
	case GN16XX_SIM_DRIVEN_NS:
		return true;
	default:
		return false;
	}
}

int gn16xx_sim_option(struct gn16xx_sim_chip *chip, enum gn16xx_sim_option option,
		      unsigned int value)
{
	if (!sim_option_ok(chip->model, option, value))
		return -EINVAL;

	guard(sim_board)(chip->sim);
	chip->options[option] = value;

	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_option);

void gn16xx_sim_state(struct gn16xx_sim_chip *chip, struct gn16xx_sim_state *state)
{
	guard(sim_board)(chip->sim);
	sim_chip_state(chip, state);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_state);

int gn16xx_sim_transfer(struct gn16xx_sim_chip *chip, unsigned int age,
			struct gn16xx_sim_transfer *transfer)
{
	const struct gn16xx_sim_transfer *kept;

	guard(sim_board)(chip->sim);

	kept = sim_chip_transfer(chip, age);
	if (!kept)
		return -ENOENT;

	*transfer = *kept;
	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_transfer);

void gn16xx_sim_act(struct gn16xx_sim_chip *chip, enum gn16xx_sim_event event)
{
	guard(sim_board)(chip->sim);
	sim_chip_act(chip, event);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_act);

void gn16xx_sim_scramble(struct gn16xx_sim_chip *chip, u32 seed)
{
	guard(sim_board)(chip->sim);
	sim_chip_scramble(chip, seed);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_scramble);

int gn16xx_sim_poke(struct gn16xx_sim_chip *chip, unsigned int address, unsigned int value)
{
	if (address >= chip->model->words || value >> chip->model->word_bits)
		return -EINVAL;

	guard(sim_board)(chip->sim);
	chip->state.ram[address] = value;

	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_poke);

static struct sim_key *sim_find_key(struct gn16xx_sim_chip *chip, unsigned int row,
				    unsigned int column)
{
	if (row >= chip->model->key_rows || column >= chip->model->key_columns)
		return NULL;

	return &chip->keys.key[row][column];
}

int gn16xx_sim_key(struct gn16xx_sim_chip *chip, unsigned int row, unsigned int column, bool down)
{
	struct sim_key *key = sim_find_key(chip, row, column);

	if (!key)
		return -EINVAL;

	guard(sim_board)(chip->sim);
	if (down)
		sim_key_press(chip, key, 0, SIM_NEVER);
	else
		sim_key_release(chip, key);

	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_key);

int gn16xx_sim_tap(struct gn16xx_sim_chip *chip, unsigned int row, unsigned int column,
		   unsigned int after_us, unsigned int for_us)
{
	struct sim_key *key = sim_find_key(chip, row, column);

	if (!key)
		return -EINVAL;

	guard(sim_board)(chip->sim);
	sim_key_press(chip, key, (u64)after_us * NSEC_PER_USEC, (u64)for_us * NSEC_PER_USEC);

	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_tap);

int gn16xx_sim_garble(struct gn16xx_sim_chip *chip, unsigned int row, unsigned int column,
		      unsigned int reads)
{
	struct sim_key *key = sim_find_key(chip, row, column);

	if (!key)
		return -EINVAL;

	guard(sim_board)(chip->sim);
	key->garbled_reads = reads;

	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_garble);
