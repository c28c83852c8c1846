// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "helpers/detach.h"
#include "output/wait.h"
#include "reading.h"

#define TIME_LIMIT_S	5
/* A command that prints more than this, such as yes(1), is not expected to end. */
#define MAX_OUTPUT	65536

enum { OUTPUT, ERRORS };

bool reader_fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);

	return false;
}

static void run_child(int ends[READING_PIPES][2], reader_t reader, const struct page *page)
{
	sigset_t none;

	/* In a group of its own, the child is not interrupted by Ctrl-C before it can clean up. */
	setpgid(0, 0);
	signal(SIGTERM, SIG_DFL);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	dup2(ends[OUTPUT][1], STDOUT_FILENO);
	dup2(ends[ERRORS][1], STDERR_FILENO);
	/* A child that hangs must not keep the locks on the display. */
	close_other_files(NULL, 0);

	_exit(!reader(page) || fflush(stdout));
}

/* Signals are blocked until the child has reset the handler that it inherits for SIGTERM. */
static pid_t start_child(int ends[READING_PIPES][2], reader_t reader, const struct page *page)
{
	sigset_t all, usual;
	pid_t child;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	child = fork();
	if (!child)
		run_child(ends, reader, page);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	return child;
}

__printf(2, 3) static void fail_with(struct reading *reading, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(reading->value, sizeof(reading->value), format, args);
	va_end(args);
	reading->result = RESULT_BAD;
}

void reading_start(struct reading *reading, reader_t reader, const struct page *page)
{
	int ends[READING_PIPES][2] = { { -1, -1 }, { -1, -1 } };
	pid_t child = -1;

	if (!pipe2(ends[OUTPUT], O_CLOEXEC) && !pipe2(ends[ERRORS], O_CLOEXEC))
		child = start_child(ends, reader, page);
	if (child < 0)
		fail_with(reading, "cannot start a process: %m");

	for (unsigned int i = 0; i < READING_PIPES; i++) {
		reading->pipes[i] = (struct reading_pipe) { .file = ends[i][0] };
		fcntl(ends[i][0], F_SETFL, O_NONBLOCK);
		close(ends[i][1]);
		if (child < 0)
			close(ends[i][0]);
	}
	if (child < 0)
		return;

	reading->child = child;
	reading->in_progress = true;
	reading->started = now_ms();
}

unsigned int reading_files(const struct reading *reading, struct pollfd files[READING_PIPES])
{
	if (!reading->in_progress)
		return 0;

	for (unsigned int i = 0; i < READING_PIPES; i++)
		files[i] = (struct pollfd) { .fd = reading->pipes[i].file, .events = POLLIN };

	return READING_PIPES;
}

static bool has_text(const struct stream *stream)
{
	return stream->text[strspn(stream->text, " \t")];
}

static void close_pipe(struct reading_pipe *pipe)
{
	if (pipe->file < 0)
		return;

	close(pipe->file);
	pipe->file = -1;
	pipe->found = pipe->found || (stream_end(&pipe->stream) && has_text(&pipe->stream));
}

static void drain(struct reading_pipe *pipe)
{
	char bytes[4096];

	while (pipe->file >= 0) {
		ssize_t length = read(pipe->file, bytes, sizeof(bytes));

		if (length < 0)
			return;

		for (ssize_t i = 0; i < length && !pipe->found; i++)
			pipe->found = stream_take(&pipe->stream, bytes[i]) &&
				      has_text(&pipe->stream);
		pipe->total += length;
		if (!length || pipe->total > MAX_OUTPUT)
			close_pipe(pipe);
	}
}

static void close_pipes(struct reading *reading)
{
	for (unsigned int i = 0; i < READING_PIPES; i++)
		close_pipe(&reading->pipes[i]);
	reading->in_progress = false;
}

/* A child that hangs in the kernel may die much later, so this does not wait for it. */
void reading_cancel(struct reading *reading)
{
	if (!reading->in_progress)
		return;

	kill(reading->child, SIGTERM);
	close_pipes(reading);
}

static void accept_output(struct reading *reading)
{
	const struct reading_pipe *output = &reading->pipes[OUTPUT];

	strcpy(reading->value, output->found ? output->stream.text : "");
	reading->result = RESULT_GOOD;
}

/* Returns whether the output is so long that the child's exit status does not matter. */
static bool drain_pipes(struct reading *reading)
{
	for (unsigned int i = 0; i < READING_PIPES; i++)
		drain(&reading->pipes[i]);

	return reading->pipes[OUTPUT].total > MAX_OUTPUT;
}

void reading_collect(struct reading *reading)
{
	if (!reading->in_progress)
		return;

	if (drain_pipes(reading)) {
		reading_cancel(reading);
		accept_output(reading);
	} else if (now_ms() >= reading->started + TIME_LIMIT_S * 1000) {
		reading_cancel(reading);
		fail_with(reading, "no answer within %d s", TIME_LIMIT_S);
	}
}

void reading_ended(struct reading *reading, int status)
{
	const struct reading_pipe *errors = &reading->pipes[ERRORS];
	bool endless;

	reading->child = 0;
	if (!reading->in_progress)
		return;

	endless = drain_pipes(reading);
	close_pipes(reading);
	if (endless || !status)
		accept_output(reading);
	else if (errors->found)
		fail_with(reading, "%s", errors->stream.text);
	else if (WIFEXITED(status))
		fail_with(reading, "exit status %d", WEXITSTATUS(status));
	else
		fail_with(reading, "%s", strsignal(WTERMSIG(status)));
}
