/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Stand-in for kernels that lack <linux/cleanup.h>: early 6.1 releases, and 6.2 to 6.4.
 *
 * It has guard() and scoped_guard() for mutexes, which is all that the drivers use. For another
 * type of lock, add a struct and a pair of functions like those below.
 */
#ifndef GN16XX_COMPAT_LINUX_CLEANUP_H
#define GN16XX_COMPAT_LINUX_CLEANUP_H

#include <linux/compiler.h>
#include <linux/mutex.h>

struct gn16xx_guard_mutex {
	struct mutex *lock; /* held until the guard goes out of scope */
};

static inline struct gn16xx_guard_mutex gn16xx_lock_mutex(struct mutex *lock)
{
	mutex_lock(lock);

	return (struct gn16xx_guard_mutex){ lock };
}

static inline void gn16xx_unlock_mutex(struct gn16xx_guard_mutex *held)
{
	mutex_unlock(held->lock);
}

/* Hold the lock until the end of the enclosing block. */
#define guard(type)									\
	struct gn16xx_guard_##type __UNIQUE_ID(guard) __cleanup(gn16xx_unlock_##type) =	\
		gn16xx_lock_##type

/* Hold the lock for the next statement, which is the body of a loop that runs once. */
#define scoped_guard(type, lock)							\
	for (guard(type)(lock), *gn16xx_done = NULL; !gn16xx_done; gn16xx_done = (void *)1)

#endif /* GN16XX_COMPAT_LINUX_CLEANUP_H */
