/* SPDX-License-Identifier: GPL-2.0-only */
/* The options that name a chip and its pins, instead of a label */
#ifndef GN16XXCTL_PIN_OPTIONS_H
#define GN16XXCTL_PIN_OPTIONS_H

#include <stddef.h>

#include "options.h"

#define CHIP_LIST_SIZE	256

extern const struct option_spec pin_options[];

/* The names that --chip takes, without the clones */
void pin_options_chips(char *list, size_t size);
/* Check that the given options suit the chip, find the pins, and put it all into @options. */
enum status pin_options_get(struct options *options);

#endif /* GN16XXCTL_PIN_OPTIONS_H */
