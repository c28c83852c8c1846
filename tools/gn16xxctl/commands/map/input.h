/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines from standard input, with a time limit, so that a panel's keys can be read meanwhile */
#ifndef GN16XXCTL_MAP_INPUT_H
#define GN16XXCTL_MAP_INPUT_H

#include <stdbool.h>
#include <stddef.h>

struct input {
	char line[1024];	/* without its end */
	size_t length;		/* fills @line if the line was too long */
	bool whole;
	bool after_cr;
};

enum input_result { INPUT_LINE, INPUT_NOT_YET, INPUT_ENDED };

/* Wait for a line, or for @ms without a byte. A stop signal ends the input. */
enum input_result input_read(struct input *input, int ms);
/* Whether more input is waiting in a pipe or a file, whose writer cannot see the questions. */
bool input_is_script(const struct input *input);

#endif /* GN16XXCTL_MAP_INPUT_H */
