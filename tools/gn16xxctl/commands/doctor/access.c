// SPDX-License-Identifier: GPL-2.0-only
/* Checks for a display that has its driver: permissions, brightness, and the chip's acknowledge */

#include <errno.h>
#include <grp.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <linux/input-event-codes.h>

#include "checks.h"
#include "helpers/sysfs.h"
#include "report.h"

static bool may(const char *path, int mode)
{
	struct group *group;
	struct stat info;

	if (stat(path, &info) || !access(path, mode))
		return true;

	report_problem(STATUS_PERMISSION, "You have no permission to %s %s.",
		       mode == W_OK ? "write" : "read", path);
	group = getgrgid(info.st_gid);
	if (group && info.st_gid && info.st_mode & (mode == W_OK ? 0020 : 0040))
		report_more("Run 'sudo usermod -aG %s $USER', and log in again.", group->gr_name);
	else
		report_more("No udev rule gave it to a group: reinstall and reboot, or use sudo.");

	return false;
}

static void check_display(const char *dir, const char *label)
{
	char path[PATH_MAX], led[PATH_MAX], brightness[16], trigger[NAME_MAX];

	report_ok("%s has its driver: %s", label, dir);

	/* If the user cannot write the frame, the LED has the same cause and the same remedy. */
	sysfs_display_led(dir, led);
	if (may(path_join(path, dir, "frame"), W_OK))
		may(path_join(path, led, "brightness"), W_OK);
	if (sysfs_event_device(dir, EV_KEY, path))
		may(path, R_OK);
	if (sysfs_event_device(dir, EV_SND, path))
		may(path, W_OK);

	file_read_text(led, "brightness", brightness, sizeof(brightness));
	if (!strcmp(brightness, "0") && !sysfs_led_trigger(led, trigger)) {
		report_problem(STATUS_NO_DISPLAY, "%s is switched off: brightness is 0.", label);
		report_more("Choosing the trigger 'none' does that too. To switch it on:");
		report_more("  cat " LEDS_DIR "/%s/max_brightness > " LEDS_DIR "/%s/brightness",
			    path_name(led), path_name(led));
	}
}

void check_access(const char *device)
{
	char path[PATH_MAX];

	for_each_entry(entry, CLASS_DIR)
		if (sysfs_is_display(entry.path) &&
		    file_same(path_join(path, entry.path, "device"), device))
			check_display(entry.path, entry.name);
}

/* Write a file's own value back to it. Returns 0, or the error. */
static int rewrite(const char *dir, const char *name)
{
	char value[SYSFS_VALUE_SIZE];

	if (!file_read_text(dir, name, value, sizeof(value)) || !file_write_text(dir, name, value))
		return errno;

	return 0;
}

/*
 * While the last transfer to a chip has failed, each write to a display's files makes the driver
 * try again, and returns the error. Writing "align" back changes nothing on the display. Writing
 * "frame" back would empty the messages, so that is only for a display that has no lines.
 */
bool check_chip_answers(const char *device)
{
	char path[PATH_MAX], display[PATH_MAX] = "", line[PATH_MAX] = "";

	for_each_entry(entry, CLASS_DIR) {
		if (!file_same(path_join(path, entry.path, "device"), device))
			continue;

		if (sysfs_is_display(entry.path))
			strcpy(display, entry.path);
		if (file_exists(entry.path, "message"))
			strcpy(line, entry.path);
	}

	if ((*line ? rewrite(line, "align") : rewrite(display, "frame")) != ENOLINK)
		return true;

	report_problem(STATUS_NO_DISPLAY, "The chip of %s does not acknowledge what it is sent.",
		       path_name(display));
	advise_on_wires();

	return false;
}
