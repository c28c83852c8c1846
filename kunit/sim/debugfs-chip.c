// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's files in debugfs: see Documentation/simulator.md.
 */

#include <linux/array_size.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "board.h"
#include "debugfs-chip.h"
#include "debugfs-command.h"

static const char *const sim_option_names[GN16XX_SIM_OPTIONS] = {
	[GN16XX_SIM_HOLTEK] = "holtek",
	[GN16XX_SIM_RC_KHZ] = "rc_khz",
	[GN16XX_SIM_SCAN_US] = "scan_us",
	[GN16XX_SIM_BOUNCE_US] = "bounce_us",
	[GN16XX_SIM_RANDOM_BITS] = "random_bits",
	[GN16XX_SIM_KEYS_ONCE] = "keys_once",
	[GN16XX_SIM_KEY_ACK] = "key_ack",
	[GN16XX_SIM_LOADS_WHEN_ON] = "loads_when_on",
	[GN16XX_SIM_RELEASED_NS] = "released_ns",
	[GN16XX_SIM_DRIVEN_NS] = "driven_ns",
};

static const char *const sim_event_names[] = {
	[GN16XX_SIM_UNPLUG] = "unplug",
	[GN16XX_SIM_PLUG] = "plug",
	[GN16XX_SIM_BROWN_OUT] = "brown_out",
	[GN16XX_SIM_POWER_CYCLE] = "power_cycle",
	[GN16XX_SIM_FORGIVE] = "forgive",
	[GN16XX_SIM_RESET_COUNTERS] = "reset_counters",
};

static int sim_chip_state_show(struct seq_file *s, void *unused)
{
	struct gn16xx_sim_chip *chip = s->private;
	struct gn16xx_sim_state state;
	unsigned int i;

	gn16xx_sim_state(chip, &state);

	seq_printf(s, "type %s\nram", chip->model->name);
	for (i = 0; i < state.num_words; i++)
		seq_printf(s, " %x", state.ram[i]);
	seq_puts(s, "\nrows");
	for (i = 0; i < state.num_rows; i++)
		seq_printf(s, " %x", state.rows[i]);
	seq_puts(s, "\nlit");
	for (i = 0; i < state.num_rows; i++)
		seq_printf(s, " %x", state.lit[i]);
	seq_puts(s, "\ncommands");
	for_each_set_bit(i, state.count.commands, 256)
		seq_printf(s, " %02x", i);
	seq_putc(s, '\n');

	SIM_SHOW(state, plugged);
	SIM_SHOW(state, powered);
	SIM_SHOW(state, selected);
	SIM_SHOW(state, on);
	SIM_SHOW(state, test_mode);
	SIM_SHOW(state, level);
	seq_printf(s, "mode %d\n", state.mode);
	SIM_SHOW(state, control);
	SIM_SHOW(state, pressed_ns);
	SIM_SHOW(state, oscillator);
	SIM_SHOW(state, source);
	SIM_SHOW(state, bias);
	SIM_SHOW(state, commons);
	SIM_SHOW(state, tone);
	SIM_SHOW(state, timebase_hz);
	SIM_SHOW(state, watchdog_ms);
	SIM_SHOW(state, irq_low);
	SIM_SHOW(state, violations);
	SIM_SHOW(state.count, clocks);
	SIM_SHOW(state.count, transfers);
	SIM_SHOW(state.count, starts);
	SIM_SHOW(state.count, stops);
	SIM_SHOW(state.count, idle_clocks);
	SIM_SHOW(state.count, bus_ns);
	SIM_SHOW(state.count, words_written);
	SIM_SHOW(state.count, words_changed);
	SIM_SHOW(state.count, words_read);
	SIM_SHOW(state.count, words_modified);
	SIM_SHOW(state.count, on_changes);
	SIM_SHOW(state.count, level_changes);
	SIM_SHOW(state.count, mode_changes);
	SIM_SHOW(state.count, key_reads);
	SIM_SHOW(state.count, key_gap_ns);
	SIM_SHOW(state.count, tone_starts);
	SIM_SHOW(state.count, watchdog_feeds);
	SIM_SHOW(state.count, watchdog_timeouts);
	SIM_SHOW(state.count, timer_clears);
	SIM_SHOW(state.count, irq_falls);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_chip_state);

static int sim_violations_show(struct seq_file *s, void *unused)
{
	struct gn16xx_sim_chip *chip = s->private;

	guard(sim_board)(chip->sim);
	for (unsigned int i = 0; i < chip->state.violations && i < SIM_KEPT_VIOLATIONS; i++)
		seq_printf(s, "%s\n", chip->violations[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_violations);

static int sim_log_show(struct seq_file *s, void *unused)
{
	struct gn16xx_sim_chip *chip = s->private;

	guard(sim_board)(chip->sim);
	for (int age = SIM_KEPT_TRANSFERS - 1; age >= 0; age--) {
		const struct gn16xx_sim_transfer *transfer = sim_chip_transfer(chip, age);

		if (transfer)
			seq_printf(s, "%llu %llu %u %s\n", transfer->start_ns, transfer->end_ns,
				   transfer->clocks, transfer->text);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_log);

static int sim_chip_command(void *target, char **words)
{
	struct gn16xx_sim_chip *chip = target;
	int event = match_string(sim_event_names, ARRAY_SIZE(sim_event_names), *words);
	int option = match_string(sim_option_names, GN16XX_SIM_OPTIONS, *words);
	unsigned int n[4];

	if (sim_parse(words, "press", 2, n) || sim_parse(words, "release", 2, n))
		return gn16xx_sim_key(chip, n[0], n[1], !strcmp(*words, "press"));
	if (sim_parse(words, "tap", 4, n))
		return gn16xx_sim_tap(chip, n[0], n[1], n[2], n[3]);
	if (sim_parse(words, "garble", 3, n))
		return gn16xx_sim_garble(chip, n[0], n[1], n[2]);
	if (sim_parse(words, "supply", 1, n))
		return gn16xx_sim_supply(chip, n[0]);
	if (sim_parse(words, "mosi", 1, n))
		return gn16xx_sim_mosi(chip, n[0]);
	if (option >= 0 && sim_parse(words, *words, 1, n))
		return gn16xx_sim_option(chip, option, n[0]);
	if (sim_parse(words, "poke", 2, n))
		return gn16xx_sim_poke(chip, n[0], n[1]);

	if (sim_parse(words, "scramble", 1, n))
		gn16xx_sim_scramble(chip, n[0]);
	else if (event >= 0 && !words[1])
		gn16xx_sim_act(chip, event);
	else
		return -EINVAL;

	return 0;
}

static ssize_t sim_chip_write(struct file *file, const char __user *text, size_t size, loff_t *pos)
{
	return sim_run(file, text, size, sim_chip_command);
}

static const struct file_operations sim_chip_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_chip_write,
};

void sim_debugfs_chip_files(struct gn16xx_sim_chip *chip)
{
	debugfs_create_file("control", 0200, chip->dir, chip, &sim_chip_control_fops);
	debugfs_create_file("state", 0444, chip->dir, chip, &sim_chip_state_fops);
	debugfs_create_file("violations", 0444, chip->dir, chip, &sim_violations_fops);
	debugfs_create_file("log", 0444, chip->dir, chip, &sim_log_fops);
}
