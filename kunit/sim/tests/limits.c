// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each time limit of the models lies exactly where the datasheets put it.
 */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/sprintf.h>

#include "host.h"

/* The script is right if "*" makes the interval least_ns, and wrong with 1 ns less. */
static const struct limit {
	enum gn16xx_sim_type type;
	const char *report;
	unsigned int least_ns;
	const char *script;
	unsigned int spent_ns;	/* of the interval, before the "*" */
	bool five_volts;
} limits[] = {
	{ GN1621, "/WR low", 3340, "[ c0 * c1" },
	{ GN1621, "/WR high", 3340, "[ b1 * c0" },
	{ GN1621, "/RD low", 6670, LCD_READ "r0 * r1" },
	{ GN1621, "/RD high", 6670, LCD_READ "r0 r1 * r0" },
	{ GN1621, "clock to sample", 2000, LCD_READ "r0 * ?" },
	{ GN1621, "/WR low", 1670, "[ c0 * c1", .five_volts = true },
	{ GN1621, "/WR high", 1670, "[ b1 * c0", .five_volts = true },
	{ GN1621, "/RD low", 3340, LCD_READ "r0 * r1", .five_volts = true },
	{ GN1621, "/RD high", 3340, LCD_READ "r0 r1 * r0", .five_volts = true },
	{ GN1621, "clock to sample", 1000, LCD_READ "r0 * ?", .five_volts = true },
	{ GN1621, "data set-up", 120, "[ c0 d0 * c1" },
	{ GN1621, "data hold", 120, "[ b1 * d0" },
	{ GN1621, "/CS to clock", 100, "[ * c0" },
	{ GN1621, "clock to /CS", 100, "[ b100 x01 * ]" },
	{ GN1621, "/CS high", 4000, "[ b100 x01 ] * [" },

	{ GN1640, "clock low", 400, "[ c0 * c1" },
	{ GN1640, "clock high", 400, "[ b0 * c0" },
	{ GN1640, "clock period", 1000, "[ b0 +500 c0 * c1", .spent_ns = 500 },
	{ GN1640, "data set-up", 100, "[ c0 d1 * c1" },
	{ GN1640, "data hold", 100, "[ x40 * d1" },
	{ GN1640, "start to clock", 100, "[ * c0" },
	{ GN1640, "clock to start", 100, "c0 c1 * [" },
	{ GN1640, "time between start and stop", 100, "[ x40 ] * [" },

	{ GN1629C, "clock low", 400, "[ c0 * c1" },
	{ GN1629C, "clock high", 400, "[ b0 * c0" },
	{ GN1629C, "clock period", 1000, "[ b0 +500 c0 * c1", .spent_ns = 500 },
	{ GN1629C, "data set-up", 100, "[ c0 d0 * c1" },
	{ GN1629C, "data hold", 100, "[ b1 * d0" },
	{ GN1629C, "STB high", 1000, "[ x40 ] * [" },
	{ GN1629C, "clock to STB", 1000, "[ x40 * ]" },
	{ GN1629C, "wait before reading", 1000, "[ x42 +500 dz * c0", .spent_ns = 500 },
	{ GN1629C, "clock to sample", 300, "[ x42 dz c0 * ?" },
	{ TM1638, "wait before reading", 2000, "[ x42 +500 dz * c0", .spent_ns = 500 },

	{ TM1628, "clock low", 500, "[ c0 * c1" },
	{ TM1628, "clock high", 500, "[ b0 * c0" },
	{ TM1628, "wait before reading", 2000, "[ x42 +500 dz * c0", .spent_ns = 500 },

	{ TM1618, "clock low", 400, "[ c0 * c1" },
	{ TM1618, "clock high", 400, "[ b0 * c0" },
	{ TM1618, "wait before reading", 1000, "[ x42 +500 dz * c0", .spent_ns = 500 },

	{ TM1620, "clock low", 500, "[ c0 * c1" },
	{ TM1620, "clock high", 500, "[ b0 * c0" },

	{ FD620, "clock low", 400, "[ c0 * c1" },
	{ FD620, "clock high", 400, "[ b0 * c0" },
	{ FD620, "wait before reading", 1000, "[ x42 +500 dz * c0", .spent_ns = 500 },

	{ TM1629, "clock low", 500, "[ c0 * c1" },
	{ TM1629, "clock high", 500, "[ b0 * c0" },
	{ TM1629, "wait before reading", 2000, "[ x42 +500 dz * c0", .spent_ns = 500 },
	{ TM1629A, "clock low", 500, "[ c0 * c1" },
	{ TM1629A, "clock high", 500, "[ b0 * c0" },

	{ TM1637, "clock low", 400, "[ c0 * c1" },
	{ TM1637, "clock high", 400, "[ b0 * c0" },
	{ TM1637, "clock period", 2000, "[ b0 +500 c0 * c1", .spent_ns = 500 },
	{ TM1637, "clock period", 4000, "[ x42 c1 +500 c0 * c1", .spent_ns = 500 },
	{ TM1637, "data set-up", 100, "[ c0 d1 * c1" },
	{ TM1637, "wait before reading", 1000, "[ b01000010 c0 dz c1 * c0" },
	{ TM1637, "clock to sample", 300, "[ b00000010 c0 * ?" },
	{ TM1637, "end of ACK to data high", 300, "[ xC0 * d1" },

	{ TM1650, "clock low", 100, "[ c0 * c1" },
	{ TM1650, "clock high", 100, "[ b0 * c0" },
	{ TM1650, "clock period", 250, "[ b0 +100 c0 * c1", .spent_ns = 100 },
	{ TM1650, "data set-up", 30, "[ c0 d1 * c1" },
	{ TM1650, "clock to stop", 100, "[ x48 x00 b0 * d1" },
	{ TM1650, "clock to sample", 40, "[ x4F * ?" },
	{ FD655, "clock low", 100, "[ c0 * c1" },
	{ FD655, "clock period", 500, "[ b0 +100 c0 * c1", .spent_ns = 100 },
	{ FD6551, "clock low", 400, "[ c0 * c1" },
	{ FD6551, "clock period", 1000, "[ b0 +500 c0 * c1", .spent_ns = 500 },
	{ FD6551, "data set-up", 100, "[ c0 d1 * c1" },
	{ FD6551, "ACK", 1000, "[ b01001000 c0 +500 c1 * c0", .spent_ns = 500 },
};

static void limit_name(const struct limit *limit, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %s, %u ns", gn16xx_sim_type_name(limit->type),
		 limit->report, limit->least_ns);
}

KUNIT_ARRAY_PARAM(limits, limits, limit_name);

static struct host *play_limit(struct kunit *test, unsigned int short_ns)
{
	const struct limit *limit = test->param_value;
	struct gn16xx_sim_wiring wiring = host_wiring(limit->type);
	struct host *host = test->priv;

	wiring.five_volts = limit->five_volts;
	host_attach_wired(host, "chip", &wiring);
	host->star_ns = limit->least_ns - limit->spent_ns - short_ns;
	host_play(host, limit->script);

	return host;
}

static void the_least_time_passes(struct kunit *test)
{
	host_expect_clean(play_limit(test, 0));
}

static void a_nanosecond_less_is_reported(struct kunit *test)
{
	const struct limit *limit = test->param_value;
	struct host *host = play_limit(test, 1);
	char text[64];

	snprintf(text, sizeof(text), "timing: %s was %u ns, needs %u", limit->report,
		 limit->least_ns - 1, limit->least_ns);
	KUNIT_EXPECT_EQ(test, host_state(host)->violations, 1);
	host_expect_fault(host, GN16XX_SIM_FAULT_TIMING, text);
}

static struct kunit_case limits_cases[] = {
	KUNIT_CASE_PARAM(the_least_time_passes, limits_gen_params),
	KUNIT_CASE_PARAM(a_nanosecond_less_is_reported, limits_gen_params),
	{ }
};

static struct kunit_suite limits_suite = {
	.name = "gn16xx-sim-limits",
	.init = host_init,
	.test_cases = limits_cases,
};

kunit_test_suite(limits_suite);
