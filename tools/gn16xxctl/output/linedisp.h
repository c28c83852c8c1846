/* SPDX-License-Identifier: GPL-2.0-only */
/* One part of a marquee: the files of a line of digits or of a matrix */
#ifndef GN16XXCTL_PART_H
#define GN16XXCTL_PART_H

#include <limits.h>

#include "helpers/status.h"
#include "stream.h"

#define PART_MAX_WIDTH	32

/* What the files message and segments, or message and pixels, read as */
struct content {
	char message[TEXT_SIZE + 1];
	char picture[TEXT_SIZE + 1];
};

/**
 * struct part - a line in /sys/class/gn16xx
 * @dir: its directory
 * @name: the last part of that
 * @width: in digits or columns
 * @height: in pixels; 0 for digits
 * @segments: 7 or 14; 0 for a matrix
 * @message: that file, or -1
 * @picture: the file segments or pixels, or -1
 * @wrote: what this process wrote last
 * @left: the content after that
 * @before: the content to put back
 */
struct part {
	char dir[PATH_MAX];
	const char *name;
	unsigned int width;
	unsigned int height;
	unsigned int segments;
	int message;
	int picture;
	enum { WROTE_NOTHING, WROTE_MESSAGE, WROTE_PICTURE } wrote;
	struct content left;
	struct content before;
};

/* Find a line, the first line of a display, or for NULL the only line. This needs no rights. */
enum status part_find(struct part *part, const char *name);
enum status part_open(struct part *part);
void part_close(struct part *part);

/* These leave the cause of a failure in errno. Reading fails only once the display has gone. */
bool part_read(const struct part *part, struct content *content);
bool part_write_message(struct part *part, const char *text);
/* @words has one for each digit, or for each column with the font's top in bit 0. */
bool part_write_picture(struct part *part, const u32 *words);
bool part_restore(struct part *part);

/* Whether it still shows what this process wrote */
bool part_is_ours(const struct part *part);

#endif /* GN16XXCTL_PART_H */
