/* SPDX-License-Identifier: GPL-2.0-only */
/* The answers so far: the text of the answers file, and the state that they have led to */
#ifndef GN16XXCTL_MAP_ANSWERS_H
#define GN16XXCTL_MAP_ANSWERS_H

#include "mapper.h"

/* Version 2 has all lines of version 1, so an old file is migrated by saving it. */
#define ANSWERS_VERSION	2
#define ANSWERS_SIZE	(128 * 1024)

struct answers {
	struct mapper mapper;
	size_t length;
	char text[ANSWERS_SIZE];
};

void answers_start(struct answers *answers, const struct chip *chip, unsigned int name_limit);
/* Take a text from reply_tidy(): an answer, or "redo ...". Returns NULL, or why it is refused. */
const char *answers_add(struct answers *answers, const char *tidy);
/* Take back the last answer. Returns false if there is none. */
bool answers_undo(struct answers *answers);
/* Read a file after answers_start(). Returns NULL, or what is wrong in line *@line. */
const char *answers_read(struct answers *answers, const char *data, size_t size,
			 unsigned int *line);

#endif /* GN16XXCTL_MAP_ANSWERS_H */
