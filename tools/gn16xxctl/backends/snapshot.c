// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "helpers/detach.h"
#include "helpers/lock.h"
#include "helpers/sysfs.h"
#include "snapshot.h"

#define MAX_LINES	(2 * MAX_CELLS)
/* The files of a new trigger belong to root until udev has given them to the group. */
#define UDEV_WAIT_MS	2000
#define UDEV_POLL_MS	20

/* One write to a sysfs file */
struct step {
	char *dir;
	char *name;
	char *value;
};

/* A line of digits or a matrix that this process has borrowed */
struct borrowed_line {
	int message;
	struct lock_owner owner;
	struct lock_owner dimmer;
};

/**
 * struct snapshot - the state of a display
 * @steps: the writes that restore it, in their order
 * @count: the number of steps
 * @incomplete: there was no memory for a step
 * @lines: its lines and matrices
 * @line_count: the number of those
 * @dir: its directory in sysfs
 * @colon_led: the directory of the LED that the clock of run blinks, or empty
 * @guard: the process that restores the display if this one is killed, or 0
 * @guard_pipe: the end of a pipe whose closing wakes @guard
 */
struct snapshot {
	struct step *steps;
	unsigned int count;
	bool incomplete;
	struct borrowed_line lines[MAX_LINES];
	unsigned int line_count;
	char dir[PATH_MAX];
	char colon_led[PATH_MAX];
	pid_t guard;
	int guard_pipe;
};

static void add(struct snapshot *snapshot, const char *dir, const char *name, const char *value)
{
	struct step *steps = reallocarray(snapshot->steps, snapshot->count + 1, sizeof(*steps));
	struct step *step;

	if (!steps) {
		snapshot->incomplete = true;
		return;
	}

	snapshot->steps = steps;
	step = &steps[snapshot->count++];
	*step = (struct step) { strdup(dir), strdup(name), strdup(value) };
	snapshot->incomplete |= !step->dir || !step->name || !step->value;
}

static void add_file(struct snapshot *snapshot, const char *dir, const char *name)
{
	char value[SYSFS_VALUE_SIZE];

	if (file_read_text(dir, name, value, sizeof(value)) && *value)
		add(snapshot, dir, name, value);
}

static bool is_trigger_setting(const struct listing *entry)
{
	struct stat info;

	return strcmp(entry->name, "brightness") && strcmp(entry->name, "trigger") &&
	       strcmp(entry->name, "uevent") && !lstat(entry->path, &info) &&
	       S_ISREG(info.st_mode) && info.st_mode & S_IWUSR;
}

/* Returns false if the LED has no trigger. */
static bool add_trigger(struct snapshot *snapshot, const char *led)
{
	char trigger[NAME_MAX], brightness[16];

	if (!sysfs_led_trigger(led, trigger))
		return false;

	/*
	 * A blinking LED reads 0 half of the time, so its brightness may be unknown. Switch it off
	 * before its trigger starts: the kernel then blinks it at the brightness that it had last.
	 */
	add(snapshot, led, "brightness", "0");
	add(snapshot, led, "trigger", trigger);
	for_each_entry(entry, led)
		if (is_trigger_setting(&entry))
			add_file(snapshot, led, entry.name);
	file_read_text(led, "brightness", brightness, sizeof(brightness));
	if (strtoul(brightness, NULL, 10))
		add(snapshot, led, "brightness", brightness);

	return true;
}

static void borrow_line(struct snapshot *snapshot, const char *dir, long long priority)
{
	char path[PATH_MAX];
	int message = open(path_join(path, dir, "message"), O_RDWR | O_CLOEXEC);

	if (message < 0)
		return;

	lock_acquire(message);
	priority_hold(message, LOCK_BORROW, priority);
	snapshot->lines[snapshot->line_count++] = (struct borrowed_line) {
		.message = message,
		.owner = lock_find_owner(message),
		.dimmer = { LOCK_DIMMED, priority_highest(message, LOCK_DIMMED) },
	};
	lock_release(message);
}

/* Returns the directory of each line and then of each matrix, or NULL after the last. */
static char *line_dir(char path[PATH_MAX], const char *dir, const struct panel *panel,
		      unsigned int index)
{
	if (index < panel->line_count)
		return sysfs_line_dir(path, dir, panel->lines[index].node);

	index -= panel->line_count;
	if (index < panel->matrix_count)
		return sysfs_line_dir(path, dir, panel->matrices[index].node);

	return NULL;
}

/* SIGKILL cannot be caught. But it closes a pipe, and a second process can wait for that. */
static bool start_guard(struct snapshot *snapshot)
{
	int ends[2], keep[MAX_LINES + 1];
	pid_t guard;
	char byte;

	if (pipe2(ends, O_CLOEXEC))
		return false;

	for (unsigned int i = 0; i < snapshot->line_count; i++)
		keep[i] = snapshot->lines[i].message;
	keep[snapshot->line_count] = ends[0];

	guard = fork_detached(keep, snapshot->line_count + 1);
	if (!guard) {
		while (read(ends[0], &byte, 1) < 0 && errno == EINTR)
			;
		snapshot_restore(snapshot);
		_exit(STATUS_OK);
	}

	close(ends[0]);
	if (guard < 0) {
		close(ends[1]);
		return false;
	}

	snapshot->guard = guard;
	snapshot->guard_pipe = ends[1];

	return true;
}

struct snapshot *snapshot_take(const char *dir, const struct panel *panel)
{
	struct snapshot *snapshot = calloc(1, sizeof(*snapshot));
	char path[PATH_MAX], display_led[PATH_MAX];
	long long priority = priority_next();
	int error;

	if (!snapshot)
		return NULL;

	snprintf(snapshot->dir, sizeof(snapshot->dir), "%s", dir);
	for (unsigned int i = 0; line_dir(path, dir, panel, i); i++)
		borrow_line(snapshot, path, priority);
	add_file(snapshot, dir, "frame");
	for (unsigned int i = 0; line_dir(path, dir, panel, i); i++)
		add_file(snapshot, path, "message");

	/* The file frame already holds the state of each indicator that has no trigger. */
	sysfs_display_led(dir, display_led);
	for_each_entry(led, path_join(path, dir, "device/leds"))
		if (!add_trigger(snapshot, led.path) && !strcmp(led.path, display_led))
			add_file(snapshot, led.path, "brightness");
	sysfs_colon_led(dir, snapshot->colon_led);

	if (!snapshot->incomplete && start_guard(snapshot))
		return snapshot;

	error = snapshot->incomplete ? ENOMEM : errno;
	snapshot_free(snapshot);
	errno = error;

	return NULL;
}

enum status snapshot_stop_triggers(const struct snapshot *snapshot)
{
	for (unsigned int i = 0; i < snapshot->count; i++) {
		const struct step *step = &snapshot->steps[i];

		if (strcmp(step->name, "trigger"))
			continue;
		if (!file_write_text(step->dir, "trigger", "none"))
			return fail_errno("cannot write %s/trigger", step->dir);
		notice("the trigger %s of the LED %s is off until this command ends", step->value,
		       path_name(step->dir));
	}

	return STATUS_OK;
}

static bool restore_step(const struct step *step)
{
	for (unsigned int ms = 0; !file_write_text(step->dir, step->name, step->value);
	     ms += UDEV_POLL_MS) {
		if (errno != EACCES || ms >= UDEV_WAIT_MS)
			return false;
		usleep(UDEV_POLL_MS * 1000);
	}

	return true;
}

/* Let other processes have the line again. Clear it if its content is no longer kept current. */
static void return_line(const struct snapshot *snapshot, const struct borrowed_line *line)
{
	lock_acquire(line->message);
	if (lock_owner_has_ended(line->message, line->owner)) {
		if (pwrite(line->message, "\n", 1, 0) < 0 && errno != -GN16XX_NO_ANSWER)
			fail_errno("cannot clear the display");
		if (line->owner.purpose == LOCK_RUN && *snapshot->colon_led)
			file_write_text(snapshot->colon_led, "brightness", "0");
	}

	/* A run that has ended meanwhile could not bring back the brightness from before dim=. */
	if (lock_owner_has_ended(line->message, line->dimmer))
		sysfs_undo_dimming(snapshot->dir, line->dimmer.priority % DIMMED_FACTOR,
				   line->dimmer.priority / DIMMED_FACTOR);
	priority_drop(line->message, LOCK_BORROW);
	lock_release(line->message);
}

void snapshot_restore(const struct snapshot *snapshot)
{
	for (unsigned int i = 0; i < snapshot->count; i++) {
		const struct step *step = &snapshot->steps[i];

		/* The driver keeps what it could not send, and sends it when the chip answers. */
		if (restore_step(step) || errno == -GN16XX_NO_ANSWER)
			continue;

		fail_errno("cannot write %s/%s", step->dir, step->name);
		if (!file_exists(step->dir, "."))
			return;
	}

	for (unsigned int i = 0; i < snapshot->line_count; i++)
		return_line(snapshot, &snapshot->lines[i]);
}

void snapshot_free(struct snapshot *snapshot)
{
	if (!snapshot)
		return;

	if (snapshot->guard) {
		kill(snapshot->guard, SIGKILL);
		waitpid(snapshot->guard, NULL, 0);
		close(snapshot->guard_pipe);
	}

	for (unsigned int i = 0; i < snapshot->line_count; i++)
		close(snapshot->lines[i].message);
	for (unsigned int i = 0; i < snapshot->count; i++) {
		free(snapshot->steps[i].dir);
		free(snapshot->steps[i].name);
		free(snapshot->steps[i].value);
	}
	free(snapshot->steps);
	free(snapshot);
}
