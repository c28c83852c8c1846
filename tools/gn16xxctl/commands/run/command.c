// SPDX-License-Identifier: GPL-2.0-only
/*
 * The page command
 *
 * No process of a command may outlive its read, or each read would leave one more behind. Killing
 * the shell's process group is not enough, as timeout(1) and setsid(1) leave that group. So the
 * reader stays as the shell's parent and becomes a subreaper: the kernel then makes it the parent
 * of every orphan below it, and it kills its children until it has none left.
 */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "helpers/file.h"
#include "page.h"

static void exec_shell(const char *command)
{
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setpgid(0, 0);
	execl("/bin/sh", "sh", "-c", "--", command, NULL);
	reader_fail("/bin/sh: %m");
	_exit(EXIT_FAILURE);
}

static bool is_our_child(const char *process_dir)
{
	char stat[256], *name_end;
	int parent;

	/* The file reads "PID (NAME) STATE PARENT ...", and NAME may contain any character. */
	file_read_text(process_dir, "stat", stat, sizeof(stat));
	name_end = strrchr(stat, ')');

	return name_end && sscanf(name_end, ") %*c %d", &parent) == 1 && parent == getpid();
}

static void kill_descendants(void)
{
	pid_t ended;

	/* This returns 0 while there are live children, and fails once there are none at all. */
	while ((ended = waitpid(-1, NULL, WNOHANG)) >= 0) {
		if (ended)
			continue;

		for_each_entry(process, "/proc") {
			pid_t pid = atoi(process.name);

			if (pid > 0 && is_our_child(process.path))
				kill(pid, SIGKILL);
		}
		wait(NULL);
	}
}

static bool read_command(const struct page *page)
{
	bool ended = false;
	sigset_t signals;
	int status = 0;
	pid_t shell;

	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	prctl(PR_SET_CHILD_SUBREAPER, 1);

	shell = fork();
	if (shell < 0)
		return reader_fail("cannot start a process: %m");
	if (!shell)
		exec_shell(page->argument);

	/* SIGTERM means that the time is up, or that run has ended. */
	while (!ended && sigwaitinfo(&signals, NULL) != SIGTERM)
		ended = waitpid(shell, &status, WNOHANG) == shell;
	kill(-shell, SIGKILL);
	kill_descendants();

	/* Only the first line of errors is reported, so the command's own message comes first. */
	if (WIFSIGNALED(status))
		return reader_fail("\n%s", strsignal(WTERMSIG(status)));
	if (WEXITSTATUS(status))
		return reader_fail("\nexit status %d", WEXITSTATUS(status));

	return ended;
}

const struct page_type command_page = {
	.name = "command",
	.required_argument = "COMMAND",
	.read = read_command,
	.read_interval = 5,
};
