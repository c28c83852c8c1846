// SPDX-License-Identifier: GPL-2.0-only
/* Find the overlay of a display module, and compile it if it is source. */

#include <ctype.h>
#include <errno.h>
#include <libgen.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "helpers/file.h"
#include "module.h"

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

static bool has_overlays(const char *folder)
{
	for_each_entry(entry, folder)
		if (!strncmp(entry.name, MODULE_PREFIX, strlen(MODULE_PREFIX)) &&
		    ends_with(entry.name, MODULE_SUFFIX))
			return true;

	return false;
}

enum status module_find_folder(char folder[PATH_MAX])
{
	/* The first two are relative to the installed program, and to the one in build/. */
	static const char * const places[] = {
		"../share/gn16xx/overlays", "../overlays",
		"/usr/local/share/gn16xx/overlays", "/usr/share/gn16xx/overlays",
	};
	char program[PATH_MAX];
	const char *home = realpath("/proc/self/exe", program) ? dirname(program) : "/usr/bin";

	for (unsigned int i = 0; i < ARRAY_SIZE(places); i++) {
		if (*places[i] == '/')
			strcpy(folder, places[i]);
		else
			path_join(folder, home, places[i]);
		if (has_overlays(folder))
			return STATUS_OK;
	}

	return fail(STATUS_FAILED,
		    "cannot find the shipped overlays; 'make overlays' builds them, and 'make install' installs them");
}

static enum status load_shipped(const char *name, void **blob)
{
	char folder[PATH_MAX], path[PATH_MAX], file[NAME_MAX + 1];
	enum status status = module_find_folder(folder);
	bool has_prefix = !strncmp(name, MODULE_PREFIX, strlen(MODULE_PREFIX));

	if (status)
		return status;

	snprintf(file, sizeof(file), "%s%s" MODULE_SUFFIX, has_prefix ? "" : MODULE_PREFIX, name);
	for (char *c = file; *c; c++)
		*c = tolower((unsigned char)*c);
	if (!file_exists(folder, file))
		return fail(STATUS_USAGE,
			    "unknown display module '%s'; 'gn16xxctl enable' lists them", name);

	return dtb_load(path_join(path, folder, file), blob);
}

/* Run dtc with its output in @fd. It prints its own errors. */
static enum status run_dtc(const char *path, int fd)
{
	char * const argv[] = { "dtc", "-q", "-I", "dts", "-O", "dtb", "--", (char *)path, NULL };
	posix_spawn_file_actions_t actions;
	int result;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, fd, STDOUT_FILENO);
	errno = posix_spawnp(&pid, *argv, &actions, NULL, argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (errno == ENOENT)
		return fail(STATUS_FAILED,
			    "%s needs dtc to compile it: sudo apt install device-tree-compiler",
			    path);
	if (errno || waitpid(pid, &result, 0) < 0)
		return fail_errno("cannot run dtc");
	if (result)
		return fail(STATUS_USAGE,
			    "dtc cannot compile %s; if it has #include, compile it yourself and give the .dtbo",
			    path);

	return STATUS_OK;
}

static enum status load_source(const char *path, void **blob)
{
	int fd = memfd_create("overlay", MFD_CLOEXEC);
	enum status status;
	char output[32];

	if (fd < 0)
		return fail_errno("cannot compile %s", path);

	snprintf(output, sizeof(output), "/proc/self/fd/%d", fd);
	status = run_dtc(path, fd);
	if (!status)
		status = dtb_load(output, blob);
	close(fd);

	return status;
}

bool module_is_path(const char *word)
{
	return strpbrk(word, "/.");
}

enum status module_load(const char *word, void **blob)
{
	fdt32_t magic = 0;
	bool unreadable;
	FILE *file;

	if (!module_is_path(word))
		return load_shipped(word, blob);

	file = fopen(word, "re");
	if (!file)
		return fail_errno("cannot read %s", word);

	unreadable = !fread(&magic, sizeof(magic), 1, file) && ferror(file);
	fclose(file);
	if (unreadable || fdt32_to_cpu(magic) == FDT_MAGIC || ends_with(word, MODULE_SUFFIX))
		return dtb_load(word, blob);

	return load_source(word, blob);
}
