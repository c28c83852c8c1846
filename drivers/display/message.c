// SPDX-License-Identifier: GPL-2.0-only
/* The files message and scroll_step_ms: a line's text, and its scrolling */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../picture/picture.h"
#include "../text/parse.h"
#include "../text/text.h"
#include "classdev.h"
#include "message.h"
#include "renderer.h"

/**
 * struct gn16xx_message - a line's text; the picture's lock protects it
 * @scroller: how the other interfaces reach it
 * @renderer: where it is shown
 * @scroll: takes the next step
 * @scrolling: the text is too long, and @step_ms is not 0
 * @step_ms: the time from step to step
 * @due: the time of the next step, in jiffies
 * @pos: the position that is on show
 * @next: the position of the next step
 * @len: the length of @bytes
 * @bytes: as written, without the line end
 */
struct gn16xx_message {
	struct gn16xx_scroller scroller;
	struct gn16xx_renderer *renderer;
	struct delayed_work scroll;
	bool scrolling;
	unsigned int step_ms;
	unsigned long due;
	size_t pos;
	size_t next;
	size_t len;
	char bytes[GN16XX_TEXT_MAX];
};

static struct gn16xx_message *to_gn16xx_message(struct gn16xx_scroller *scroller)
{
	return container_of(scroller, struct gn16xx_message, scroller);
}

static struct gn16xx_message *dev_to_gn16xx_message(struct device *dev)
{
	return to_gn16xx_message(to_gn16xx_classdev(dev)->renderer->scroller);
}

static void gn16xx_message_draw(struct gn16xx_message *message, size_t pos)
{
	struct gn16xx_text text = gn16xx_text_skip_bom(message->bytes, message->len);

	message->pos = pos;
	message->next = pos;
	message->scrolling = message->renderer->draw(message->renderer, &text, &message->next) &&
			     message->step_ms;
}

/* Steps are timed from when the last was due, so that late timers do not add up. */
static void gn16xx_message_schedule(struct gn16xx_message *message, unsigned long last)
{
	unsigned long now = jiffies, step = msecs_to_jiffies(message->step_ms);

	if (!message->scrolling)
		return;

	message->due = (time_after(last + step, now) ? last : now) + step;
	mod_delayed_work(system_freezable_wq, &message->scroll, message->due - now);
}

static int gn16xx_message_start(struct gn16xx_message *message, size_t pos)
{
	gn16xx_message_draw(message, pos);
	gn16xx_message_schedule(message, jiffies);

	return gn16xx_picture_flush(message->renderer->picture);
}

static void gn16xx_message_step(struct work_struct *work)
{
	struct gn16xx_message *message = container_of(work, struct gn16xx_message, scroll.work);

	guard(mutex)(&message->renderer->picture->lock);

	/* A writer may have stopped or restarted the scrolling while this waited for the lock. */
	if (!message->scrolling || delayed_work_pending(&message->scroll))
		return;

	gn16xx_message_draw(message, message->next);
	gn16xx_picture_flush(message->renderer->picture);
	gn16xx_message_schedule(message, message->due);
}

static void gn16xx_message_drop(struct gn16xx_scroller *scroller)
{
	struct gn16xx_message *message = to_gn16xx_message(scroller);

	message->scrolling = false;
	message->len = 0;
}

static void gn16xx_message_redraw(struct gn16xx_scroller *scroller)
{
	struct gn16xx_message *message = to_gn16xx_message(scroller);

	if (message->len)
		gn16xx_message_draw(message, message->pos);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);

	/* Not sysfs_emit(), which would stop at a NUL */
	guard(mutex)(&message->renderer->picture->lock);
	memcpy(buf, message->bytes, message->len);
	buf[message->len] = '\n';

	return message->len + 1;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);
	size_t len = gn16xx_text_trim(buf, count);

	if (len > sizeof(message->bytes))
		return -EMSGSIZE;

	guard(mutex)(&message->renderer->picture->lock);
	memcpy(message->bytes, buf, len);
	message->len = len;

	return gn16xx_message_start(message, 0) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);

	guard(mutex)(&message->renderer->picture->lock);

	return sysfs_emit(buf, "%u\n", message->step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);
	unsigned int ms;
	int err;

	err = gn16xx_parse_uint(buf, count, &ms);
	if (err)
		return err;

	guard(mutex)(&message->renderer->picture->lock);
	message->step_ms = ms;
	if (!message->len)
		return count;

	return gn16xx_message_start(message, ms ? message->pos : 0) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *gn16xx_message_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static const struct attribute_group gn16xx_message_group = {
	.attrs = gn16xx_message_attrs,
};

int devm_gn16xx_message_add(struct gn16xx_classdev *classdev, unsigned int step_ms)
{
	struct device *dev = classdev->picture->dev;
	struct gn16xx_message *message;
	int err;

	message = devm_kzalloc(dev, sizeof(*message), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	message->scroller.drop = gn16xx_message_drop;
	message->scroller.redraw = gn16xx_message_redraw;
	message->step_ms = step_ms;
	message->renderer = classdev->renderer;
	classdev->renderer->scroller = &message->scroller;

	err = devm_delayed_work_autocancel(dev, &message->scroll, gn16xx_message_step);
	if (err)
		return err;

	return devm_gn16xx_classdev_add_files(classdev, &gn16xx_message_group);
}
