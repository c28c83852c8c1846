// SPDX-License-Identifier: GPL-2.0-only
/*
 * Common code for the LED grid controllers: GN1640, GN1629C, TM1628, TM1637 and compatible chips
 *
 * It works on any bus. The platform and SPI drivers get a link, and then call gn16xx_grid_probe().
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/types.h>

#include "../display/display.h"
#include "../protocol/protocol.h"
#include "gn16xx-grid.h"

struct gn16xx_grid {
	struct gn16xx_display display;
	u8 mode;
};

static struct gn16xx_grid *to_gn16xx_grid(struct gn16xx_display *display)
{
	return container_of(display, struct gn16xx_grid, display);
}

/* Choose the display mode for the panel. Without a panel, use all rows, for the file "frame". */
static int gn16xx_grid_setup(struct gn16xx_display *display, const unsigned long *used)
{
	const struct gn16xx_chip_info *info = display->info;
	unsigned int cell, rows = info->rows;
	u16 ram_bits = 0;
	int mode;

	if (!info->modes)
		return 0;

	for_each_set_bit(cell, used, GN16XX_CELLS) {
		rows = cell / gn16xx_row_cells(display) + 1;
		ram_bits |= BIT(cell % gn16xx_row_cells(display));
	}

	mode = gn16xx_grid_mode(rows, ram_bits);
	if (mode < 0)
		return gn16xx_refuse(display->dev, dev_fwnode(display->dev),
				     "no mode has both row %u and bit %u: rows and bits share pins",
				     rows - 1, fls(ram_bits) - 1 - info->skip);

	to_gn16xx_grid(display)->mode = mode;

	return 0;
}

static int gn16xx_grid_write(struct gn16xx_display *display, const u8 *bytes,
			     const struct gn16xx_ranges *ranges)
{
	u8 command = GN16XX_GRID_WRITE_FIXED;
	int err;

	for (unsigned int i = 0; i < ranges->count; i++)
		if (ranges->range[i].len > 1)
			command = GN16XX_GRID_WRITE_AUTO;

	err = gn16xx_grid_send_command(display->link, command);
	if (err)
		return err;

	for (unsigned int i = 0; i < ranges->count; i++) {
		const struct gn16xx_range *range = &ranges->range[i];

		err = gn16xx_grid_write_ram(display->link, range->address, bytes + range->address,
					    range->len);
		if (err)
			return err;
	}

	return 0;
}

static int gn16xx_grid_send_brightness(struct gn16xx_display *display, unsigned int brightness)
{
	return gn16xx_grid_set_brightness(display->link, brightness);
}

static int gn16xx_grid_restore(struct gn16xx_display *display, const u8 *bytes,
			       unsigned int brightness, enum gn16xx_sync sync)
{
	const struct gn16xx_ranges all = { .count = 1, .range[0].len = display->words };
	int err;

	if (sync == GN16XX_COLD) {
		err = gn16xx_grid_set_brightness(display->link, 0);
		if (err)
			return err;
	}

	/* A change of mode switches the display off, but repeating the same mode does not. */
	if (display->info->modes) {
		err = gn16xx_grid_send_command(display->link, to_gn16xx_grid(display)->mode);
		if (err)
			return err;
	}

	err = gn16xx_grid_write(display, bytes, &all);
	if (err)
		return err;

	return gn16xx_grid_set_brightness(display->link, brightness);
}

static int gn16xx_grid_scan_keys(struct gn16xx_display *display, u32 *keys)
{
	return gn16xx_grid_scan(display->link, display->info, keys);
}

static const struct gn16xx_display_ops gn16xx_grid_ops = {
	.word_bits = BITS_PER_BYTE,
	/* A new transfer costs one address byte. */
	.max_gap = 1,
	.hotplug = true,
	.setup = gn16xx_grid_setup,
	.write = gn16xx_grid_write,
	.set_brightness = gn16xx_grid_send_brightness,
	.restore = gn16xx_grid_restore,
	.scan_keys = gn16xx_grid_scan_keys,
};

/**
 * gn16xx_grid_probe() - register the display of a chip that uses %GN16XX_PROTOCOL_GRID
 * @dev: the chip's device
 * @link: the connection to the chip
 * @info: the type of chip
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int gn16xx_grid_probe(struct device *dev, struct gn16xx_link *link,
		      const struct gn16xx_chip_info *info)
{
	struct gn16xx_grid *grid;

	grid = devm_kzalloc(dev, sizeof(*grid), GFP_KERNEL);
	if (!grid)
		return -ENOMEM;

	grid->display.info = info;
	grid->display.ops = &gn16xx_grid_ops;
	grid->display.link = link;

	return devm_gn16xx_display_register(dev, &grid->display);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_grid_probe, "GN16XX");

MODULE_DESCRIPTION("Common code for GN1640, GN1629C, TM1628 and TM1637 LED controllers");
MODULE_IMPORT_NS("GN16XX");
MODULE_LICENSE("GPL");
