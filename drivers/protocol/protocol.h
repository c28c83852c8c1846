/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The supported chips, their commands, and the link that carries those commands
 *
 * The code in this folder makes no kernel calls, because gn16xxctl compiles it too.
 */
#ifndef GN16XX_PROTOCOL_H
#define GN16XX_PROTOCOL_H

#include <linux/errno.h>
#include <linux/types.h>
#ifndef __KERNEL__
#include <stdbool.h>
#endif

#define GN16XX_MIN_CLOCK_HZ	4000
#define GN16XX_MAX_BRIGHTNESS	8
#define GN16XX_MAX_KEY_BITS	4

/* The error code for a transfer that was sent, but that no chip answered */
#define GN16XX_NO_ANSWER	(-ENOLINK)

/**
 * struct gn16xx_link - the connection to one chip, on any bus
 * @begin: start a transfer
 * @write: send the @count lowest bits of @bits, LSB first
 * @read: receive @count bits, LSB first; NULL if the wiring does not allow reads
 * @end: finish the transfer; returns 0, or the first error since @begin. A missing ACK is
 *	%GN16XX_NO_ANSWER.
 * @power: optional; called after the chip's supply is switched on, and before it is switched off
 *
 * All chips except the GN1621 are written and read in whole bytes, and their transfers have at
 * most one read, at the end. The link handles ACKs, and the bit order on I2C.
 */
struct gn16xx_link {
	void (*begin)(struct gn16xx_link *link);
	void (*write)(struct gn16xx_link *link, __u32 bits, unsigned int count);
	__u64 (*read)(struct gn16xx_link *link, unsigned int count);
	int (*end)(struct gn16xx_link *link);
	void (*power)(struct gn16xx_link *link, bool on);
};

static inline bool gn16xx_link_can_read(const struct gn16xx_link *link)
{
	return link->read;
}

/**
 * enum gn16xx_wiring - the lines that a chip has, and how a transfer is framed on them
 * @GN16XX_WIRING_START_STOP: clock and data. While the clock is high, a falling data line starts
 *	a transfer and a rising one stops it.
 * @GN16XX_WIRING_STB: clock, data and a chip select (STB)
 * @GN16XX_WIRING_CS_RD: clock (/WR), data, a chip select (/CS), and a clock for reads (/RD)
 * @GN16XX_WIRING_I2C: I2C. The first byte of a transfer serves as the address and the R/W bit.
 */
enum gn16xx_wiring {
	GN16XX_WIRING_START_STOP,
	GN16XX_WIRING_STB,
	GN16XX_WIRING_CS_RD,
	GN16XX_WIRING_I2C,
};

/**
 * struct gn16xx_timing - the bus limits from a chip's datasheet
 * @wiring: the chip's lines
 * @acks: each byte has a ninth clock, during which the chip pulls the data line low
 * @default_hz: a clock frequency that is safe at any supply voltage
 * @max_hz: maximum clock frequency
 * @half_ns: minimum low time and high time of the clock, at any frequency
 * @read_divider: how many times slower the clock is for reads than for writes
 * @read_half_ns: minimum low time and high time of the clock for reads
 * @rise_ns: rise time of a released data line, if that can be longer than a clock period
 * @turnaround_ns: minimum time from releasing the data line to the first read clock
 * @trail_ns: minimum time from the last rising clock edge to the end of the transfer
 * @gap_ns: minimum time between two transfers
 */
struct gn16xx_timing {
	enum gn16xx_wiring wiring;
	bool acks;
	__u32 default_hz;
	__u32 max_hz;
	__u16 half_ns;
	__u16 read_divider;
	__u16 read_half_ns;
	__u32 rise_ns;
	__u16 turnaround_ns;
	__u16 trail_ns;
	__u16 gap_ns;
};

/**
 * struct gn16xx_delays - the delays for bit-banging one chip at one clock frequency
 * @half_ns: low time and high time of the clock for writes; also the time from the start of a
 *	transfer to its first clock
 * @skew_ns: the part of the low time that passes before the data line changes
 * @read_half_ns: low time and high time of the clock for reads. The data line is sampled at the
 *	end of the high time.
 * @rise_ns: extra low time of the read clock after a bit or an ACK that was low
 * @turnaround_ns: delay after releasing the data line
 * @trail_ns: delay between the last high time and the end of the transfer
 * @gap_ns: delay between two transfers
 */
struct gn16xx_delays {
	__u32 half_ns;
	__u32 skew_ns;
	__u32 read_half_ns;
	__u32 rise_ns;
	__u32 turnaround_ns;
	__u32 trail_ns;
	__u32 gap_ns;
};

struct gn16xx_delays gn16xx_get_delays(const struct gn16xx_timing *timing, __u32 hz);

/**
 * enum gn16xx_protocol - a chip's command set
 * @GN16XX_PROTOCOL_GN1621: the LCD controller's, in gn1621.c
 * @GN16XX_PROTOCOL_GRID: that of most LED controllers, in grid.c
 * @GN16XX_PROTOCOL_TM1650: that of the LED controllers on I2C, in tm1650.c
 */
enum gn16xx_protocol {
	GN16XX_PROTOCOL_GN1621,
	GN16XX_PROTOCOL_GRID,
	GN16XX_PROTOCOL_TM1650,
};

/**
 * struct gn16xx_key_matrix - a chip's keys
 * @rows: number of rows that can be read; 0 if the chip has no keys
 * @unreadable_rows: number of further rows that the chip has, but whose key codes are unknown
 * @columns: number of columns
 * @bits: each byte of key data holds two columns. This is the bit of the first, for each row.
 * @step: how many bits higher the second column is; 0 if the chip sends the code of one key
 * @only_while_on: the chip may not scan its keys while the display is off
 */
struct gn16xx_key_matrix {
	__u8 rows;
	__u8 unreadable_rows;
	__u8 columns;
	__u8 bits[GN16XX_MAX_KEY_BITS];
	__u8 step;
	bool only_while_on;
};

/**
 * struct gn16xx_chip_info - the constant facts about one type of chip
 * @compatible: its device tree name. Users know the chip by the part after the comma.
 * @clones: names of compatible chips, separated by spaces
 * @driver: name of its driver and its kernel module. The module for SPI adds "-spi".
 * @protocol: its command set
 * @rows: number of grids, or of an LCD's segment lines
 * @bits: number of bits in a row, as a device tree numbers them
 * @unwired: mask of those bits that have no pin
 * @skip_at: first bit whose position in RAM is higher than its number in a device tree
 * @skip: how much higher that bit and the following ones are
 * @modes: number of display modes, which share pins between rows and bits; 0 if it has none
 * @max_brightness: highest brightness; 0 is off
 * @controls: for %GN16XX_PROTOCOL_TM1650, the control byte for each brightness
 * @loads_while_on: the chip may ignore writes to RAM while the display is off
 * @reset_ms: delay from power-on to the first transfer
 * @keys: its key matrix
 * @timing: its lines and their limits
 */
struct gn16xx_chip_info {
	const char *compatible;
	const char *clones;
	const char *driver;
	enum gn16xx_protocol protocol;
	__u8 rows;
	__u8 bits;
	__u16 unwired;
	__u8 skip_at;
	__u8 skip;
	__u8 modes;
	__u8 max_brightness;
	__u8 controls[GN16XX_MAX_BRIGHTNESS + 1];
	bool loads_while_on;
	__u8 reset_ms;
	struct gn16xx_key_matrix keys;
	struct gn16xx_timing timing;
};

enum gn16xx_chip_id {
	GN16XX_GN1621,
	GN16XX_GN1640,
	GN16XX_GN1629C,
	GN16XX_TM1638,
	GN16XX_TM1629,
	GN16XX_TM1629A,
	GN16XX_TM1628,
	GN16XX_TM1618,
	GN16XX_TM1620,
	GN16XX_FD620,
	GN16XX_TM1637,
	GN16XX_TM1650,
	GN16XX_FD655,
	GN16XX_FD6551,
	GN16XX_NUM_CHIPS
};

extern const struct gn16xx_chip_info gn16xx_chips[GN16XX_NUM_CHIPS];

/* The GN1621. The commands have the names of "Command Summary" in the HT1621's datasheet. */

#define GN1621_ROWS		32
#define GN1621_COMMONS		4

#define GN1621_ID_BITS		3
#define GN1621_ADDRESS_BITS	6
#define GN1621_WORD_BITS	4

#define GN1621_SYS_DIS		0x00
#define GN1621_SYS_EN		0x01
#define GN1621_LCD_OFF		0x02
#define GN1621_LCD_ON		0x03
#define GN1621_TIMER_DIS	0x04
#define GN1621_WDT_DIS		0x05
#define GN1621_TIMER_EN		0x06
#define GN1621_WDT_EN		0x07
#define GN1621_TONE_OFF		0x08
#define GN1621_TONE_ON		0x09
/* Some datasheets misprint this as 0000-10XX, which is TONE OFF. */
#define GN1621_CLR_TIMER	0x0c
#define GN1621_CLR_WDT		0x0e
#define GN1621_XTAL_32K		0x14
#define GN1621_RC_256K		0x18
#define GN1621_EXT_256K		0x1c
#define GN1621_BIAS(bias, commons)	(0x20 | ((commons) - 2) << 2 | ((bias) - 2))
#define GN1621_TONE_4K		0x40
#define GN1621_TONE_2K		0x60
#define GN1621_IRQ_DIS		0x80
#define GN1621_IRQ_EN		0x88
#define GN1621_RATE(log2_hz)	(0xa0 | (log2_hz))
#define GN1621_NORMAL		0xe3

int gn1621_send_commands(struct gn16xx_link *link, const __u8 *commands, unsigned int count);
int gn1621_write_ram(struct gn16xx_link *link, __u8 address, const __u8 *nibbles,
		     unsigned int count);
int gn1621_read_ram(struct gn16xx_link *link, __u8 address, __u8 *nibbles, unsigned int count);
int gn1621_exchange_ram(struct gn16xx_link *link, __u8 address, const __u8 *nibbles, __u8 *old,
			unsigned int count);

/* The LED grid controllers: GN1640, GN1629C, TM1628, TM1637 and compatible chips */

#define GN16XX_GRID_RAM_BYTES	16

/* Data commands */
#define GN16XX_GRID_WRITE_AUTO	0x40
#define GN16XX_GRID_READ_KEYS	0x42
#define GN16XX_GRID_WRITE_FIXED	0x44
/* Display control commands. The lowest three bits of ON are the duty cycle. */
#define GN16XX_GRID_OFF		0x80
#define GN16XX_GRID_ON		0x88
/* Address command */
#define GN16XX_GRID_ADDRESS	0xc0

/* A mode's number is also its command. Each mode has one row more and one bit less. */
#define GN16XX_GRID_MODE_ROWS(mode)	(4U + (mode))
#define GN16XX_GRID_MODE_BITS(mode)	(14U - (mode))

unsigned int gn16xx_grid_row_bytes(const struct gn16xx_chip_info *info);
__u16 gn16xx_grid_ram_bits(const struct gn16xx_chip_info *info, __u16 word);
int gn16xx_grid_mode(unsigned int rows, __u16 ram_bits);
int gn16xx_grid_send_command(struct gn16xx_link *link, __u8 command);
int gn16xx_grid_set_brightness(struct gn16xx_link *link, unsigned int brightness);
int gn16xx_grid_write_ram(struct gn16xx_link *link, __u8 address, const __u8 *bytes,
			  unsigned int count);
int gn16xx_grid_scan(struct gn16xx_link *link, const struct gn16xx_chip_info *info, __u32 *keys);

/* The TM1650, FD655 and FD6551 */

#define TM1650_MAX_ROWS		5

__u64 tm1650_addresses(const struct gn16xx_chip_info *info);
int tm1650_write_row(struct gn16xx_link *link, const struct gn16xx_chip_info *info,
		     unsigned int row, __u8 byte);
int tm1650_set_brightness(struct gn16xx_link *link, const struct gn16xx_chip_info *info,
			  unsigned int brightness);
int tm1650_scan(struct gn16xx_link *link, const struct gn16xx_chip_info *info, __u32 *keys);

#endif /* GN16XX_PROTOCOL_H */
