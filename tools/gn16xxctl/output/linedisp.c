// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "linedisp.h"

#include "helpers/sysfs.h"
#include "line-panel.h"

static const char *raw_file(const struct linedisp *display)
{
	return display->height ? "pixels" : "segments";
}

static enum status find_dir(char dir[PATH_MAX], const char *name)
{
	unsigned int count = 0;
	char all[256] = "";

	for_each_entry(entry, CLASS_DIR) {
		size_t length = strlen(all);
		bool named = name && !strcmp(name, entry.name);

		if (!named && !file_exists(entry.path, "message"))
			continue;

		strcpy(dir, entry.path);
		if (named)
			return STATUS_OK;
		snprintf(all + length, sizeof(all) - length, "%s%s", count++ ? ", " : "",
			 entry.name);
	}

	if (!count && name)
		return fail(STATUS_NO_DISPLAY, "no display %s: run 'gn16xxctl doctor'", name);
	if (!count)
		return fail(STATUS_NO_DISPLAY, "no display: run 'gn16xxctl doctor'");
	if (name)
		return fail(STATUS_NO_DISPLAY, "no display is called '%s'; try: %s", name, all);
	if (count > 1)
		return fail(STATUS_USAGE, "name one of the displays: %s", all);

	return STATUS_OK;
}

static void read_size(struct linedisp *display)
{
	char text[TEXT_SIZE];

	if (file_read_text(display->dir, "pixels", text, sizeof(text))) {
		display->width = strcspn(text, "\n");
		display->height = (strlen(text) + 1) / (display->width + 1);
	} else {
		file_read_text(display->dir, "num_chars", text, sizeof(text));
		display->width = strtoul(text, NULL, 10);
		display->segments = file_exists(display->dir, "map_seg14") ? 14 : 7;
	}
}

enum status linedisp_find(struct linedisp *display, const char *name)
{
	enum status status;

	display->message = -1;
	display->raw = -1;
	status = find_dir(display->dir, name);
	if (status)
		return status;

	if (!file_exists(display->dir, "message") && !find_first_line(display->dir))
		return fail(STATUS_FAILED,
			    "the overlay of %s has no digits and no matrix; see 'gn16xxctl map'",
			    name);

	display->name = path_name(display->dir);
	read_size(display);
	if (!display->width || display->width > LINEDISP_MAX_WIDTH)
		return fail(STATUS_NO_DISPLAY, "cannot tell the size of %s", display->name);

	return STATUS_OK;
}

static enum status open_file(const struct linedisp *display, const char *name, int *file)
{
	char path[PATH_MAX];

	*file = open(path_join(path, display->dir, name), O_RDWR | O_CLOEXEC);
	if (*file >= 0)
		return STATUS_OK;

	return fail_errno("cannot write %s%s", path,
			  errno == EACCES ? ", which takes root or the group gpio" : "");
}

enum status linedisp_open(struct linedisp *display)
{
	enum status status = open_file(display, "message", &display->message);

	if (status)
		return status;

	return open_file(display, raw_file(display), &display->raw);
}

void linedisp_close(struct linedisp *display)
{
	if (display->message >= 0)
		close(display->message);
	if (display->raw >= 0)
		close(display->raw);
}

static bool read_file(int file, char *text, size_t size)
{
	ssize_t length = pread(file, text, size - 1, 0);

	text[length < 0 ? 0 : length] = '\0';

	return length >= 0;
}

/* Returns 0 or an errno. */
static int write_file(int file, const char *text)
{
	return pwrite(file, text, strlen(text), 0) < 0 ? errno : 0;
}

bool linedisp_read(const struct linedisp *display, struct content *content)
{
	bool has_message = read_file(display->message, content->message, sizeof(content->message));

	return read_file(display->raw, content->raw, sizeof(content->raw)) && has_message;
}

/* After a fault of the bus the driver keeps what was written, so it still counts as ours. */
static void write_ours(struct linedisp *display, int file, const char *text)
{
	display->error = write_file(file, text);
	display->wrote = file == display->message ? WROTE_MESSAGE : WROTE_RAW;
	linedisp_read(display, &display->written);
}

void linedisp_write_message(struct linedisp *display, const char *text)
{
	char line[TEXT_SIZE + 1];

	snprintf(line, sizeof(line), "%s\n", text);
	write_ours(display, display->message, line);
}

static void format_segments(const struct linedisp *display, const u32 *words, char *text)
{
	for (unsigned int i = 0; i < display->width; i++)
		text += sprintf(text, "%x ", words[i]);
}

static void format_pixels(const struct linedisp *display, const u32 *columns, char *text)
{
	for (unsigned int y = 0; y < display->height; y++) {
		for (unsigned int x = 0; x < display->width; x++)
			*text++ = columns[x] & BIT(y) ? '#' : '.';
		*text++ = '\n';
	}
	*text = '\0';
}

void linedisp_write_raw(struct linedisp *display, const u32 *words)
{
	char text[TEXT_SIZE];

	if (display->height)
		format_pixels(display, words, text);
	else
		format_segments(display, words, text);
	write_ours(display, display->raw, text);
}

void linedisp_save(struct linedisp *display)
{
	linedisp_read(display, &display->saved);
	display->owner = lock_find_owner(display->message);
}

static int write_saved(const struct linedisp *display)
{
	int error;

	if (lock_owner_has_ended(display->message, display->owner))
		return write_file(display->message, "\n");
	if (content_has_message(&display->saved))
		return write_file(display->message, display->saved.message);

	/* The file frame can light combinations of cells that the file segments refuses. */
	error = write_file(display->raw, display->saved.raw);
	if (error == EINVAL)
		return write_file(display->message, "\n");

	return error;
}

void linedisp_restore(struct linedisp *display)
{
	display->error = write_saved(display);
	display->wrote = WROTE_NOTHING;
}

bool linedisp_is_ours(const struct linedisp *display)
{
	struct content now;

	if (!display->wrote || !linedisp_read(display, &now) ||
	    strcmp(now.message, display->written.message))
		return false;

	/* The segments or pixels of a message change by themselves when it scrolls. */
	if (display->wrote == WROTE_MESSAGE && content_has_message(&now))
		return true;

	return !strcmp(now.raw, display->written.raw);
}
