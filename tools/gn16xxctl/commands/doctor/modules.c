// SPDX-License-Identifier: GPL-2.0-only
/* Check that a kernel module is built for the running kernel, and loaded. */

#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include "checks.h"
#include "helpers/sysfs.h"
#include "report.h"

#define MODULES_DIR	"/lib/modules"

/* Each line of modules.dep begins with a module's path, which may end in .xz or the like. */
static bool is_installed(const char *dir, const char *name)
{
	char path[PATH_MAX], wanted[64], *line = NULL;
	FILE *file = fopen(path_join(path, dir, "modules.dep"), "r");
	bool found = false;
	size_t size = 0;

	if (!file)
		return false;

	snprintf(wanted, sizeof(wanted), "/%s.ko", name);
	while (!found && getline(&line, &size, file) > 0) {
		*strchrnul(line, ':') = '\0';
		found = strstr(line, wanted);
	}
	free(line);
	fclose(file);

	return found;
}

/* The installer's script knows each system's packages. It is in PREFIX/share/gn16xx. */
static void advise_on_kernel(bool has_headers)
{
	char program[PATH_MAX], setup[PATH_MAX], line[256];
	FILE *advice;
	int ends[2];
	pid_t child;

	if (!realpath("/proc/self/exe", program) ||
	    access(path_join(setup, dirname(program), "../share/gn16xx/setup"), X_OK) ||
	    pipe2(ends, O_CLOEXEC)) {
		if (!has_headers)
			report_more("Its headers are missing. 'sudo make install' names them.");
		return;
	}

	child = fork();
	if (!child) {
		dup2(ends[1], STDOUT_FILENO);
		execl(setup, setup, "check", NULL);
		_exit(EXIT_FAILURE);
	}
	close(ends[1]);

	advice = fdopen(ends[0], "r");
	while (advice && fgets(line, sizeof(line), advice))
		report_more("%.*s", (int)strcspn(line, "\n"), line);
	if (advice)
		fclose(advice);
	waitpid(child, NULL, 0);
}

bool check_built(const char *name)
{
	struct utsname system;
	bool elsewhere = false;
	char dir[PATH_MAX];

	uname(&system);
	path_join(dir, MODULES_DIR, system.release);
	if (file_exists(PLATFORM_DRIVERS, name) || is_installed(dir, name))
		return true;

	report_problem(STATUS_NO_DISPLAY, "The module %s is not built for this kernel, %s.", name,
		       system.release);
	for_each_entry(other, MODULES_DIR) {
		if (is_installed(other.path, name)) {
			report_more("It is built for %s.", other.name);
			elsewhere = true;
		}
	}

	advise_on_kernel(file_exists(dir, "build/Makefile"));
	if (elsewhere || file_exists("/var/lib/dkms", "gn16xx"))
		report_more("Build it with 'sudo dkms autoinstall', and reboot.");
	else
		report_more("Run 'sudo make install' in the source of gn16xx, and reboot.");

	return false;
}

bool check_loaded(const char *bus, const char *driver, const char *suffix)
{
	char drivers[PATH_MAX], name[48];

	if (file_exists(path_join(drivers, bus, "drivers"), driver))
		return true;

	snprintf(name, sizeof(name), "%s%s", driver, suffix);
	if (check_built(name)) {
		report_problem(STATUS_NO_DISPLAY, "The module %s is installed, but not loaded.",
			       name);
		report_more("'sudo modprobe %s' loads it, or says why it cannot.", name);
	}

	return false;
}
