// SPDX-License-Identifier: GPL-2.0-only
/*
 * The linedisp files, served by the kernel's linedisp core
 *
 * The core gives each byte of the message a digit, which is wrong for decimal points and for UTF-8.
 * It also restarts the scrolling at every write. So this file ignores the core's buffer and scroll
 * position. It draws from the message itself, and uses the core only to pace the steps.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/timer.h>
#include <linux/types.h>

#include "line-display.h"
#include "line.h"

/**
 * struct gn16xx_linedisp - a line of digits behind the linedisp core
 * @linedisp: the core's state
 * @scroller: the calls that the line's other files make
 * @renderer: draws the text
 * @skip_boot_message: the line has a default message, which the core's must not replace
 * @attached: the core has set up @linedisp; protected by the display's lock
 * @scrolling: the text does not fit
 * @last_step: the time of the last step, in jiffies
 * @pos: the scroll position that is shown
 * @next: the scroll position of the next step
 * @len: the length of @bytes
 * @bytes: the text that was drawn last, as it was written
 * @chars: the same text, decoded
 *
 * The core stops its timer before a write calls gn16xx_linedisp_update(), so the members from
 * @scrolling on need no lock.
 */
struct gn16xx_linedisp {
	struct linedisp linedisp;
	struct gn16xx_scroller scroller;
	struct gn16xx_renderer *renderer;
	bool skip_boot_message;
	bool attached;
	bool scrolling;
	unsigned long last_step;
	size_t pos;
	size_t next;
	size_t len;
	char bytes[PAGE_SIZE];
	char chars[PAGE_SIZE + 1];
};

static struct gn16xx_linedisp *to_gn16xx_linedisp(struct linedisp *linedisp)
{
	return container_of(linedisp, struct gn16xx_linedisp, linedisp);
}

static int gn16xx_linedisp_get_map_type(struct linedisp *linedisp)
{
	if (to_gn16xx_linedisp(linedisp)->renderer->line->bits == 7)
		return LINEDISP_MAP_SEG7;

	return LINEDISP_MAP_SEG14;
}

/*
 * Choose the scroll position for @text. Every write restarts the core's timer, so frequent writes
 * would keep the timer from ever firing. A step is therefore taken whenever it is due, no matter
 * whether the timer or a write has asked for the update.
 */
static void gn16xx_linedisp_advance(struct gn16xx_linedisp *priv, const struct gn16xx_text *text)
{
	struct gn16xx_text old = { priv->bytes, priv->len };
	unsigned int rate = priv->linedisp.scroll_rate;

	if (!priv->scrolling || !gn16xx_text_same_but_numerals(&old, text) || !rate) {
		priv->pos = 0;
		priv->last_step = jiffies;
	} else if (time_after_eq(jiffies, priv->last_step + rate)) {
		priv->pos = priv->next;
		priv->last_step = jiffies;
	}
}

static void gn16xx_linedisp_update(struct linedisp *linedisp)
{
	struct gn16xx_linedisp *priv = to_gn16xx_linedisp(linedisp);
	struct gn16xx_digit_layout *layout = &to_gn16xx_digits(priv->renderer)->layout;
	const char *bytes = linedisp->message ?: "";
	struct gn16xx_text text;

	/* The core creates its font while it attaches, and then calls this function. */
	if (layout->map != &linedisp->map->map) {
		layout->map = &linedisp->map->map;
		if (layout->num_segments == 7)
			gn16xx_segments_adjust_font(layout->map);
	}

	if (priv->skip_boot_message)
		return;

	text = gn16xx_text_skip_bom(bytes, gn16xx_text_trim(bytes, linedisp->message_len));
	gn16xx_linedisp_advance(priv, &text);
	memcpy(priv->bytes, text.bytes, text.len);
	priv->len = text.len;
	gn16xx_text_decode(&text, priv->chars);

	priv->next = priv->pos;
	priv->scrolling = priv->renderer->draw(priv->renderer, priv->chars, &priv->next);
	gn16xx_display_flush_soon(priv->renderer->display);

	/* The core starts no timer for a short text, but partial digits may not hold even that. */
	if (priv->scrolling && linedisp->scroll_rate &&
	    linedisp->message_len <= linedisp->num_chars)
		mod_timer(&linedisp->timer, priv->last_step + linedisp->scroll_rate);
}

static const struct linedisp_ops gn16xx_linedisp_ops = {
	.get_map_type = gn16xx_linedisp_get_map_type,
	.update = gn16xx_linedisp_update,
};

static void gn16xx_linedisp_drop(struct gn16xx_scroller *scroller)
{
	struct gn16xx_linedisp *priv = container_of(scroller, struct gn16xx_linedisp, scroller);

	if (priv->attached)
		timer_delete_sync(&priv->linedisp.timer);
	priv->scrolling = false;
}

static void gn16xx_linedisp_detach(void *data)
{
	static const char *const files[] = {
		"message", "num_chars", "scroll_step_ms", "map_seg7", "map_seg14",
	};
	struct device *dev = data;

	/* linedisp_detach() removes the files last, and they fault if used before that. */
	for (unsigned int i = 0; i < ARRAY_SIZE(files); i++)
		sysfs_remove_file(&dev->kobj, &(struct attribute) { .name = files[i] });

	linedisp_detach(dev);
}

/* Replace the core's boot message. The core exports no function that sets a message. */
static int gn16xx_linedisp_set_message(struct gn16xx_linedisp *priv, const char *text)
{
	struct linedisp *linedisp = &priv->linedisp;
	char *message;

	message = kstrdup(text, GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	timer_delete_sync(&linedisp->timer);
	kfree(linedisp->message);
	linedisp->message = message;
	linedisp->message_len = strlen(message);
	linedisp->scroll_pos = 0;
	priv->skip_boot_message = false;

	/* The core's timer scrolls any message that has more bytes than the line has digits. */
	if (linedisp->message_len > linedisp->num_chars)
		mod_timer(&linedisp->timer, jiffies);
	else
		gn16xx_linedisp_update(linedisp);

	return 0;
}

static int gn16xx_linedisp_attach(struct gn16xx_classdev *classdev)
{
	struct gn16xx_renderer *renderer = classdev->renderer;
	struct gn16xx_linedisp *priv = container_of(renderer->scroller, struct gn16xx_linedisp,
						    scroller);
	int err;

	err = linedisp_attach(&priv->linedisp, &classdev->dev, renderer->line->cellmap.count,
			      &gn16xx_linedisp_ops);
	if (err)
		return err;

	scoped_guard(mutex, &classdev->display->lock)
		priv->attached = true;

	err = devm_add_action_or_reset(classdev->display->dev, gn16xx_linedisp_detach,
				       &classdev->dev);
	if (err)
		return err;

	if (renderer->line->default_message)
		return gn16xx_linedisp_set_message(priv, renderer->line->default_message);

	return 0;
}

static const struct attribute_group *gn16xx_linedisp_groups[] = {
	&gn16xx_digits_group,
	NULL
};

static const struct device_type gn16xx_linedisp_type = {
	.groups = gn16xx_linedisp_groups,
};

int devm_gn16xx_linedisp_init(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	struct gn16xx_linedisp *priv;
	int err;

	priv = devm_kzalloc(classdev->display->dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	err = devm_gn16xx_digits_init(classdev, line);
	if (err)
		return err;

	/* There is no redraw: the core's message may be read only while it calls for an update. */
	priv->scroller.start = gn16xx_linedisp_attach;
	priv->scroller.drop = gn16xx_linedisp_drop;
	priv->renderer = classdev->renderer;
	classdev->renderer->scroller = &priv->scroller;
	classdev->dev.type = &gn16xx_linedisp_type;

	/* The core attaches after the first frame, so draw the default message without it. */
	if (line->default_message) {
		const char *bytes = line->default_message;
		size_t len = gn16xx_text_trim(bytes, strlen(bytes)), pos = 0;
		struct gn16xx_text text = gn16xx_text_skip_bom(bytes, len);

		gn16xx_text_decode(&text, priv->chars);
		priv->renderer->draw(priv->renderer, priv->chars, &pos);
		priv->skip_boot_message = true;
	}

	return 0;
}

MODULE_IMPORT_NS("LINEDISP");
