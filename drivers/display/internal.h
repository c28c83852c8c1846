/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the display layer share */
#ifndef GN16XX_DISPLAY_INTERNAL_H
#define GN16XX_DISPLAY_INTERNAL_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "display.h"

struct gn16xx_renderer;

/* framebuffer.c */

int devm_gn16xx_framebuffer_init(struct gn16xx_display *display);
void gn16xx_find_ranges(struct gn16xx_ranges *ranges, const u8 *from, const u8 *to,
			unsigned int count, unsigned int max_gap);
const char *gn16xx_strerror(int err);
void gn16xx_display_warn(struct gn16xx_display *display, int err);

/* These work in any context. */
void gn16xx_display_draw(struct gn16xx_display *display, const unsigned long *cells,
			 const unsigned long *lit);
void gn16xx_display_read(struct gn16xx_display *display, unsigned long *lit);
void gn16xx_display_set_brightness(struct gn16xx_display *display, unsigned int brightness);
void gn16xx_display_flush_soon(struct gn16xx_display *display);

/* These need the display's lock. */
void gn16xx_display_invalidate(struct gn16xx_display *display);
void gn16xx_display_set_refresh(struct gn16xx_display *display, unsigned int ms);

/* These take the display's lock. */
int gn16xx_display_start(struct gn16xx_display *display);
void gn16xx_display_stop(struct gn16xx_display *display, bool stay_lit, bool unbind);

/* sysfs.c */

/**
 * struct gn16xx_classdev - a directory in /sys/class/gn16xx
 * @dev: the class device. Its parent is the chip's device.
 * @display: the display that the directory belongs to
 * @renderer: the line whose text files it has, or NULL
 * @is_main: it is named after the label alone, and has the files of the whole display
 * @node: entry in the display's list of directories
 * @name_node: entry in the list of all names that are taken
 */
struct gn16xx_classdev {
	struct device dev;
	struct gn16xx_display *display;
	struct gn16xx_renderer *renderer;
	bool is_main;
	struct list_head node;
	struct list_head name_node;
};

static inline struct gn16xx_classdev *to_gn16xx_classdev(struct device *dev)
{
	return container_of(dev, struct gn16xx_classdev, dev);
}

int devm_gn16xx_sysfs_init(struct gn16xx_display *display);
int devm_gn16xx_sysfs_add(struct gn16xx_display *display);

/* keypad.c */

#define GN16XX_POLL_PERIOD_MS	20

/*
 * Return the poll interval that results in a period of %GN16XX_POLL_PERIOD_MS at this value of HZ.
 * The input core's timer runs one jiffy longer than the interval.
 */
static inline u32 gn16xx_keypad_default_poll_ms(unsigned int hz)
{
	int ticks = GN16XX_POLL_PERIOD_MS * hz / MSEC_PER_SEC;

	return max(ticks - 1, 1) * MSEC_PER_SEC / hz;
}

int devm_gn16xx_keypad_add(struct gn16xx_display *display);

/* leds.c */

int devm_gn16xx_leds_add(struct gn16xx_display *display);

/* property.c */

int gn16xx_require_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		       u32 min, u32 max, u32 *value);
int gn16xx_read_string(struct device *dev, const struct fwnode_handle *node, const char *name,
		       const char **value);

#endif /* GN16XX_DISPLAY_INTERNAL_H */
