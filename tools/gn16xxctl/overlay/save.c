// SPDX-License-Identifier: GPL-2.0-only
/* Write a set of overlays into a folder of the user's choice. */

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "helpers/dtb.h"
#include "helpers/file.h"
#include "overlay.h"

static const char *file_path(char path[PATH_MAX], const char *folder, const char *name,
			     const char *extension)
{
	const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";

	if (snprintf(path, PATH_MAX, "%s%s%s%s", folder, slash, name, extension) >= PATH_MAX)
		*path = '\0';

	return path;
}

static enum status save(const char *path, const void *data, size_t size)
{
	FILE *file = fopen(path, "we");
	bool failed;

	if (!file)
		return fail_errno("cannot write %s", path);

	failed = fwrite(data, 1, size, file) != size;
	if (fclose(file) || failed) {
		enum status status = fail_errno("cannot write %s", path);

		unlink(path);
		return status;
	}
	printf("Wrote %s\n", path);

	return STATUS_OK;
}

/* Like "mkdir -p". If that fails, writing the first file reports it. */
static void make_folder(const char *folder)
{
	char path[PATH_MAX];

	file_path(path, folder, "", "");
	for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		mkdir(path, 0777);
		*slash = '/';
	}
}

/* Remove an overlay only if its source shows that it came from here. */
static void remove_own(const char *folder, const char *name)
{
	char path[PATH_MAX], source[OVERLAY_NAME_SIZE + 32], start[64];

	snprintf(source, sizeof(source), "%s.dts", name);
	file_read_text(folder, source, start, sizeof(start));
	if (!strstr(start, OVERLAY_SIGNATURE))
		return;

	unlink(file_path(path, folder, name, ".dts"));
	if (!unlink(file_path(path, folder, name, ".dtbo")))
		printf("Removed %s\n", path);
}

/* An earlier run for the same label may have needed two files where this needs one, or one. */
static void remove_other_form(const struct overlay_set *set, const char *folder)
{
	const char *first = set->files[0].name;
	char name[OVERLAY_NAME_SIZE + 16];

	if (set->count > 1) {
		snprintf(name, sizeof(name), "%.*s",
			 (int)(strlen(first) - strlen(OVERLAY_SYMBOLS_SUFFIX)), first);
		remove_own(folder, name);
		return;
	}

	snprintf(name, sizeof(name), "%s" OVERLAY_SYMBOLS_SUFFIX, first);
	remove_own(folder, name);
	snprintf(name, sizeof(name), "%s" OVERLAY_DISPLAY_SUFFIX, first);
	remove_own(folder, name);
}

enum status overlay_set_save(const struct overlay_set *set, const char *folder)
{
	enum status status = STATUS_OK;
	char path[PATH_MAX];

	make_folder(folder);
	for (unsigned int i = 0; i < set->count && !status; i++) {
		const struct overlay_file *file = &set->files[i];

		status = save(file_path(path, folder, file->name, ".dts"), file->source,
			      strlen(file->source));
		if (!status)
			status = save(file_path(path, folder, file->name, ".dtbo"), file->blob,
				      fdt_totalsize(file->blob));
	}
	if (!status)
		remove_other_form(set, folder);

	return status;
}
