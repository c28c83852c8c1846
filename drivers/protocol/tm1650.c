/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Commands and transfers of the TM1650, FD655 and FD6551
 *
 * A transfer is a command and one byte. To I2C, each command is an address and a direction.
 */
#ifndef GN16XX_PROTOCOL_TM1650_H
#define GN16XX_PROTOCOL_TM1650_H

#include <linux/types.h>

#include "kind.h"
#include "link.h"

#define TM1650_CONTROL		0x48
#define TM1650_READ_KEYS	0x4f
/* A chip with four rows lacks the first. */
#define TM1650_FIRST_ROW	0x66
#define TM1650_LAST_ROW		0x6e

#define TM1650_KEY_DOWN		0x40
#define TM1650_KEY_NEVER	0x80
/* In place of a column: the first two together */
#define TM1650_KEY_PAIR		7

static inline __u8 tm1650_row_command(const struct gn16xx_kind *kind, unsigned int row)
{
	return TM1650_LAST_ROW - 2 * (kind->rows - 1 - row);
}

/* A bit for each I2C address that the chip answers to. Any of four reads its keys. */
static inline __u64 tm1650_addresses(const struct gn16xx_kind *kind)
{
	__u64 controls = kind->keys.rows ? 0xf : 0x1, rows = (1U << kind->rows) - 1;

	return controls << (TM1650_CONTROL >> 1) | rows << (tm1650_row_command(kind, 0) >> 1);
}

static inline int tm1650_send(struct gn16xx_link *link, __u8 command, __u8 byte)
{
	link->begin(link);
	link->write(link, command | byte << 8, 16);

	return link->end(link);
}

/* Set bit row * columns + column of @keys for each key that is down, and clear the others. */
static inline int tm1650_scan(struct gn16xx_link *link, const struct gn16xx_kind *kind,
			      __u32 *keys)
{
	unsigned int row, column;
	__u8 code;
	int err;

	link->begin(link);
	link->write(link, TM1650_READ_KEYS, 8);
	code = link->read(link, 8);
	err = link->end(link);

	/* The code of a key stays after its release. */
	row = code & 3;
	column = code >> 3 & 7;
	*keys = 0;
	if (!err && (code & (TM1650_KEY_NEVER | TM1650_KEY_DOWN)) == TM1650_KEY_DOWN)
		*keys = (column == TM1650_KEY_PAIR ? 3 : 1 << column) << row * kind->keys.columns;

	return err;
}

#endif /* GN16XX_PROTOCOL_TM1650_H */
