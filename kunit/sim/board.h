/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board: the wires between a GPIO controller and the chips.
 */
#ifndef GN16XX_SIM_BOARD_H
#define GN16XX_SIM_BOARD_H

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "model.h"
#include "sim.h"

#define SIM_BOARD_NODE		"gpio"
#define SIM_POSTED_WRITES	1024

enum sim_write { SIM_SET_LOW, SIM_SET_HIGH, SIM_OUTPUT_LOW, SIM_OUTPUT_HIGH, SIM_INPUT };

struct sim_line {
	bool output, value;	/* the controller's side of the level shifter */
	bool inverted;
	bool low;		/* the chips' side */

	/* These are valid during a slow change of level. */
	bool driven;
	u64 due_ns;
	u64 sequence;		/* orders the lines that have the same due_ns */
};

struct gn16xx_sim {
	struct list_head node;
	unsigned int users;
	char name[SIM_NAME_SIZE];
	struct dentry *dir;

	/* Protects all that follows, and the chips. */
	spinlock_t lock;
	unsigned long irq_flags;

	struct list_head chips;
	struct sim_line lines[GN16XX_SIM_LINES];
	DECLARE_BITMAP(moving, GN16XX_SIM_LINES);
	u64 sequence;
	unsigned int settings[GN16XX_SIM_SETTINGS];
	struct sim_time time;
	u64 clock_offset_ns;

	struct {
		u8 line, write;
	} posted[SIM_POSTED_WRITES];
	unsigned int num_posted;

	unsigned int fail_after, fail_count;
	u64 calls, gets, failed;

	/* Moves /IRQ on time, and raises its interrupts outside the lock. */
	struct hrtimer timer;
	u64 timer_ns;
	struct irq_domain *irqs;
	DECLARE_BITMAP(rose, GN16XX_SIM_LINES);
	DECLARE_BITMAP(fell, GN16XX_SIM_LINES);
};

/* Lock the board, and simulate the time that has passed since it was last unlocked. */
void sim_enter(struct gn16xx_sim *sim);
void sim_leave(struct gn16xx_sim *sim);
DEFINE_GUARD(sim_board, struct gn16xx_sim *, sim_enter(_T), sim_leave(_T))

/* levels.c: these need the lock. */
void sim_settle(struct gn16xx_sim *sim);
void sim_follow(struct gn16xx_sim *sim, unsigned int number);
void sim_rewire(struct gn16xx_sim *sim);
void sim_run_until(struct gn16xx_sim *sim, u64 now_ns);

/* wires.c: the first needs the lock, the others take it. */
void sim_flush(struct gn16xx_sim *sim);
int sim_write(struct gn16xx_sim *sim, unsigned int number, enum sim_write write);
int sim_read(struct gn16xx_sim *sim, unsigned int number);
void sim_release(struct gn16xx_sim *sim, unsigned int number);
void sim_route_irqs(struct gn16xx_sim *sim, struct irq_domain *irqs);
enum hrtimer_restart sim_timer_expired(struct hrtimer *timer);

/* board.c */
void sim_defaults(struct gn16xx_sim *sim);

/* chip.c */
extern const struct sim_model *const sim_models[GN16XX_SIM_TYPES];

#endif
