// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every check of the models can fail. Those of time are in limits.c.
 */

#include <kunit/test.h>
#include <linux/array_size.h>
#include <linux/sprintf.h>

#include "host.h"

#define PROTOCOL	GN16XX_SIM_FAULT_PROTOCOL
#define CONTENTION	GN16XX_SIM_FAULT_CONTENTION
#define EARLY_ON	GN16XX_SIM_FAULT_EARLY_ON

/* The first script is right so far, and the second makes it wrong. */
static const struct misuse {
	enum gn16xx_sim_type type;
	enum gn16xx_sim_fault fault;
	const char *report;
	const char *right, *wrong;
} misuses[] = {
	{ GN1621, PROTOCOL, "mode ID", "[ b11", "b1" },
	{ GN1621, PROTOCOL, "command 0a does not exist", "[ b100", "x0A" },
	{ GN1621, PROTOCOL, "command 2c does not exist", "[ b100 x2B", "x2C" },
	{ GN1621, PROTOCOL, "test mode", "[ b100 xE3", "xE0" },
	{ GN1621, PROTOCOL, "ends after 8 bits", "[ b100 b00000001", "]" },
	{ GN1621, PROTOCOL, "ends after 3 bits", "[ b101 b000000 b111", "]" },
	{ GN1621, PROTOCOL, "ends after 2 bits", LCD_READ "<2", "]" },
	{ GN1621, PROTOCOL, "address 20 is past", "[ b101 b011111 b0000", "b0000" },
	{ GN1621, PROTOCOL, "address 20 is past", "[ b110 b011111 <4", "<1" },
	{ GN1621, PROTOCOL, "/WR clock in a READ", LCD_READ "<4", "b1" },
	{ GN1621, PROTOCOL, "half read", "[ b101 b000000 <2", "b1" },
	{ GN1621, PROTOCOL, "half written", "[ b101 b000000 b11", "<1" },
	{ GN1621, PROTOCOL, "without an address", "[ b100 x01", "<1" },
	{ GN1621, PROTOCOL, "reads on without writing", "[ b101 b000000 <4", "<1" },
	{ GN1621, PROTOCOL, "low together", "[ b101 b000000 dz c0", "r0" },
	{ GN1621, PROTOCOL, "WDT EN without CLR WDT", "[ b100 x0C", "x07" },
	{ GN1621, PROTOCOL, "WDT EN without CLR WDT", "[ b100 x0E x07 x0E x05", "x07" },
	{ GN1621, PROTOCOL, "TIMER EN without CLR TIMER", "[ b100 x0C x0E x07", "x06" },
	{ GN1621, CONTENTION, "the host drives", "[ b110 b000000", "r0" },
	{ GN1621, CONTENTION, "the host drives", "[ b101 b000000 <4", "d1" },
	{ GN1621, EARLY_ON, "address 01", "[ b101 b000000 b0000 ] [ b100 x01", "x03" },

	{ GN1640, PROTOCOL, "start without a stop", "[ x40 ] [ xC0 x80", "[" },
	{ GN1640, PROTOCOL, "ends after 2 bits", "[ x40 b00", "]" },
	{ GN1640, PROTOCOL, "data command 42 does not exist", "[", "x42" },
	{ GN1640, PROTOCOL, "address 10 is past", "[ x40 ] [ xCF x00", "x00" },
	{ GN1640, PROTOCOL, "must be 0", "[", "xE0" },
	{ GN1640, EARLY_ON, "address 00", "[ x80 ] [", "x88" },

	{ GN1629C, PROTOCOL, "command 00 does not exist", "[", "x00" },
	{ GN1629C, PROTOCOL, "data command 41 does not exist", "[", "x41" },
	{ GN1629C, PROTOCOL, "test mode", "[", "x48" },
	{ GN1629C, PROTOCOL, "must be 0", "[", "x90" },
	{ GN1629C, PROTOCOL, "takes no data", "[ x40", "xC0" },
	{ GN1629C, PROTOCOL, "without a write command", "[ xC0", "x00" },
	{ GN1629C, PROTOCOL, "without a write command", "[ x40 ] [ x42 <32 ] [ xC0", "x00" },
	{ GN1629C, PROTOCOL, "second byte for a fixed", "[ x44 ] [ xC0 x00", "x00" },
	{ GN1629C, PROTOCOL, "ends after 1 bits", "[ x40 b0", "]" },
	{ GN1629C, PROTOCOL, "address 20 is past", "[ x40 ] [ xE0 ] [ xE0", "x00" },
	{ GN1629C, PROTOCOL, "ends after 1 bits", "c0 [ c1 xE0 ] [ xC0 b0", "]" },
	{ GN1629C, PROTOCOL, "ends after 1 bits", "c0 [ c1 x40", "]" },
	{ GN1629C, PROTOCOL, "ends after 2 bits", "c0 [ c1 xE0 b0", "]" },
	{ GN1629C, PROTOCOL, "ends after 1 bits", "[ x40 ] d0 c0 [ c1 xE0 x00", "]" },
	{ GN1629C, PROTOCOL, "3 key bytes", "[ x42 <24", "]" },
	{ GN1629C, PROTOCOL, "5 key bytes", "[ x42 <40", "]" },
	{ GN1629C, CONTENTION, "the host drives", "[ x42", "c0" },
	{ GN1629C, CONTENTION, "the host drives", "[ x42 <32", "d1" },
	{ GN1629C, EARLY_ON, "address 01", "[ x44 ] [ xC0 x00 ] [", "x8F" },

	{ TM1628, PROTOCOL, "command 04 does not exist", "[ x03 ] [", "x04" },
	{ TM1628, PROTOCOL, "address 0e is past", "[ x40 ] [ xCD x00", "x00" },
	{ TM1628, PROTOCOL, "6 key bytes", "[ x42 <8 ] [ x42 <40 ] [ x42 <48", "]" },
	{ TM1628, PROTOCOL, "0 key bytes", "[ x42", "]" },
	{ TM1618, PROTOCOL, "4 key bytes", "[ x42 <24 ] [ x42 <32", "]" },
	{ TM1620, PROTOCOL, "command 03 does not exist", "[ x02 ] [", "x03" },
	{ TM1620, PROTOCOL, "address 0c is past", "[ x40 ] [ xCB x00", "x00" },
	{ TM1620, PROTOCOL, "data command 42 does not exist", "[", "x42" },
	{ FD620, PROTOCOL, "command 02 does not exist", "[ x01 ] [", "x02" },
	{ FD620, PROTOCOL, "address 0a is past", "[ x40 ] [ xC9 x00", "x00" },
	{ FD620, PROTOCOL, "5 key bytes", "[ x42 <32 ] [ x42 <40", "]" },
	{ TM1629A, PROTOCOL, "command 00 does not exist", "[", "x00" },
	{ TM1629A, PROTOCOL, "data command 42 does not exist", "[", "x42" },

	{ TM1637, PROTOCOL, "command 03 does not exist", "[", "x03" },
	{ TM1637, PROTOCOL, "address 06 is past", "[ x40 ] [ xC5 x00", "x00" },
	{ TM1637, PROTOCOL, "before the ninth clock", "[ b00000010", "dz" },
	{ TM1637, PROTOCOL, "start without a stop", "[ x40 c1", "d0" },
	{ TM1637, PROTOCOL, "command 42 takes no data", "[ x42 <8 a", "<8" },
	{ TM1637, CONTENTION, "while the chip acknowledges", "[ b00000001", "c0" },
	{ TM1637, CONTENTION, "while the chip acknowledges", "[ b00000010 c0 c1", "d1" },
	{ TM1637, CONTENTION, "while the chip sends", "[ b01000010 c0 c1", "c0" },
	{ TM1637, EARLY_ON, "address 01", "[ x40 ] [ xC0 x00 ] [", "x88" },

	{ TM1650, PROTOCOL, "command 49 does not exist", "[", "x49" },
	{ TM1650, PROTOCOL, "command 4a does not exist", "[", "x4A" },
	{ TM1650, PROTOCOL, "command 6f does not exist", "[", "x6F" },
	{ TM1650, PROTOCOL, "control byte 02", "[ x48 x7C ] [ x48", "x02" },
	{ TM1650, PROTOCOL, "needs a second byte", "[ x68", "]" },
	{ TM1650, PROTOCOL, "no third byte", "[ x68 x00", "x00" },
	{ TM1650, PROTOCOL, "no third byte", "[ x4F <8 a", "<8" },
	{ TM1650, EARLY_ON, "address 01", "[ x68 x00 ] [ x48", "x01" },
	{ FD655, PROTOCOL, "control byte 60", "[ x48 x40 ] [ x48", "x60" },
	{ FD655, PROTOCOL, "control byte 10", "[ x48", "x10" },
	{ FD655, PROTOCOL, "no third byte", "[ x66 x00", "x00" },
	{ FD6551, PROTOCOL, "control byte 10", "[ x48 x0E ] [ x48", "x10" },
	{ FD6551, PROTOCOL, "command 4f does not exist", "[", "x4F" },
	{ FD6551, PROTOCOL, "address 05 is past", "[ x6C x00 x00", "x00" },
	{ FD6551, PROTOCOL, "no third byte", "[ x48 x00", "x00" },
};

static void misuse_name(const struct misuse *misuse, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %s, then %s", gn16xx_sim_type_name(misuse->type),
		 misuse->right, misuse->wrong);
}

KUNIT_ARRAY_PARAM(misuses, misuses, misuse_name);

static void misuse_is_reported(struct kunit *test)
{
	const struct misuse *misuse = test->param_value;
	struct host *host = host_attach(test, misuse->type);

	host_play(host, misuse->right);
	host_expect_clean(host);
	host_play(host, misuse->wrong);
	host_expect_fault(host, misuse->fault, misuse->report);
}

static void two_chips_that_send_are_reported(struct kunit *test)
{
	struct gn16xx_sim_wiring second = host_wiring(GN1629C);
	struct host *host = host_attach(test, GN1629C);

	second.cs = LINE_CS2;
	host_attach_wired(host, "second", &second);
	host_play(host, "s0 t0 x42 <1");
	host_expect_fault(host, CONTENTION, "another chip drives");
}

static void timing_can_go_unchecked(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	gn16xx_sim_set(host->sim, GN16XX_SIM_TIMING, 0);
	host_play(host, "[ c0 +1 c1");
	host_expect_clean(host);
}

static void violations_are_counted_beyond_those_kept(struct kunit *test)
{
	struct host *host = host_attach(test, GN1629C);

	for (int i = 0; i < 40; i++)
		host_play(host, "[ x00 ]");
	KUNIT_EXPECT_EQ(test, host_state(host)->faults[PROTOCOL], 40);

	gn16xx_sim_act(host->chip, GN16XX_SIM_FORGIVE);
	host_expect_clean(host);
}

static struct kunit_case checks_cases[] = {
	KUNIT_CASE_PARAM(misuse_is_reported, misuses_gen_params),
	KUNIT_CASE(two_chips_that_send_are_reported),
	KUNIT_CASE(timing_can_go_unchecked),
	KUNIT_CASE(violations_are_counted_beyond_those_kept),
	{ }
};

static struct kunit_suite checks_suite = {
	.name = "gn16xx-sim-checks",
	.init = host_init,
	.test_cases = checks_cases,
};

kunit_test_suite(checks_suite);
