// SPDX-License-Identifier: GPL-2.0-only
/*
 * strftime() knows fewer conversions than date(1), and musl's knows fewer than glibc's. This file
 * adds the missing ones, and passes the others to strftime() one at a time.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "time-format.h"

#define MAX_CONVERSION	16

/**
 * struct conversion - one conversion of a format, such as %-d, %3N or %:z
 * @text: all of it, from the percent sign on
 * @padding: the last of the flags '-', '_' and '0', or 0
 * @upper_case: it has the flag '^'
 * @width: the field width, or 0
 * @colons: the number of colons before @letter
 * @letter: the last character
 */
struct conversion {
	char text[MAX_CONVERSION];
	char padding;
	bool upper_case;
	unsigned long width;
	size_t colons;
	char letter;
};

/* Returns the length of the conversion at @format, or 0 if none starts there. */
static size_t parse_conversion(const char *format, struct conversion *conversion)
{
	const char *next = format + 1;

	if (*format != '%')
		return 0;

	for (; *next && strchr("-_0^#", *next); next++) {
		if (*next == '^')
			conversion->upper_case = true;
		else if (*next != '#')
			conversion->padding = *next;
	}
	if (isdigit((unsigned char)*next))
		conversion->width = strtoul(next, NULL, 10);
	next += strspn(next, "0123456789");
	conversion->colons = strspn(next, ":");
	next += conversion->colons;
	if (*next == 'E' || *next == 'O')
		next++;
	conversion->letter = *next++;
	if (!conversion->letter || next - format >= MAX_CONVERSION)
		return 0;

	memcpy(conversion->text, format, next - format);

	return next - format;
}

static void change_case(char *text, int (*change)(int character))
{
	for (; *text; text++)
		*text = change((unsigned char)*text);
}

static void call_strftime(char field[TEXT_SIZE], const char *conversion, const struct tm *time)
{
	char format[MAX_CONVERSION + 1], result[TEXT_SIZE + 1];

	/* With a space in front, an empty result can be told from a failure. */
	snprintf(format, sizeof(format), " %s", conversion);
	strcpy(field, strftime(result, sizeof(result), format, time) ? result + 1 : conversion);
}

/* %k and %l: the hour, padded with a space unless a flag says otherwise */
static void format_hour(char field[TEXT_SIZE], const struct conversion *conversion, int hour)
{
	int width = conversion->width && conversion->width < TEXT_SIZE ? conversion->width : 2;

	if (conversion->padding == '-')
		width = 0;
	snprintf(field, TEXT_SIZE, conversion->padding == '0' ? "%0*d" : "%*d", width, hour);
}

/* %:z is +05:30, %::z is +05:30:00, and %:::z leaves out minutes and seconds that are zero. */
static void format_zone(char field[TEXT_SIZE], size_t colons, long offset)
{
	long seconds = labs(offset);

	field += sprintf(field, "%c%02ld", offset < 0 ? '-' : '+', seconds / 3600);
	if (colons < 3 || seconds % 3600)
		field += sprintf(field, ":%02ld", seconds / 60 % 60);
	if (colons == 2 || (colons == 3 && seconds % 60))
		sprintf(field, ":%02ld", seconds % 60);
}

static void convert(char field[TEXT_SIZE], const struct conversion *conversion,
		    const struct tm *time, long nanoseconds)
{
	char plain[] = { '%', conversion->letter, '\0' };

	if (conversion->letter == 'z' && conversion->colons && conversion->colons <= 3) {
		format_zone(field, conversion->colons, time->tm_gmtoff);
	} else if (conversion->colons) {
		strcpy(field, conversion->text);
	} else if (conversion->letter == 'k') {
		format_hour(field, conversion, time->tm_hour);
	} else if (conversion->letter == 'l') {
		format_hour(field, conversion, time->tm_hour % 12 ?: 12);
	} else if (conversion->letter == 'N') {
		sprintf(field, "%09ld", nanoseconds);
		if (conversion->width && conversion->width < 9)
			field[conversion->width] = '\0';
	} else if (conversion->letter == 'P') {
		call_strftime(field, "%p", time);
		change_case(field, tolower);
	} else if (conversion->letter == 'q') {
		sprintf(field, "%d", time->tm_mon / 3 + 1);
	} else if (conversion->upper_case && strlen(conversion->text) == 3) {
		call_strftime(field, plain, time);
		change_case(field, toupper);
	} else {
		call_strftime(field, conversion->text, time);
	}
}

void format_time(char text[TEXT_SIZE], const char *format, const struct tm *time, long nanoseconds)
{
	size_t length = 0;

	/* date(1) wants a plus sign before its format, so people write one here too. */
	if (*format == '+')
		format++;

	*text = '\0';
	while (*format && length < TEXT_SIZE) {
		struct conversion conversion = {};
		size_t used = parse_conversion(format, &conversion);
		char field[TEXT_SIZE] = { *format };

		if (used)
			convert(field, &conversion, time, nanoseconds);
		length += snprintf(text + length, TEXT_SIZE - length, "%s", field);
		format += used ?: 1;
	}
}
