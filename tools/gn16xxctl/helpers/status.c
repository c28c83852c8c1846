// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "status.h"

static void print_message(const char *format, va_list args)
{
	fflush(stdout);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	vfprintf(stderr, format, args);
}

void notice(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_message(format, args);
	va_end(args);
	fputc('\n', stderr);
}

enum status fail(enum status status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_message(format, args);
	va_end(args);
	fputc('\n', stderr);

	return status;
}

enum status fail_errno(const char *format, ...)
{
	int error = errno;
	va_list args;

	va_start(args, format);
	print_message(format, args);
	va_end(args);
	fprintf(stderr, ": %s\n", strerror(error));

	switch (error) {
	case EACCES:
	case EPERM:
		return STATUS_PERMISSION;
	case EBUSY:
		return STATUS_BUSY;
	case EEXIST:
		return STATUS_EXISTS;
	default:
		return STATUS_FAILED;
	}
}
