// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transfers of the TM1650, FD655 and FD6551
 *
 * Each transfer is a command and one data byte. An I2C adapter sends the command as an address
 * and an R/W bit, so one chip occupies several addresses.
 */

#include <linux/export.h>
#include <linux/types.h>

#include "protocol.h"

#define TM1650_CONTROL		0x48
#define TM1650_READ_KEYS	0x4f
/* The commands of the rows end here. They start at 0x68 with four rows, and at 0x66 with five. */
#define TM1650_LAST_ROW		0x6e

#define TM1650_KEY_DOWN		0x40
/* No valid key code has this bit. */
#define TM1650_KEY_INVALID	0x80
/* This column number means that the keys in columns 0 and 1 are both down. */
#define TM1650_KEY_PAIR		7

static __u8 tm1650_row_command(const struct gn16xx_chip_info *info, unsigned int row)
{
	return TM1650_LAST_ROW - 2 * (info->rows - 1 - row);
}

/* Return a mask with a bit for each I2C address that the chip answers to. */
__u64 tm1650_addresses(const struct gn16xx_chip_info *info)
{
	/* The keys can be read at the control address, and at the three that follow it. */
	__u64 controls = info->keys.rows ? 0xf : 0x1;
	__u64 rows = (1U << info->rows) - 1;

	return controls << (TM1650_CONTROL >> 1) | rows << (tm1650_row_command(info, 0) >> 1);
}
EXPORT_SYMBOL_NS_GPL(tm1650_addresses, "GN16XX");

static int tm1650_send(struct gn16xx_link *link, __u8 command, __u8 byte)
{
	link->begin(link);
	link->write(link, command | byte << 8, 16);

	return link->end(link);
}

int tm1650_write_row(struct gn16xx_link *link, const struct gn16xx_chip_info *info,
		     unsigned int row, __u8 byte)
{
	return tm1650_send(link, tm1650_row_command(info, row), byte);
}
EXPORT_SYMBOL_NS_GPL(tm1650_write_row, "GN16XX");

/* Brightness 0 switches the display off. */
int tm1650_set_brightness(struct gn16xx_link *link, const struct gn16xx_chip_info *info,
			  unsigned int brightness)
{
	return tm1650_send(link, TM1650_CONTROL, info->controls[brightness]);
}
EXPORT_SYMBOL_NS_GPL(tm1650_set_brightness, "GN16XX");

/* Read the keys. In @keys, bit (row * columns + column) is set for each key that is down. */
int tm1650_scan(struct gn16xx_link *link, const struct gn16xx_chip_info *info, __u32 *keys)
{
	unsigned int row, column;
	__u8 code;
	int err;

	*keys = 0;
	link->begin(link);
	link->write(link, TM1650_READ_KEYS, 8);
	code = link->read(link, 8);
	err = link->end(link);
	if (err)
		return err;

	/* After a release, the chip keeps sending the key's code, but without TM1650_KEY_DOWN. */
	if (code & TM1650_KEY_INVALID || !(code & TM1650_KEY_DOWN))
		return 0;

	row = code & 3;
	column = code >> 3 & 7;
	*keys = (column == TM1650_KEY_PAIR ? 3 : 1 << column) << row * info->keys.columns;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(tm1650_scan, "GN16XX");
