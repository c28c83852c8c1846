// SPDX-License-Identifier: GPL-2.0-only

#include "boot/boot.h"
#include "commands.h"

static bool all;

static const struct option_spec disable_options[] = {
	{ "all", .help = "every display that enable has added", .on = &all },
	{ }
};

static enum status run_disable(const struct options *options)
{
	if (all && *options->words)
		return fail(STATUS_USAGE, "give either labels or --all");
	if (!all && !*options->words)
		return fail(STATUS_USAGE,
			    "name a display, or give --all; 'gn16xxctl boot' lists them");

	return boot_disable(options->words);
}

const struct command disable_command = {
	.name = "disable",
	.arguments = "LABEL...",
	.summary = "take displays that enable has added out of the boot files",
	.options = disable_options,
	.takes_words = true,
	.run = run_disable,
};
