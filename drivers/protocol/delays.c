/* SPDX-License-Identifier: GPL-2.0-only */
/* The timings that more than one row of the table of chips needs, or more than the table */
#ifndef GN16XX_PROTOCOL_TIMING_H
#define GN16XX_PROTOCOL_TIMING_H

#include "link.h"

/* With this, the GN1621's module does without a copy of the table. */
#define GN1621_TIMING {				\
	.wiring = GN16XX_WIRING_SELECT_RD,	\
	.default_hz = 150000,			\
	.max_hz = 300000,			\
	.read_divider = 2,			\
	.gap_ns = 4000,				\
}

/* A read period of 2 us lets the open-drain DIO rise through 10 kOhm and 100 pF. */
#define GN16XX_STROBE_TIMING(wait_ns) {		\
	.wiring = GN16XX_WIRING_SELECT,		\
	.default_hz = 500000,			\
	.max_hz = 1000000,			\
	.read_divider = 1,			\
	.read_half_ns = 1000,			\
	.turn_ns = wait_ns,			\
	.trail_ns = 1000,			\
	.gap_ns = 1000,				\
}

#endif /* GN16XX_PROTOCOL_TIMING_H */
