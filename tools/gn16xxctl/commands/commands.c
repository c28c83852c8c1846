// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "commands.h"

const struct command * const commands[] = {
	&enable_command,
	&disable_command,
	&boot_command,
	&list_command,
	&print_command,
	&run_command,
	&show_command,
	&test_command,
	&keys_command,
	&map_command,
	&doctor_command,
	&help_command,
	NULL
};

const struct command *command_by_name(const char *name)
{
	for (unsigned int i = 0; commands[i]; i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];

	return NULL;
}

enum status no_such_command(const char *name)
{
	return fail(STATUS_USAGE, "unknown command '%s'; see 'gn16xxctl --help'", name);
}
