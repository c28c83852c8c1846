// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer, and how it gets to the chip
 *
 * Lines and LEDs draw into the framebuffer, and then ask for a flush. The flush compares the
 * framebuffer with the shadow, which holds what was last sent, and sends only the ranges that
 * differ. A periodic refresh sends everything again, in case the chip has lost it.
 *
 * The work items are freezable, so none of them runs between suspend and resume.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "internal.h"

#define GN16XX_DEFAULT_REFRESH_MS	2000
/* Changes of several LEDs within this time go out in one update. Nobody can see the delay. */
#define GN16XX_GATHER_MS		4
#define GN16XX_WARN_INTERVAL_S		60

/* Of the given @cells, set those that are in @lit and clear the others. */
void gn16xx_display_draw(struct gn16xx_display *display, const unsigned long *cells,
			 const unsigned long *lit)
{
	unsigned long flags;

	spin_lock_irqsave(&display->framebuffer_lock, flags);
	bitmap_replace(display->framebuffer, display->framebuffer, lit, cells, GN16XX_CELLS);
	spin_unlock_irqrestore(&display->framebuffer_lock, flags);
}

void gn16xx_display_read(struct gn16xx_display *display, unsigned long *lit)
{
	unsigned long flags;

	spin_lock_irqsave(&display->framebuffer_lock, flags);
	bitmap_copy(lit, display->framebuffer, GN16XX_CELLS);
	spin_unlock_irqrestore(&display->framebuffer_lock, flags);
}

void gn16xx_display_set_brightness(struct gn16xx_display *display, unsigned int brightness)
{
	WRITE_ONCE(display->brightness, brightness);
}

void gn16xx_display_flush_soon(struct gn16xx_display *display)
{
	queue_delayed_work(system_freezable_wq, &display->flush,
			   msecs_to_jiffies(GN16XX_GATHER_MS));
}

const char *gn16xx_strerror(int err)
{
	if (err == GN16XX_NO_ANSWER)
		return "no answer from the chip: check its wiring and supply";

	return "cannot drive the bus";
}

void gn16xx_display_warn(struct gn16xx_display *display, int err)
{
	if (__ratelimit(&display->warnings))
		dev_warn(display->dev, "%s (%pe)\n", gn16xx_strerror(err), ERR_PTR(err));
}

/* Have the next flush send everything. */
void gn16xx_display_invalidate(struct gn16xx_display *display)
{
	lockdep_assert_held(&display->lock);

	if (display->sync == GN16XX_IN_SYNC)
		display->sync = GN16XX_STALE;
}

/**
 * gn16xx_display_check_transfer() - record the result of a transfer
 * @display: the display, with its lock held
 * @err: the transfer's result
 *
 * The chip may have misread a transfer that failed half way, so after an error the next flush
 * sends everything.
 *
 * Return: @err.
 */
int gn16xx_display_check_transfer(struct gn16xx_display *display, int err)
{
	if (!err)
		return 0;

	if (display->sync == GN16XX_IN_SYNC)
		gn16xx_display_warn(display, err);
	gn16xx_display_invalidate(display);

	return err;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_display_check_transfer, "GN16XX");

/* Convert the framebuffer to words of RAM, and return the brightness to send with them. */
static unsigned int gn16xx_display_snapshot(struct gn16xx_display *display, u8 *words)
{
	unsigned int bits = display->ops->word_bits;
	unsigned int brightness = READ_ONCE(display->brightness);
	DECLARE_BITMAP(lit, GN16XX_CELLS);

	if (brightness || !display->stays_on) {
		gn16xx_display_read(display, lit);
	} else {
		bitmap_zero(lit, GN16XX_CELLS);
		brightness = 1;
	}

	for (unsigned int i = 0; i < display->words; i++)
		words[i] = bitmap_read(lit, i * bits, bits);

	return brightness;
}

/**
 * gn16xx_find_ranges() - find the ranges to send, to turn one content of RAM into another
 * @ranges: the result
 * @from: the words that the chip has
 * @to: the words that it should have
 * @count: number of words
 * @max_gap: how many unchanged words cost no more clocks to send than starting a new transfer
 *
 * Two ranges are merged if the gap between them is at most @max_gap. The cost of one gap does
 * not depend on any other, so the result takes the fewest clocks possible.
 */
void gn16xx_find_ranges(struct gn16xx_ranges *ranges, const u8 *from, const u8 *to,
			unsigned int count, unsigned int max_gap)
{
	struct gn16xx_range *range = NULL;

	ranges->count = 0;
	for (unsigned int address = 0; address < count; address++) {
		if (from[address] == to[address])
			continue;

		if (!range || address > range->address + range->len + max_gap) {
			range = &ranges->range[ranges->count++];
			range->address = address;
		}
		range->len = address + 1 - range->address;
	}
}
EXPORT_SYMBOL_IF_KUNIT(gn16xx_find_ranges);

static int gn16xx_display_send_changes(struct gn16xx_display *display, const u8 *words,
				       unsigned int brightness)
{
	struct gn16xx_ranges ranges;
	int err;

	gn16xx_find_ranges(&ranges, display->shadow, words, display->words, display->ops->max_gap);
	if (ranges.count) {
		err = display->ops->write(display, words, &ranges);
		if (err)
			return err;
	}

	if (brightness == display->shadow_brightness)
		return 0;

	return display->ops->set_brightness(display, brightness);
}

/**
 * gn16xx_display_flush() - bring the chip up to date
 * @display: the display, with its lock held
 *
 * Return: 0 once the chip has all that was drawn, -ENODEV if it is stopped, or the error
 * of a transfer.
 */
int gn16xx_display_flush(struct gn16xx_display *display)
{
	u8 words[GN16XX_MAX_WORDS];
	unsigned int brightness;
	int err;

	lockdep_assert_held(&display->lock);

	if (!display->running)
		return -ENODEV;

	brightness = gn16xx_display_snapshot(display, words);
	if (display->sync == GN16XX_IN_SYNC)
		err = gn16xx_display_send_changes(display, words, brightness);
	else
		err = display->ops->restore(display, words, brightness, display->sync);
	if (err)
		return gn16xx_display_check_transfer(display, err);

	memcpy(display->shadow, words, display->words);
	display->shadow_brightness = brightness;
	display->sync = GN16XX_IN_SYNC;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_display_flush, "GN16XX");

static void gn16xx_display_flush_work(struct work_struct *work)
{
	struct gn16xx_display *display = container_of(work, struct gn16xx_display, flush.work);

	guard(mutex)(&display->lock);
	gn16xx_display_flush(display);
}

/* Set the period of the refresh. The next one is due a whole period from now. */
void gn16xx_display_set_refresh(struct gn16xx_display *display, unsigned int ms)
{
	lockdep_assert_held(&display->lock);

	display->refresh_ms = ms;
	if (ms)
		mod_delayed_work(system_freezable_wq, &display->refresh, msecs_to_jiffies(ms));
}

static void gn16xx_display_refresh_work(struct work_struct *work)
{
	struct gn16xx_display *display = container_of(work, struct gn16xx_display, refresh.work);
	int err;

	guard(mutex)(&display->lock);
	if (!display->running || !display->refresh_ms)
		return;

	if (display->sync == GN16XX_IN_SYNC) {
		err = display->ops->restore(display, display->shadow, display->shadow_brightness,
					    GN16XX_IN_SYNC);
		gn16xx_display_check_transfer(display, err);
	} else {
		gn16xx_display_flush(display);
	}

	gn16xx_display_set_refresh(display, display->refresh_ms);
}

/* Set up the chip and send the first frame. If that fails, each flush and refresh tries again. */
int gn16xx_display_start(struct gn16xx_display *display)
{
	guard(mutex)(&display->lock);
	display->running = true;
	display->sync = GN16XX_COLD;
	gn16xx_display_set_refresh(display, display->refresh_ms);

	return gn16xx_display_flush(display);
}

/* Make the last transfers to the chip. What is drawn after this shows at the next start. */
void gn16xx_display_stop(struct gn16xx_display *display, bool stay_lit, bool unbind)
{
	unsigned int brightness = 0;
	int err;

	guard(mutex)(&display->lock);
	if (!display->running)
		return;

	if (stay_lit && !gn16xx_display_flush(display))
		brightness = display->shadow_brightness;

	if (display->ops->stop)
		err = display->ops->stop(display, brightness, unbind);
	else
		err = display->ops->set_brightness(display, brightness);
	gn16xx_display_check_transfer(display, err);
	display->running = false;
}

int devm_gn16xx_framebuffer_init(struct gn16xx_display *display)
{
	struct device *dev = display->dev;
	int err;

	display->words = display->info->rows * gn16xx_row_cells(display) / display->ops->word_bits;
	display->sync = GN16XX_COLD;
	display->refresh_ms = GN16XX_DEFAULT_REFRESH_MS;
	spin_lock_init(&display->framebuffer_lock);
	ratelimit_state_init(&display->warnings, GN16XX_WARN_INTERVAL_S * HZ, 1);
	ratelimit_set_flags(&display->warnings, RATELIMIT_MSG_ON_RELEASE);

	err = devm_mutex_init(dev, &display->lock);
	if (err)
		return err;

	err = devm_delayed_work_autocancel(dev, &display->flush, gn16xx_display_flush_work);
	if (err)
		return err;

	return devm_delayed_work_autocancel(dev, &display->refresh, gn16xx_display_refresh_work);
}
