// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "detach.h"
#include "file.h"
#include "stop.h"

static bool is_kept(int file, const int *keep, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		if (keep[i] == file)
			return true;

	return false;
}

void close_other_files(const int *keep, unsigned int count)
{
	/* Older kernels and C libraries have no close_range(). */
	for_each_entry(entry, "/proc/self/fd") {
		int file = atoi(entry.name);

		if (file > STDERR_FILENO && !is_kept(file, keep, count))
			close(file);
	}
}

pid_t fork_detached(const int *keep, unsigned int count)
{
	pid_t child = fork();
	int null;

	if (child)
		return child;

	setsid();
	stop_reset();
	if (chdir("/"))
		_exit(STATUS_FAILED);

	null = open("/dev/null", O_RDWR);
	for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
		if (!is_kept(file, keep, count))
			dup2(null, file);

	close_other_files(keep, count);

	return 0;
}
