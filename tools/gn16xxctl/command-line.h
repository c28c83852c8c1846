/* SPDX-License-Identifier: GPL-2.0-only */
/* Parsing the command line */
#ifndef GN16XXCTL_COMMAND_LINE_H
#define GN16XXCTL_COMMAND_LINE_H

#include "helpers/status.h"

/* Find the command and run it, or print the help that was asked for. */
enum status command_line_run(int argc, char **argv);

#endif /* GN16XXCTL_COMMAND_LINE_H */
