// SPDX-License-Identifier: GPL-2.0-only
/* gn16xxctl: use, test and map the displays of the gn16xx drivers */

#include <stdio.h>

#include "command-line.h"
#include "helpers/stop.h"

int main(int argc, char **argv)
{
	enum status status;

	stop_on_signals();
	status = command_line_run(argc, argv);
	if (!status && !stop_requested() && (fflush(stdout) || ferror(stdout)))
		return fail_errno("cannot write the output");

	return status;
}
