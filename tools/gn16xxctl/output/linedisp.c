// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "part.h"

#include "display/text/font.h"
#include "helpers/sysfs.h"
#include "shapes.h"

static const char *picture_file(const struct part *part)
{
	return part->height ? "pixels" : "segments";
}

static enum status choose(char dir[PATH_MAX], const char *name)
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

	if (!count)
		return fail(STATUS_NO_DISPLAY, "no display%s%s: run 'gn16xxctl doctor'",
			    name ? " " : "", name ?: "");
	if (name)
		return fail(STATUS_NO_DISPLAY, "no display is called '%s'; try: %s", name, all);

	return count == 1 ? STATUS_OK : fail(STATUS_USAGE, "name one of the displays: %s", all);
}

static void measure(struct part *part)
{
	char text[TEXT_SIZE];

	if (file_read_text(part->dir, "pixels", text, sizeof(text))) {
		part->width = strcspn(text, "\n");
		part->height = (strlen(text) + 1) / (part->width + 1);
	} else {
		file_read_text(part->dir, "num_chars", text, sizeof(text));
		part->width = strtoul(text, NULL, 10);
		part->segments = file_exists(part->dir, "map_seg14") ? 14 : 7;
	}
}

enum status part_find(struct part *part, const char *name)
{
	enum status status;

	part->message = -1;
	part->picture = -1;
	status = choose(part->dir, name);
	if (status)
		return status;

	if (!file_exists(part->dir, "message") && !find_first_line(part->dir))
		return fail(STATUS_FAILED,
			    "the overlay of %s has no digits and no matrix; see 'gn16xxctl map'",
			    name);

	part->name = strrchr(part->dir, '/') + 1;
	measure(part);
	if (!part->width || part->width > PART_MAX_WIDTH)
		return fail(STATUS_NO_DISPLAY, "cannot tell the size of %s", part->name);

	return STATUS_OK;
}

static enum status open_file(const struct part *part, const char *name, int *file)
{
	char path[PATH_MAX];

	*file = open(path_join(path, part->dir, name), O_RDWR | O_CLOEXEC);
	if (*file >= 0)
		return STATUS_OK;

	return fail_errno("cannot write %s%s", path,
			  errno == EACCES ? ", which takes root or the group gpio" : "");
}

enum status part_open(struct part *part)
{
	return open_file(part, "message", &part->message) ?:
	       open_file(part, picture_file(part), &part->picture);
}

void part_close(struct part *part)
{
	if (part->message >= 0)
		close(part->message);
	if (part->picture >= 0)
		close(part->picture);
}

static bool read_file(int file, char *text, size_t size)
{
	ssize_t length = pread(file, text, size - 1, 0);

	text[length < 0 ? 0 : length] = '\0';

	return length >= 0;
}

static bool write_file(int file, const char *text)
{
	return pwrite(file, text, strlen(text), 0) >= 0;
}

bool part_read(const struct part *part, struct content *content)
{
	return read_file(part->message, content->message, sizeof(content->message)) &&
	       read_file(part->picture, content->picture, sizeof(content->picture));
}

/* After a fault of the bus the driver keeps what was written, so it is ours all the same. */
static bool write_ours(struct part *part, int file, const char *text)
{
	int error = write_file(file, text) ? 0 : errno;

	part->wrote = file == part->message ? WROTE_MESSAGE : WROTE_PICTURE;
	part_read(part, &part->left);
	errno = error;

	return !error;
}

bool part_write_message(struct part *part, const char *text)
{
	char line[TEXT_SIZE + 1];

	snprintf(line, sizeof(line), "%s\n", text);

	return write_ours(part, part->message, line);
}

bool part_write_picture(struct part *part, const u32 *words)
{
	/* As the driver does, put text in the middle of a matrix that is higher than the font. */
	int top = part->height > GN16XX_FONT_HEIGHT ? (part->height - GN16XX_FONT_HEIGHT) / 2 : 0;
	char text[TEXT_SIZE], *end = text;

	for (unsigned int y = 0; y < part->height; y++) {
		for (unsigned int x = 0; x < part->width; x++)
			*end++ = words[x] << top & BIT(y) ? '#' : '.';
		*end++ = '\n';
	}
	for (unsigned int i = 0; !part->height && i < part->width; i++)
		end += sprintf(end, "%x ", words[i]);
	*end = '\0';

	return write_ours(part, part->picture, text);
}

bool part_restore(struct part *part)
{
	part->wrote = WROTE_NOTHING;
	if (strlen(part->before.message) > 1)
		return write_file(part->message, part->before.message);

	/* Through frame, cells can be lit in ways that segments does not take back. */
	return write_file(part->picture, part->before.picture) ||
	       (errno == EINVAL && write_file(part->message, "\n"));
}

bool part_is_ours(const struct part *part)
{
	struct content now;

	/* The picture of a message changes by itself, if it scrolls. */
	return part->wrote && part_read(part, &now) && !strcmp(now.message, part->left.message) &&
	       (part->wrote == WROTE_MESSAGE || !strcmp(now.picture, part->left.picture));
}
