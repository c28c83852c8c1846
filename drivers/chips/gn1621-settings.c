// SPDX-License-Identifier: GPL-2.0-only
/*
 * GN1621: turning settings into commands
 *
 * Every function here needs the display's lock.
 */

#include <linux/bug.h>
#include <linux/ktime.h>
#include <linux/log2.h>
#include <linux/types.h>

#include "../protocol/protocol.h"
#include "gn1621.h"

/* The watchdog times out after this many periods of the time base. */
#define GN1621_WATCHDOG_PERIODS	4

/* The longest transfer has 3 for the set-up, SYS EN, 2 for a tone, 6 for the timer and LCD ON. */
#define GN1621_MAX_COMMANDS	13

struct gn1621_commands {
	unsigned int count;
	u8 codes[GN1621_MAX_COMMANDS];
};

static void gn1621_add(struct gn1621_commands *commands, u8 code)
{
	if (WARN_ON_ONCE(commands->count == GN1621_MAX_COMMANDS))
		return;

	commands->codes[commands->count++] = code;
}

static bool gn1621_needs_oscillator(const struct gn1621_settings *settings)
{
	return settings->lcd || settings->tone_hz || settings->timebase_hz || settings->watchdog_s;
}

static void gn1621_add_tone(struct gn1621_commands *commands, unsigned int hz)
{
	if (hz)
		gn1621_add(commands, hz == 2000 ? GN1621_TONE_2K : GN1621_TONE_4K);
	gn1621_add(commands, hz ? GN1621_TONE_ON : GN1621_TONE_OFF);
}

static void gn1621_add_timer(struct gn1621_commands *commands,
			     const struct gn1621_settings *settings, bool restart)
{
	unsigned int seconds = settings->watchdog_s;
	unsigned int hz = seconds ? GN1621_WATCHDOG_PERIODS / seconds : settings->timebase_hz;

	if (!hz) {
		gn1621_add(commands, GN1621_IRQ_DIS);
		gn1621_add(commands, GN1621_TIMER_DIS);
		gn1621_add(commands, GN1621_WDT_DIS);
		return;
	}

	/*
	 * The watchdog and the time base share one counter, and whichever was enabled last drives
	 * /IRQ. WDT DIS stops the counter and only WDT EN starts it (HT1621 datasheet, "Time Base
	 * and Watchdog Timer"). So starting the time base takes WDT EN first, and then TIMER EN.
	 */
	gn1621_add(commands, GN1621_RATE(ilog2(hz)));
	if (restart)
		gn1621_add(commands, GN1621_CLR_WDT);
	if (restart || seconds)
		gn1621_add(commands, GN1621_WDT_EN);
	if (restart && !seconds)
		gn1621_add(commands, GN1621_CLR_TIMER);
	if (!seconds)
		gn1621_add(commands, GN1621_TIMER_EN);
	gn1621_add(commands, GN1621_IRQ_EN);
}

/* Send the commands that change the settings from @from to @to. @from is NULL if it is unknown. */
static int gn1621_send(struct gn1621 *chip, const struct gn1621_settings *from,
		       const struct gn1621_settings *to, bool restart)
{
	bool oscillator = gn1621_needs_oscillator(to);
	bool switches = !from || gn1621_needs_oscillator(from) != oscillator;
	struct gn1621_commands commands = { };

	if (!from) {
		gn1621_add(&commands, GN1621_NORMAL);
		gn1621_add(&commands, chip->source);
		gn1621_add(&commands, chip->bias);
	}

	if (switches && oscillator)
		gn1621_add(&commands, GN1621_SYS_EN);
	if (!from || from->tone_hz != to->tone_hz)
		gn1621_add_tone(&commands, to->tone_hz);
	if (!from || from->timebase_hz != to->timebase_hz || from->watchdog_s != to->watchdog_s) {
		gn1621_add_timer(&commands, to, restart);
		if (restart)
			chip->count_start = ktime_get();
	}
	if (!from || from->lcd != to->lcd)
		gn1621_add(&commands, to->lcd ? GN1621_LCD_ON : GN1621_LCD_OFF);
	if (switches && !oscillator)
		gn1621_add(&commands, GN1621_SYS_DIS);

	if (!commands.count)
		return 0;

	return gn1621_send_commands(chip->display.link, commands.codes, commands.count);
}

/* Send every setting. The timer's counter keeps its value, unless @restart is set. */
int gn1621_send_all(struct gn1621 *chip, const struct gn1621_settings *settings, bool restart)
{
	return gn1621_send(chip, NULL, settings, restart);
}

/* Send what differs from chip->settings, and update those if that succeeds. */
int gn1621_send_changes(struct gn1621 *chip, const struct gn1621_settings *settings)
{
	int err;

	err = gn1621_send(chip, &chip->settings, settings, true);
	if (err)
		return err;

	chip->settings = *settings;

	return 0;
}

/* Restart the watchdog or the time base from zero. */
int gn1621_send_timer(struct gn1621 *chip)
{
	struct gn1621_commands commands = { };

	gn1621_add_timer(&commands, &chip->settings, true);

	return gn1621_send_commands(chip->display.link, commands.codes, commands.count);
}

/*
 * Change the tone or the timer. The display layer does not know of these transfers, so flush first
 * to bring the chip in sync, and report the result to it.
 */
int gn1621_change(struct gn1621 *chip, const struct gn1621_settings *settings)
{
	struct gn16xx_display *display = &chip->display;
	struct gn1621_settings next = *settings;
	int err;

	err = gn16xx_display_flush(display);
	if (err)
		return err;

	/* The flush may have switched the LCD on or off. */
	next.lcd = chip->settings.lcd;

	return gn16xx_display_check_transfer(display, gn1621_send_changes(chip, &next));
}
