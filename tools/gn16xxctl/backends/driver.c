// SPDX-License-Identifier: GPL-2.0-only
/* A display through its driver: sysfs, the LED class and event devices */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/input.h>

#include "display.h"
#include "helpers/stop.h"
#include "helpers/sysfs.h"
#include "snapshot.h"

#define FRAME_SIZE	(5 * MAX_ROWS + 1)
#define NO_SCAN		(-1)
#define TONE_HZ		2000
/* The driver gathers LED writes for up to 20 ms before it sends them. */
#define LED_DELAY_MS	40

struct driver {
	struct display display;		/* first, so that its address is that of this struct */
	char dir[PATH_MAX];
	char node[PATH_MAX];
	char led[PATH_MAX];
	int keypad;
	int beeper;
	int scan;			/* the scan code that the next event belongs to */
	struct snapshot *snapshot;	/* set once this process has borrowed the display */
	unsigned int brightness;
};

static enum status write_attribute(const char *dir, const char *name, const char *text)
{
	if (file_write_text(dir, name, text))
		return STATUS_OK;
	if (errno == -GN16XX_NO_ANSWER)
		return fail(STATUS_NO_DISPLAY, "%s does not answer: check its wires",
			    path_name(dir));

	return fail_errno("cannot write %s/%s", dir, name);
}

static enum status driver_look(struct display *display, struct cells *lit,
			       unsigned int *brightness)
{
	struct driver *driver = (struct driver *)display;
	char frame[FRAME_SIZE];

	if (!file_read_text(driver->dir, "frame", frame, sizeof(frame)))
		return fail(STATUS_NO_DISPLAY, "cannot read %s/frame: %m", driver->dir);

	*lit = chip_parse_frame(&display->panel.chip, frame);
	*brightness = sysfs_number(driver->led, "brightness");

	return STATUS_OK;
}

static enum status set_brightness(struct driver *driver, unsigned int brightness)
{
	enum status status;
	char text[16];

	snprintf(text, sizeof(text), "%u", brightness);
	status = write_attribute(driver->led, "brightness", text);
	driver->brightness = brightness;
	pause_ms(LED_DELAY_MS);

	return status;
}

static enum status take_over(struct driver *driver)
{
	char frame[PATH_MAX];

	/* Check the permission first, while there is still nothing to restore. */
	if (access(path_join(frame, driver->dir, "frame"), W_OK))
		return fail_errno("cannot write %s", frame);

	driver->snapshot = snapshot_take(driver->dir, &driver->display.panel);
	if (!driver->snapshot)
		return fail_errno("cannot save what %s shows", driver->display.name);

	return snapshot_stop_triggers(driver->snapshot);
}

static enum status driver_light(struct display *display, struct cells lit, unsigned int brightness)
{
	struct driver *driver = (struct driver *)display;
	const struct chip *chip = &display->panel.chip;
	char frame[FRAME_SIZE], *end = frame;
	bool first = !driver->snapshot;
	enum status status = STATUS_OK;

	for (unsigned int row = 0; row < chip->rows; row++)
		end += sprintf(end, "%x ", chip_word(chip, lit, row));

	if (first)
		status = take_over(driver);
	if (!status && (first || brightness != driver->brightness))
		status = set_brightness(driver, brightness);
	if (status)
		return status;

	/* Stopping a trigger switches its indicator off, so write the frame after that. */
	return write_attribute(driver->dir, "frame", frame);
}

static enum status open_events(struct driver *driver, unsigned int type, int flags, int *fd)
{
	char path[PATH_MAX];

	if (!sysfs_event_device(driver->dir, type, path))
		return fail(STATUS_NO_DISPLAY, "%s has gone", driver->display.name);

	*fd = open(path, flags);

	return *fd < 0 ? fail_errno("cannot open %s", path) : STATUS_OK;
}

static enum status driver_beep(struct display *display, bool on)
{
	struct input_event tone = { .type = EV_SND, .code = SND_TONE, .value = on ? TONE_HZ : 0 };
	struct driver *driver = (struct driver *)display;
	enum status status = STATUS_OK;

	if (driver->beeper < 0)
		status = open_events(driver, EV_SND, O_WRONLY, &driver->beeper);
	if (!status && write(driver->beeper, &tone, sizeof(tone)) < 0)
		status = fail_errno("cannot beep");
	pause_ms(LED_DELAY_MS);

	return status;
}

static enum status open_keypad(struct driver *driver)
{
	enum status status = open_events(driver, EV_KEY, O_RDONLY | O_NONBLOCK, &driver->keypad);

	/* Keep the keys of a borrowed display from other programs: one may be KEY_POWER. */
	if (!status && driver->snapshot)
		ioctl(driver->keypad, EVIOCGRAB, 1);

	return status;
}

/* The low bits of a scan code are the column, as in MATRIX_SCAN_CODE(). */
static unsigned int key_of_scan(const struct gn16xx_chip_info *info, unsigned int scan)
{
	unsigned int span = 1;

	while (span < info->keys.columns)
		span *= 2;

	return (scan / span * KEY_COLUMNS + scan % span) % MAX_KEYS;
}

/* Each change is an MSC_SCAN and then an EV_KEY, or an MSC_RAW if the keymap lacks the key. */
static enum status driver_poll_key(struct display *display, struct key_event *event)
{
	struct driver *driver = (struct driver *)display;
	struct input_event input;

	event->change = KEY_NONE;
	if (driver->keypad < 0) {
		enum status status = open_keypad(driver);

		if (status)
			return status;
	}

	while (read(driver->keypad, &input, sizeof(input)) > 0) {
		bool is_scan = input.type == EV_MSC && input.code == MSC_SCAN;
		int scan = driver->scan;

		driver->scan = is_scan ? input.value : NO_SCAN;
		if (scan != NO_SCAN &&
		    (input.type == EV_KEY || (input.type == EV_MSC && input.code == MSC_RAW))) {
			event->key = key_of_scan(display->panel.chip.info, scan);
			event->change = input.value ? KEY_PRESSED : KEY_RELEASED;
			return STATUS_OK;
		}
	}

	return errno == EAGAIN ? STATUS_OK : fail(STATUS_NO_DISPLAY, "cannot read keys: %m");
}

static void describe_pins(const struct driver *driver, struct wiring *wiring)
{
	unsigned int index = dt_number(driver->node, "reg", 0), count = 0;
	char bus[PATH_MAX], property[16];

	path_join(bus, driver->node, "..");
	for (enum pin pin = 0; pin < PINS; pin++) {
		struct dt_reference *reference = &wiring->pins[pin];

		/* A property has either a GPIO for each chip, indexed by reg, or one for all. */
		snprintf(property, sizeof(property), "%s-gpios", pin_name(pin));
		if ((pin == PIN_RD && !chip_info_is_lcd(driver->display.panel.chip.info)) ||
		    (!dt_reference(bus, property, "#gpio-cells", index, reference) &&
		     !dt_reference(bus, property, "#gpio-cells", 0, reference)))
			reference->count = 0;
	}

	for_each_entry(child, bus)
		count += dt_enabled(child.path);
	wiring->shared = count > 1;
}

static void driver_describe(struct display *display, struct wiring *wiring)
{
	struct driver *driver = (struct driver *)display;
	char subsystem[PATH_MAX];

	strcpy(wiring->node, driver->node);
	path_join(subsystem, driver->dir, "device/subsystem");
	if (file_same(subsystem, "/sys/bus/spi"))
		wiring->bus = ON_SPI;
	else if (file_same(subsystem, "/sys/bus/i2c"))
		wiring->bus = ON_I2C;
	else
		describe_pins(driver, wiring);
}

static void driver_close(struct display *display)
{
	struct driver *driver = (struct driver *)display;

	if (driver->snapshot)
		snapshot_restore(driver->snapshot);
	snapshot_free(driver->snapshot);
	if (driver->keypad >= 0)
		close(driver->keypad);
	if (driver->beeper >= 0)
		close(driver->beeper);
	free(driver);
}

/* Find the display called @label, or else the only one. */
static enum status find_display(const char *label, char name[NAME_SIZE])
{
	unsigned int count = 0;
	char all[256] = "";

	for_each_entry(entry, CLASS_DIR) {
		size_t length = strlen(all);

		if (!sysfs_is_display(entry.path))
			continue;

		snprintf(name, NAME_SIZE, "%s", entry.name);
		if (label && !strcmp(label, entry.name))
			return STATUS_OK;
		snprintf(all + length, sizeof(all) - length, "%s%s", count++ ? ", " : "", name);
	}

	if (!count)
		return fail(STATUS_NO_DISPLAY,
			    "no display: run 'gn16xxctl doctor', or give --chip and its pins");
	if (label)
		return fail(STATUS_NO_DISPLAY, "no display is called '%s'; try: %s", label, all);
	if (count > 1)
		return fail(STATUS_USAGE, "name one of the displays: %s", all);

	return STATUS_OK;
}

static enum status driver_init(struct driver *driver, const char *label)
{
	struct display *display = &driver->display;
	enum status status;
	char path[PATH_MAX];

	status = find_display(label, display->name);
	if (status)
		return status;

	path_join(driver->dir, CLASS_DIR, display->name);
	sysfs_display_led(driver->dir, driver->led);
	path_join(driver->node, driver->dir, "device/of_node");
	if (!panel_read(&display->panel, driver->node))
		return fail(STATUS_FAILED, "%s has no device tree node that this program knows",
			    display->name);

	display->max_brightness = sysfs_number(driver->led, "max_brightness");
	if (!sysfs_event_device(driver->dir, EV_KEY, path))
		display->no_keys = display->panel.chip.info->keys.rows ?
				   "its overlay has no linux,keymap" : "this chip has none";
	if (!sysfs_event_device(driver->dir, EV_SND, path))
		display->no_beep = chip_info_is_lcd(display->panel.chip.info) ?
				   "its overlay has no gnsemic,buzzer" : "this chip has no buzzer";

	return STATUS_OK;
}

enum status driver_open(const char *label, struct display **display)
{
	struct driver *driver = calloc(1, sizeof(*driver));
	enum status status;

	if (!driver)
		return fail_errno("cannot open the display");

	driver->keypad = -1;
	driver->scan = NO_SCAN;
	driver->beeper = -1;
	*display = &driver->display;
	(*display)->look = driver_look;
	(*display)->light = driver_light;
	(*display)->beep = driver_beep;
	(*display)->poll_key = driver_poll_key;
	(*display)->describe = driver_describe;
	(*display)->close = driver_close;

	status = driver_init(driver, label);
	if (status)
		driver_close(*display);

	return status;
}
