// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's end of the wires: its reads and writes, which may be posted
 * or fail, and its interrupts.
 */

#include <linux/errno.h>
#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/irqdomain.h>
#include <linux/minmax.h>

#include "board.h"
#include "clock.h"

/* Returns when a wired /IRQ may next change. */
static u64 sim_tick(struct gn16xx_sim *sim)
{
	struct gn16xx_sim_chip *chip;
	u64 next_ns = SIM_NEVER;

	list_for_each_entry(chip, &sim->chips, node) {
		u64 ns = chip->model->tick ? chip->model->tick(chip) : SIM_NEVER;

		if (chip->line[SIM_IRQ] != GN16XX_SIM_UNWIRED)
			next_ns = min(next_ns, ns);
	}
	sim_settle(sim);

	return next_ns;
}

/* The board is only simulated while it is locked, so simulate the time since the last use. */
void sim_enter(struct gn16xx_sim *sim) __acquires(&sim->lock)
{
	unsigned long flags;
	u64 now_ns;

	spin_lock_irqsave(&sim->lock, flags);
	sim->irq_flags = flags;

	now_ns = sim->clock_offset_ns;
	if (!sim->settings[GN16XX_SIM_MANUAL_CLOCK])
		now_ns += sim_clock_ns();

	sim_run_until(sim, now_ns);
	sim_tick(sim);
}

void sim_leave(struct gn16xx_sim *sim) __releases(&sim->lock)
{
	u64 next_ns = sim_tick(sim);

	if (sim->settings[GN16XX_SIM_MANUAL_CLOCK])
		next_ns = SIM_NEVER;
	if (!bitmap_empty(sim->rose, GN16XX_SIM_LINES) ||
	    !bitmap_empty(sim->fell, GN16XX_SIM_LINES))
		next_ns = sim->time.now_ns;

	if (next_ns < sim->timer_ns) {
		sim->timer_ns = next_ns;
		hrtimer_start(&sim->timer, next_ns - sim->time.now_ns, HRTIMER_MODE_REL);
	}

	spin_unlock_irqrestore(&sim->lock, sim->irq_flags);
}

static void sim_raise(struct irq_domain *irqs, const unsigned long *lines, unsigned int edge)
{
	unsigned int number;

	for_each_set_bit(number, lines, GN16XX_SIM_LINES) {
		unsigned int irq = irq_find_mapping(irqs, number);

		if (irq && irq_get_trigger_type(irq) & edge)
			generic_handle_irq_safe(irq);
	}
}

/* irq_sim's own delivery waits for the next tick under UML, which is too slow for 128 Hz. */
enum hrtimer_restart sim_timer_expired(struct hrtimer *timer)
{
	struct gn16xx_sim *sim = container_of(timer, struct gn16xx_sim, timer);
	DECLARE_BITMAP(rose, GN16XX_SIM_LINES);
	DECLARE_BITMAP(fell, GN16XX_SIM_LINES);
	struct irq_domain *irqs;

	scoped_guard(sim_board, sim) {
		sim->timer_ns = SIM_NEVER;
		irqs = sim->irqs;
		bitmap_copy(rose, sim->rose, GN16XX_SIM_LINES);
		bitmap_copy(fell, sim->fell, GN16XX_SIM_LINES);
		bitmap_zero(sim->rose, GN16XX_SIM_LINES);
		bitmap_zero(sim->fell, GN16XX_SIM_LINES);
	}

	if (irqs) {
		sim_raise(irqs, fell, IRQ_TYPE_EDGE_FALLING);
		sim_raise(irqs, rose, IRQ_TYPE_EDGE_RISING);
	}

	return HRTIMER_NORESTART;
}

/* Once this returns, the domain that was set before is no longer in use. */
void sim_route_irqs(struct gn16xx_sim *sim, struct irq_domain *irqs)
{
	scoped_guard(sim_board, sim)
		sim->irqs = irqs;

	hrtimer_cancel(&sim->timer);

	guard(sim_board)(sim);
	sim->timer_ns = SIM_NEVER;
}

static void sim_apply(struct gn16xx_sim *sim, unsigned int number, enum sim_write write)
{
	struct sim_line *line = &sim->lines[number];

	if (write != SIM_SET_LOW && write != SIM_SET_HIGH)
		line->output = write != SIM_INPUT;
	if (write != SIM_INPUT)
		line->value = write == SIM_SET_HIGH || write == SIM_OUTPUT_HIGH;

	sim_follow(sim, number);
	sim_settle(sim);
}

/* Posted writes arrive all at once, whatever the host waited between them. */
void sim_flush(struct gn16xx_sim *sim)
{
	for (unsigned int i = 0; i < sim->num_posted; i++)
		sim_apply(sim, sim->posted[i].line, sim->posted[i].write);
	sim->num_posted = 0;
}

static bool sim_call_fails(struct gn16xx_sim *sim)
{
	sim->calls++;
	if (!sim->fail_count)
		return false;

	if (sim->fail_after) {
		sim->fail_after--;
		return false;
	}

	sim->fail_count--;
	sim->failed++;
	return true;
}

int sim_write(struct gn16xx_sim *sim, unsigned int number, enum sim_write write)
{
	guard(sim_board)(sim);

	if (sim_call_fails(sim))
		return -EIO;

	sim->posted[sim->num_posted].line = number;
	sim->posted[sim->num_posted].write = write;
	if (++sim->num_posted == SIM_POSTED_WRITES || !sim->settings[GN16XX_SIM_POSTED])
		sim_flush(sim);

	return 0;
}

/* Like a real controller, this gives the level at the pad, even of an output. */
int sim_read(struct gn16xx_sim *sim, unsigned int number)
{
	struct sim_line *line = &sim->lines[number];
	struct gn16xx_sim_chip *chip;

	guard(sim_board)(sim);

	sim->gets++;
	if (sim_call_fails(sim))
		return -EIO;

	sim_flush(sim);
	list_for_each_entry(chip, &sim->chips, node)
		if (chip->line[SIM_DATA] == number)
			sim_chip_sampled(chip);

	return line->low == line->inverted;
}

/* A line that its user gives back becomes an input, as on a Raspberry Pi. */
void sim_release(struct gn16xx_sim *sim, unsigned int number)
{
	guard(sim_board)(sim);

	sim_flush(sim);
	sim_apply(sim, number, SIM_INPUT);
}
