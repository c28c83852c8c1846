/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the display layer offers to a chip's driver
 *
 * The driver embeds a struct gn16xx_display in its own data, fills in the first members, and calls
 * devm_gn16xx_display_register(). The display layer reads the panel from the device tree, creates
 * the sysfs files, LEDs and keypad, and calls the driver back whenever something has to be sent.
 */
#ifndef GN16XX_DISPLAY_H
#define GN16XX_DISPLAY_H

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../protocol/protocol.h"

/* A cell is one bit of display RAM. Cells are numbered from bit 0 of address 0. */
#define GN16XX_CELLS		128
/* A word is the content of one RAM address. */
#define GN16XX_MAX_WORDS	32

struct attribute_group;
struct fwnode_handle;
struct gn16xx_display;
struct gn16xx_panel;
struct regulator;

/**
 * struct gn16xx_ranges - the dirty ranges of RAM, each of which is sent in one transfer
 * @count: number of ranges
 * @range: the ranges, by rising address
 * @range.address: address of the first word
 * @range.len: number of words
 */
struct gn16xx_ranges {
	unsigned int count;
	struct gn16xx_range {
		u8 address;
		u8 len;
	} range[GN16XX_MAX_WORDS / 2];
};

/**
 * enum gn16xx_sync - how far the chip is known to match the shadow
 * @GN16XX_IN_SYNC: the chip received everything that was sent
 * @GN16XX_STALE: a transfer failed, or the chip may have lost its power
 * @GN16XX_COLD: the chip is not set up yet, and may be showing random RAM contents
 */
enum gn16xx_sync {
	GN16XX_IN_SYNC,
	GN16XX_STALE,
	GN16XX_COLD,
};

/**
 * struct gn16xx_display_ops - how the chips with one command set are driven
 * @word_bits: number of bits at one RAM address
 * @max_gap: how many unchanged words cost no more clocks to send than starting a new transfer
 * @hotplug: the probe succeeds even if the chip does not answer, as it may be plugged in later
 * @groups: optional; further sysfs files. The driver data of their device is the display.
 * @setup: optional; prepare for a panel that uses the cells in @used, or refuse that panel.
 *	This must not send anything.
 * @write: send the @ranges of @words
 * @set_brightness: send the brightness; 0 is off
 * @restore: send all @words and then all settings. Unless @sync is %GN16XX_COLD, this must not
 *	switch the display off in between.
 * @stop: optional; used in place of @set_brightness for the last transfer before a suspend, a
 *	shutdown or, with @unbind, an unbind
 * @scan_keys: for chips with keys; set bit (row * columns + column) for each key that is down
 *
 * All functions except @setup are called with the display's lock held. They return 0 or a
 * negative error code.
 */
struct gn16xx_display_ops {
	unsigned int word_bits;
	unsigned int max_gap;
	bool hotplug;
	const struct attribute_group **groups;

	int (*setup)(struct gn16xx_display *display, const unsigned long *used);
	int (*write)(struct gn16xx_display *display, const u8 *words,
		     const struct gn16xx_ranges *ranges);
	int (*set_brightness)(struct gn16xx_display *display, unsigned int brightness);
	int (*restore)(struct gn16xx_display *display, const u8 *words, unsigned int brightness,
		       enum gn16xx_sync sync);
	int (*stop)(struct gn16xx_display *display, unsigned int brightness, bool unbind);
	int (*scan_keys)(struct gn16xx_display *display, u32 *keys);
};

/**
 * struct gn16xx_display - one chip and its panel
 * @info: the type of chip
 * @ops: the driver's functions
 * @link: the connection to the chip
 * @first_row: the number that the device tree gives to the first row; usually 0
 * @row_bits: number of bits in a row, if fewer than those of @info are in use; else left 0
 * @dev: the chip's device
 * @label: the display's name for users
 * @panel: which cell lights what
 * @classdevs: the display's directories in /sys/class/gn16xx
 * @words: size of the chip's RAM
 * @stays_on: brightness 0 blanks all cells, because the chip would not work while switched off
 * @retain: the display stays lit after an unbind or a shutdown
 * @vdd: the chip's supply, or NULL
 * @powered: @vdd is enabled, and @link has been told so
 * @flush: sends what was drawn in atomic context
 * @refresh: sends everything again, every @refresh_ms
 * @warnings: keeps a loose wire from flooding the log
 * @framebuffer_lock: protects @framebuffer; nests inside @lock
 * @framebuffer: the cells that should be lit
 * @brightness: the brightness that the chip should have; needs no lock
 * @lock: held for every sequence of transfers. It protects the members below, and the state that
 *	the lines, the keypad and the chip's driver keep for this display.
 * @shadow: the words that were last sent
 * @shadow_brightness: the brightness that was last sent
 * @sync: whether the chip matches those two
 * @running: transfers are allowed; false before the start, during a suspend and after the stop
 * @refresh_ms: period of @refresh; 0 disables it
 *
 * The driver sets the members up to @row_bits, and leaves the others zeroed.
 */
struct gn16xx_display {
	const struct gn16xx_chip_info *info;
	const struct gn16xx_display_ops *ops;
	struct gn16xx_link *link;
	unsigned int first_row;
	unsigned int row_bits;

	struct device *dev;
	const char *label;
	struct gn16xx_panel *panel;
	struct list_head classdevs;
	unsigned int words;
	bool stays_on;
	bool retain;
	struct regulator *vdd;
	bool powered;
	struct delayed_work flush;
	struct delayed_work refresh;
	struct ratelimit_state warnings;

	spinlock_t framebuffer_lock;	/* see above */
	DECLARE_BITMAP(framebuffer, GN16XX_CELLS);
	unsigned int brightness;

	struct mutex lock;		/* see above */
	u8 shadow[GN16XX_MAX_WORDS];
	unsigned int shadow_brightness;
	enum gn16xx_sync sync;
	bool running;
	unsigned int refresh_ms;
};

/* Return how many cells of RAM a row takes: a nibble, one byte or two bytes. */
static inline unsigned int gn16xx_row_cells(const struct gn16xx_display *display)
{
	unsigned int bits = display->row_bits + display->info->skip;

	if (bits <= 4)
		return 4;

	return bits <= 8 ? 8 : 16;
}

int devm_gn16xx_display_register(struct device *dev, struct gn16xx_display *display);
void gn16xx_display_shutdown(struct device *dev);
int gn16xx_display_suspend(struct device *dev);
int gn16xx_display_resume(struct device *dev);

extern const struct dev_pm_ops gn16xx_display_pm_ops;

/* For a driver that makes transfers of its own. The display's lock must be held. */
int gn16xx_display_flush(struct gn16xx_display *display);
int gn16xx_display_check_transfer(struct gn16xx_display *display, int err);

/* Fail a probe with one line in the log that names the node and the cause. */
#define gn16xx_refuse(dev, node, fmt, ...) \
	dev_err_probe(dev, -EINVAL, "%pfw: " fmt "\n", node, ##__VA_ARGS__)

int gn16xx_read_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		    u32 min, u32 max, u32 *value);
int gn16xx_read_choice(struct device *dev, const struct fwnode_handle *node, const char *name,
		       const char *const *choices, size_t count);

#endif /* GN16XX_DISPLAY_H */
