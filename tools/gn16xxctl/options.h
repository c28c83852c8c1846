/* SPDX-License-Identifier: GPL-2.0-only */
/* How a command describes itself and its options, and what it gets when it runs */
#ifndef GN16XXCTL_OPTIONS_H
#define GN16XXCTL_OPTIONS_H

#include <stdbool.h>

#include "backends/pins.h"
#include "helpers/status.h"
#include "panel/chip.h"

/* A line of a GPIO character device. @device is NULL if the pin was not given. */
struct gpio_line {
	const char *device;
	unsigned int offset;
};

/* What all commands get. Each command keeps the values of its own options in its own file. */
struct options {
	const char *display;		/* a label; NULL for the only one, or for all */
	char **words;			/* the arguments after it, up to a NULL */

	const struct gn16xx_chip_info *chip;	/* set: use the pins, not the driver */
	struct gpio_line pins[PINS];
	unsigned int hz;		/* these four are 0 unless given */
	unsigned int bias;
	unsigned int commons;
	unsigned int rows;
};

/**
 * struct option_spec - an option; exactly one of @on, @text, @number and @take is set
 * @name: without the dashes; NULL ends a table
 * @value: what the help calls its value; NULL if it takes none
 * @help: at most 54 columns
 * @on: is set if the option is given
 * @text: gets the value, which may not be empty
 * @number: gets the value
 * @least: the lowest for @number
 * @most: the highest for @number
 * @take: checks and keeps the value
 */
struct option_spec {
	const char *name;
	const char *value;
	const char *help;
	bool *on;
	const char **text;
	unsigned int *number;
	unsigned int least;
	unsigned int most;
	enum status (*take)(const char *value);
};

/**
 * struct command - a command
 * @name: as it is typed
 * @arguments: for the usage line, such as "[LABEL]"; may be NULL
 * @summary: at most 68 columns
 * @details: whole lines for the end of its help; may be NULL
 * @options: its own; may be NULL
 * @takes_pins: it takes --chip and the pins in the place of a label
 * @takes_label: its first argument goes into &options.display
 * @takes_words: it takes any number of further arguments
 * @run: do it
 */
struct command {
	const char *name;
	const char *arguments;
	const char *summary;
	const char *details;
	const struct option_spec *options;
	bool takes_pins;
	bool takes_label;
	bool takes_words;
	enum status (*run)(const struct options *options);
};

#endif /* GN16XXCTL_OPTIONS_H */
