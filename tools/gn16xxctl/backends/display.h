/* SPDX-License-Identifier: GPL-2.0-only */
/* A display, reached through its driver or directly through its pins */
#ifndef GN16XXCTL_DISPLAY_H
#define GN16XXCTL_DISPLAY_H

#include <stdbool.h>

#include "helpers/devtree.h"
#include "options.h"
#include "panel/panel.h"

#define KEY_POLL_MS	20

struct key_event {
	enum { KEY_NONE, KEY_PRESSED, KEY_RELEASED } change;
	unsigned int key;	/* row * KEY_COLUMNS + column */
};

/* What an overlay must say besides the panel. A field that is 0 or empty is left out. */
struct wiring {
	enum { ON_PINS, ON_SPI, ON_I2C } bus;
	struct dt_reference pins[PINS];	/* with ON_PINS */
	bool guessed_cells;		/* the controller's #gpio-cells had to be guessed */
	bool shared;			/* other chips use some of the pins too */
	char node[PATH_MAX];		/* the chip's device tree node, with its settings */

	/* The settings of a chip that has no node */
	unsigned int hz;
	unsigned int bias;
	unsigned int commons;
};

/**
 * struct display - an open display
 * @name: for messages
 * @panel: as far as it is known
 * @max_brightness: the highest brightness
 * @no_keys: why its keys cannot be read, or NULL
 * @no_beep: why it cannot beep, or NULL
 * @look: find out what it shows, and change nothing
 * @light: show these cells at this brightness
 * @beep: start or stop a tone
 * @poll_key: get the next change of a key, without waiting
 * @describe: fill in a zeroed struct wiring
 * @close: undo @light and @beep as far as possible, and free the display
 */
struct display {
	char name[NAME_SIZE];
	struct panel panel;
	unsigned int max_brightness;
	const char *no_keys;
	const char *no_beep;
	enum status (*look)(struct display *display, struct cells *lit, unsigned int *brightness);
	enum status (*light)(struct display *display, struct cells lit, unsigned int brightness);
	enum status (*beep)(struct display *display, bool on);
	enum status (*poll_key)(struct display *display, struct key_event *event);
	void (*describe)(struct display *display, struct wiring *wiring);
	void (*close)(struct display *display);
};

enum status driver_open(const char *label, struct display **display);
enum status direct_open(const struct options *options, struct display **display);

/* Open the display that the options name, call @use and close it. */
static inline enum status with_display(const struct options *options,
				       enum status (*use)(struct display *display,
							  const struct options *options))
{
	struct display *display;
	enum status status;

	status = options->chip ? direct_open(options, &display) :
				 driver_open(options->display, &display);
	if (status)
		return status;

	status = use(display, options);
	display->close(display);

	return status;
}

#endif /* GN16XXCTL_DISPLAY_H */
