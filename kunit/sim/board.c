// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tests' interface to a board: its lifetime, settings, faults and clock.
 */

#include <linux/err.h>
#include <linux/export.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"
#include "clock.h"

static LIST_HEAD(sim_boards);
static DEFINE_MUTEX(sim_boards_lock);	/* protects the list and each board's users */

void gn16xx_sim_set(struct gn16xx_sim *sim, enum gn16xx_sim_setting setting, unsigned int value)
{
	bool manual;

	guard(sim_board)(sim);

	sim_flush(sim);
	sim->settings[setting] = value;

	manual = sim->settings[GN16XX_SIM_MANUAL_CLOCK];
	sim->time.checked = sim->settings[GN16XX_SIM_TIMING];
	sim->time.fall_ns = sim->settings[GN16XX_SIM_FALL_NS];
	sim->time.slack_ns = manual || gn16xx_sim_virtual_time() ? 0 : SIM_CLOCK_GRAIN_NS;
	/* Keep the models' time continuous when it changes from one clock to the other. */
	if (setting == GN16XX_SIM_MANUAL_CLOCK)
		sim->clock_offset_ns = sim->time.now_ns - (manual ? 0 : sim_clock_ns());
}
EXPORT_SYMBOL_GPL(gn16xx_sim_set);

void sim_defaults(struct gn16xx_sim *sim)
{
	/* In real time, UML's delay loops fall short whenever the host gets faster. */
	for (enum gn16xx_sim_setting i = 0; i < GN16XX_SIM_SETTINGS; i++)
		gn16xx_sim_set(sim, i, i == GN16XX_SIM_TIMING && gn16xx_sim_virtual_time());

	guard(sim_board)(sim);
	sim->fail_count = 0;
	for (unsigned int i = 0; i < GN16XX_SIM_LINES; i++)
		sim->lines[i].inverted = false;
	sim_rewire(sim);
}

struct gn16xx_sim *gn16xx_sim_get(const char *node_name)
{
	struct gn16xx_sim *sim;

	if (strlen(node_name) >= sizeof(sim->name))
		return ERR_PTR(-ENAMETOOLONG);

	guard(mutex)(&sim_boards_lock);

	list_for_each_entry(sim, &sim_boards, node) {
		if (!strcmp(sim->name, node_name)) {
			sim->users++;
			return sim;
		}
	}

	sim = kzalloc(sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return ERR_PTR(-ENOMEM);

	sim->users = 1;
	strscpy(sim->name, node_name, sizeof(sim->name));
	spin_lock_init(&sim->lock);
	INIT_LIST_HEAD(&sim->chips);
	sim->timer_ns = SIM_NEVER;
#ifdef HAVE_HRTIMER_SETUP
	hrtimer_setup(&sim->timer, sim_timer_expired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#else
	hrtimer_init(&sim->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	sim->timer.function = sim_timer_expired;
#endif
	sim_defaults(sim);
	list_add(&sim->node, &sim_boards);

	return sim;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_get);

void gn16xx_sim_put(struct gn16xx_sim *sim)
{
	struct gn16xx_sim_chip *chip, *next;

	guard(mutex)(&sim_boards_lock);

	if (--sim->users)
		return;

	list_for_each_entry_safe(chip, next, &sim->chips, node)
		gn16xx_sim_detach(chip);
	hrtimer_cancel(&sim->timer);
	list_del(&sim->node);
	kfree(sim);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_put);

int gn16xx_sim_invert(struct gn16xx_sim *sim, unsigned int line, bool inverted)
{
	if (line >= GN16XX_SIM_LINES)
		return -EINVAL;

	guard(sim_board)(sim);
	sim->lines[line].inverted = inverted;
	sim_rewire(sim);

	return 0;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_invert);

void gn16xx_sim_fail(struct gn16xx_sim *sim, unsigned int after, unsigned int count)
{
	guard(sim_board)(sim);
	sim->fail_after = after;
	sim->fail_count = count;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_fail);

void gn16xx_sim_advance(struct gn16xx_sim *sim, u64 ns)
{
	scoped_guard(sim_board, sim)
		sim->clock_offset_ns += ns;

	/* Simulate the added time now, so that /IRQ changes if it is due. */
	sim_enter(sim);
	sim_leave(sim);
}
EXPORT_SYMBOL_GPL(gn16xx_sim_advance);

u64 gn16xx_sim_calls(struct gn16xx_sim *sim)
{
	guard(sim_board)(sim);
	return sim->calls;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_calls);
