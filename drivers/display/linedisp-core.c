// SPDX-License-Identifier: GPL-2.0-only
/*
 * The linedisp files, served by the kernel's linedisp core
 *
 * The core gives each byte a digit, so its window of the message is of no use for points
 * or UTF-8. The digits are drawn from the message itself, and the core paces the steps.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/preempt.h>
#include <linux/sysfs.h>
#include <linux/timer.h>
#include <linux/types.h>

#include "../picture/picture.h"
#include "../text/segments.h"
#include "../text/text.h"
#include "classdev.h"
#include "digits.h"
#include "line-display.h"
#include "linedisp.h"

struct gn16xx_linedisp {
	struct linedisp linedisp;
	struct gn16xx_scroller scroller;
	struct gn16xx_renderer *renderer;
};

static struct gn16xx_renderer *gn16xx_linedisp_renderer(struct linedisp *linedisp)
{
	return container_of(linedisp, struct gn16xx_linedisp, linedisp)->renderer;
}

static int gn16xx_linedisp_get_map_type(struct linedisp *linedisp)
{
	return gn16xx_linedisp_renderer(linedisp)->line->bits == 7 ? LINEDISP_MAP_SEG7 :
								 LINEDISP_MAP_SEG14;
}

static void gn16xx_linedisp_step_to(struct linedisp *linedisp, size_t pos)
{
	size_t len = linedisp->message_len;

	/* The core starts no timer for a short text, which partial digits may yet not hold. */
	if (len <= linedisp->num_chars && in_task()) {
		linedisp->scroll_pos = pos;
		mod_timer(&linedisp->timer, jiffies + linedisp->scroll_rate);
		return;
	}

	/* After a step the core adds one byte to its position, but a digit may take several. */
	linedisp->scroll_pos = (pos + len - 1) % len;
}

static void gn16xx_linedisp_update(struct linedisp *linedisp)
{
	struct gn16xx_renderer *renderer = gn16xx_linedisp_renderer(linedisp);
	struct gn16xx_readout *readout = &to_gn16xx_digits(renderer)->readout;
	const char *bytes = linedisp->message ?: "";
	size_t len = linedisp->message_len;
	struct gn16xx_text text = gn16xx_text_skip_bom(bytes, gn16xx_text_trim(bytes, len));
	size_t pos = linedisp->scroll_pos < text.len ? linedisp->scroll_pos : 0;

	/* The core makes the font while it attaches, and then calls here with its boot message. */
	if (!readout->map) {
		readout->map = &linedisp->map->map;
		if (readout->segments == 7)
			gn16xx_segments_mend_font(readout->map);
	}

	if (renderer->draw(renderer, &text, &pos) && linedisp->scroll_rate)
		gn16xx_linedisp_step_to(linedisp, pos);

	gn16xx_picture_flush_soon(renderer->picture);
}

static const struct linedisp_ops gn16xx_linedisp_ops = {
	.get_map_type = gn16xx_linedisp_get_map_type,
	.update = gn16xx_linedisp_update,
};

static void gn16xx_linedisp_drop(struct gn16xx_scroller *scroller)
{
	timer_delete_sync(&container_of(scroller, struct gn16xx_linedisp,
					scroller)->linedisp.timer);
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

int devm_gn16xx_linedisp_add(struct gn16xx_classdev *classdev, const struct gn16xx_line *line)
{
	struct gn16xx_linedisp *priv;
	int err;

	priv = devm_kzalloc(classdev->picture->dev, sizeof(*priv), GFP_KERNEL);
	if (!priv || !devm_gn16xx_digits_create(classdev, line))
		return -ENOMEM;

	/* There is no redraw: the core's message may be read only while it calls for an update. */
	priv->scroller.drop = gn16xx_linedisp_drop;
	priv->renderer = classdev->renderer;
	classdev->renderer->scroller = &priv->scroller;

	err = linedisp_attach(&priv->linedisp, &classdev->dev, line->cellmap.count,
			      &gn16xx_linedisp_ops);
	if (err)
		return err;

	err = devm_add_action_or_reset(classdev->picture->dev, gn16xx_linedisp_detach,
				       &classdev->dev);
	if (err)
		return err;

	return devm_gn16xx_digits_add_files(classdev);
}

MODULE_IMPORT_NS("LINEDISP");
