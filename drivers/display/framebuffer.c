// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a chip should show, what it shows, and how one becomes the other
 *
 * The work items are freezable, so none runs between suspend and resume.
 */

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

#include "picture.h"
#include "runs.h"

#define GN16XX_DEFAULT_REFRESH_MS	2000
/* Long enough to gather a burst of LED changes, and too short to see */
#define GN16XX_GATHER_MS		4
#define GN16XX_WARN_INTERVAL_S		60

/* Light those of @cells that are in @lit, and darken the others, at the next flush. */
void gn16xx_picture_draw(struct gn16xx_picture *picture, const unsigned long *cells,
			 const unsigned long *lit)
{
	unsigned long flags;

	spin_lock_irqsave(&picture->want_lock, flags);
	bitmap_replace(picture->want, picture->want, lit, cells, GN16XX_CELLS);
	spin_unlock_irqrestore(&picture->want_lock, flags);
}

void gn16xx_picture_read(struct gn16xx_picture *picture, unsigned long *lit)
{
	unsigned long flags;

	spin_lock_irqsave(&picture->want_lock, flags);
	bitmap_copy(lit, picture->want, GN16XX_CELLS);
	spin_unlock_irqrestore(&picture->want_lock, flags);
}

void gn16xx_picture_set_level(struct gn16xx_picture *picture, unsigned int level)
{
	WRITE_ONCE(picture->want_level, level);
}

void gn16xx_picture_flush_soon(struct gn16xx_picture *picture)
{
	queue_delayed_work(system_freezable_wq, &picture->flush,
			   msecs_to_jiffies(GN16XX_GATHER_MS));
}

const char *gn16xx_picture_strerror(int err)
{
	if (err == GN16XX_NO_ANSWER)
		return "no answer from the chip: check its wiring and supply";

	return "cannot drive the bus";
}

void gn16xx_picture_warn(struct gn16xx_picture *picture, int err)
{
	if (__ratelimit(&picture->warnings))
		dev_warn(picture->dev, "%s (%pe)\n", gn16xx_picture_strerror(err), ERR_PTR(err));
}

/* Have the next flush send everything. */
void gn16xx_picture_invalidate(struct gn16xx_picture *picture)
{
	lockdep_assert_held(&picture->lock);

	if (picture->sync == GN16XX_IN_SYNC)
		picture->sync = GN16XX_STALE;
}

/**
 * gn16xx_picture_check() - take note of how a transfer went
 * @picture: the picture, locked
 * @err: the transfer's result
 *
 * A transfer that broke off can have meant anything to the chip, so after an error the
 * next flush sends everything.
 *
 * Return: @err.
 */
int gn16xx_picture_check(struct gn16xx_picture *picture, int err)
{
	if (!err)
		return 0;

	if (picture->sync == GN16XX_IN_SYNC)
		gn16xx_picture_warn(picture, err);
	gn16xx_picture_invalidate(picture);

	return err;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_picture_check, "GN16XX");

/* Fill in the words that the chip should have, and return the brightness. */
static unsigned int gn16xx_picture_snapshot(struct gn16xx_picture *picture, u8 *words)
{
	unsigned int bits = picture->geometry.word_bits;
	unsigned int level = READ_ONCE(picture->want_level);
	DECLARE_BITMAP(lit, GN16XX_CELLS);

	if (level || !picture->stays_on) {
		gn16xx_picture_read(picture, lit);
	} else {
		bitmap_zero(lit, GN16XX_CELLS);
		level = 1;
	}

	for (unsigned int i = 0; i < picture->words; i++)
		words[i] = bitmap_read(lit, i * bits, bits);

	return level;
}

static int gn16xx_picture_send_changes(struct gn16xx_picture *picture, const u8 *words,
				       unsigned int level)
{
	struct gn16xx_runs runs;
	int err;

	gn16xx_runs_find(&runs, picture->sent, words, picture->words, picture->geometry.max_gap);
	if (runs.count) {
		err = picture->ops->write(picture, words, &runs);
		if (err)
			return err;
	}

	return level == picture->sent_level ? 0 : picture->ops->set_level(picture, level);
}

/**
 * gn16xx_picture_flush() - bring the chip up to date
 * @picture: the picture, locked
 *
 * Return: 0 once the chip has all that was drawn, -ENODEV if it is stopped, or the error
 * of a transfer.
 */
int gn16xx_picture_flush(struct gn16xx_picture *picture)
{
	u8 words[GN16XX_MAX_WORDS];
	unsigned int level;
	int err;

	lockdep_assert_held(&picture->lock);

	if (!picture->running)
		return -ENODEV;

	level = gn16xx_picture_snapshot(picture, words);
	if (picture->sync == GN16XX_IN_SYNC)
		err = gn16xx_picture_send_changes(picture, words, level);
	else
		err = picture->ops->restore(picture, words, level, picture->sync);
	if (err)
		return gn16xx_picture_check(picture, err);

	memcpy(picture->sent, words, picture->words);
	picture->sent_level = level;
	picture->sync = GN16XX_IN_SYNC;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_picture_flush, "GN16XX");

static void gn16xx_picture_flush_work(struct work_struct *work)
{
	struct gn16xx_picture *picture = container_of(work, struct gn16xx_picture, flush.work);

	guard(mutex)(&picture->lock);
	gn16xx_picture_flush(picture);
}

/* Set the period of the refresh, and count it from now. */
void gn16xx_picture_set_refresh(struct gn16xx_picture *picture, unsigned int ms)
{
	lockdep_assert_held(&picture->lock);

	picture->refresh_ms = ms;
	if (ms)
		mod_delayed_work(system_freezable_wq, &picture->refresh, msecs_to_jiffies(ms));
}

static void gn16xx_picture_refresh_work(struct work_struct *work)
{
	struct gn16xx_picture *picture = container_of(work, struct gn16xx_picture, refresh.work);

	guard(mutex)(&picture->lock);
	if (!picture->running || !picture->refresh_ms)
		return;

	if (picture->sync == GN16XX_IN_SYNC)
		gn16xx_picture_check(picture, picture->ops->restore(picture, picture->sent,
								    picture->sent_level,
								    picture->sync));
	else
		gn16xx_picture_flush(picture);

	gn16xx_picture_set_refresh(picture, picture->refresh_ms);
}

/* Set up a chip of which nothing is known. After an error, each flush and refresh tries again. */
int gn16xx_picture_start(struct gn16xx_picture *picture)
{
	guard(mutex)(&picture->lock);
	picture->running = true;
	picture->sync = GN16XX_COLD;
	gn16xx_picture_set_refresh(picture, picture->refresh_ms);

	return gn16xx_picture_flush(picture);
}

/* Leave the chip alone from now on. Drawing goes on to work, and shows after a start. */
void gn16xx_picture_stop(struct gn16xx_picture *picture, bool keep_picture, bool unbind)
{
	unsigned int level = 0;

	guard(mutex)(&picture->lock);
	if (!picture->running)
		return;

	if (keep_picture && !gn16xx_picture_flush(picture))
		level = picture->sent_level;
	gn16xx_picture_check(picture, picture->ops->stop(picture, level, unbind));
	picture->running = false;
}

int devm_gn16xx_picture_init(struct device *dev, struct gn16xx_picture *picture,
			     const struct gn16xx_geometry *geometry,
			     const struct gn16xx_picture_ops *ops)
{
	int err;

	picture->dev = dev;
	picture->ops = ops;
	picture->geometry = *geometry;
	picture->words = (geometry->rows - geometry->first_row) * gn16xx_row_cells(geometry) /
			 geometry->word_bits;
	picture->sync = GN16XX_COLD;
	picture->refresh_ms = GN16XX_DEFAULT_REFRESH_MS;
	spin_lock_init(&picture->want_lock);
	ratelimit_state_init(&picture->warnings, GN16XX_WARN_INTERVAL_S * HZ, 1);
	ratelimit_set_flags(&picture->warnings, RATELIMIT_MSG_ON_RELEASE);

	err = devm_mutex_init(dev, &picture->lock);
	if (err)
		return err;

	err = devm_delayed_work_autocancel(dev, &picture->flush, gn16xx_picture_flush_work);
	if (err)
		return err;

	return devm_delayed_work_autocancel(dev, &picture->refresh, gn16xx_picture_refresh_work);
}
