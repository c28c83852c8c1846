// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "pin-options.h"

#define HELP_COLUMN	26
#define HELP_WIDTH	80

static void print_overview(void)
{
	puts("usage: gn16xxctl COMMAND [LABEL] [OPTION...]\n");
	for (unsigned int i = 0; commands[i]; i++)
		printf("  %-7s %s\n", commands[i]->name, commands[i]->summary);
	fputs("\n"
	      "LABEL names a display in /sys/class/gn16xx; leave it out if there is only one.\n"
	      "'gn16xxctl COMMAND --help' has the options, 'gn16xxctl --version' the version.\n"
	      "\n"
	      "Exit codes: 0 done, 1 other failure, 2 bad arguments, 3 no display, 4 pin busy,\n"
	      "5 no permission, 6 bad answers, 7 file exists, 8 unfinished.\n", stdout);
}

static void print_options(const struct option_spec *spec)
{
	putchar('\n');
	for (; spec->name; spec++) {
		int used = printf("  --%s %s", spec->name, spec->value ?: "");

		printf("%*s%s\n", HELP_COLUMN - used, "", spec->help);
	}
}

/* Print a list of short words, and break its lines at spaces. */
static void print_wrapped(const char *text)
{
	while (strlen(text) > HELP_WIDTH) {
		const char *space = memrchr(text, ' ', HELP_WIDTH + 1);

		printf("%.*s\n", (int)(space - text), text);
		text = space + 1;
	}
	puts(text);
}

enum status print_help(const struct command *command)
{
	char chips[CHIP_LIST_SIZE];

	if (!command) {
		print_overview();
		return STATUS_OK;
	}

	printf("usage: gn16xxctl %s", command->name);
	if (command->arguments)
		printf(" %s", command->arguments);
	if (command->options || command->takes_pins)
		fputs(" [OPTION...]", stdout);
	printf("\n\n%c%s.\n", toupper(*command->summary), command->summary + 1);

	if (command->options)
		print_options(command->options);
	if (command->details)
		printf("\n%s", command->details);
	if (command->takes_pins) {
		printf("\nTo work without the driver, give the chip and its pins for LABEL:\n"
		       "gn16xxctl %s --chip gn1621 --clk 17 --data 27 --cs 22\n", command->name);
		print_options(pin_options);
		pin_options_chips(chips, sizeof(chips));
		print_wrapped(chips);
	}

	return STATUS_OK;
}

static enum status run_help(const struct options *options)
{
	const char *name = options->words[0];

	if (name && !command_by_name(name))
		return no_such_command(name);
	if (name && options->words[1])
		return fail(STATUS_USAGE, "unexpected argument '%s'", options->words[1]);

	return print_help(name ? command_by_name(name) : NULL);
}

const struct command help_command = {
	.name = "help",
	.arguments = "[COMMAND]",
	.summary = "list the commands, or explain one",
	.takes_words = true,
	.run = run_help,
};
