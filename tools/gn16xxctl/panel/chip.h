/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip from the table in protocol/chips.c, with the rows and bits that it is set up to use */
#ifndef GN16XXCTL_CHIP_H
#define GN16XXCTL_CHIP_H

#include <stdbool.h>

#include "cells.h"
#include "protocol/protocol.h"

#define BUS_COMPATIBLE	"gnsemic,gn16xx-gpio"
#define BUS_DRIVER	"gn16xx-gpio"

/* Room for any chip. A key's number is row * KEY_COLUMNS + column. */
#define MAX_ROWS	32
#define KEY_COLUMNS	16
#define MAX_KEYS	(8 * KEY_COLUMNS)

struct chip {
	const struct gn16xx_chip_info *info;
	const char *name;
	unsigned int rows;
	unsigned int bits;
	unsigned int first_row;		/* 1 if the device tree counts rows from 1 */
};

#define for_each_chip_info(info) \
	for (const struct gn16xx_chip_info *(info) = gn16xx_chips; \
	     (info) < gn16xx_chips + GN16XX_NUM_CHIPS; (info)++)

const char *chip_info_name(const struct gn16xx_chip_info *info);
/* Also finds compatible chips, and ignores the case of letters. */
const struct gn16xx_chip_info *chip_info_by_name(const char *name);

static inline bool chip_info_is_lcd(const struct gn16xx_chip_info *info)
{
	return info->protocol == GN16XX_PROTOCOL_GN1621;
}

/* Return a chip with every row and bit, even if no single display mode has them all. */
struct chip chip_from_info(const struct gn16xx_chip_info *info);
/* If the chip has display modes, reduce it to the rows and bits of the first mode with @rows. */
void chip_set_mode(struct chip *chip, unsigned int rows);

static inline bool chip_has_cell(const struct chip *chip, unsigned int row, unsigned int bit)
{
	return row >= chip->first_row && row < chip->rows && bit < chip->bits &&
	       !(chip->info->unwired >> bit & 1);
}

static inline unsigned int chip_cell(const struct chip *chip, unsigned int row, unsigned int bit)
{
	return row * chip->bits + bit;
}

static inline unsigned int chip_row(const struct chip *chip, unsigned int cell)
{
	return cell / chip->bits;
}

static inline unsigned int chip_bit(const struct chip *chip, unsigned int cell)
{
	return cell % chip->bits;
}

struct cells chip_all_cells(const struct chip *chip);
/* Return one row of @cells, as in the driver's frame file. */
unsigned int chip_word(const struct chip *chip, struct cells cells, unsigned int row);
void chip_add_word(const struct chip *chip, struct cells *cells, unsigned int row,
		   unsigned int word);
/* Parse the driver's frame file, which has a hexadecimal word for each row. */
struct cells chip_parse_frame(const struct chip *chip, const char *text);

#endif /* GN16XXCTL_CHIP_H */
