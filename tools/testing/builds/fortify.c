// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian has no libgpiod for musl. The one for glibc links with musl once it is given these
 * functions, which it calls because it was compiled with _FORTIFY_SOURCE.
 */

#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>

int __asprintf_chk(char **text, int flag, const char *format, ...)
{
	va_list arguments;
	int length;

	va_start(arguments, format);
	length = vasprintf(text, format, arguments);
	va_end(arguments);

	return length;
}

int __snprintf_chk(char *text, size_t size, int flag, size_t real_size, const char *format, ...)
{
	va_list arguments;
	int length;

	va_start(arguments, format);
	length = vsnprintf(text, size, format, arguments);
	va_end(arguments);

	return length;
}
