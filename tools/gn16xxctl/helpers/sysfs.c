// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sysfs.h"

unsigned int sysfs_number(const char *dir, const char *name)
{
	char text[16];

	file_read_text(dir, name, text, sizeof(text));

	return strtoul(text, NULL, 10);
}

char *sysfs_line_dir(char path[PATH_MAX], const char *dir, const char *node)
{
	snprintf(path, PATH_MAX, "%s%s", dir, strchrnul(node, '-'));

	return path;
}

bool sysfs_display_led(const char *dir, char path[PATH_MAX])
{
	char leds[PATH_MAX];

	/* A label has no colon, and the name of each indicator has one. */
	for_each_entry(led, path_join(leds, dir, "device/leds"))
		if (!strchr(led.name, ':'))
			return *strcpy(path, led.path);

	*path = '\0';

	return false;
}

bool sysfs_colon_led(const char *dir, char path[PATH_MAX])
{
	char leds[PATH_MAX];

	for_each_entry(led, path_join(leds, dir, "device/leds"))
		if (!fnmatch("*:colon", led.name, 0) || !fnmatch("*:colon_[1-9]", led.name, 0))
			return *strcpy(path, led.path);

	*path = '\0';

	return false;
}

bool sysfs_set_brightness(const char *led, unsigned int brightness)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", brightness);

	return file_write_text(led, "brightness", text);
}

void sysfs_undo_dimming(const char *dir, unsigned int dimmed, unsigned int earlier)
{
	char led[PATH_MAX];

	/*
	 * Two lines of one chip may each have a run. The second finds the display already dimmed,
	 * and must not write that brightness again just after the first has restored the real one.
	 */
	if (earlier == dimmed)
		return;

	if (sysfs_display_led(dir, led) && sysfs_number(led, "brightness") == dimmed)
		sysfs_set_brightness(led, earlier);
}

bool sysfs_led_trigger(const char *led, char name[NAME_MAX])
{
	char triggers[SYSFS_VALUE_SIZE];
	const char *chosen;

	/* The file lists all triggers, with the chosen one in brackets. */
	file_read_text(led, "trigger", triggers, sizeof(triggers));
	chosen = strchr(triggers, '[');
	if (!chosen)
		return false;

	chosen++;
	snprintf(name, NAME_MAX, "%.*s", (int)strcspn(chosen, "]"), chosen);

	return strcmp(name, "none");
}

bool sysfs_event_device(const char *dir, unsigned int type, char path[PATH_MAX])
{
	char inputs[PATH_MAX], types[32];

	for_each_entry(input, path_join(inputs, dir, "device/input")) {
		file_read_text(input.path, "capabilities/ev", types, sizeof(types));
		if (!(strtoul(types, NULL, 16) & BIT(type)))
			continue;

		for_each_entry(handler, input.path)
			if (!strncmp(handler.name, "event", 5))
				return *path_join(path, "/dev/input", handler.name);
	}

	return false;
}
