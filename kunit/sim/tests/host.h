/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A scripted host for the simulator's own tests. It moves the pins through
 * gpiolib, on a controller of its own whose clock is manual.
 */
#ifndef GN16XX_SIM_HOST_H
#define GN16XX_SIM_HOST_H

#include <kunit/test.h>
#include <linux/types.h>

#include "../sim.h"

enum host_line {
	LINE_CLK, LINE_DATA, LINE_CS, LINE_RD, LINE_IRQ, LINE_CS2, LINE_VDD, LINE_MOSI, HOST_LINES
};

#define GN1621		GN16XX_SIM_GN1621
#define GN1640		GN16XX_SIM_GN1640
#define GN1629C		GN16XX_SIM_GN1629C
#define TM1638		GN16XX_SIM_TM1638
#define TM1637		GN16XX_SIM_TM1637
#define TM1628		GN16XX_SIM_TM1628
#define TM1618		GN16XX_SIM_TM1618
#define TM1620		GN16XX_SIM_TM1620
#define FD620		GN16XX_SIM_FD620
#define TM1629		GN16XX_SIM_TM1629
#define TM1629A		GN16XX_SIM_TM1629A
#define TM1650		GN16XX_SIM_TM1650
#define FD655		GN16XX_SIM_FD655
#define FD6551		GN16XX_SIM_FD6551

/* A GN1621 that is about to send its first nibble */
#define LCD_READ	"[ b110 b000000 dz "

/* Longer than any datasheet asks for. */
#define HOST_STEP_NS	10000

struct host {
	struct kunit *test;
	struct gn16xx_sim *sim;
	struct platform_device *controller;
	struct gpio_desc *lines[HOST_LINES];
	struct gn16xx_sim_chip *chip;
	enum gn16xx_sim_type type;

	unsigned int step_ns;		/* HOST_STEP_NS, unless a test changes it */
	unsigned int next_wait_ns;
	unsigned int star_ns;		/* what "*" waits */
	u64 sampled;			/* up to 64 bits sampled, the first in bit 0 */
	unsigned int num_sampled;
	unsigned int acks;		/* the ninth clocks that found the data line low */
	struct gn16xx_sim_state state;
	struct gn16xx_sim_transfer transfer;
};

/* A suite's init: leaves a host in test->priv, with all lines high and no chip. */
int host_init(struct kunit *test);
/* Register the controller again, for a setting that applies at the next bind. */
void host_rebind(struct host *host);
struct gn16xx_sim_wiring host_wiring(enum gn16xx_sim_type type);
void host_attach_wired(struct host *host, const char *name, const struct gn16xx_sim_wiring *wiring);
struct host *host_attach(struct kunit *test, enum gn16xx_sim_type type);

/*
 * Play a script. Each change of a pin comes HOST_STEP_NS after the one before,
 * unless a wait stands between them. The words are:
 *
 *   c0 c1, d0 d1, s0 s1, r0 r1	drive the clock, data, chip select or /RD
 *   t0 t1			drive the second chip select
 *   m0 m1			drive MOSI
 *   v0 v1			switch the supply
 *   dz cz			release the data line or the clock
 *   ?				sample the data line
 *   +N, *			wait N ns, or host->star_ns
 *   [ ]			begin and end a transfer
 *   b0110			clock these bits out, from the left
 *   x4A			an LED chip's byte with any ACK, or a GN1621's command
 *   a				the ninth clock alone
 *   <N				clock N bits in
 */
void host_play(struct host *host, const char *script);
__printf(2, 3) void host_playf(struct host *host, const char *fmt, ...);
/* Write this byte to all RAM of an LED chip. */
void host_fill_ram(struct host *host, u8 byte);
/* Write zeroes to all RAM. */
void host_clear_ram(struct host *host);

const struct gn16xx_sim_state *host_state(struct host *host);
const char *host_last_transfer(struct host *host);
void host_expect_clean(struct host *host);
/* Expect a violation of type @fault, and @text in the first one. Then clear the violations. */
void host_expect_fault(struct host *host, enum gn16xx_sim_fault fault, const char *text);

#endif
