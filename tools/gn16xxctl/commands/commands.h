/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, each in a file or a directory of its name */
#ifndef GN16XXCTL_COMMANDS_H
#define GN16XXCTL_COMMANDS_H

#include "options.h"

extern const struct command boot_command;
extern const struct command disable_command;
extern const struct command doctor_command;
extern const struct command enable_command;
extern const struct command help_command;
extern const struct command keys_command;
extern const struct command list_command;
extern const struct command map_command;
extern const struct command print_command;
extern const struct command run_command;
extern const struct command show_command;
extern const struct command test_command;

/* In the order of the help, up to a NULL */
extern const struct command * const commands[];

const struct command *command_by_name(const char *name);
enum status no_such_command(const char *name);
/* The help for @command, or the overview if that is NULL */
enum status print_help(const struct command *command);

#endif /* GN16XXCTL_COMMANDS_H */
