/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the GN1621 driver share */
#ifndef GN16XX_CHIPS_GN1621_H
#define GN16XX_CHIPS_GN1621_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/types.h>
#include <linux/watchdog.h>
#include <linux/workqueue.h>

#include "../display/display.h"

struct input_dev;

/**
 * struct gn1621_settings - the functions that need the chip's oscillator; 0 is off for each
 * @lcd: the LCD is driven
 * @tone_hz: frequency of the buzzer, 2000 or 4000
 * @timebase_hz: frequency of the time base, a power of two up to 128
 * @watchdog_s: the chip's own watchdog time-out, 1, 2 or 4. It excludes @timebase_hz.
 */
struct gn1621_settings {
	bool lcd;
	unsigned int tone_hz;
	unsigned int timebase_hz;
	unsigned int watchdog_s;
};

/**
 * struct gn1621 - one chip
 * @display: its display
 * @source: the command that selects its oscillator
 * @bias: the command that sets its bias and its number of commons
 * @irq_wired: /IRQ is connected, so the watchdog and the time base are offered
 * @settings: what the chip should be doing
 * @repairs: number of nibbles that the refresh has found wrong
 * @beeper: input device of the buzzer, or NULL
 * @beep: sends @beep_hz to the chip
 * @beep_hz: the tone that was requested last; written in any context
 * @count_start: when the time base was last started
 * @restart: starts the time base again, in phase with @count_start
 * @unbinding: @restart must not be queued any more
 * @watchdog: its watchdog
 *
 * The display's lock protects @settings, @repairs, @count_start and @unbinding.
 */
struct gn1621 {
	struct gn16xx_display display;
	u8 source;
	u8 bias;
	bool irq_wired;

	struct gn1621_settings settings;
	u64 repairs;

	struct input_dev *beeper;
	struct work_struct beep;
	unsigned int beep_hz;

	ktime_t count_start;
	struct delayed_work restart;
	bool unbinding;

	struct watchdog_device watchdog;
};

static inline struct gn1621 *to_gn1621(struct gn16xx_display *display)
{
	return container_of(display, struct gn1621, display);
}

/* @dev is the device of a sysfs file, or the platform device. */
static inline struct gn1621 *dev_to_gn1621(struct device *dev)
{
	return to_gn1621(dev_get_drvdata(dev));
}

/* gn1621-settings.c */
int gn1621_send_all(struct gn1621 *chip, const struct gn1621_settings *settings, bool restart);
int gn1621_send_changes(struct gn1621 *chip, const struct gn1621_settings *settings);
int gn1621_send_timer(struct gn1621 *chip);
int gn1621_change(struct gn1621 *chip, const struct gn1621_settings *settings);

/* gn1621-beeper.c */
int devm_gn1621_beeper_add(struct device *dev, struct gn1621 *chip);
void gn1621_beeper_silence(struct gn1621 *chip);

/* gn1621-timer.c */
extern struct device_attribute gn1621_attr_timebase_hz;
int gn1621_timer_init(struct device *dev, struct gn1621 *chip);
int devm_gn1621_timer_add(struct device *dev, struct gn1621 *chip);
void gn1621_timebase_restart_soon(struct gn1621 *chip);
bool gn1621_watchdog_outlasts_shutdown(struct gn1621 *chip);

#endif /* GN16XX_CHIPS_GN1621_H */
