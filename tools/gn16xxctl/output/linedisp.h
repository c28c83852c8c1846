/* SPDX-License-Identifier: GPL-2.0-only */
/* The sysfs files of one line of digits or one matrix, which may be part of a joined line */
#ifndef GN16XXCTL_LINEDISP_H
#define GN16XXCTL_LINEDISP_H

#include <limits.h>

#include "helpers/lock.h"
#include "helpers/status.h"
#include "stream.h"

#define LINEDISP_MAX_WIDTH	32

/* What a line shows, as read from its files */
struct content {
	char message[TEXT_SIZE + 1];	/* the longest text, its newline and a NUL */
	char raw[TEXT_SIZE + 1];	/* segments or pixels */
};

/**
 * struct linedisp - a line in /sys/class/gn16xx
 * @dir: its directory
 * @name: the last component of @dir
 * @width: in digits or columns
 * @height: in pixels; 0 for digits
 * @segments: 7 or 14; 0 for a matrix
 * @message: the open file message, or -1
 * @raw: the open file segments or pixels, or -1
 * @wrote: the file that this process wrote last
 * @error: the errno of that write, or 0
 * @written: the content right after that write
 * @saved: the content that linedisp_restore() puts back
 * @owner: the process that kept @saved up to date
 * @seen: the content at the last update, while another process has the line
 */
struct linedisp {
	char dir[PATH_MAX];
	const char *name;
	unsigned int width;
	unsigned int height;
	unsigned int segments;
	int message;
	int raw;
	enum { WROTE_NOTHING, WROTE_MESSAGE, WROTE_RAW } wrote;
	int error;
	struct content written;
	struct content saved;
	struct lock_owner owner;
	struct content seen;
};

/*
 * Find the line called @name, or the first line of the display called @name. If @name is NULL,
 * find the only line. This needs no permission to write.
 */
enum status linedisp_find(struct linedisp *display, const char *name);
enum status linedisp_open(struct linedisp *display);
void linedisp_close(struct linedisp *display);

/* Returns false if the display has gone. */
bool linedisp_read(const struct linedisp *display, struct content *content);

/* These report a failure in @display->error. */
void linedisp_write_message(struct linedisp *display, const char *text);
/* @words has a word for each digit, or for each column with the top row in bit 0. */
void linedisp_write_raw(struct linedisp *display, const u32 *words);
void linedisp_save(struct linedisp *display);
/* Put the saved content back, or clear the line if the owner of that content has ended. */
void linedisp_restore(struct linedisp *display);

/* Whether the line still shows what this process wrote */
bool linedisp_is_ours(const struct linedisp *display);

static inline bool content_has_message(const struct content *content)
{
	return strlen(content->message) > strlen("\n");
}

#endif /* GN16XXCTL_LINEDISP_H */
