// SPDX-License-Identifier: GPL-2.0-only
/* The pages temperature and fahrenheit. Both read thousandths of a degree Celsius. */

#include <stdio.h>
#include <stdlib.h>

#include "page.h"
#include "sensor.h"

/*
 * A DS18B20 holds the first value from power-on until its first conversion, and reports the second
 * if a conversion fails. See the kernel's Documentation/w1/slaves/w1_therm.rst.
 */
#define DS18B20_POWER_ON	85000
#define DS18B20_FAILED		127937
/* Either value is believed if the reading before it was at most this far away. */
#define PLAUSIBLE_CHANGE	5000

static long last_value(const struct page *page)
{
	return strtol(page->reading.value, NULL, 10);
}

static bool follows_from_last_reading(const struct page *page, long millidegrees)
{
	return page->reading.result == RESULT_GOOD &&
	       labs(millidegrees - last_value(page)) <= PLAUSIBLE_CHANGE;
}

static bool read_temperature(const struct page *page)
{
	char path[PATH_MAX];
	long millidegrees;

	if (!sensor_find(page->argument, path))
		return reader_fail("found no sensor; name one with %s=FILE", page->type->name);
	if (!sensor_read(path, &millidegrees))
		return false;

	if (sensor_is_1_wire(path) && !follows_from_last_reading(page, millidegrees)) {
		if (millidegrees == DS18B20_POWER_ON)
			return reader_fail("85.000 is a power-on value; check the sensor's supply");
		if (millidegrees == DS18B20_FAILED)
			return reader_fail("127.937 is a fault code; check the sensor's wiring");
	}
	printf("%ld\n", millidegrees);

	return true;
}

/* Show one decimal if that fits with a real decimal point, and whole degrees otherwise. */
static void format_degrees(const struct page_context *context, long millidegrees,
			   struct page_value *value)
{
	long tenths = (labs(millidegrees) + 50) / 100, whole = (labs(millidegrees) + 500) / 1000;
	const char *sign = millidegrees < 0 ? "-" : "";
	char padded[TEXT_SIZE];

	sprintf(value->text, "%s%ld.%ld", tenths ? sign : "", tenths / 10, tenths % 10);
	sprintf(padded, "%s", value->text);
	if (!layout_snug(context->layout, padded))
		sprintf(value->text, "%s%ld", whole ? sign : "", whole);
}

static void format_celsius(const struct page *page, const struct page_context *context,
			   struct page_value *value)
{
	format_degrees(context, last_value(page), value);
	value->unit = "°C";
}

const struct page_type temperature_page = {
	.name = "temperature",
	.read = read_temperature,
	.read_interval = 2,
	.format = format_celsius,
};

static void format_fahrenheit(const struct page *page, const struct page_context *context,
			      struct page_value *value)
{
	format_degrees(context, last_value(page) * 9 / 5 + 32000, value);
	value->unit = "°F";
}

const struct page_type fahrenheit_page = {
	.name = "fahrenheit",
	.read = read_temperature,
	.read_interval = 2,
	.format = format_fahrenheit,
};
