/* SPDX-License-Identifier: GPL-2.0-only */
/* Processes that outlive the command that started them */
#ifndef GN16XXCTL_DETACH_H
#define GN16XXCTL_DETACH_H

#include <sys/types.h>

/* Close all files except standard input, output and error, and the @count files in @keep. */
void close_other_files(const int *keep, unsigned int count);

/*
 * Like fork(), but the child leaves the caller's session and directory, and closes all files
 * except the @count in @keep. So it holds no pipe open, and no lock of a caller such as flock(1).
 * It should end with _exit().
 */
pid_t fork_detached(const int *keep, unsigned int count);

#endif /* GN16XXCTL_DETACH_H */
