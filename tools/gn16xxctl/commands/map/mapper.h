/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Taking one reply, and going on to the next question
 *
 * The same replies must always lead to the same questions. An answers file is read by giving its
 * answers again, so any change here must still replay the files of every ANSWERS_VERSION.
 */
#ifndef GN16XXCTL_MAP_MAPPER_H
#define GN16XXCTL_MAP_MAPPER_H

#include "state.h"

/*
 * Take a reply to @question. That is the mapper's current question, or ASK_REDO, or ASK_RESULT
 * in the place of ASK_CHECK. Returns NULL, or the reason why the reply was refused. A refused
 * reply changes nothing.
 */
const char *mapper_take(struct mapper *mapper, enum question question, const struct reply *reply);

#endif /* GN16XXCTL_MAP_MAPPER_H */
