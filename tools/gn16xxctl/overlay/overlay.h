/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays that add the displays of a request to one board */
#ifndef GN16XXCTL_OVERLAY_OVERLAY_H
#define GN16XXCTL_OVERLAY_OVERLAY_H

#include <stdbool.h>

#include "request.h"

#define OVERLAY_MAX_FILES	2
#define OVERLAY_NAME_SIZE	64
#define OVERLAY_SYMBOLS_SUFFIX	"-1-symbols"
#define OVERLAY_DISPLAY_SUFFIX	"-2-display"
/* The source of each overlay begins with a comment that has these words. */
#define OVERLAY_SIGNATURE	"Written by gn16xxctl enable"

/**
 * struct overlay_file - one overlay
 * @name: the file's name without ".dtbo". It is "gn16xx-LABEL" if there is one file, and
 *	"gn16xx-LABEL-1-symbols" and "gn16xx-LABEL-2-display" if there are two.
 * @blob: the compiled overlay
 * @source: the same as source text
 */
struct overlay_file {
	char name[OVERLAY_NAME_SIZE];
	void *blob;
	char *source;
};

/**
 * struct overlay_set - the result of overlay_build()
 * @files: in the order in which they apply, which is also the order of their names
 * @count: how many there are
 * @adds_phandle: they give a GPIO controller a phandle, and would replace one that it had
 * @report: whole lines for the user: the wiring of each display, and notes on its pins
 */
struct overlay_set {
	struct overlay_file files[OVERLAY_MAX_FILES];
	unsigned int count;
	bool adds_phandle;
	char *report;
};

/*
 * Write the overlays for @request on the board that @tree describes, or say why they do not fit.
 * This looks only at its arguments, and not at the running system. It checks that the result
 * applies.
 *
 * @tree must already have every overlay that is applied earlier. The result may depend on those,
 * so when one of them changes or goes, build the later ones again.
 */
enum status overlay_build(const struct request *request, const void *tree, struct overlay_set *set);
/* Write each overlay into @folder as NAME.dts and NAME.dtbo, and print the files' paths. */
enum status overlay_set_save(const struct overlay_set *set, const char *folder);
void overlay_set_free(struct overlay_set *set);

/*
 * Take the display with this label out of @tree, and free its pins. This is for a tree that was
 * read from the running system. It returns whether there was such a display.
 */
bool overlay_remove_display(void *tree, const char *label);

/*
 * Set one of the parameters in the __overrides__ node of *@overlay, as a Raspberry Pi's firmware
 * does for a dtoverlay= line. @word is NAME or NAME=VALUE, and @name names the overlay in messages.
 */
enum status overlay_set_parameter(void **overlay, const char *name, const char *word);

#endif /* GN16XXCTL_OVERLAY_OVERLAY_H */
