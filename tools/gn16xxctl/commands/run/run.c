// SPDX-License-Identifier: GPL-2.0-only
/* The command run: a clock and other pages */

#include <locale.h>

#include "commands/commands.h"
#include "page-key.h"
#include "player.h"

static struct config config;
static const char *key_nodes;
static bool check;

static const struct option_spec run_options[] = {
	{ "for", "SECONDS", "time for each page (5)", .number = &config.seconds, .least = 1,
	  .most = MAX_PAGE_SECONDS },
	{ "config", "FILE", "take the pages from a file like /etc/gn16xx.conf",
	  .text = &config.path },
	{ "check", NULL, "only check the display's name and the pages", .on = &check },
	{ "key-nodes", "FOLDER", "only create the keys' device nodes, for the service",
	  .text = &key_nodes },
	{ }
};

static enum status show_pages(struct text_output *output)
{
	struct playlist *playlist;
	enum status status;

	status = config_load(&config, output, &playlist);
	if (!status && !check)
		status = output_open(output) ?: play(&playlist, &config, output);
	playlist_free(playlist);

	return status;
}

static enum status run_pages(const struct options *options)
{
	static struct text_output output;
	enum status status;

	setlocale(LC_TIME, "");
	status = output_find(&output, options->display);
	if (!status) {
		config.words = options->words;
		config.label = options->display ?: output.displays->name;
		status = key_nodes ? page_key_make_nodes(&output, key_nodes) : show_pages(&output);
	}
	output_close(&output);

	return status;
}

const struct command run_command = {
	.name = "run",
	.arguments = "LABEL [PAGE...]",
	.summary = "show a clock, or other pages in turn",
	.details = "Pages:\n"
		   "  clock[=FORMAT]      the time; this is the default\n"
		   "  date[=FORMAT]       FORMAT is as for date(1), such as %d.%m\n"
		   "  temperature[=FILE]  the processor's, or that of a sensor or a file\n"
		   "  fahrenheit[=FILE]   the same in degrees Fahrenheit\n"
		   "  ip[=INTERFACE]      this machine's address\n"
		   "  file=PATH           the first line of a file\n"
		   "  command=COMMAND     the first line that a shell command prints\n"
		   "\n"
		   "After a page:\n"
		   "  seconds=N           show it for N seconds\n"
		   "  every=N             read it every N seconds\n"
		   "  prefix=TEXT         show TEXT before the value, if there is room\n"
		   "  suffix=TEXT         show TEXT after the value, if there is room\n"
		   "  max-age=N           a file that is older than N seconds has no value\n"
		   "  optional            skip it while it has no value\n"
		   "\n"
		   "For all pages:\n"
		   "  dim=22:00-07:00[,N]  brightness N between those times (1)\n"
		   "  next=KEY             this key of the display goes to the next page\n"
		   "\n"
		   "LEFT:RIGHT for LABEL makes one line of several displays.\n"
		   "From every boot on: sudo systemctl enable --now gn16xx@LABEL\n",
	.options = run_options,
	.takes_label = true,
	.takes_words = true,
	.run = run_pages,
};
