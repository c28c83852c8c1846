// SPDX-License-Identifier: GPL-2.0-only
/* A display through its pins, with no driver and no overlay */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "bitbang.h"
#include "direct.h"
#include "helpers/sysfs.h"
#include "pins/board.h"
#include "protocol/protocol.h"

struct direct {
	struct display display;		/* must be first: the functions cast it */
	const struct options *options;
	struct bitbang bus;
	bool in_use;
	bool absent;
	__u32 last_scan;		/* one bit for each key */
	__u32 reported;
};

/* Turn the result of a transfer into an exit status, and report an error. */
static enum status sent(struct direct *direct, int error)
{
	if (error == GN16XX_NO_ANSWER)
		return fail(STATUS_NO_DISPLAY, "the %s does not answer: check its wires",
			    direct->display.name);

	errno = -error;

	return error ? fail_errno("cannot drive the %s's pins", direct->display.name) : STATUS_OK;
}

static int lcd_command(struct direct *direct, __u8 first, __u8 second)
{
	return gn1621_send_commands(&direct->bus.link, (__u8[]) { first, second }, 2);
}

/* The chip's power-on reset can fail, and a reboot does not reset it, so set everything. */
static int lcd_set_up(struct direct *direct)
{
	const __u8 commands[] = {
		GN1621_NORMAL, GN1621_LCD_OFF, GN1621_TONE_OFF, GN1621_TIMER_DIS, GN1621_WDT_DIS,
		GN1621_IRQ_DIS, GN1621_RC_256K,
		GN1621_BIAS(direct->options->bias ?: 3, direct->display.panel.chip.bits),
	};

	return gn1621_send_commands(&direct->bus.link, commands, ARRAY_SIZE(commands));
}

static int lcd_light(struct direct *direct, struct cells lit, unsigned int brightness)
{
	__u8 ram[GN1621_ROWS];
	int error;

	for (unsigned int row = 0; row < GN1621_ROWS; row++)
		ram[row] = chip_word(&direct->display.panel.chip, lit, row);

	if (!direct->in_use) {
		error = lcd_set_up(direct);
		if (error)
			return error;
	}

	error = gn1621_write_ram(&direct->bus.link, 0, ram, GN1621_ROWS);
	if (error)
		return error;

	if (!brightness)
		return lcd_command(direct, GN1621_LCD_OFF, GN1621_SYS_DIS);

	return lcd_command(direct, GN1621_SYS_EN, GN1621_LCD_ON);
}

static int grid_light(struct direct *direct, struct cells lit, unsigned int brightness)
{
	const struct chip *chip = &direct->display.panel.chip;
	const struct gn16xx_chip_info *info = chip->info;
	unsigned int row_bytes = gn16xx_grid_row_bytes(info), size = info->rows * row_bytes;
	struct gn16xx_link *link = &direct->bus.link;
	__u8 ram[GN16XX_GRID_RAM_BYTES] = {};
	int error;

	for (unsigned int i = 0; i < chip->rows * row_bytes; i++)
		ram[i] = gn16xx_grid_ram_bits(info, chip_word(chip, lit, i / row_bytes)) >>
			 8 * (i % row_bytes);

	if (info->modes) {
		error = gn16xx_grid_send_command(link, gn16xx_grid_mode(chip->rows, 0));
		if (error)
			return error;
	}

	error = gn16xx_grid_send_command(link, GN16XX_GRID_WRITE_AUTO);
	if (error)
		return error;

	error = gn16xx_grid_write_ram(link, 0, ram, size);
	if (error)
		return error;

	return gn16xx_grid_set_brightness(link, brightness);
}

static enum status direct_light(struct display *display, struct cells lit, unsigned int brightness)
{
	struct direct *direct = (struct direct *)display;
	int error;

	if (chip_info_is_lcd(display->panel.chip.info))
		error = lcd_light(direct, lit, brightness);
	else
		error = grid_light(direct, lit, brightness);
	direct->in_use = !error;

	return sent(direct, error);
}

static enum status direct_look(struct display *display, struct cells *lit,
			       unsigned int *brightness)
{
	struct direct *direct = (struct direct *)display;
	__u8 ram[GN1621_ROWS];
	int error;

	if (!direct->bus.lines[PIN_RD])
		return fail(STATUS_USAGE, "on its pins, only a gn1621 with --rd can be read");

	error = gn1621_read_ram(&direct->bus.link, 0, ram, GN1621_ROWS);
	*lit = (struct cells) {};
	for (unsigned int row = 0; row < GN1621_ROWS; row++)
		chip_add_word(&display->panel.chip, lit, row, ram[row]);
	/* The chip does not tell whether it is on. */
	*brightness = 1;

	return sent(direct, error);
}

static enum status direct_beep(struct display *display, bool on)
{
	struct direct *direct = (struct direct *)display;

	return sent(direct, lcd_command(direct, GN1621_TONE_2K,
					on ? GN1621_TONE_ON : GN1621_TONE_OFF));
}

/* If the chip does not answer, report that once, and return no keys. */
static enum status scan_keys(struct direct *direct, __u32 *keys)
{
	const struct gn16xx_chip_info *info = direct->display.panel.chip.info;
	bool was_absent = direct->absent;
	int error = 0;

	*keys = 0;
	/* A chip that answers again was probably unplugged, so switch it on again. */
	if (info->keys.only_while_on && (!direct->in_use || was_absent)) {
		error = grid_light(direct, (struct cells) {}, 1);
		direct->in_use = !error;
	}

	if (!error)
		error = gn16xx_grid_scan(&direct->bus.link, info, keys);
	direct->absent = error == GN16XX_NO_ANSWER;
	if (!direct->absent)
		return sent(direct, error);
	if (!was_absent)
		sent(direct, error);

	return STATUS_OK;
}

static enum status direct_poll_key(struct display *display, struct key_event *event)
{
	struct direct *direct = (struct direct *)display;
	unsigned int columns = display->panel.chip.info->keys.columns, key;
	__u32 keys, changed;
	enum status status;

	event->change = KEY_NONE;
	status = scan_keys(direct, &keys);
	if (status)
		return status;

	/* A key has stopped bouncing when two scans agree on it. */
	changed = (keys ^ direct->reported) & ~(keys ^ direct->last_scan);
	direct->last_scan = keys;
	if (changed) {
		key = __builtin_ctz(changed);
		event->key = key / columns * KEY_COLUMNS + key % columns;
		event->change = keys & BIT(key) ? KEY_PRESSED : KEY_RELEASED;
		direct->reported ^= BIT(key);
	}

	return STATUS_OK;
}

/* Write two patterns to the first word of RAM, read them back, and restore that word. */
static int lcd_answers(struct gn16xx_link *link, bool *answers)
{
	static const __u8 patterns[] = { 0x5, 0xa };
	__u8 before, read[2];
	int error;

	error = gn1621_exchange_ram(link, 0, &patterns[0], &before, 1);
	if (!error)
		error = gn1621_exchange_ram(link, 0, &patterns[1], &read[0], 1);
	if (!error)
		error = gn1621_exchange_ram(link, 0, &before, &read[1], 1);
	*answers = !error && !memcmp(read, patterns, sizeof(read));

	return error;
}

enum status direct_probe(struct display *display, enum presence *presence)
{
	struct direct *direct = (struct direct *)display;
	bool answers;
	__u32 keys;
	int error;

	if (direct->bus.lines[PIN_RD]) {
		error = lcd_answers(&direct->bus.link, &answers);
	} else if (display->panel.chip.info->keys.rows) {
		error = gn16xx_grid_scan(&direct->bus.link, display->panel.chip.info, &keys);
		answers = error != GN16XX_NO_ANSWER;
		error = answers ? error : 0;
	} else {
		*presence = CHIP_CANNOT_TELL;
		return STATUS_OK;
	}
	*presence = answers ? CHIP_ANSWERS : CHIP_IS_SILENT;

	return sent(direct, error);
}

/* The cells are the line, or its bank and its pin in that bank, and then the flags. */
static void describe_pin(struct wiring *wiring, enum pin pin, const struct gpio_line *line,
			 unsigned int flags)
{
	struct dt_reference *reference = &wiring->pins[pin];
	char device[PATH_MAX], chip[PATH_MAX], maker[16];
	unsigned int cells;

	/* The name under /dev may be a link, as gpiochip4 is on a Raspberry Pi 5. */
	path_join(chip, GPIO_DEVICES, path_name(realpath(line->device, device) ?: ""));
	path_join(reference->node, chip, "of_node");
	cells = MIN(dt_number(reference->node, "#gpio-cells", 2), DT_MAX_ARGS);
	file_read_text(reference->node, "compatible", maker, sizeof("allwinner,"));
	wiring->guessed_cells |= cells != 2 && (cells != 3 || strcmp(maker, "allwinner,"));

	reference->count = cells;
	reference->args[0] = cells > 2 ? line->offset / GPIO_BANK_SIZE : line->offset;
	if (cells > 2)
		reference->args[1] = line->offset % GPIO_BANK_SIZE;
	if (cells > 1)
		reference->args[cells - 1] = flags;
}

static void direct_describe(struct display *display, struct wiring *wiring)
{
	struct direct *direct = (struct direct *)display;
	const struct options *options = direct->options;
	unsigned int flags[PINS] = { [PIN_CS] = GPIO_ACTIVE_LOW };

	if (direct->bus.lines[PIN_CS] || options->chip->timing.acks)
		flags[PIN_DATA] = GPIO_PULL_UP;
	for (enum pin pin = 0; pin < PINS; pin++)
		if (direct->bus.lines[pin])
			describe_pin(wiring, pin, &options->pins[pin], flags[pin]);
	wiring->hz = options->hz;
	wiring->bias = options->bias;
	wiring->commons = options->commons;
}

static void direct_close(struct display *display)
{
	struct direct *direct = (struct direct *)display;

	if (direct->in_use)
		direct_light(display, (struct cells) {}, 0);
	for (int pin = PINS - 1; pin >= 0; pin--)
		if (direct->bus.lines[pin])
			gpio_release(direct->bus.lines[pin]);
	free(direct);
}

static enum status check_pin(const char *device, enum pin pin, unsigned int offset)
{
	struct gpio_info info;

	if (!gpio_describe(device, offset, &info)) {
		if (!info.used)
			return STATUS_OK;
		return fail(STATUS_BUSY,
			    "GPIO %u (--%s) is held by '%s'; if that is a display's driver, leave out --chip and the pins",
			    offset, pin_name(pin), *info.consumer ? info.consumer : "the kernel");
	}

	switch (errno) {
	case EINVAL:
		return fail(STATUS_USAGE, "%s has no GPIO %u (--%s)", device, offset,
			    pin_name(pin));
	case EACCES:
		return fail(STATUS_PERMISSION,
			    "no permission to use %s: join its group, or use sudo", device);
	case ENOENT:
	case ENOTTY:
	case ENODEV:
		return fail(STATUS_NO_DISPLAY, "%s is not a GPIO controller; see --gpiochip",
			    device);
	default:
		return fail_errno("cannot open %s", device);
	}
}

static enum status request_pins(struct direct *direct)
{
	const struct gpio_line *pins = direct->options->pins;
	enum status status = STATUS_OK;

	/* Move no pin unless all can be had. */
	for (enum pin pin = 0; pin < PINS && !status; pin++)
		if (pins[pin].device)
			status = check_pin(pins[pin].device, pin, pins[pin].offset);

	for (enum pin pin = 0; pin < PINS && !status; pin++) {
		if (!pins[pin].device)
			continue;

		direct->bus.lines[pin] = gpio_request(pins[pin].device, pins[pin].offset);
		if (!direct->bus.lines[pin])
			status = fail_errno("cannot take GPIO %u (--%s)", pins[pin].offset,
					    pin_name(pin));
	}

	return status;
}

enum status direct_open(const struct options *options, struct display **display)
{
	struct direct *direct = calloc(1, sizeof(*direct));
	const struct gn16xx_chip_info *info = options->chip;
	enum status status;

	if (!direct)
		return fail_errno("cannot open the display");

	direct->options = options;
	direct->display = (struct display) {
		.panel.chip = chip_from_info(info),
		.max_brightness = info->max_brightness,
		.no_keys = info->keys.rows ? NULL : "this chip has none",
		.no_beep = chip_info_is_lcd(info) ? NULL : "this chip has no buzzer",
		.look = direct_look,
		.light = direct_light,
		.beep = direct_beep,
		.poll_key = direct_poll_key,
		.describe = direct_describe,
		.close = direct_close,
	};
	*display = &direct->display;
	snprintf((*display)->name, NAME_SIZE, "%s", chip_info_name(info));
	chip_set_mode(&(*display)->panel.chip, options->rows ?: info->rows);
	if (options->commons)
		(*display)->panel.chip.bits = options->commons;

	status = request_pins(direct);
	if (status)
		direct_close(*display);
	else
		bitbang_init(&direct->bus, &info->timing, options->hz ?: info->timing.default_hz);

	return status;
}
