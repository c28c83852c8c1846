// SPDX-License-Identifier: GPL-2.0-only
/*
 * The debugfs files of the board whose device tree node is /gpio. Programs and shells control
 * the simulator through them, as Documentation/simulator.md describes.
 */

#include <linux/array_size.h>
#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "board.h"
#include "debugfs-chip.h"
#include "debugfs-command.h"
#include "debugfs.h"

static const char *const sim_setting_names[GN16XX_SIM_SETTINGS] = {
	[GN16XX_SIM_POSTED] = "posted",
	[GN16XX_SIM_SLEEP_US] = "sleep_us",
	[GN16XX_SIM_CALL_NS] = "call_ns",
	[GN16XX_SIM_READ_NS] = "read_ns",
	[GN16XX_SIM_RISE_NS] = "rise_ns",
	[GN16XX_SIM_FALL_NS] = "fall_ns",
	[GN16XX_SIM_TIMING] = "timing",
	[GN16XX_SIM_MANUAL_CLOCK] = "manual_clock",
};

static struct dentry *sim_root;
static struct gn16xx_sim *sim_board;
static DEFINE_MUTEX(sim_dirs_lock);	/* protects each chip's dir */

static int sim_parse_wiring(char **words, struct gn16xx_sim_wiring *wiring)
{
	static const char *const keys[] = { "clk", "data", "cs", "rd", "irq", "volts" };
	int volts = 3;
	int *values[] = {
		&wiring->clk, &wiring->data, &wiring->cs, &wiring->rd, &wiring->irq, &volts,
	};

	for (enum sim_pin pin = 0; pin <= SIM_IRQ; pin++)
		*values[pin] = GN16XX_SIM_UNWIRED;

	/* An unknown name leaves GN16XX_SIM_TYPES, which gn16xx_sim_attach() refuses. */
	for (wiring->type = 0; wiring->type < GN16XX_SIM_TYPES; wiring->type++)
		if (!strcmp(*words, sim_models[wiring->type]->name))
			break;

	while (*++words) {
		char *value = *words;
		int key = match_string(keys, ARRAY_SIZE(keys), strsep(&value, "="));

		if (key < 0 || !value || kstrtoint(value, 0, values[key]))
			return -EINVAL;
	}

	wiring->five_volts = volts == 5;
	return volts == 3 || volts == 5 ? 0 : -EINVAL;
}

static int sim_attach(struct gn16xx_sim *sim, const char *name, char **words)
{
	struct gn16xx_sim_wiring wiring;
	struct gn16xx_sim_chip *chip;
	struct dentry *dir;

	if (sim_parse_wiring(words, &wiring))
		return -EINVAL;

	guard(mutex)(&sim_dirs_lock);

	chip = gn16xx_sim_attach(sim, name, &wiring);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	dir = debugfs_create_dir(name, sim->dir);
	if (IS_ERR(dir)) {
		gn16xx_sim_detach(chip);
		return PTR_ERR(dir);
	}

	chip->dir = dir;
	sim_debugfs_chip_files(chip);

	return 0;
}

static int sim_detach(struct gn16xx_sim *sim, const char *name)
{
	struct gn16xx_sim_chip *chip, *found = NULL;

	guard(mutex)(&sim_dirs_lock);

	scoped_guard(sim_board, sim) {
		list_for_each_entry(chip, &sim->chips, node)
			if (chip->dir && !strcmp(chip->name, name))
				found = chip;
	}
	if (!found)
		return -ENOENT;

	debugfs_remove(found->dir);
	gn16xx_sim_detach(found);

	return 0;
}

static int sim_board_command(void *target, char **words)
{
	int setting = match_string(sim_setting_names, GN16XX_SIM_SETTINGS, *words);
	struct gn16xx_sim *sim = target;
	unsigned int n[2];

	if (!strcmp(*words, "attach") && words[1] && words[2])
		return sim_attach(sim, words[1], words + 2);
	if (!strcmp(*words, "detach") && words[1] && !words[2])
		return sim_detach(sim, words[1]);
	if (sim_parse(words, "invert", 2, n))
		return gn16xx_sim_invert(sim, n[0], n[1]);

	if (sim_parse(words, "fail", 2, n))
		gn16xx_sim_fail(sim, n[0], n[1]);
	else if (sim_parse(words, "advance", 1, n))
		gn16xx_sim_advance(sim, n[0]);
	else if (sim_parse(words, "defaults", 0, n))
		sim_defaults(sim);
	else if (setting >= 0 && sim_parse(words, *words, 1, n))
		gn16xx_sim_set(sim, setting, n[0]);
	else
		return -EINVAL;

	return 0;
}

static ssize_t sim_board_write(struct file *file, const char __user *text, size_t size, loff_t *pos)
{
	return sim_run(file, text, size, sim_board_command);
}

static const struct file_operations sim_board_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_board_write,
};

static int sim_board_state_show(struct seq_file *s, void *unused)
{
	struct gn16xx_sim *sim = s->private;

	guard(sim_board)(sim);

	seq_printf(s, "virtual_time %d\n", gn16xx_sim_virtual_time());
	SIM_SHOW(sim->time, now_ns);
	SIM_SHOW(*sim, calls);
	SIM_SHOW(*sim, gets);
	SIM_SHOW(*sim, failed);
	for (enum gn16xx_sim_setting i = 0; i < GN16XX_SIM_SETTINGS; i++)
		seq_printf(s, "%s %u\n", sim_setting_names[i], sim->settings[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_board_state);

int sim_debugfs_init(void)
{
	struct gn16xx_sim *sim = gn16xx_sim_get(SIM_BOARD_NODE);

	if (IS_ERR(sim))
		return PTR_ERR(sim);

	sim_board = sim;
	sim_root = debugfs_create_dir("gn16xx-sim", NULL);
	sim->dir = debugfs_create_dir(sim->name, sim_root);
	debugfs_create_file("control", 0200, sim->dir, sim, &sim_board_control_fops);
	debugfs_create_file("state", 0444, sim->dir, sim, &sim_board_state_fops);

	return 0;
}

void sim_debugfs_exit(void)
{
	debugfs_remove(sim_root);
	gn16xx_sim_put(sim_board);
}
