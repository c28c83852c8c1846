/* SPDX-License-Identifier: GPL-2.0-only */
/* A struct gn16xx_link on GPIO lines that this program has requested */
#ifndef GN16XXCTL_BITBANG_H
#define GN16XXCTL_BITBANG_H

#include <stdbool.h>

#include "gpio.h"
#include "pins.h"
#include "protocol/protocol.h"

struct bitbang {
	struct gn16xx_link link;	/* must be first: the functions cast it */
	struct gpio *lines[PINS];	/* NULL where the chip has none */
	struct gn16xx_delays delays;
	bool acks;
	bool data_high;			/* as it was last driven or read */
	bool data_released;
	int error;
};

/* Start on @bus->lines, which the caller has requested. */
void bitbang_init(struct bitbang *bus, const struct gn16xx_timing *timing, unsigned int hz);

#endif /* GN16XXCTL_BITBANG_H */
