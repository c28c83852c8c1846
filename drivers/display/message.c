// SPDX-License-Identifier: GPL-2.0-only
/* The text of a line and its scrolling: the files message, scroll_step_ms and align */

#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kconfig.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "line.h"
#include "text/text.h"

/**
 * struct gn16xx_message - the text of a line, protected by the display's lock
 * @scroller: the calls that the line's other files make
 * @renderer: draws the text
 * @scroll: the work that takes the next step
 * @scrolling: the text does not fit, and @step_ms is not 0
 * @step_ms: the time between two steps
 * @due: the time of the next step, in jiffies
 * @pos: the scroll position that is shown
 * @next: the scroll position of the next step
 * @len: the length of @bytes
 * @bytes: the text as it was written, without its line end
 * @chars: the decoded text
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
	char chars[GN16XX_TEXT_MAX + 1];
};

static struct gn16xx_message *to_gn16xx_message(struct gn16xx_scroller *scroller)
{
	return container_of(scroller, struct gn16xx_message, scroller);
}

static struct gn16xx_message *dev_to_gn16xx_message(struct device *dev)
{
	return to_gn16xx_message(to_gn16xx_classdev(dev)->renderer->scroller);
}

static void gn16xx_message_set(struct gn16xx_message *message, const char *bytes, size_t len)
{
	struct gn16xx_text text = gn16xx_text_skip_bom(bytes, len);

	memcpy(message->bytes, bytes, len);
	message->len = len;
	gn16xx_text_decode(&text, message->chars);
}

static void gn16xx_message_draw(struct gn16xx_message *message, size_t pos)
{
	struct gn16xx_renderer *renderer = message->renderer;
	bool too_long;

	message->pos = pos;
	message->next = pos;
	too_long = renderer->draw(renderer, message->chars, &message->next);
	message->scrolling = too_long && message->step_ms;
}

/*
 * Schedule the next step. @last is when the previous step was due, so that the delays of late
 * steps do not add up.
 */
static void gn16xx_message_schedule(struct gn16xx_message *message, unsigned long last)
{
	unsigned long now = jiffies, step = msecs_to_jiffies(message->step_ms);

	if (!message->scrolling)
		return;

	message->due = last + step;
	if (!time_after(message->due, now))
		message->due = now + step;
	mod_delayed_work(system_freezable_wq, &message->scroll, message->due - now);
}

static int gn16xx_message_start(struct gn16xx_message *message, size_t pos)
{
	gn16xx_message_draw(message, pos);
	gn16xx_message_schedule(message, jiffies);

	return gn16xx_display_flush(message->renderer->display);
}

static void gn16xx_message_step(struct work_struct *work)
{
	struct gn16xx_message *message = container_of(work, struct gn16xx_message, scroll.work);

	guard(mutex)(&message->renderer->display->lock);

	/* A writer may have stopped or restarted the scrolling while this waited for the lock. */
	if (!message->scrolling || delayed_work_pending(&message->scroll))
		return;

	gn16xx_message_draw(message, message->next);
	gn16xx_display_flush(message->renderer->display);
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
	bool was_scrolling = message->scrolling;

	if (!message->len)
		return;

	/* With a new font, a text that used to fit on partial digits may have to scroll. */
	gn16xx_message_draw(message, was_scrolling ? message->pos : 0);
	if (!was_scrolling)
		gn16xx_message_schedule(message, jiffies);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);

	/* The text may contain a NUL, at which sysfs_emit() would stop. */
	guard(mutex)(&message->renderer->display->lock);
	memcpy(buf, message->bytes, message->len);
	buf[message->len] = '\n';

	return message->len + 1;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);
	struct gn16xx_text new = { buf, gn16xx_text_trim(buf, count) }, old;
	bool keep_scrolling;

	if (new.len > sizeof(message->bytes))
		return -EMSGSIZE;

	guard(mutex)(&message->renderer->display->lock);
	old = (struct gn16xx_text) { message->bytes, message->len };
	keep_scrolling = message->scrolling && gn16xx_text_same_but_numerals(&old, &new);
	gn16xx_message_set(message, new.bytes, new.len);
	if (!keep_scrolling)
		return gn16xx_message_start(message, 0) ?: (ssize_t)count;

	/* The next step stays scheduled as it is. */
	gn16xx_message_draw(message, message->pos);

	return gn16xx_display_flush(message->renderer->display) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_message *message = dev_to_gn16xx_message(dev);

	guard(mutex)(&message->renderer->display->lock);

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

	guard(mutex)(&message->renderer->display->lock);
	message->step_ms = ms;
	if (!message->len)
		return count;

	err = gn16xx_message_start(message, ms ? message->pos : 0);
	if (err)
		return err;

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;

	return sysfs_emit(buf, "%s\n", gn16xx_align_names[READ_ONCE(renderer->align)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(dev)->renderer;
	int align;

	align = gn16xx_parse_choice(buf, count, gn16xx_align_names, GN16XX_ALIGNS);
	if (align < 0)
		return align;

	guard(mutex)(&renderer->display->lock);
	WRITE_ONCE(renderer->align, align);
	if (renderer->scroller->redraw)
		renderer->scroller->redraw(renderer->scroller);

	return gn16xx_display_flush(renderer->display) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(align);

static struct attribute *gn16xx_message_attrs[] = {
	&dev_attr_align.attr,
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static umode_t gn16xx_message_attr_is_visible(struct kobject *kobj, struct attribute *attr,
					      int index)
{
	struct gn16xx_renderer *renderer = to_gn16xx_classdev(kobj_to_dev(kobj))->renderer;

	if (!renderer)
		return 0;

	/* On digits, the kernel's linedisp core brings its own message and scroll_step_ms. */
	if (IS_ENABLED(CONFIG_GN16XX_LINEDISP_CORE) && !renderer->line->matrix &&
	    attr != &dev_attr_align.attr)
		return 0;

	return attr->mode;
}

const struct attribute_group gn16xx_message_group = {
	.attrs = gn16xx_message_attrs,
	.is_visible = gn16xx_message_attr_is_visible,
};

static int gn16xx_message_start_scrolling(struct gn16xx_classdev *classdev)
{
	guard(mutex)(&classdev->display->lock);
	gn16xx_message_schedule(to_gn16xx_message(classdev->renderer->scroller), jiffies);

	return 0;
}

/* Give the renderer of @classdev a scroller. */
int devm_gn16xx_message_init(struct gn16xx_classdev *classdev, unsigned int step_ms)
{
	const char *text = classdev->renderer->line->default_message;
	struct device *dev = classdev->display->dev;
	struct gn16xx_message *message;

	message = devm_kzalloc(dev, sizeof(*message), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	message->scroller.start = gn16xx_message_start_scrolling;
	message->scroller.drop = gn16xx_message_drop;
	message->scroller.redraw = gn16xx_message_redraw;
	message->step_ms = step_ms;
	message->renderer = classdev->renderer;
	classdev->renderer->scroller = &message->scroller;

	/* Only draw the text here. It starts to scroll when the chip has got its first frame. */
	if (text) {
		gn16xx_message_set(message, text, gn16xx_text_trim(text, strlen(text)));
		gn16xx_message_draw(message, 0);
	}

	return devm_delayed_work_autocancel(dev, &message->scroll, gn16xx_message_step);
}
