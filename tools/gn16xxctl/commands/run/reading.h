/* SPDX-License-Identifier: GPL-2.0-only */
/* A page's value is read by a child process, because a sensor, a file or a command may hang. */
#ifndef GN16XXCTL_RUN_READING_H
#define GN16XXCTL_RUN_READING_H

#include <poll.h>
#include <sys/types.h>

#include "output/stream.h"

#define READING_PIPES	2

struct page;

/*
 * A reader runs in the child, where @page still has the result of the read before. It prints the
 * value and returns true, or it returns reader_fail(). SIGTERM tells it to give up.
 */
typedef bool (*reader_t)(const struct page *page);

/* Print why the read has failed, and return false. */
__printf(1, 2) bool reader_fail(const char *format, ...);

/**
 * struct reading_pipe - the child's standard output or standard error
 * @file: the end to read from, or -1
 * @stream: splits the bytes into lines
 * @found: @stream holds the first line that is not blank
 * @total: the number of bytes so far
 */
struct reading_pipe {
	int file;
	struct stream stream;
	bool found;
	size_t total;
};

/**
 * struct reading - starts out zeroed
 * @result: the result of the last read that has ended
 * @value: the first line that the reader printed, or the reason why it failed
 * @child: the child's process ID. No other read starts until it has been reaped, and this is 0.
 * @in_progress: the child's result is still awaited
 * @started: when the child was started
 * @pipes: open while the read is in progress
 */
struct reading {
	enum { RESULT_NONE, RESULT_GOOD, RESULT_BAD } result;
	char value[TEXT_SIZE];
	pid_t child;
	bool in_progress;
	long long started;
	struct reading_pipe pipes[READING_PIPES];
};

void reading_start(struct reading *reading, reader_t reader, const struct page *page);
/* Fill in the files to poll, and return their number. */
unsigned int reading_files(const struct reading *reading, struct pollfd files[READING_PIPES]);
/* Take the output that has arrived, without waiting. Give up on a child whose time is over. */
void reading_collect(struct reading *reading);
/* The caller has reaped the child, and waitpid() gave @status. */
void reading_ended(struct reading *reading, int status);
void reading_cancel(struct reading *reading);

#endif /* GN16XXCTL_RUN_READING_H */
