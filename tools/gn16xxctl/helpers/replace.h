/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Replace a file so that a power cut, or a full or read-only partition, leaves the old one.
 * The new content goes to a temporary file beside it, is synced, and is then renamed.
 * The file keeps its mode and its owner where possible. A new file follows the umask.
 */
#ifndef GN16XXCTL_REPLACE_H
#define GN16XXCTL_REPLACE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#include "status.h"

/* @temporary is empty if the file already has the new content. */
struct replacement {
	char path[PATH_MAX];
	char temporary[PATH_MAX];
};

/* Write the temporary file. After a success, call replace_commit() or replace_cancel(). */
enum status replace_prepare(struct replacement *replacement, const char *path, const void *data,
			    size_t size);
enum status replace_commit(struct replacement *replacement);
void replace_cancel(struct replacement *replacement);
/* Prepare and commit. This writes nothing if the file already has that content. */
enum status replace_file(const char *path, const void *data, size_t size);

/* Create a folder and its parents, and mark those that are new. */
enum status folder_create(const char *path);
/* Remove what folder_create() has created, as far as it is empty. */
void folder_remove_if_unused(const char *path);

#endif /* GN16XXCTL_REPLACE_H */
