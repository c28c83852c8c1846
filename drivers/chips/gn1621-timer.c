// SPDX-License-Identifier: GPL-2.0-only
/* GN1621: the watchdog and the time base, which share a counter and the /IRQ pin */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/log2.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/watchdog.h>
#include <linux/workqueue.h>

#include "../display/display.h"
#include "../display/text/text.h"
#include "../protocol/protocol.h"
#include "gn1621.h"

#define GN1621_MAX_TIMEBASE_HZ		128
#define GN1621_MAX_CHIP_TIMEOUT_S	4U
#define GN1621_MAX_TREE_TIMEOUT_S	3600
/* The RC oscillator runs at up to 315 kHz instead of 256, so a second can be this short. */
#define GN1621_RC_SECOND_MS		800
/* The restart requeues itself for a longer wait than this, and sleeps for a shorter one. */
#define GN1621_RESTART_JIFFIES		4
#define GN1621_RESTART_SLACK_US		50

static ssize_t timebase_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn1621 *chip = dev_to_gn1621(dev);

	guard(mutex)(&chip->display.lock);

	return sysfs_emit(buf, "%u\n", chip->settings.timebase_hz);
}

static ssize_t timebase_hz_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct gn1621 *chip = dev_to_gn1621(dev);
	struct gn1621_settings settings;
	unsigned int hz;
	int err;

	err = gn16xx_parse_uint(buf, count, &hz);
	if (err)
		return err;
	if (hz > GN1621_MAX_TIMEBASE_HZ || (hz && !is_power_of_2(hz)))
		return -EINVAL;

	guard(mutex)(&chip->display.lock);
	if (chip->settings.watchdog_s)
		return -EBUSY;

	settings = chip->settings;
	settings.timebase_hz = hz;

	return gn1621_change(chip, &settings) ?: (ssize_t)count;
}

struct device_attribute gn1621_attr_timebase_hz = __ATTR_RW(timebase_hz);

/* Return the time to the start of the next period, or 0 without a time base. */
static unsigned int gn1621_timebase_wait_us(struct gn1621 *chip)
{
	u32 period_ns, phase_ns;

	guard(mutex)(&chip->display.lock);
	if (!chip->settings.timebase_hz || chip->unbinding)
		return 0;

	period_ns = NSEC_PER_SEC / chip->settings.timebase_hz;
	div_u64_rem(ktime_to_ns(ktime_sub(ktime_get(), chip->count_start)), period_ns, &phase_ns);

	return (period_ns - phase_ns) / NSEC_PER_USEC;
}

/*
 * A brown-out may have stopped the counter, so it is restarted after each refresh. The counter
 * must be cleared for that, or /IRQ would glitch. Clearing it shifts the phase of the output,
 * unless it happens just when a period begins. So wait for that moment.
 */
static void gn1621_timebase_restart(struct work_struct *work)
{
	struct gn1621 *chip = container_of(work, struct gn1621, restart.work);
	struct gn16xx_display *display = &chip->display;
	unsigned int wait_us = gn1621_timebase_wait_us(chip);
	unsigned long ticks = usecs_to_jiffies(wait_us);

	/* A long timer can fire up to an eighth late, so wait half of the time and check again. */
	if (ticks > GN1621_RESTART_JIFFIES) {
		queue_delayed_work(system_freezable_wq, &chip->restart, ticks / 2);
		return;
	}
	usleep_range(wait_us, wait_us + GN1621_RESTART_SLACK_US);

	guard(mutex)(&display->lock);
	if (display->running && chip->settings.timebase_hz)
		gn16xx_display_check_transfer(display, gn1621_send_timer(chip));
}

/* The display's lock must be held. */
void gn1621_timebase_restart_soon(struct gn1621 *chip)
{
	if (chip->settings.timebase_hz && !chip->unbinding)
		queue_delayed_work(system_freezable_wq, &chip->restart, 0);
}

static void gn1621_timebase_remove(void *data)
{
	struct gn1621 *chip = data;

	scoped_guard(mutex, &chip->display.lock)
		chip->unbinding = true;
	cancel_delayed_work_sync(&chip->restart);
}

/* Return the longest time-out of the chip that does not exceed @seconds. */
static unsigned int gn1621_chip_timeout_s(unsigned int seconds)
{
	return rounddown_pow_of_two(min(seconds, GN1621_MAX_CHIP_TIMEOUT_S));
}

/*
 * Tell the watchdog core the shortest time after which the chip can time out. If the user's
 * time-out is longer, the core pings the chip by itself for the difference.
 */
static void gn1621_watchdog_note_timeout(struct gn1621 *chip, unsigned int seconds)
{
	bool exact = chip->source != GN1621_RC_256K;

	chip->watchdog.timeout = seconds;
	chip->watchdog.max_hw_heartbeat_ms = gn1621_chip_timeout_s(seconds) *
					     (exact ? MSEC_PER_SEC : GN1621_RC_SECOND_MS);
}

/* Return whether the system is shutting down with watchdog.stop_on_reboot=0. */
bool gn1621_watchdog_outlasts_shutdown(struct gn1621 *chip)
{
	return system_state > SYSTEM_RUNNING &&
	       !test_bit(WDOG_STOP_ON_REBOOT, &chip->watchdog.status);
}

static int gn1621_watchdog_run(struct watchdog_device *watchdog, unsigned int seconds)
{
	struct gn1621 *chip = container_of(watchdog, struct gn1621, watchdog);
	struct gn1621_settings settings;

	guard(mutex)(&chip->display.lock);
	if (seconds && chip->settings.timebase_hz)
		return -EBUSY;

	settings = chip->settings;
	settings.watchdog_s = seconds ? gn1621_chip_timeout_s(seconds) : 0;

	return gn1621_change(chip, &settings);
}

static int gn1621_watchdog_start(struct watchdog_device *watchdog)
{
	return gn1621_watchdog_run(watchdog, watchdog->timeout);
}

static int gn1621_watchdog_stop(struct watchdog_device *watchdog)
{
	return gn1621_watchdog_run(watchdog, 0);
}

static int gn1621_watchdog_ping(struct watchdog_device *watchdog)
{
	static const u8 command = GN1621_CLR_WDT;
	struct gn1621 *chip = container_of(watchdog, struct gn1621, watchdog);
	struct gn16xx_display *display = &chip->display;
	int err;

	guard(mutex)(&display->lock);
	if (!gn1621_watchdog_outlasts_shutdown(chip)) {
		err = gn16xx_display_flush(display);
		if (err)
			return err;
	}

	err = gn1621_send_commands(display->link, &command, 1);

	return gn16xx_display_check_transfer(display, err);
}

static int gn1621_watchdog_set_timeout(struct watchdog_device *watchdog, unsigned int seconds)
{
	int err;

	if (watchdog_active(watchdog)) {
		err = gn1621_watchdog_run(watchdog, seconds);
		if (err)
			return err;
	}

	gn1621_watchdog_note_timeout(container_of(watchdog, struct gn1621, watchdog), seconds);

	return 0;
}

static const struct watchdog_info gn1621_watchdog_info = {
	.options = WDIOF_SETTIMEOUT | WDIOF_KEEPALIVEPING | WDIOF_MAGICCLOSE,
	.identity = "GN1621 watchdog",
};

static const struct watchdog_ops gn1621_watchdog_ops = {
	.owner = THIS_MODULE,
	.start = gn1621_watchdog_start,
	.stop = gn1621_watchdog_stop,
	.ping = gn1621_watchdog_ping,
	.set_timeout = gn1621_watchdog_set_timeout,
};

/* Call this after chip->source is set, and before the display is registered. */
int gn1621_timer_init(struct device *dev, struct gn1621 *chip)
{
	u32 seconds = GN1621_MAX_CHIP_TIMEOUT_S;
	int err;

	err = gn16xx_read_u32(dev, dev_fwnode(dev), "timeout-sec", 1, GN1621_MAX_TREE_TIMEOUT_S,
			      &seconds);
	if (err)
		return err;

	gn1621_watchdog_note_timeout(chip, seconds);
	INIT_DELAYED_WORK(&chip->restart, gn1621_timebase_restart);
	chip->irq_wired = device_property_read_bool(dev, "gnsemic,irq-wired");

	return 0;
}

int devm_gn1621_timer_add(struct device *dev, struct gn1621 *chip)
{
	struct watchdog_device *watchdog = &chip->watchdog;
	int err;

	if (!chip->irq_wired)
		return 0;

	err = devm_add_action_or_reset(dev, gn1621_timebase_remove, chip);
	if (err)
		return err;

	if (!IS_ENABLED(CONFIG_WATCHDOG_CORE)) {
		dev_info(dev, "no watchdog: this kernel lacks CONFIG_WATCHDOG_CORE\n");
		return 0;
	}

	watchdog->parent = dev;
	watchdog->info = &gn1621_watchdog_info;
	watchdog->ops = &gn1621_watchdog_ops;
	watchdog->min_timeout = 1;
	watchdog_set_nowayout(watchdog, WATCHDOG_NOWAYOUT);
	watchdog_stop_on_reboot(watchdog);
	watchdog_stop_on_unregister(watchdog);

	return devm_watchdog_register_device(dev, watchdog);
}
