/* SPDX-License-Identifier: GPL-2.0-only */
/* The wording of map's questions */
#ifndef GN16XXCTL_MAP_PROMPT_H
#define GN16XXCTL_MAP_PROMPT_H

#include "state.h"

void prompt_introduce(void);
/* Print the mapper's question, which is the @number-th. */
void prompt_ask(const struct mapper *mapper, unsigned int number);

#endif /* GN16XXCTL_MAP_PROMPT_H */
