// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "helpers/replace.h"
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

enum status store_save(const struct answers *answers, const char *path)
{
	return replace_file(path, answers->text, strlen(answers->text));
}
