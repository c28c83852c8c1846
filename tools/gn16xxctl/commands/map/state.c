// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "state.h"

const char *mapper_complain(struct mapper *mapper, const char *format, ...)
{
	char text[sizeof(mapper->complaint)];
	va_list args;

	/* Format into a second buffer, since an argument may be the previous complaint. */
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	return memcpy(mapper->complaint, text, sizeof(text));
}

void mapper_start(struct mapper *mapper, const struct chip *chip, unsigned int name_limit)
{
	struct mapper fresh = {
		.question = ASK_LAYOUT,
		.lit = chip_all_cells(chip),
		.panel.chip = *chip,
		.unknown = chip_all_cells(chip),
		.name_limit = name_limit,
	};

	*mapper = fresh;
}
