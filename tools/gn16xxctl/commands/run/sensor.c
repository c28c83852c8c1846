// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <linux/magic.h>

#include "helpers/file.h"
#include "helpers/words.h"
#include "reading.h"
#include "sensor.h"

#define ABSOLUTE_ZERO	(-273150)
#define HOTTEST		9999000
#define CONTENT_SIZE	256

/* A DHT11 or DHT22 often misses a read, and needs 2 seconds before the next. */
#define IIO_ATTEMPTS	3
#define IIO_RETRY_S	2

/* Find the first file that matches @pattern. If there is none, @path stays as it is. */
static bool first_match(const char *pattern, char path[PATH_MAX])
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return false;

	snprintf(path, PATH_MAX, "%s", *found.gl_pathv);
	globfree(&found);

	return true;
}

/* If @path is a sensor's folder, replace it with the file in there that has the temperature. */
static void enter_folder(char path[PATH_MAX])
{
	static const char *const patterns[] = {
		"w1_slave", "temp1_input", "temp", "in_temp*_input", "in_temp_object_raw",
		"in_temp*_raw",
	};
	const char *folder = strdupa(path);

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++) {
		for_each_entry(file, folder) {
			if (!fnmatch(patterns[i], file.name, 0)) {
				strcpy(path, file.path);
				return;
			}
		}
	}
}

static bool find_processor(char path[PATH_MAX])
{
	static const char *const processors[] = { "cpu", "soc", "x86_pkg" };
	char type[64];

	for_each_entry(zone, "/sys/class/thermal") {
		file_read_text(zone.path, "type", type, sizeof(type));
		for (unsigned int i = 0; i < ARRAY_SIZE(processors); i++)
			if (strcasestr(type, processors[i]) && file_exists(zone.path, "temp"))
				return path_join(path, zone.path, "temp");
	}

	return false;
}

bool sensor_find(const char *name, char path[PATH_MAX])
{
	if (!name)
		return find_processor(path) ||
		       first_match("/sys/class/thermal/thermal_zone*/temp", path) ||
		       first_match("/sys/class/hwmon/hwmon*/temp*_input", path) ||
		       first_match("/sys/bus/w1/devices/*/w1_slave", path) ||
		       first_match("/sys/bus/iio/devices/*/in_temp*_input", path);

	/* The kernel numbers its sensors anew at each boot, so the name may be a pattern. */
	if (!first_match(name, path))
		snprintf(path, PATH_MAX, "%s", name);
	enter_folder(path);

	return true;
}

/* Copy the folder of @path to @folder, and return the file's name. */
static const char *split_path(const char *path, char folder[PATH_MAX])
{
	if (strchr(path, '/'))
		path_folder(folder, path);
	else
		strcpy(folder, ".");

	return path_name(path);
}

bool sensor_is_1_wire(const char *path)
{
	char folder[PATH_MAX];

	/* A DS18B20 has the files w1_slave and temperature, and an hwmon device below it. */
	split_path(path, folder);

	return file_exists(folder, "w1_slave") || file_exists(folder, "device/w1_slave") ||
	       !fnmatch("28-*", path_name(folder), 0);
}

/* Read the start of a file, which may be a pipe. Failures leave their cause in errno. */
static bool read_content(const char *path, char content[CONTENT_SIZE], size_t *length)
{
	FILE *file = fopen(path, "r");
	int error;

	if (!file)
		return false;

	*length = fread(content, 1, CONTENT_SIZE - 1, file);
	content[*length] = '\0';
	error = ferror(file) ? errno : 0;
	fclose(file);
	errno = error;

	return !error;
}

/* Parse a decimal number, and return the text after it, or NULL if there is no number. */
static char *parse_decimal(char *text, double *number)
{
	size_t length = strspn(text, "+-0123456789.");
	char *end;

	/* strtod() would also take hexadecimal numbers, exponents and "nan". */
	*number = strtod(text, &end);

	return length && end == text + length ? end : NULL;
}

/* Read the scale or offset of an IIO channel. Channels of one type may share that file. */
static double iio_attribute(const char *path, const char *attribute, double missing)
{
	char folder[PATH_MAX], name[NAME_MAX + 1], text[CONTENT_SIZE];
	const char *raw = split_path(path, folder);
	double number;

	snprintf(name, sizeof(name), "%.*s%s", (int)(strlen(raw) - strlen("raw")), raw, attribute);
	if (!file_exists(folder, name))
		snprintf(name, sizeof(name), "in_temp_%s", attribute);
	file_read_text(folder, name, text, sizeof(text));

	return parse_decimal(text, &number) ? number : missing;
}

/* See in_temp_input and in_temp_raw in the kernel's Documentation/ABI/testing/sysfs-bus-iio. */
static bool read_iio(const char *path, double *millidegrees)
{
	char content[CONTENT_SIZE];
	size_t length;
	double scale;

	for (unsigned int attempt = 1; !read_content(path, content, &length); attempt++) {
		if ((errno != EIO && errno != ETIMEDOUT) || attempt == IIO_ATTEMPTS)
			return reader_fail("%m");
		sleep(IIO_RETRY_S);
	}
	if (!parse_decimal(content, millidegrees))
		return reader_fail("this is no temperature");
	if (fnmatch("*_raw", path, 0))
		return true;

	scale = iio_attribute(path, "scale", 0);
	if (!scale)
		return reader_fail("the sensor has a raw value, but no scale for it");
	*millidegrees = (*millidegrees + iio_attribute(path, "offset", 0)) * scale;

	return true;
}

/* The file has two lines, which end in "crc=5c YES" and in "t=21375". */
static bool parse_w1_slave(char *content, double *millidegrees)
{
	/* A data line that is stuck low reads as all zeros, and those have a valid CRC. */
	if (!strstr(content, "YES") || strstr(content, "00 00 00 00 00 00 00 00 00") ||
	    !parse_decimal(strstr(content, " t=") + strlen(" t="), millidegrees))
		return reader_fail("the sensor's answer is corrupt; check its wires");

	return true;
}

/* The only line that is not blank, without a byte order mark or controls; or else NULL */
static char *only_line(const char *content, size_t length, char line[TEXT_SIZE])
{
	struct stream stream = {};
	unsigned int count = 0;

	for (size_t i = 0; i <= length; i++) {
		if (i < length ? !stream_take(&stream, content[i]) : !stream_end(&stream))
			continue;
		if (*strip_blanks(stream.text) && !count++)
			strcpy(line, strip_blanks(stream.text));
	}

	return count == 1 ? line : NULL;
}

/*
 * sysfs always counts thousandths of a degree. Scripts write either those or degrees, so in any
 * other file a number means degrees if it has decimals or a unit, or is from -273 to 999.
 */
static bool parse_temperature(char *line, bool in_sysfs, double *millidegrees)
{
	char *comma = strchr(line, ','), *unit;
	double number;

	if (comma)
		*comma = '.';
	/* vcgencmd prints temp=48.3'C. */
	if (!strncmp(line, "temp=", strlen("temp=")))
		line += strlen("temp=");

	unit = parse_decimal(line, &number);
	if (!unit)
		return false;
	unit = strip_blanks(unit);

	if (is_one_of(unit, "F °F ℉ 'F"))
		*millidegrees = (number - 32) * 5000 / 9;
	else if (is_one_of(unit, "C °C ℃ 'C °"))
		*millidegrees = number * 1000;
	else if (*unit)
		return false;
	else if (!in_sysfs && (strchr(line, '.') || (number >= -273 && number <= 999)))
		*millidegrees = number * 1000;
	else
		*millidegrees = number;

	return true;
}

static bool read_plain_file(const char *path, double *millidegrees)
{
	char content[CONTENT_SIZE], line[TEXT_SIZE];
	struct statfs file_system;
	size_t length;
	bool in_sysfs;

	if (!read_content(path, content, &length))
		return reader_fail("%m");
	if (strstr(content, " t="))
		return parse_w1_slave(content, millidegrees);

	in_sysfs = !statfs(path, &file_system) && file_system.f_type == SYSFS_MAGIC;
	if (!only_line(content, length, line) || !parse_temperature(line, in_sysfs, millidegrees))
		return reader_fail("this is no temperature, such as 21.5 or 21500");

	return true;
}

bool sensor_read(const char *path, long *millidegrees)
{
	bool is_iio = !fnmatch("in_temp*", path_name(path), 0);
	double value;

	if (is_iio ? !read_iio(path, &value) : !read_plain_file(path, &value))
		return false;
	if (value < ABSOLUTE_ZERO || value > HOTTEST)
		return reader_fail("the temperature is out of range");

	*millidegrees = value < 0 ? value - 0.5 : value + 0.5;

	return true;
}
