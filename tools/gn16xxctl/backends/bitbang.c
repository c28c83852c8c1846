// SPDX-License-Identifier: GPL-2.0-only
/* Transfers as changes of GPIO lines, from user space. drivers/bus/bitbang.c is the kernel's. */

#include <errno.h>
#include <time.h>

#include "bitbang.h"

#define SLEEP_NS	100000

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* Spin, unless the wait is longer than the shortest sleep. A signal may cut a sleep short. */
static void wait_ns(__u32 ns)
{
	long long end = now_ns() + ns;

	if (ns >= SLEEP_NS)
		nanosleep(&(struct timespec) { .tv_nsec = ns }, NULL);
	while (now_ns() < end)
		;
}

static int check(struct bitbang *bus, int result)
{
	if (result < 0 && !bus->error)
		bus->error = -errno;

	return result;
}

/* A controller may post its writes. Read the line back, to time the wait from the edge. */
static void settle(struct bitbang *bus, enum pin pin, __u32 ns)
{
	check(bus, gpio_get(bus->lines[pin]));
	wait_ns(ns);
}

static void set_line(struct bitbang *bus, enum pin pin, bool high, __u32 ns)
{
	check(bus, gpio_set(bus->lines[pin], high));
	settle(bus, pin, ns);
}

static void set_data(struct bitbang *bus, bool high, __u32 ns)
{
	if (bus->data_released)
		check(bus, gpio_make_output(bus->lines[PIN_DATA], high));
	else if (high != bus->data_high)
		check(bus, gpio_set(bus->lines[PIN_DATA], high));
	bus->data_released = false;
	bus->data_high = high;
	settle(bus, PIN_DATA, ns);
}

static void bitbang_begin(struct gn16xx_link *link)
{
	struct bitbang *bus = (struct bitbang *)link;

	bus->error = 0;
	if (bus->lines[PIN_CS])
		set_line(bus, PIN_CS, false, bus->delays.half_ns);
	else
		set_data(bus, false, bus->delays.half_ns);
}

static void release_data(struct bitbang *bus, __u32 ns)
{
	if (bus->data_released)
		return;

	check(bus, gpio_make_input(bus->lines[PIN_DATA]));
	bus->data_released = true;
	settle(bus, PIN_DATA, ns);
}

static bool sample(struct bitbang *bus)
{
	bus->data_high = check(bus, gpio_get(bus->lines[PIN_DATA])) > 0;

	return bus->data_high;
}

static void write_bit(struct bitbang *bus, bool high)
{
	set_line(bus, PIN_CLK, false, bus->delays.skew_ns);
	set_data(bus, high, bus->delays.half_ns - bus->delays.skew_ns);
	set_line(bus, PIN_CLK, true, bus->delays.half_ns);
}

static bool read_bit(struct bitbang *bus)
{
	enum pin clock = bus->lines[PIN_RD] ? PIN_RD : PIN_CLK;

	/* Let a low data line finish rising. A rise while the clock is high would be a stop. */
	set_line(bus, clock, false,
		 bus->delays.read_half_ns + (bus->data_high ? 0 : bus->delays.rise_ns));
	set_line(bus, clock, true, bus->delays.read_half_ns);

	return sample(bus);
}

/*
 * The chip pulls the data line low as soon as the clock falls. If we drive the line high, release
 * it before that edge, to avoid contention. If we drive it low, release it after the edge, because
 * a rise while the clock is high would be a stop.
 */
static bool acknowledged(struct bitbang *bus)
{
	if (bus->data_high)
		release_data(bus, 0);
	set_line(bus, PIN_CLK, false, bus->delays.half_ns);
	release_data(bus, 0);
	set_line(bus, PIN_CLK, true, bus->delays.half_ns);

	return !sample(bus);
}

static void bitbang_write(struct gn16xx_link *link, __u32 bits, unsigned int count)
{
	struct bitbang *bus = (struct bitbang *)link;

	for (unsigned int i = 0; i < count; i++) {
		write_bit(bus, bits >> i & 1);
		if (bus->acks && i % 8 == 7 && !acknowledged(bus) && !bus->error)
			bus->error = GN16XX_NO_ANSWER;
	}
}

static __u64 bitbang_read(struct gn16xx_link *link, unsigned int count)
{
	struct bitbang *bus = (struct bitbang *)link;
	__u64 bits = 0;

	release_data(bus, bus->delays.turnaround_ns);
	for (unsigned int i = 0; i < count; i++) {
		bits |= (__u64)read_bit(bus) << i;
		if (bus->acks && i % 8 == 7)
			read_bit(bus);
	}

	return bits;
}

static int bitbang_end(struct gn16xx_link *link)
{
	struct bitbang *bus = (struct bitbang *)link;

	if (bus->lines[PIN_CS]) {
		wait_ns(bus->delays.trail_ns);
		set_line(bus, PIN_CS, true, bus->delays.gap_ns);
	} else if (bus->data_high || bus->data_released) {
		/* A stop is a rising data line, so first take it low while the clock is low. */
		write_bit(bus, false);
	}
	set_data(bus, true, bus->delays.gap_ns);

	return bus->error;
}

void bitbang_init(struct bitbang *bus, const struct gn16xx_timing *timing, unsigned int hz)
{
	bus->link = (struct gn16xx_link) {
		.begin = bitbang_begin,
		.write = bitbang_write,
		.read = bitbang_read,
		.end = bitbang_end,
	};
	bus->delays = gn16xx_get_delays(timing, hz);
	bus->acks = timing->acks;
	bus->data_high = true;
	settle(bus, PIN_DATA, bus->delays.gap_ns);
}
