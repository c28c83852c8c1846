// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transfers of the LED grid controllers: GN1640, GN1629C, TM1628, TM1637 and compatible chips
 *
 * chips/gn1640.c and chips/gn1629c.c show their waveforms.
 */

#include <linux/export.h>
#include <linux/types.h>

#include "protocol.h"

/* The TM1637's key codes count down from the first. */
#define TM1637_FIRST_KEY	0xf7

/* A row takes one or two bytes of RAM. The first byte holds its lower bits. */
unsigned int gn16xx_grid_row_bytes(const struct gn16xx_chip_info *info)
{
	return info->bits + info->skip > 8 ? 2 : 1;
}

/* Move the bits of a row from their numbers in a device tree to their positions in RAM. */
__u16 gn16xx_grid_ram_bits(const struct gn16xx_chip_info *info, __u16 word)
{
	__u16 low = (1U << info->skip_at) - 1;

	return (word & low) | (word & ~low) << info->skip;
}

/**
 * gn16xx_grid_mode() - choose the display mode for a panel, on a chip that has modes
 * @rows: the last row that the panel uses, plus one
 * @ram_bits: the bits that it uses in any row, at their positions in RAM
 *
 * The fewer rows a chip multiplexes, the brighter each row is.
 *
 * Return: the smallest mode that has @rows rows, or -1 if that mode lacks one of @ram_bits.
 */
int gn16xx_grid_mode(unsigned int rows, __u16 ram_bits)
{
	int mode = 0;

	while (GN16XX_GRID_MODE_ROWS(mode) < rows)
		mode++;

	return ram_bits >> GN16XX_GRID_MODE_BITS(mode) ? -1 : mode;
}
EXPORT_SYMBOL_NS_GPL(gn16xx_grid_mode, "GN16XX");

int gn16xx_grid_send_command(struct gn16xx_link *link, __u8 command)
{
	link->begin(link);
	link->write(link, command, 8);

	return link->end(link);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_grid_send_command, "GN16XX");

/* Brightness 0 switches the display off, and 1 to 8 are the chip's eight duty cycles. */
int gn16xx_grid_set_brightness(struct gn16xx_link *link, unsigned int brightness)
{
	if (!brightness)
		return gn16xx_grid_send_command(link, GN16XX_GRID_OFF);

	return gn16xx_grid_send_command(link, GN16XX_GRID_ON | (brightness - 1));
}
EXPORT_SYMBOL_NS_GPL(gn16xx_grid_set_brightness, "GN16XX");

/* The caller must first send %GN16XX_GRID_WRITE_AUTO or %GN16XX_GRID_WRITE_FIXED. */
int gn16xx_grid_write_ram(struct gn16xx_link *link, __u8 address, const __u8 *bytes,
			  unsigned int count)
{
	link->begin(link);
	link->write(link, GN16XX_GRID_ADDRESS | address, 8);
	for (unsigned int i = 0; i < count; i++)
		link->write(link, bytes[i], 8);

	return link->end(link);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_grid_write_ram, "GN16XX");

static int gn16xx_grid_read_key_data(struct gn16xx_link *link, unsigned int count, __u64 *data)
{
	link->begin(link);
	link->write(link, GN16XX_GRID_READ_KEYS, 8);
	*data = link->read(link, count);

	return link->end(link);
}

/* The chips with an STB pin send one bit for each key, and two columns in each byte. */
static int gn16xx_grid_scan_bits(struct gn16xx_link *link, const struct gn16xx_key_matrix *matrix,
				 __u32 *keys)
{
	unsigned int count = (matrix->columns + 1) / 2 * 8;
	__u64 data;
	int err;

	err = gn16xx_grid_read_key_data(link, count, &data);
	if (err)
		return err;

	/* Without a chip, the pull-up makes every bit read as 1. */
	if (data == (1ULL << count) - 1)
		return GN16XX_NO_ANSWER;

	for (unsigned int column = 0; data && column < matrix->columns; column++) {
		__u8 bits = data >> (column / 2 * 8 + column % 2 * matrix->step);

		for (unsigned int row = 0; row < matrix->rows; row++)
			if (bits >> matrix->bits[row] & 1)
				*keys |= 1U << (row * matrix->columns + column);
	}

	return 0;
}

/* The TM1637 sends the code of one key, or 0xff if no key is down. */
static int gn16xx_grid_scan_code(struct gn16xx_link *link, const struct gn16xx_key_matrix *matrix,
				 __u32 *keys)
{
	unsigned int key;
	__u64 code;
	int err;

	/* Some TM1637s report no key when one read follows another, so send a command between. */
	err = gn16xx_grid_send_command(link, GN16XX_GRID_WRITE_AUTO);
	if (err)
		return err;

	err = gn16xx_grid_read_key_data(link, 8, &code);
	if (err)
		return err;

	key = TM1637_FIRST_KEY - code;
	if (key < (unsigned int)matrix->rows * matrix->columns)
		*keys = 1U << key;

	return 0;
}

/* Read the keys. In @keys, bit (row * columns + column) is set for each key that is down. */
int gn16xx_grid_scan(struct gn16xx_link *link, const struct gn16xx_chip_info *info, __u32 *keys)
{
	*keys = 0;
	if (info->keys.step)
		return gn16xx_grid_scan_bits(link, &info->keys, keys);

	return gn16xx_grid_scan_code(link, &info->keys, keys);
}
EXPORT_SYMBOL_NS_GPL(gn16xx_grid_scan, "GN16XX");
