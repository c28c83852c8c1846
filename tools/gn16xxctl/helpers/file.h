/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files and directories, such as those of sysfs. Failures leave their cause in errno. */
#ifndef GN16XXCTL_FILE_H
#define GN16XXCTL_FILE_H

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>
#include <string.h>
#include <sys/types.h>

#include "status.h"

/* Returns @path. It is empty if the result is too long, so that it names no file. */
char *path_join(char path[PATH_MAX], const char *dir, const char *name);

/* The part of @path after its last slash. This is the GNU basename(), which musl lacks. */
static inline const char *path_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* The part of @path before its last slash, which is empty if it has none. Returns @folder. */
char *path_folder(char folder[PATH_MAX], const char *path);

bool file_exists(const char *dir, const char *name);
/* Whether two paths lead to one file. */
bool file_same(const char *a, const char *b);
ssize_t file_read(const char *dir, const char *name, void *data, size_t size);
/* Read a string without its final newline. It is empty after a failure. */
bool file_read_text(const char *dir, const char *name, char *text, size_t size);
bool file_write_text(const char *dir, const char *name, const char *text);

struct listing {
	const char *dir;
	struct dirent **entries;
	int count;
	int next;
	const char *name;
	char path[PATH_MAX];
};

struct listing listing_open(const char *dir);
bool listing_next(struct listing *listing);
void listing_close(struct listing *listing);

/* Visit the entries of @dir in natural order. A missing directory is an empty one. */
#define for_each_entry(entry, dir) \
	for (struct listing entry __cleanup(listing_close) = listing_open(dir); \
	     listing_next(&(entry));)

#endif /* GN16XXCTL_FILE_H */
