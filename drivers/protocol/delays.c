// SPDX-License-Identifier: GPL-2.0-only
/* From a chip's timing limits to the delays of a bit-banged transfer */

#include <linux/export.h>
#include <linux/types.h>

#include "protocol.h"

static __u32 gn16xx_at_least(__u32 ns, __u32 min_ns)
{
	return ns > min_ns ? ns : min_ns;
}

/**
 * gn16xx_get_delays() - calculate the delays for a clock frequency
 * @timing: the chip's limits
 * @hz: the frequency, from %GN16XX_MIN_CLOCK_HZ to the chip's maximum
 *
 * The delays grow with the clock period, because whatever calls for a slow clock, such as a
 * long cable, slows the other lines too.
 *
 * Return: the delays.
 */
struct gn16xx_delays gn16xx_get_delays(const struct gn16xx_timing *timing, __u32 hz)
{
	/* Round up to 10 ns, as the datasheets do: half a period at 150 kHz is 3.34 us. */
	__u32 half_ns = gn16xx_at_least((50000000 + hz - 1) / hz * 10, timing->half_ns);

	return (struct gn16xx_delays) {
		.half_ns = half_ns,
		/* After an ACK, the chip needs time to see the clock fall and release the line. */
		.skew_ns = half_ns / (timing->acks ? 2 : 4),
		.read_half_ns = gn16xx_at_least(half_ns * timing->read_divider,
						timing->read_half_ns),
		.rise_ns = timing->rise_ns,
		.turnaround_ns = gn16xx_at_least(half_ns, timing->turnaround_ns),
		.trail_ns = gn16xx_at_least(half_ns, timing->trail_ns) - half_ns,
		.gap_ns = gn16xx_at_least(half_ns, timing->gap_ns),
	};
}
EXPORT_SYMBOL_NS_GPL(gn16xx_get_delays, "GN16XX");
