// SPDX-License-Identifier: GPL-2.0-only
/*
 * The models' clock. It is exact under UML's "time-travel=inf-cpu".
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/kallsyms.h>
#include <linux/sizes.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "clock.h"
#include "sim.h"

static const u64 *virtual_ns;

/*
 * ktime_get() is too coarse to check a set-up time of 100 ns. UML keeps the exact time in the
 * static variable time_travel_time. Search for it near time_travel_mode, which the same source
 * file defines and exports.
 */
void sim_clock_init(void)
{
#ifdef CONFIG_UML_TIME_TRAVEL_SUPPORT
	const u64 *near = PTR_ALIGN((void *)&time_travel_mode, sizeof(u64));
	const int reach = SZ_4K / sizeof(u64);
	char name[KSYM_SYMBOL_LEN];

	if (time_travel_mode != TT_MODE_INFCPU)
		return;

	for (int i = -reach; i < reach && !virtual_ns; i++) {
		sprint_symbol(name, (unsigned long)(near + i));
		if (str_has_prefix(name, "time_travel_time+0x0/"))
			virtual_ns = near + i;
	}
	WARN(!virtual_ns, "time_travel_time not found: timing cannot be checked\n");
#endif
}

/* Call it with interrupts off, or reading the clock would advance virtual time. */
u64 sim_clock_ns(void)
{
	return virtual_ns ? READ_ONCE(*virtual_ns) : ktime_get_ns();
}

bool gn16xx_sim_virtual_time(void)
{
	return virtual_ns;
}
EXPORT_SYMBOL_GPL(gn16xx_sim_virtual_time);
