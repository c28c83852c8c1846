// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GN1621's time base and watchdog. An eight-stage counter makes 128 Hz
 * down to 1 Hz, F1 to F128 pick one stage, and the watchdog expires after four
 * periods of that stage.
 */

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "model.h"

#define WATCHDOG_PERIODS	4

/* How often the picked stage has fallen, which it does halfway through each period. */
static u64 timer_falls(u64 phase_ns, u64 period_ns)
{
	return (phase_ns + period_ns / 2) / period_ns;
}

static unsigned int timer_khz(struct gn16xx_sim_chip *chip)
{
	return chip->state.source == LCD_RC ? chip->options[GN16XX_SIM_RC_KHZ] : SIM_RC_KHZ;
}

/* The phase and the periods are in the time of a chip that runs at its nominal rate. */
static void timer_count(struct gn16xx_sim_chip *chip, u64 elapsed_ns, u64 period_ns)
{
	struct gn16xx_sim_counters *count = &chip->state.count;
	struct sim_timer *timer = &chip->lcd.timer;
	u64 scaled = elapsed_ns * timer_khz(chip) + timer->phase_rest;
	u64 from = timer->phase_ns, to = from + scaled / SIM_RC_KHZ;

	timer->phase_rest = scaled % SIM_RC_KHZ;
	timer->phase_ns = to % NSEC_PER_SEC;

	if (chip->state.timebase_hz) {
		count->irq_falls += timer_falls(to, period_ns) - timer_falls(from, period_ns);
		chip->state.irq_low = to % period_ns >= period_ns / 2;
	}

	/* The time base clocks the watchdog, which so counts even while the time base has /IRQ. */
	if (timer->use != TIMER_UNUSED)
		timer->periods = min_t(u64, WATCHDOG_PERIODS,
				       timer->periods + to / period_ns - from / period_ns);
}

u64 sim_timer_tick(struct gn16xx_sim_chip *chip)
{
	struct gn16xx_sim_state *state = &chip->state;
	struct sim_timer *timer = &chip->lcd.timer;
	u64 period_ns = NSEC_PER_SEC >> timer->log2_hz, half_ns = period_ns / 2;
	u64 now_ns = chip->time->now_ns;
	bool counting = state->oscillator && (timer->started || !chip->options[GN16XX_SIM_HOLTEK]);
	bool running = counting && timer->irq_enabled;
	bool low;

	if (counting && now_ns > timer->updated_ns)
		timer_count(chip, now_ns - timer->updated_ns, period_ns);
	timer->updated_ns = now_ns;

	if (timer->use == TIMER_WATCHDOG && timer->periods == WATCHDOG_PERIODS && !timer->expired) {
		timer->expired = true;
		state->count.watchdog_timeouts++;
	}

	state->timebase_hz = running && timer->use == TIMER_TIME_BASE ? BIT(timer->log2_hz) : 0;
	state->watchdog_ms = running && timer->use == TIMER_WATCHDOG ?
			     WATCHDOG_PERIODS * period_ns / NSEC_PER_MSEC : 0;

	if (timer->use == TIMER_TIME_BASE)
		low = timer->irq_enabled && timer->phase_ns % period_ns >= half_ns;
	else
		low = timer->irq_enabled && timer->expired;
	state->count.irq_falls += low && !state->irq_low;
	state->irq_low = low;

	if (state->timebase_hz || (state->watchdog_ms && !low))
		return now_ns + DIV_ROUND_UP((half_ns - timer->phase_ns % half_ns) * SIM_RC_KHZ,
					     timer_khz(chip));

	return SIM_NEVER;
}

void sim_timer_enable(struct gn16xx_sim_chip *chip, enum sim_timer_use use)
{
	struct sim_timer *timer = &chip->lcd.timer;

	if (use == TIMER_WATCHDOG)
		timer->started = true;
	if (timer->use == use)
		return;

	if (!timer->cleared[use])
		sim_bad_protocol(chip, use == TIMER_WATCHDOG ? "WDT EN without CLR WDT before it" :
							 "TIMER EN without CLR TIMER before it");

	timer->use = use;
	timer->cleared[TIMER_TIME_BASE] = false;
	timer->cleared[TIMER_WATCHDOG] = false;
}

void sim_timer_disable(struct gn16xx_sim_chip *chip, enum sim_timer_use use)
{
	struct sim_timer *timer = &chip->lcd.timer;

	if (use == TIMER_WATCHDOG)
		timer->started = false;
	if (timer->use != use)
		return;

	/* An old feed does not count for the next start. */
	timer->use = TIMER_UNUSED;
	timer->cleared[use] = false;
}

void sim_timer_clear(struct gn16xx_sim_chip *chip, enum sim_timer_use use)
{
	struct sim_timer *timer = &chip->lcd.timer;

	timer->cleared[use] = true;
	timer->phase_ns = 0;
	if (use == TIMER_WATCHDOG) {
		timer->periods = 0;
		timer->expired = false;
		chip->state.count.watchdog_feeds++;
	} else {
		chip->state.count.timer_clears++;
	}
}
