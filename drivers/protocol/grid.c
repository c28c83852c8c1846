/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands and transfers of the LED grid controllers, from the GN1640 to the TM1637 */
#ifndef GN16XX_PROTOCOL_GRID_H
#define GN16XX_PROTOCOL_GRID_H

#include <linux/types.h>

#include "kind.h"
#include "link.h"

#define GN16XX_GRID_RAM_BYTES	16
#define GN16XX_GRID_LEVELS	8

#define GN16XX_GRID_WRITE_AUTO	0x40
#define GN16XX_GRID_READ_KEYS	0x42
#define GN16XX_GRID_WRITE_FIXED	0x44
#define GN16XX_GRID_OFF		0x80
#define GN16XX_GRID_ON		0x88
#define GN16XX_GRID_ADDRESS	0xc0

/* The command for a mode is its number. Each mode has one more row and one bit less. */
#define GN16XX_GRID_MODE_ROWS(mode)	(4U + (mode))
#define GN16XX_GRID_MODE_BITS(mode)	(14U - (mode))

/* The codes of its keys count down from here. */
#define TM1637_FIRST_KEY	0xf7

/* A row is one byte of RAM or two, the one with its lower bits first. */
static inline unsigned int gn16xx_grid_row_bytes(const struct gn16xx_kind *kind)
{
	return kind->bits + kind->skip > 8 ? 2 : 1;
}

/**
 * gn16xx_grid_mode() - pick the mode for a panel, on a chip that has modes
 * @rows: one more than the last row that the panel uses
 * @ram_bits: the bits that it uses in any row, as they lie in RAM
 *
 * The fewer rows a chip goes through, the brighter each is.
 *
 * Return: the mode with the fewest rows that has them all, or -1 if that lacks one of the bits.
 */
static inline int gn16xx_grid_mode(unsigned int rows, __u16 ram_bits)
{
	unsigned int mode = gn16xx_at_least(rows, GN16XX_GRID_MODE_ROWS(0)) -
			    GN16XX_GRID_MODE_ROWS(0);

	return ram_bits >> GN16XX_GRID_MODE_BITS(mode) ? -1 : (int)mode;
}

static inline int gn16xx_grid_send_command(struct gn16xx_link *link, __u8 command)
{
	link->begin(link);
	link->write(link, command, 8);

	return link->end(link);
}

/* Level 0 is off; 1 to %GN16XX_GRID_LEVELS are the chip's duty cycles. */
static inline int gn16xx_grid_set_level(struct gn16xx_link *link, unsigned int level)
{
	return gn16xx_grid_send_command(link, level ? GN16XX_GRID_ON | (level - 1) :
						      GN16XX_GRID_OFF);
}

/* One of the two write commands must come first. */
static inline int gn16xx_grid_write_ram(struct gn16xx_link *link, __u8 address, const __u8 *bytes,
					unsigned int count)
{
	link->begin(link);
	link->write(link, GN16XX_GRID_ADDRESS | address, 8);
	for (unsigned int i = 0; i < count; i++)
		link->write(link, bytes[i], 8);

	return link->end(link);
}

/* The pressed keys of a scan that has a bit for each */
static inline __u32 gn16xx_grid_keys(const struct gn16xx_key_matrix *matrix, __u64 scan)
{
	__u32 keys = 0;

	for (unsigned int column = 0; scan && column < matrix->columns; column++) {
		__u8 bits = scan >> (column / 2 * 8 + column % 2 * matrix->step);

		for (unsigned int row = 0; row < matrix->rows; row++)
			keys |= (bits >> matrix->bits[row] & 1) << (row * matrix->columns + column);
	}

	return keys;
}

/* Set bit row * columns + column of @keys for each key that is down, and clear the others. */
static inline int gn16xx_grid_scan(struct gn16xx_link *link, const struct gn16xx_kind *kind,
				   __u32 *keys)
{
	const struct gn16xx_key_matrix *matrix = &kind->keys;
	unsigned int count = matrix->step ? (matrix->columns + 1) / 2 * 8 : 8;
	__u64 scan;
	int err;

	*keys = 0;
	/* Some TM1637 find no key in a read that follows a read. */
	err = matrix->step ? 0 : gn16xx_grid_send_command(link, GN16XX_GRID_WRITE_AUTO);
	if (err)
		return err;

	link->begin(link);
	link->write(link, GN16XX_GRID_READ_KEYS, 8);
	scan = link->read(link, count);
	err = link->end(link);
	if (err)
		return err;

	/* That is what the pull-up reads as, and the TM1637's code for no key. */
	if (scan == (1ULL << count) - 1)
		return matrix->step ? GN16XX_NO_ANSWER : 0;

	if (matrix->step)
		*keys = gn16xx_grid_keys(matrix, scan);
	else if (TM1637_FIRST_KEY - scan < (__u64)matrix->rows * matrix->columns)
		*keys = 1U << (TM1637_FIRST_KEY - scan);

	return 0;
}

#endif /* GN16XX_PROTOCOL_GRID_H */
