// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GN1621: its serial interface, its commands and its tone.
 */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/bits.h>

#include "model.h"

#define LCD_SETUP_NS		120
#define LCD_HOLD_NS		120
#define LCD_CS_SETUP_NS		100
#define LCD_CS_HOLD_NS		100
#define LCD_CS_HIGH_NS		4000

/* At 3 V and at 5 V */
static const struct lcd_timing {
	unsigned int wr_pulse_ns, rd_pulse_ns, output_ns;
} lcd_timings[2] = { { 3340, 6670, 2000 }, { 1670, 3340, 1000 } };

enum { LCD_ID_COMMAND = 4, LCD_ID_WRITE, LCD_ID_READ };

/* Work out what the pins do from the settings. */
static void lcd_update(struct gn16xx_sim_chip *chip)
{
	struct gn16xx_sim_state *state = &chip->state;
	struct sim_lcd *lcd = &chip->lcd;
	unsigned int tone;

	state->oscillator = lcd->system || state->source == LCD_EXTERNAL;
	sim_set_on(chip, state->oscillator && lcd->enabled);

	tone = state->oscillator && lcd->tone ? lcd->pitch_hz : 0;
	state->count.tone_starts += tone && tone != state->tone;
	state->tone = tone;

	sim_timer_tick(chip);
}

static void lcd_reset(struct gn16xx_sim_chip *chip)
{
	chip->lcd = (struct sim_lcd) {
		.pitch_hz = 4000,
		.timer = { .log2_hz = 7, .updated_ns = chip->time->now_ns },
	};
	chip->state.source = LCD_RC;
	chip->state.bias = 0;
	chip->state.commons = 0;
	lcd_update(chip);
}

static void lcd_mark_unknown(struct gn16xx_sim_chip *chip)
{
	chip->lcd.timer.cleared[TIMER_TIME_BASE] = true;
	chip->lcd.timer.cleared[TIMER_WATCHDOG] = true;
}

static void lcd_scramble(struct gn16xx_sim_chip *chip)
{
	struct sim_lcd *lcd = &chip->lcd;

	lcd->system = sim_random(chip, 2);
	lcd->enabled = sim_random(chip, 2);
	lcd->tone = sim_random(chip, 2);
	lcd->pitch_hz = 2000 << sim_random(chip, 2);
	lcd->timer.use = sim_random(chip, TIMER_USES);
	lcd->timer.irq_enabled = sim_random(chip, 2);
	lcd->timer.log2_hz = sim_random(chip, 8);
	chip->state.source = sim_random(chip, 3);
	chip->state.bias = 2 + sim_random(chip, 2);
	chip->state.commons = 2 + sim_random(chip, 3);
	lcd->timer.started = lcd->timer.use == TIMER_WATCHDOG || sim_random(chip, 2);
	lcd_update(chip);
}

/* The ranges are the don't-care bits of the datasheet's command table. */
static void lcd_command(struct gn16xx_sim_chip *chip, u8 code)
{
	struct gn16xx_sim_state *state = &chip->state;
	struct sim_lcd *lcd = &chip->lcd;

	sim_transfer_note(chip, "%02x", code);
	__set_bit(code, state->count.commands);

	switch (code) {
	case 0x00: /* SYS DIS also stops the bias generator. */
		lcd->system = false;
		lcd->enabled = false;
		break;
	case 0x01: /* SYS EN */
		lcd->system = true;
		break;
	case 0x02: /* LCD OFF */
		lcd->enabled = false;
		break;
	case 0x03: /* LCD ON */
		if (!lcd->enabled)
			sim_check_ram_written(chip);
		lcd->enabled = true;
		break;
	case 0x04 ... 0x05: /* TIMER DIS, WDT DIS */
		sim_timer_disable(chip, code & 1 ? TIMER_WATCHDOG : TIMER_TIME_BASE);
		break;
	case 0x06 ... 0x07: /* TIMER EN, WDT EN */
		sim_timer_enable(chip, code & 1 ? TIMER_WATCHDOG : TIMER_TIME_BASE);
		break;
	case 0x08 ... 0x09: /* TONE OFF, TONE ON */
		lcd->tone = code & 1;
		break;
	case 0x0c ... 0x0f: /* CLR TIMER, CLR WDT */
		sim_timer_clear(chip, code & 2 ? TIMER_WATCHDOG : TIMER_TIME_BASE);
		break;
	case 0x14 ... 0x17: /* XTAL 32K */
		state->source = LCD_CRYSTAL;
		break;
	case 0x18 ... 0x1b: /* RC 256K */
		state->source = LCD_RC;
		break;
	case 0x1c ... 0x1f: /* EXT 256K */
		state->source = LCD_EXTERNAL;
		break;
	case 0x20 ... 0x2b: /* BIAS and COM: 0010 abXc, where ab is not 11 */
		state->bias = 2 + (code & 1);
		state->commons = 2 + (code >> 2 & 3);
		break;
	case 0x40 ... 0x7f: /* TONE 4K, TONE 2K */
		lcd->pitch_hz = code & BIT(5) ? 2000 : 4000;
		break;
	case 0x80 ... 0x9f: /* IRQ DIS, IRQ EN */
		lcd->timer.irq_enabled = code & BIT(3);
		break;
	case 0xa0 ... 0xbf: /* F1 to F128 */
		lcd->timer.log2_hz = code & 7;
		break;
	case 0xe0: /* TEST */
		sim_bad_protocol(chip, "command e0 enters test mode");
		state->test_mode = true;
		break;
	case 0xe3: /* NORMAL */
		state->test_mode = false;
		break;
	default:
		sim_bad_protocol(chip, "command %02x does not exist", code);
	}
	lcd_update(chip);
}

/* Report a framing error, and ignore the rest of the transfer. */
static void lcd_lose_sync(struct gn16xx_sim_chip *chip, const char *cause)
{
	sim_bad_protocol(chip, "%s", cause);
	chip->lcd.phase = LCD_LOST;
}

static void lcd_id(struct gn16xx_sim_chip *chip, unsigned int id)
{
	chip->lcd.id = id;
	if (id == LCD_ID_COMMAND) {
		sim_transfer_note(chip, "command");
		chip->lcd.phase = LCD_COMMAND;
	} else if (id == LCD_ID_WRITE || id == LCD_ID_READ) {
		sim_transfer_note(chip, id == LCD_ID_WRITE ? "write" : "read");
		chip->lcd.phase = LCD_ADDRESS;
	} else {
		lcd_lose_sync(chip, "mode ID is not 100, 101 or 110");
	}
}

static void lcd_field(struct gn16xx_sim_chip *chip, unsigned int field)
{
	struct sim_lcd *lcd = &chip->lcd;

	switch (lcd->phase) {
	case LCD_ID:
		lcd_id(chip, field);
		break;
	case LCD_COMMAND:
		lcd_command(chip, field >> 1);
		break;
	case LCD_ADDRESS:
		sim_transfer_note(chip, "%02x:", field);
		chip->address = field;
		lcd->phase = lcd->id == LCD_ID_WRITE ? LCD_WRITE : LCD_READ;
		break;
	default:
		/* Data is sent LSB first, unlike the other fields. */
		field = bitrev8(field) >> 4;
		sim_transfer_note(chip, "%x", field);
		sim_store(chip, field);
		chip->state.count.words_modified += lcd->bits_read == 4;
		lcd->bits_read = 0;
		chip->address++;
	}
}

static void lcd_wr(struct gn16xx_sim_chip *chip, bool high)
{
	static const unsigned int widths[] = {
		[LCD_ID] = 3, [LCD_COMMAND] = 9, [LCD_ADDRESS] = 6, [LCD_WRITE] = 4,
	};
	struct sim_lcd *lcd = &chip->lcd;

	if (!high) {
		chip->output = SIM_RECEIVES;
	} else if (lcd->phase == LCD_READ) {
		lcd_lose_sync(chip, "/WR clock in a READ transfer");
	} else if (lcd->bits_read % 4) {
		lcd_lose_sync(chip, "/WR clock while a nibble is half read");
	} else {
		chip->shift = chip->shift << 1 | sim_latch(chip);
		if (++chip->bits < widths[lcd->phase])
			return;

		lcd_field(chip, chip->shift);
		chip->shift = 0;
		chip->bits = 0;
	}
}

static void lcd_rd_falls(struct gn16xx_sim_chip *chip)
{
	struct sim_lcd *lcd = &chip->lcd;
	bool bit;

	if (lcd->phase != LCD_READ && lcd->phase != LCD_WRITE) {
		lcd_lose_sync(chip, "/RD clock without an address");
	} else if (chip->bits) {
		lcd_lose_sync(chip, "/RD clock while a nibble is half written");
	} else if (lcd->bits_read == 4) {
		lcd_lose_sync(chip, "READ-MODIFY-WRITE reads on without writing");
	} else if (!sim_address_ok(chip)) {
		lcd->phase = LCD_LOST;
	} else {
		bit = chip->state.ram[chip->address] & BIT(lcd->bits_read);
		sim_send(chip, bit ? SIM_SENDS_HIGH : SIM_SENDS_LOW,
			 lcd_timings[chip->five_volts].output_ns);
	}
}

static void lcd_rd_rises(struct gn16xx_sim_chip *chip)
{
	struct sim_lcd *lcd = &chip->lcd;

	if (chip->output == SIM_RECEIVES || ++lcd->bits_read < 4)
		return;

	sim_transfer_note(chip, "<%x", chip->state.ram[chip->address]);
	chip->state.count.words_read++;
	if (lcd->phase == LCD_READ) {
		lcd->bits_read = 0;
		chip->address++;
	}
}

static void lcd_clock(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	static const char *const pulses[2][2] = {
		{ "/WR high", "/WR low" }, { "/RD high", "/RD low" },
	};
	const struct lcd_timing *timing = &lcd_timings[chip->five_volts];
	bool rd = pin == SIM_RD;

	if (!chip->clock_rise_ns && !chip->clock_fall_ns)
		sim_check_time(chip, "/CS to clock", chip->transfer.start_ns, LCD_CS_SETUP_NS);
	else if (chip->edge_ns[pin] >= chip->transfer.start_ns)
		sim_check_time(chip, pulses[rd][high], chip->edge_ns[pin],
			       rd ? timing->rd_pulse_ns : timing->wr_pulse_ns);
	sim_clock_edge(chip, high);

	if (chip->lcd.phase == LCD_LOST)
		return;

	if (!chip->high[SIM_CLK] && !chip->high[SIM_RD])
		lcd_lose_sync(chip, "/WR and /RD are low together");
	else if (!rd)
		lcd_wr(chip, high);
	else if (high)
		lcd_rd_rises(chip);
	else
		lcd_rd_falls(chip);
}

static void lcd_edge(struct gn16xx_sim_chip *chip, enum sim_pin pin, bool high)
{
	struct sim_lcd *lcd = &chip->lcd;

	if (pin == SIM_CS && !high) {
		sim_check_time(chip, "/CS high", chip->edge_ns[SIM_CS], LCD_CS_HIGH_NS);
		sim_transfer_begin(chip);
		lcd->phase = LCD_ID;
		lcd->bits_read = 0;
	} else if (pin == SIM_CS && chip->state.selected) {
		sim_check_time(chip, "clock to /CS", chip->clock_rise_ns, LCD_CS_HOLD_NS);
		if (lcd->phase != LCD_LOST && (chip->bits || lcd->bits_read % 4))
			sim_bad_protocol(chip, "transfer ends after %u bits of a field",
					 chip->bits ?: lcd->bits_read);
		sim_transfer_end(chip);
	} else if (pin != SIM_DATA && chip->state.selected) {
		lcd_clock(chip, pin, high);
	}
}

static u16 lcd_driven(struct gn16xx_sim_chip *chip, unsigned int row)
{
	return chip->state.commons ? BIT(chip->state.commons) - 1 : U16_MAX;
}

static const struct sim_commands lcd_commands = {
	.reset = lcd_reset,
	.mark_unknown = lcd_mark_unknown,
	.scramble = lcd_scramble,
	.driven = lcd_driven,
};

const struct sim_model sim_gn1621 = {
	.name = "gn1621",
	.words = 32,
	.word_bits = 4,
	.rows = 32,
	.row_mask = 0xf,
	.has_cs = true,
	.setup_ns = LCD_SETUP_NS,
	.hold_ns = LCD_HOLD_NS,
	.commands = &lcd_commands,
	.edge = lcd_edge,
	.tick = sim_timer_tick,
};
