/* SPDX-License-Identifier: GPL-2.0-only */
/* Memory for code that has nothing to undo if there is none */
#ifndef GN16XXCTL_ALLOC_H
#define GN16XXCTL_ALLOC_H

#include <stdlib.h>

#include "status.h"

/* Pass on the result of malloc(), strdup() and the like. If it is NULL, the program ends. */
static inline void *allocated(void *memory)
{
	if (!memory)
		exit(fail(STATUS_FAILED, "out of memory"));

	return memory;
}

#endif /* GN16XXCTL_ALLOC_H */
