// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "alloc.h"
#include "file.h"
#include "replace.h"

#define TEMPORARY_SUFFIX	".gn16xx-new"
#define FOLDER_MARK		".created-by-gn16xx"

static bool has_content(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	void *buffer;
	bool same;

	if (fd < 0)
		return false;

	buffer = allocated(malloc(size + 1));
	same = read(fd, buffer, size + 1) == (ssize_t)size && !memcmp(buffer, data, size);
	free(buffer);
	close(fd);

	return same;
}

/* Only root may give a file away, and FAT has no owners and few modes. So this may fail. */
static bool copy_permissions(int fd, const char *path)
{
	struct stat old;

	return !stat(path, &old) && !fchmod(fd, old.st_mode & 0777) &&
	       !fchown(fd, old.st_uid, old.st_gid);
}

static bool write_and_sync(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t written = write(fd, data, size);

		if (written < 0)
			return false;
		data += written;
		size -= written;
	}

	return !fsync(fd);
}

enum status replace_prepare(struct replacement *replacement, const char *path, const void *data,
			    size_t size)
{
	enum status status = STATUS_OK;
	int fd;

	*replacement->temporary = '\0';
	if (has_content(path, data, size))
		return STATUS_OK;

	/* If the file is a symbolic link, replace its target. */
	if (!realpath(path, replacement->path))
		snprintf(replacement->path, PATH_MAX, "%s", path);
	if (snprintf(replacement->temporary, PATH_MAX, "%s" TEMPORARY_SUFFIX,
		     replacement->path) >= PATH_MAX)
		return fail(STATUS_FAILED, "the path %s is too long", path);

	/* A power cut may have left a file of this name. Never write through a link there. */
	unlink(replacement->temporary);
	fd = open(replacement->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	if (fd < 0)
		return fail_errno("cannot write %s", path);

	copy_permissions(fd, path);
	if (!write_and_sync(fd, data, size)) {
		status = fail_errno("cannot write %s", path);
		replace_cancel(replacement);
	}
	close(fd);

	return status;
}

enum status replace_commit(struct replacement *replacement)
{
	char folder[PATH_MAX];
	enum status status;
	int fd;

	if (!*replacement->temporary)
		return STATUS_OK;

	if (rename(replacement->temporary, replacement->path)) {
		status = fail_errno("cannot replace %s", replacement->path);
		replace_cancel(replacement);
		return status;
	}

	/* A file that is written next may refer to this one, so make the new name durable. */
	fd = open(dirname(strcpy(folder, replacement->path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}

	return STATUS_OK;
}

void replace_cancel(struct replacement *replacement)
{
	if (*replacement->temporary)
		unlink(replacement->temporary);
}

enum status replace_file(const char *path, const void *data, size_t size)
{
	struct replacement replacement;

	return replace_prepare(&replacement, path, data, size) ?: replace_commit(&replacement);
}

enum status folder_create(const char *path)
{
	char other[PATH_MAX];
	enum status status;

	if (file_exists(path, "."))
		return STATUS_OK;

	status = folder_create(path_folder(other, path));
	if (status)
		return status;

	if (mkdir(path, 0755) && errno != EEXIST)
		return fail_errno("cannot create %s", path);

	status = replace_file(path_join(other, path, FOLDER_MARK), "", 0);
	if (status)
		rmdir(path);

	return status;
}

void folder_remove_if_unused(const char *path)
{
	char other[PATH_MAX];

	for_each_entry(entry, path)
		if (strcmp(entry.name, FOLDER_MARK))
			return;

	if (!unlink(path_join(other, path, FOLDER_MARK)) && !rmdir(path))
		folder_remove_if_unused(path_folder(other, path));
}
