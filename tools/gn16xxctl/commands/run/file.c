// SPDX-License-Identifier: GPL-2.0-only
/* The page file */

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "page.h"

static bool is_too_old(const struct stat *info, unsigned int max_age)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);

	return (now.tv_sec - info->st_mtim.tv_sec) * 1000LL +
	       (now.tv_nsec - info->st_mtim.tv_nsec) / 1000000 > max_age * 1000LL;
}

static bool read_file(const struct page *page)
{
	int file = open(page->argument, O_RDONLY);
	struct stat info;
	char bytes[4096];
	ssize_t length;

	if (file < 0 || fstat(file, &info))
		return reader_fail("%m");
	if (page->max_age && is_too_old(&info, page->max_age))
		return reader_fail("the file has not been written for more than %u s",
				   page->max_age);

	length = read(file, bytes, sizeof(bytes));
	if (length < 0 || write(STDOUT_FILENO, bytes, length) < 0)
		return reader_fail("%m");

	return true;
}

const struct page_type file_page = {
	.name = "file",
	.required_argument = "PATH",
	.read = read_file,
	.read_interval = 1,
};
