// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store.h"

enum status store_load(struct answers *answers, const char *path)
{
	static char data[2 * ANSWERS_SIZE];
	const char *complaint, *advice;
	unsigned int line;
	struct stat info;
	bool failed;
	size_t size;
	FILE *file;

	if (stat(path, &info))
		return errno == ENOENT ? STATUS_OK : fail_errno("cannot read %s", path);
	if (!S_ISREG(info.st_mode))
		return fail(STATUS_BAD_ANSWERS, "%s is not a regular file", path);

	file = fopen(path, "r");
	if (!file)
		return fail_errno("cannot read %s", path);
	size = fread(data, 1, sizeof(data), file);
	failed = ferror(file);
	fclose(file);
	if (failed)
		return fail_errno("cannot read %s", path);
	if (size == sizeof(data))
		return fail(STATUS_BAD_ANSWERS, "%s is too large for an answers file", path);

	complaint = answers_read(answers, data, size, &line);
	if (!complaint)
		return STATUS_OK;

	if (answers->mapper.answers)
		advice = "Correct that line, or delete it and all lines below.";
	else
		advice = "Correct the file, or name another with --answers.";

	return fail(STATUS_BAD_ANSWERS, "%s:%u: %s\n%s", path, line, complaint, advice);
}

static mode_t mode_for(const char *path)
{
	mode_t mask = umask(0);
	struct stat info;

	umask(mask);

	return stat(path, &info) ? 0666 & ~mask : info.st_mode & 0777;
}

enum status store_save(const struct answers *answers, const char *path)
{
	char target[PATH_MAX], scratch[PATH_MAX + 8];
	enum status status = STATUS_OK;
	int fd;

	/* If the path is a symbolic link, replace the file that it points to. */
	if (!realpath(path, target))
		snprintf(target, sizeof(target), "%s", path);
	snprintf(scratch, sizeof(scratch), "%s.XXXXXX", target);
	fd = mkstemp(scratch);
	if (fd < 0)
		return fail_errno("cannot write %s", path);

	/* Ignore a failure here, since a FAT file system has no modes. */
	fchmod(fd, mode_for(target));
	if (dprintf(fd, "%s", answers->text) < 0 || fsync(fd) || rename(scratch, target)) {
		status = fail_errno("cannot write %s", path);
		unlink(scratch);
	}
	close(fd);

	return status;
}
