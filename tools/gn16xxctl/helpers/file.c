// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

char *path_join(char path[PATH_MAX], const char *dir, const char *name)
{
	if (snprintf(path, PATH_MAX, "%s/%s", dir, name) >= PATH_MAX)
		*path = '\0';

	return path;
}

char *path_folder(char folder[PATH_MAX], const char *path)
{
	const char *slash = strrchr(path, '/');

	snprintf(folder, PATH_MAX, "%.*s", slash ? (int)(slash - path) : 0, path);

	return folder;
}

bool file_exists(const char *dir, const char *name)
{
	char path[PATH_MAX];

	return !access(path_join(path, dir, name), F_OK);
}

bool file_same(const char *a, const char *b)
{
	struct stat first, second;

	return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

ssize_t file_read(const char *dir, const char *name, void *data, size_t size)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd;

	fd = open(path_join(path, dir, name), O_RDONLY);
	if (fd < 0)
		return -1;

	length = read(fd, data, size);
	close(fd);

	return length;
}

bool file_read_text(const char *dir, const char *name, char *text, size_t size)
{
	ssize_t length = file_read(dir, name, text, size - 1);

	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[length < 0 ? 0 : length] = '\0';

	return length >= 0;
}

bool file_write_text(const char *dir, const char *name, const char *text)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd;

	fd = open(path_join(path, dir, name), O_WRONLY);
	if (fd < 0)
		return false;

	length = write(fd, text, strlen(text));
	close(fd);

	return length >= 0;
}

static int is_entry(const struct dirent *entry)
{
	return strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..");
}

struct listing listing_open(const char *dir)
{
	struct listing listing = { .dir = dir };

	listing.count = scandir(dir, &listing.entries, is_entry, versionsort);

	return listing;
}

bool listing_next(struct listing *listing)
{
	if (listing->next >= listing->count)
		return false;

	listing->name = listing->entries[listing->next++]->d_name;
	path_join(listing->path, listing->dir, listing->name);

	return true;
}

void listing_close(struct listing *listing)
{
	for (int i = 0; i < listing->count; i++)
		free(listing->entries[i]);
	free(listing->entries);
}
