/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the chip models have in common. They see only pins and time, and they
 * all run under their board's lock.
 */
#ifndef GN16XX_SIM_MODEL_H
#define GN16XX_SIM_MODEL_H

#include <linux/compiler.h>
#include <linux/limits.h>
#include <linux/list.h>
#include <linux/prandom.h>
#include <linux/types.h>

#include "sim.h"

#define SIM_NAME_SIZE		32
#define SIM_KEPT_VIOLATIONS	16
#define SIM_KEPT_TRANSFERS	128
#define SIM_KEY_ROWS		4
#define SIM_KEY_COLUMNS		10
#define SIM_RC_KHZ		256
#define SIM_NEVER		U64_MAX

enum sim_pin { SIM_CLK, SIM_DATA, SIM_CS, SIM_RD, SIM_IRQ, SIM_VDD, SIM_MOSI, SIM_PINS };

/* What the host does to a line. */
enum sim_drive { SIM_RELEASED, SIM_DRIVEN_LOW, SIM_DRIVEN_HIGH };

/* What a chip does to its data pin. During an ACK, others may pull the line low too. */
enum sim_output { SIM_RECEIVES, SIM_SENDS_LOW, SIM_SENDS_HIGH, SIM_SENDS_OPEN, SIM_ACKS };

struct sim_time {
	u64 now_ns;
	bool checked;
	unsigned int fall_ns;
	unsigned int slack_ns;	/* the error of the clock, which the timing checks allow for */
};

/* The command set of a family of chips */
struct sim_commands {
	void (*reset)(struct gn16xx_sim_chip *chip);
	/* Optional: the host cannot know the chip's state, so skip the checks that assume so. */
	void (*mark_unknown)(struct gn16xx_sim_chip *chip);
	void (*scramble)(struct gn16xx_sim_chip *chip);
	/* Return the bits of a row that drive a pin with the present settings. */
	u16 (*driven)(struct gn16xx_sim_chip *chip, unsigned int row);
	/* LED chips: take a byte. chip->bytes is its position in the transfer. */
	void (*receive)(struct gn16xx_sim_chip *chip, u8 byte);
};

struct sim_model {
	const char *name;
	unsigned int words, word_bits;
	unsigned int rows;
	u16 row_mask;			/* the bits that have a pin in some mode */
	bool has_cs;
	unsigned int setup_ns, hold_ns;
	unsigned int reset_ms;		/* it ignores transfers for this long after power-on */

	const struct sim_commands *commands;
	/* An input changed. chip->edge_ns[pin] is still the time of its previous change. */
	void (*edge)(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high);
	/* Optional: simulate the time that has passed, and return when to be called again. */
	u64 (*tick)(struct gn16xx_sim_chip *chip);

	/* The rest is for LED chips. A time of 0 is no limit. */
	unsigned int pulse_ns, period_ns, read_period_ns;
	unsigned int wait_ns;		/* from the last rising clock to the first key bit */
	unsigned int output_ns;		/* from a falling clock until the data pin has followed */
	unsigned int ack_ns;
	bool msb_first, acks;
	bool needs_data;		/* no command is complete without a second byte */

	unsigned int modes;
	int first_mode;			/* after a reset */
	bool mode_stops_scan;		/* until the display is switched on */

	unsigned int key_rows, key_columns, key_bytes;
	unsigned int scan_us;
	/* The key bytes, with the first in bits 0 to 7 */
	u64 (*encode_keys)(struct gn16xx_sim_chip *chip, const u16 *down);
	/* STB chips: each row's bit for a byte's first column, and the shift for its second */
	u8 key_bits[SIM_KEY_ROWS], key_step;
	u8 undefined_key_bits;
	bool stops_early;		/* the host need not read all key bytes */
};

extern const struct sim_model sim_gn1621;
extern const struct sim_model sim_gn1640, sim_tm1637;
extern const struct sim_model sim_gn1629c, sim_tm1638, sim_tm1628, sim_tm1618, sim_tm1620,
	sim_fd620, sim_tm1629, sim_tm1629a;
extern const struct sim_model sim_tm1650, sim_fd655, sim_fd6551;

struct sim_led {
	enum { LED_UNSET, LED_AUTO, LED_FIXED, LED_KEYS } access;
	bool access_unknown, mode_unknown;
	bool enabled;
	bool scan_stopped;
	bool began_with_clock_low;
	bool just_read;		/* the last command asked for the keys */
};

struct sim_key {
	u64 down_ns, up_ns;	/* of its last press; both 0 if there was none */
	unsigned int garbled_reads;
};

struct sim_keys {
	struct sim_key key[SIM_KEY_ROWS][SIM_KEY_COLUMNS];
	u16 scanned[SIM_KEY_ROWS];
	u64 scan_ns, read_ns;
};

/* The counter behind the GN1621's time base and watchdog. */
struct sim_timer {
	enum sim_timer_use { TIMER_UNUSED, TIMER_TIME_BASE, TIMER_WATCHDOG, TIMER_USES } use;
	bool cleared[TIMER_USES];
	bool irq_enabled;
	bool started;		/* WDT EN came after the last WDT DIS */
	bool expired;		/* while it was a watchdog */
	unsigned int log2_hz;
	unsigned int periods;	/* since the watchdog was fed */
	u64 phase_ns;		/* within the second that the slowest stage takes */
	unsigned int phase_rest;	/* in 1/SIM_RC_KHZ ns */
	u64 updated_ns;
};

enum { LCD_RC, LCD_CRYSTAL, LCD_EXTERNAL };

struct sim_lcd {
	enum { LCD_ID, LCD_COMMAND, LCD_ADDRESS, LCD_WRITE, LCD_READ, LCD_LOST } phase;
	unsigned int id;
	unsigned int bits_read;	/* of the nibble at this address */
	bool system, enabled, tone;
	unsigned int pitch_hz;
	struct sim_timer timer;
};

struct gn16xx_sim_chip {
	struct list_head node;
	struct gn16xx_sim *sim;
	struct dentry *dir;
	char name[SIM_NAME_SIZE];
	const struct sim_model *model;
	const struct sim_time *time;
	struct rnd_state random;
	bool five_volts;
	unsigned int options[GN16XX_SIM_OPTIONS];

	/* The board code updates these. */
	int line[SIM_PINS];
	bool high[SIM_PINS];
	enum sim_drive drive[SIM_PINS];
	u64 edge_ns[SIM_PINS];
	bool data_moving;
	bool contended;
	enum sim_output settled_output;

	enum sim_output output;
	u64 output_ns;			/* when the present bit was put out */
	unsigned int output_delay_ns;	/* how long that bit may take to be valid */
	u64 ack_end_ns;
	u64 ready_ns;			/* when the reset after power-up is over */

	/* The serial interface. A time of 0 is "not yet in this transfer". */
	u64 clock_rise_ns, clock_fall_ns;
	u64 latch_ns;
	unsigned int shift, bits, address;
	unsigned int bytes;		/* LED chips: how many are complete */
	u8 command;			/* the first byte of the transfer */
	bool sending_keys;		/* that command asked for the keys */
	u64 key_data;

	u32 unwritten;			/* addresses not written since power-on */
	struct sim_keys keys;
	union {
		struct sim_led led;
		struct sim_lcd lcd;
		u8 key_code;		/* I2C chips */
	};
	struct gn16xx_sim_state state;

	char violations[SIM_KEPT_VIOLATIONS][GN16XX_SIM_TEXT];
	struct gn16xx_sim_transfer transfer;
	struct gn16xx_sim_transfer log[SIM_KEPT_TRANSFERS];
};

/* For the board */
void sim_chip_act(struct gn16xx_sim_chip *chip, enum gn16xx_sim_event event);
void sim_chip_scramble(struct gn16xx_sim_chip *chip, u32 seed);
void sim_chip_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high);
void sim_chip_driven(struct gn16xx_sim_chip *chip, enum sim_pin pin, enum sim_drive drive);
void sim_chip_missed_clock(struct gn16xx_sim_chip *chip);
void sim_chip_sampled(struct gn16xx_sim_chip *chip);
void sim_chip_state(struct gn16xx_sim_chip *chip, struct gn16xx_sim_state *state);
const struct gn16xx_sim_transfer *sim_chip_transfer(struct gn16xx_sim_chip *chip, unsigned int age);

/* For the models */
__printf(3, 4)
void sim_report(struct gn16xx_sim_chip *chip, enum gn16xx_sim_fault fault, const char *fmt, ...);
#define sim_bad_protocol(chip, ...) sim_report(chip, GN16XX_SIM_FAULT_PROTOCOL, __VA_ARGS__)
void sim_check_time(struct gn16xx_sim_chip *chip, const char *what, u64 since_ns,
		    unsigned int least_ns);
unsigned int sim_random(struct gn16xx_sim_chip *chip, unsigned int limit);

void sim_transfer_begin(struct gn16xx_sim_chip *chip);
__printf(2, 3) void sim_transfer_note(struct gn16xx_sim_chip *chip, const char *fmt, ...);
void sim_transfer_end(struct gn16xx_sim_chip *chip);
void sim_clock_edge(struct gn16xx_sim_chip *chip, bool high);
bool sim_latch(struct gn16xx_sim_chip *chip);
void sim_send(struct gn16xx_sim_chip *chip, enum sim_output output, unsigned int delay_ns);

bool sim_address_ok(struct gn16xx_sim_chip *chip);
void sim_store(struct gn16xx_sim_chip *chip, u8 word);
void sim_check_ram_written(struct gn16xx_sim_chip *chip);
void sim_set_on(struct gn16xx_sim_chip *chip, bool on);
void sim_set_brightness(struct gn16xx_sim_chip *chip, unsigned int level);

/* model-bytes.c */
void sim_begin_key_read(struct gn16xx_sim_chip *chip, bool scanning);
void sim_send_key_bit(struct gn16xx_sim_chip *chip);
void sim_check_clock(struct gn16xx_sim_chip *chip, bool high);
bool sim_shift(struct gn16xx_sim_chip *chip);
void sim_next_byte(struct gn16xx_sim_chip *chip);

/* model-led.c */
extern const struct sim_commands sim_led_commands;

/* model-start-stop.c */
void sim_start_stop_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high);

/* keys.c */
void sim_key_press(struct gn16xx_sim_chip *chip, struct sim_key *key, u64 after_ns, u64 for_ns);
void sim_key_release(struct gn16xx_sim_chip *chip, struct sim_key *key);
void sim_keys_read(struct gn16xx_sim_chip *chip, u16 down[SIM_KEY_ROWS]);

/* model-timer.c */
u64 sim_timer_tick(struct gn16xx_sim_chip *chip);
void sim_timer_enable(struct gn16xx_sim_chip *chip, enum sim_timer_use use);
void sim_timer_disable(struct gn16xx_sim_chip *chip, enum sim_timer_use use);
void sim_timer_clear(struct gn16xx_sim_chip *chip, enum sim_timer_use use);

#endif
