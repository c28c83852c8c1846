// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "command-line.h"
#include "commands/commands.h"
#include "helpers/number.h"
#include "pin-options.h"

#define MAX_OPTIONS	32
/* Each option needs its own value, or getopt_long() would accept an ambiguous abbreviation. */
#define FIRST_OPTION	256
#define FOUND_WORD	1

static bool wants_help, wants_version;

static const struct option_spec common_options[] = {
	{ "help", .on = &wants_help },
	{ "version", .on = &wants_version },
	{ }
};

/* All options of one command */
struct table {
	const struct option_spec *specs[MAX_OPTIONS];
	struct option options[MAX_OPTIONS + 1];
	unsigned int count;
};

static void table_add(struct table *table, const struct option_spec *spec)
{
	for (; spec && spec->name && table->count < MAX_OPTIONS; spec++, table->count++) {
		table->specs[table->count] = spec;
		table->options[table->count] = (struct option) {
			.name = spec->name,
			.has_arg = spec->value ? required_argument : no_argument,
			.val = FIRST_OPTION + table->count,
		};
	}
}

static void table_init(struct table *table, const struct command *command)
{
	*table = (struct table) {};
	table_add(table, common_options);
	if (!command)
		return;

	table_add(table, command->options);
	if (command->takes_pins)
		table_add(table, pin_options);
}

/* Options may come before the command, and their values may look like a command. So try each. */
static const struct command *find_command(int argc, char **argv)
{
	const struct command *command;
	struct table table;

	for (unsigned int i = 0; commands[i]; i++) {
		int found;

		table_init(&table, commands[i]);
		optind = 0;
		do {
			found = getopt_long(argc, argv, "+:h", table.options, NULL);
		} while (found != -1 && found != '?');
		if (found == -1 && optind < argc && !strcmp(argv[optind], commands[i]->name))
			return commands[i];
	}

	/* A command may follow an option that it does not take. The error names that option. */
	for (int i = 2; i < argc && *argv[1] == '-'; i++) {
		command = command_by_name(argv[i]);
		if (command)
			return command;
	}

	return NULL;
}

static enum status take_option(const struct option_spec *spec, const char *value)
{
	if (spec->take)
		return spec->take(value);

	if (spec->on) {
		*spec->on = true;
	} else if (spec->text) {
		*spec->text = value;
		if (!*value)
			return fail(STATUS_USAGE, "--%s is empty", spec->name);
	} else if (!parse_number(value, spec->most, spec->number) || *spec->number < spec->least) {
		return fail(STATUS_USAGE, "--%s takes a number from %u to %u, not '%s'", spec->name,
			    spec->least, spec->most, value);
	}

	return STATUS_OK;
}

static enum status refuse_option(const struct command *command, const struct table *table,
				 const char *word)
{
	if (optopt >= FIRST_OPTION) {
		const struct option_spec *spec = table->specs[optopt - FIRST_OPTION];

		return fail(STATUS_USAGE, "'--%s' %s value", spec->name,
			    spec->value ? "requires a" : "takes no");
	}
	if (!command)
		return fail(STATUS_USAGE, "unknown option '%s'; see 'gn16xxctl --help'", word);

	return fail(STATUS_USAGE, "%s does not take '%s'; see 'gn16xxctl %s --help'", command->name,
		    word, command->name);
}

/* "-12.5" and "----" are texts to show, and not options. */
static bool is_dashed_word(const char *word)
{
	return word && *word == '-' && strcmp(word, "--") &&
	       !isalpha((unsigned char)word[strspn(word, "-")]);
}

/* Take the options, and move the other words to the start of @argv, with a NULL after them. */
static enum status take_arguments(const struct command *command, int argc, char **argv)
{
	enum status status = STATUS_OK;
	char **words = argv;
	struct table table;

	table_init(&table, command);
	optind = 0;
	while (!status && !wants_help && !wants_version) {
		char *word = argv[optind ?: 1];
		int found;

		if (optind && is_dashed_word(word)) {
			*words++ = argv[optind++];
			continue;
		}

		found = getopt_long(argc, argv, "-:h", table.options, NULL);
		if (found == -1)
			break;

		if (found == FOUND_WORD)
			*words++ = word;
		else if (found == 'h')
			wants_help = true;
		else if (found >= FIRST_OPTION)
			status = take_option(table.specs[found - FIRST_OPTION], optarg);
		else
			status = refuse_option(command, &table, word);
	}
	memmove(words, argv + optind, (argc - optind + 1) * sizeof(*argv));

	return status;
}

enum status command_line_run(int argc, char **argv)
{
	const struct command *command = find_command(argc, argv);
	struct options options = { .words = argv + 1 };
	enum status status;

	/* Report an unknown command before its options, which cannot be checked. */
	if (!command && argc > 1 && *argv[1] != '-')
		return no_such_command(argv[1]);

	status = take_arguments(command, argc, argv);
	if (status)
		return status;
	if (wants_help)
		return print_help(command);
	if (wants_version) {
		puts("gn16xxctl " VERSION);
		return STATUS_OK;
	}
	if (!command)
		return fail(STATUS_USAGE, "no command given; see 'gn16xxctl --help'");

	if (*options.words && command->takes_label)
		options.display = *options.words++;
	if (*options.words && !command->takes_words)
		return fail(STATUS_USAGE, "unexpected argument '%s'", *options.words);

	status = pin_options_get(&options);
	if (status)
		return status;

	return command->run(&options);
}
