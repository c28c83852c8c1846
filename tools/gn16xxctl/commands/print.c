// SPDX-License-Identifier: GPL-2.0-only
/* The command print: a text, or each line of the input */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/marquee/marquee.h"
#include "helpers/stop.h"

/* In a flood, the time that goes to reading between two writes */
#define LINE_MS		40
/* With --once, the time for a text that does not scroll */
#define STILL_MS	2000
/* How often to ask whether a borrower has left */
#define RETRY_MS	100
#define MAX_SECONDS	1000000

static long long for_ms;
static bool once;

static enum status take_seconds(const char *value)
{
	char *end;
	double seconds = strtod(value, &end);

	if (value[strspn(value, "0123456789.")] || *end || seconds < 0.01 || seconds > MAX_SECONDS)
		return fail(STATUS_USAGE, "--for takes seconds from 0.01 to %d, not '%s'",
			    MAX_SECONDS, value);
	for_ms = seconds * 1000;

	return STATUS_OK;
}

static const struct option_spec print_options[] = {
	{ "for", "SECONDS", "show it that long, then what was there before", .take = take_seconds },
	{ "once", NULL, "the same, until it has scrolled by once", .on = &once },
	{ }
};

/**
 * struct printer - the state of the command
 * @marquee: where it prints
 * @input: the line that is coming
 * @reading: the input has not ended
 * @newest: the last line that was completed
 * @unshown: that has not gone to @marquee yet
 * @next_write: the earliest time at which it may
 * @expiry: when the display is to be given back, or NEVER
 */
struct printer {
	struct marquee marquee;
	struct stream input;
	bool reading;
	char newest[TEXT_SIZE];
	bool unshown;
	long long next_write;
	long long expiry;
};

static void keep_line(struct printer *printer)
{
	strcpy(printer->newest, printer->input.text);
	printer->unshown = true;
}

/* As echo would print them, but as one line */
static void take_words(struct printer *printer, char *const *words)
{
	for (; *words; words++) {
		for (const char *byte = *words; *byte; byte++)
			if (*byte != '\r')
				stream_take(&printer->input, *byte == '\n' ? ' ' : *byte);
		if (words[1])
			stream_take(&printer->input, ' ');
	}
	stream_take(&printer->input, '\n');
	keep_line(printer);
}

static enum status read_input(struct printer *printer)
{
	static char bytes[65536];
	ssize_t length = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (length < 0 && (errno == EINTR || errno == EAGAIN))
		return STATUS_OK;
	if (length < 0)
		return fail_errno("cannot read the input");

	for (ssize_t i = 0; i < length; i++)
		if (stream_take(&printer->input, bytes[i]))
			keep_line(printer);

	printer->reading = length;
	if (!length && stream_end(&printer->input))
		keep_line(printer);

	return STATUS_OK;
}

static void show_newest(struct printer *printer)
{
	struct marquee *marquee = &printer->marquee;

	marquee_set(marquee, printer->newest, 0);
	printer->unshown = false;
	printer->expiry = NEVER;
	if (for_ms || once)
		marquee_borrow(marquee);
	if (for_ms)
		printer->expiry = now_ms() + for_ms;
	else if (once && !marquee->steps)
		printer->expiry = now_ms() + STILL_MS;
}

static bool is_over(const struct printer *printer)
{
	const struct marquee *marquee = &printer->marquee;

	return now_ms() >= printer->expiry ||
	       (once && marquee->steps && !marquee->pending && marquee->due == NEVER);
}

static enum status update(struct printer *printer)
{
	struct marquee *marquee = &printer->marquee;
	enum status status;
	bool writes;

	if (printer->unshown && (!printer->reading || now_ms() >= printer->next_write))
		show_newest(printer);

	/* There is no later moment at which the last line could be shown. */
	if (!printer->reading && !marquee->borrows && marquee->pending)
		marquee_go_first(marquee);

	writes = marquee->pending;
	status = marquee_update(marquee);
	if (writes)
		printer->next_write = now_ms() + LINE_MS;
	if (status == STATUS_NO_DISPLAY || !is_over(printer))
		return status;

	printer->expiry = NEVER;

	return marquee_give_back(marquee) ?: status;
}

static long long next_update(const struct marquee *marquee)
{
	if (marquee->covered && (marquee->pending || marquee->due != NEVER))
		return now_ms() + RETRY_MS;

	return marquee->due;
}

static enum status follow(struct printer *printer)
{
	struct marquee *marquee = &printer->marquee;
	enum status status = STATUS_OK, error = STATUS_OK;

	while (!error && !stop_requested()) {
		struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
		long long due;

		status = update(printer);
		if (status == STATUS_NO_DISPLAY || !(printer->reading || marquee->borrows))
			return status;

		due = next_update(marquee);
		due = MIN(due, printer->expiry);
		if (printer->unshown)
			due = MIN(due, printer->next_write);
		wait_until(due, &input, printer->reading);
		if (input.revents)
			error = read_input(printer);
	}

	return marquee_give_back(marquee) ?: error;
}

/* Stand in for the driver, which scrolls a text after its writer has gone, until the next. */
static enum status scroll_on(struct marquee *marquee)
{
	pid_t child = fork();
	int null;

	if (child)
		return child < 0 ? fail_errno("cannot go on scrolling") : STATUS_OK;

	setsid();
	null = open("/dev/null", O_RDWR);
	for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
		dup2(null, file);
	if (chdir("/"))
		_exit(STATUS_FAILED);

	do {
		wait_until(next_update(marquee), NULL, 0);
	} while (!stop_requested() && marquee_update(marquee) != STATUS_NO_DISPLAY &&
		 marquee->due != NEVER);
	_exit(STATUS_OK);
}

static enum status run_print(const struct options *options)
{
	static struct printer printer;
	struct marquee *marquee = &printer.marquee;
	enum status status;

	marquee->once = once;
	printer.expiry = NEVER;
	printer.reading = !*options->words;
	if (!printer.reading)
		take_words(&printer, options->words);

	status = marquee_find(marquee, options->display) ?: marquee_open(marquee) ?:
		 follow(&printer);
	if (!status && !stop_requested() && marquee->due != NEVER)
		status = scroll_on(marquee);
	marquee_close(marquee);

	return status;
}

const struct command print_command = {
	.name = "print",
	.arguments = "LABEL [TEXT]",
	.summary = "show a text, or else each line of the input",
	.details = "LEFT:RIGHT for LABEL makes one line of several displays.\n"
		   "For example: hostname -I | gn16xxctl print ledkey --once\n",
	.options = print_options,
	.takes_label = true,
	.takes_words = true,
	.run = run_print,
};
