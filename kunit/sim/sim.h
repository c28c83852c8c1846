/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated GPIO controller, with pin-level models of the chips on its wires.
 *
 * A simulator outlives its controller, so a test can wire up chips before the
 * "gn16xx,sim-gpio" node exists, and look at them after it has gone.
 * Every function here may sleep.
 */
#ifndef GN16XX_SIM_H
#define GN16XX_SIM_H

#include <linux/bitmap.h>
#include <linux/types.h>

#define GN16XX_SIM_LINES	128
#define GN16XX_SIM_UNWIRED	(-1)
#define GN16XX_SIM_NO_MODE	(-1)
#define GN16XX_SIM_WORDS	32
#define GN16XX_SIM_TEXT		160

struct gn16xx_sim;
struct gn16xx_sim_chip;

enum gn16xx_sim_type {
	GN16XX_SIM_GN1621,
	GN16XX_SIM_GN1640,
	GN16XX_SIM_GN1629C,
	GN16XX_SIM_TM1638,
	GN16XX_SIM_TM1637,
	GN16XX_SIM_TM1628,
	GN16XX_SIM_TM1618,
	GN16XX_SIM_TM1620,
	GN16XX_SIM_FD620,
	GN16XX_SIM_TM1629,
	GN16XX_SIM_TM1629A,
	GN16XX_SIM_TM1650,
	GN16XX_SIM_FD655,
	GN16XX_SIM_FD6551,
	GN16XX_SIM_TYPES
};

/**
 * struct gn16xx_sim_wiring - a chip, and the controller's lines that it is on
 * @type: the type of chip
 * @clk: CLK or /WR
 * @data: DIN, DIO or DATA
 * @cs: /CS or STB; GN16XX_SIM_UNWIRED on a chip that has none
 * @rd: a GN1621's /RD, or GN16XX_SIM_UNWIRED
 * @irq: a GN1621's /IRQ, or GN16XX_SIM_UNWIRED
 * @five_volts: check a GN1621 against its 5 V timing instead of the slower 3 V timing
 */
struct gn16xx_sim_wiring {
	enum gn16xx_sim_type type;
	int clk;
	int data;
	int cs;
	int rd;
	int irq;
	bool five_volts;
};

enum gn16xx_sim_setting {
	/* 1: writes reach the wires only at the next read. */
	GN16XX_SIM_POSTED,
	/* Each operation sleeps this long. A change to or from 0 applies at the next bind. */
	GN16XX_SIM_SLEEP_US,
	/* Each operation waits this long before it acts, without sleeping. */
	GN16XX_SIM_CALL_NS,
	/* Each read takes this long. */
	GN16XX_SIM_READ_NS,
	/* A data line that nobody drives takes this long to rise. */
	GN16XX_SIM_RISE_NS,
	/* A clock takes this long to fall. Data that moves sooner would be a start or stop. */
	GN16XX_SIM_FALL_NS,
	/* 1: check timing. The default is 1 in virtual time and 0 in real time. */
	GN16XX_SIM_TIMING,
	/* 1: the models' time moves only by gn16xx_sim_advance(). */
	GN16XX_SIM_MANUAL_CLOCK,
	GN16XX_SIM_SETTINGS
};

/* Options of one chip: its tolerances, and behaviour on which the sources disagree */
enum gn16xx_sim_option {
	/* GN1621, 1: only WDT EN starts the counter of the time base, and WDT DIS stops it. */
	GN16XX_SIM_HOLTEK,
	/* GN1621: the rate of its RC oscillator, 197 to 315. The default is 256. */
	GN16XX_SIM_RC_KHZ,
	/* A read gives the keys as they were at the last scan. 0: as they are. */
	GN16XX_SIM_SCAN_US,
	/* A contact chatters this long after it is pressed or released. */
	GN16XX_SIM_BOUNCE_US,
	/* 1, the default: the undefined bits of a key read are random. */
	GN16XX_SIM_RANDOM_BITS,
	/* TM1637, 1: a read that follows a read finds no key. */
	GN16XX_SIM_KEYS_ONCE,
	/* TM1637, 1, the default: the chip also pulls DIO low after the key byte. */
	GN16XX_SIM_KEY_ACK,
	/* FD655, 1: RAM ignores writes while the display is off, so it may go on first. */
	GN16XX_SIM_LOADS_WHEN_ON,
	/* Capacitors on clock and data: a released line takes this long to rise. */
	GN16XX_SIM_RELEASED_NS,
	/* With those capacitors, a driven line takes this long to change its level. */
	GN16XX_SIM_DRIVEN_NS,
	GN16XX_SIM_OPTIONS
};

enum gn16xx_sim_event {
	/* Disconnect the chip from its supply and its wires. */
	GN16XX_SIM_UNPLUG,
	/* Connect it again. This resets it like a brown-out. */
	GN16XX_SIM_PLUG,
	/* Reset it, with random RAM. The host cannot know, so no start-up order is checked. */
	GN16XX_SIM_BROWN_OUT,
	/* Reset it as if the host had switched the supply. The start-up order is checked. */
	GN16XX_SIM_POWER_CYCLE,
	/* Clear the violations so far. */
	GN16XX_SIM_FORGIVE,
	/* Zero the counters, and empty the log of transfers. */
	GN16XX_SIM_RESET_COUNTERS,
};

enum gn16xx_sim_fault {
	GN16XX_SIM_FAULT_TIMING,
	GN16XX_SIM_FAULT_PROTOCOL,
	GN16XX_SIM_FAULT_CONTENTION,
	/* The display was switched on before all RAM was written, or a mode was set. */
	GN16XX_SIM_FAULT_EARLY_ON,
	/* The host drives a line high while the supply is off. */
	GN16XX_SIM_FAULT_SUPPLY,
	GN16XX_SIM_FAULTS
};

struct gn16xx_sim_counters {
	u64 clocks;		/* rising edges of CLK, /WR and /RD inside transfers */
	u64 transfers;
	/* Chips without a chip select count these even if they were meant for another chip. */
	u64 starts;
	u64 stops;
	u64 idle_clocks;	/* rising edges of CLK outside transfers */
	u64 bus_ns;		/* time inside transfers */
	u64 words_written;
	u64 words_changed;	/* written with another value than they had */
	u64 words_read;		/* GN1621 */
	u64 words_modified;	/* GN1621: read and then written */
	u64 on_changes;
	u64 level_changes;
	u64 mode_changes;
	u64 key_reads;
	u64 key_gap_ns;		/* the longest time from one key read to the next */
	u64 tone_starts;	/* a change of pitch is one too */
	u64 watchdog_feeds;	/* CLR WDT */
	u64 watchdog_timeouts;
	u64 timer_clears;	/* CLR TIMER */
	u64 irq_falls;
	/* GN1621: the command codes seen. Others: the first bytes of transfers. */
	DECLARE_BITMAP(commands, 256);
};

struct gn16xx_sim_state {
	unsigned int num_words;
	u8 ram[GN16XX_SIM_WORDS];	/* by address */
	unsigned int num_rows;
	u16 rows[GN16XX_SIM_WORDS];	/* by SEG (GN1621) or grid; only bits that have a pin */
	u16 lit[GN16XX_SIM_WORDS];	/* what a viewer sees of rows[] */

	bool plugged;
	bool powered;			/* false only while its supply line is low */
	bool selected;			/* inside a transfer */
	bool on;
	bool test_mode;
	unsigned int level;		/* LED brightness, from 0 to 7 (FD655: to 2) */
	int mode;			/* the last mode command, or GN16XX_SIM_NO_MODE */
	u8 control;			/* I2C chips: the control byte */
	u64 pressed_ns;			/* when the last press or tap begins */

	/* GN1621 */
	bool oscillator;		/* it runs */
	unsigned int source;		/* 0 RC, 1 crystal, 2 external */
	unsigned int bias;		/* 2 or 3; 0 until it is set */
	unsigned int commons;		/* 2 to 4; 0 until it is set */
	unsigned int tone;		/* in Hz; 0 is silent */
	unsigned int timebase_hz;	/* 0 unless it reaches /IRQ */
	unsigned int watchdog_ms;	/* 0 unless it runs and can reach /IRQ */
	bool irq_low;

	struct gn16xx_sim_counters count;

	unsigned int violations;
	unsigned int faults[GN16XX_SIM_FAULTS];		/* the same, by kind */
	char first_violation[GN16XX_SIM_TEXT];
};

/**
 * struct gn16xx_sim_transfer - an entry in a chip's log
 * @start_ns: when it began
 * @end_ns: when it ended
 * @clocks: how many it took
 * @text: LED chips: "c0 3f 06" or "42 <00 <08 <00 <00". GN1621: "command 01 03",
 *	"write 1e: a f", "read 00: <a <f" or "write 00: <a b". "<" marks what the chip sent.
 */
struct gn16xx_sim_transfer {
	u64 start_ns;
	u64 end_ns;
	unsigned int clocks;
	char text[200];
};

/*
 * Get the simulator for the device tree node of this name, such as "gpio", and create it if it
 * does not exist. Returns an error pointer on failure. The last put detaches all chips.
 */
struct gn16xx_sim *gn16xx_sim_get(const char *node_name);
void gn16xx_sim_put(struct gn16xx_sim *sim);

void gn16xx_sim_set(struct gn16xx_sim *sim, enum gn16xx_sim_setting setting, unsigned int value);
/* Put an inverting level shifter on a line, or take it away. */
int gn16xx_sim_invert(struct gn16xx_sim *sim, unsigned int line, bool inverted);
/* Let @after operations pass, then fail @count: sets are dropped, the rest is -EIO. */
void gn16xx_sim_fail(struct gn16xx_sim *sim, unsigned int after, unsigned int count);
void gn16xx_sim_advance(struct gn16xx_sim *sim, u64 ns);
/* How many gets, sets and direction changes there have been. */
u64 gn16xx_sim_calls(struct gn16xx_sim *sim);
/* Whether the kernel's time is virtual, and the models see it to the nanosecond. */
bool gn16xx_sim_virtual_time(void);

/* The name of a type of chip, such as "gn1621" */
const char *gn16xx_sim_type_name(enum gn16xx_sim_type type);
/* @name must be unique in @sim. Returns an error pointer on failure. */
struct gn16xx_sim_chip *gn16xx_sim_attach(struct gn16xx_sim *sim, const char *name,
					  const struct gn16xx_sim_wiring *wiring);
void gn16xx_sim_detach(struct gn16xx_sim_chip *chip);
/* From now on the chip has power only while this line is high. */
int gn16xx_sim_supply(struct gn16xx_sim_chip *chip, unsigned int line);
/* Put a resistor between this line and the data pin of a chip that has STB. */
int gn16xx_sim_mosi(struct gn16xx_sim_chip *chip, unsigned int line);
int gn16xx_sim_option(struct gn16xx_sim_chip *chip, enum gn16xx_sim_option option,
		      unsigned int value);

void gn16xx_sim_state(struct gn16xx_sim_chip *chip, struct gn16xx_sim_state *state);
/* A recent transfer: @age 0 is the last that ended. -ENOENT past the oldest one kept. */
int gn16xx_sim_transfer(struct gn16xx_sim_chip *chip, unsigned int age,
			struct gn16xx_sim_transfer *transfer);

void gn16xx_sim_act(struct gn16xx_sim_chip *chip, enum gn16xx_sim_event event);
/* Put random values in RAM and in every setting, as interference might. */
void gn16xx_sim_scramble(struct gn16xx_sim_chip *chip, u32 seed);
/* Change one word of RAM, by address. */
int gn16xx_sim_poke(struct gn16xx_sim_chip *chip, unsigned int address, unsigned int value);
/* Row 0 is the chip's first K pin, or DIG1. Column 0 is KS1, SG1 or KI1. */
int gn16xx_sim_key(struct gn16xx_sim_chip *chip, unsigned int row, unsigned int column, bool down);
/* Press a key @after_us from now, for @for_us. This replaces what was planned for that key. */
int gn16xx_sim_tap(struct gn16xx_sim_chip *chip, unsigned int row, unsigned int column,
		   unsigned int after_us, unsigned int for_us);
/* The next @reads of the keys show this one inverted. */
int gn16xx_sim_garble(struct gn16xx_sim_chip *chip, unsigned int row, unsigned int column,
		      unsigned int reads);

#endif
