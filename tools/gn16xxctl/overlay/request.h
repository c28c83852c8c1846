/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user asks of "gn16xxctl enable": a display module, its wiring and its parameters */
#ifndef GN16XXCTL_REQUEST_H
#define GN16XXCTL_REQUEST_H

#include <stdio.h>

#include "backends/pins.h"
#include "helpers/status.h"

/* The limit of the binding for the chips on one bus */
#define REQUEST_MAX_DISPLAYS	16
#define REQUEST_MAX_PARAMETERS	32

/* The items of an option such as "--cs 22,23" */
struct word_list {
	char *words[REQUEST_MAX_DISPLAYS];
	unsigned int count;
};

/**
 * struct request - one use of "enable"; it owns everything that it points to
 * @name: the display module's name, such as "ledkey", for messages
 * @module: the display module's compiled overlay, as it was shipped or mapped
 * @labels: one for each display, so at least one. Each has 1 to 31 letters, digits, '-' and '_',
 *	and starts with a letter or a digit.
 * @pins: the names of the pins: none for the default, one for all displays, or one for each
 * @i2c: the value of --i2c, or NULL
 * @spi: the value of --spi, or NULL
 * @parameters: the other parameters of the overlay, each as NAME or NAME=VALUE
 * @parameter_count: how many there are
 */
struct request {
	char *name;
	void *module;
	struct word_list labels;
	struct word_list pins[PINS];
	char *i2c;
	char *spi;
	char *parameters[REQUEST_MAX_PARAMETERS];
	unsigned int parameter_count;
};

/*
 * To make a request, start with a zeroed one, set @module, add what the user gave, and then
 * complete it. @key is "module", "label", "i2c", "spi", "parameter", or a pin such as "clk".
 */
enum status request_add(struct request *request, const char *key, const char *value);
/* Check that the pins and the labels suit the display module, and fill in the default labels. */
enum status request_complete(struct request *request);

/*
 * Store a request as lines of text. They do not hold @request->module, so keep that blob in a
 * file of its own: the user's file may be gone by the next kernel update.
 */
void request_write(const struct request *request, FILE *out);
/* Read what request_write() of any release wrote. @module_path is the file with the blob. */
enum status request_read(struct request *request, const char *path, const char *module_path);

/* Check a --label. This is stricter than the driver, since a label also goes into file names. */
enum status request_check_label(const char *label);
/* The index of the display with this label, or -1 */
int request_find_label(const struct request *request, const char *label);
/* Take one display out of a request that has several. The others keep their pins. */
void request_drop_display(struct request *request, unsigned int index);
void request_free(struct request *request);

#endif /* GN16XXCTL_REQUEST_H */
