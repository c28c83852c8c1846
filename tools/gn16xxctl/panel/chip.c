// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "helpers/macros.h"
#include "helpers/words.h"

const char *chip_info_name(const struct gn16xx_chip_info *info)
{
	return strchr(info->compatible, ',') + 1;
}

const struct gn16xx_chip_info *chip_info_by_name(const char *name)
{
	for_each_chip_info(info)
		if (is_one_of(name, chip_info_name(info)) || is_one_of(name, info->clones))
			return info;

	return NULL;
}

struct chip chip_from_info(const struct gn16xx_chip_info *info)
{
	return (struct chip) { info, chip_info_name(info), info->rows, info->bits };
}

void chip_set_mode(struct chip *chip, unsigned int rows)
{
	if (!chip->info->modes)
		return;

	chip->rows = GN16XX_GRID_MODE_ROWS(gn16xx_grid_mode(rows, 0));
	while (!chip_has_cell(chip, 0, chip->bits - 1) ||
	       gn16xx_grid_mode(rows, gn16xx_grid_ram_bits(chip->info, BIT(chip->bits - 1))) < 0)
		chip->bits--;
}

struct cells chip_all_cells(const struct chip *chip)
{
	struct cells all = {};

	for (unsigned int row = 0; row < chip->rows; row++)
		chip_add_word(chip, &all, row, ~0U);

	return all;
}

unsigned int chip_word(const struct chip *chip, struct cells cells, unsigned int row)
{
	unsigned int word = 0;

	for (unsigned int bit = 0; bit < chip->bits; bit++)
		word |= cells_has(cells, chip_cell(chip, row, bit)) << bit;

	return word;
}

void chip_add_word(const struct chip *chip, struct cells *cells, unsigned int row,
		   unsigned int word)
{
	for (unsigned int bit = 0; bit < chip->bits; bit++)
		if (word & BIT(bit) && chip_has_cell(chip, row, bit))
			cells_add(cells, chip_cell(chip, row, bit));
}

struct cells chip_parse_frame(const struct chip *chip, const char *text)
{
	struct cells cells = {};
	char *end;

	for (unsigned int row = 0; row < chip->rows; row++, text = end)
		chip_add_word(chip, &cells, row, strtoul(text, &end, 16));

	return cells;
}
