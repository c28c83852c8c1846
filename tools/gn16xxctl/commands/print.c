// SPDX-License-Identifier: GPL-2.0-only
/* The command print: show a text, or each line of the input */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "helpers/detach.h"
#include "helpers/stop.h"
#include "output/output.h"

/* The least time between two writes. In a flood of lines, that time goes to reading. */
#define LINE_MS		40
/* With --once, the time for a text that does not scroll */
#define STILL_MS	2000
/* How often to check whether a process that has borrowed the display has ended */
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
 * @output: where it prints
 * @timed: each line is shown for its own time, and the displays are restored afterwards
 * @reading: the input has not ended
 * @bytes: what the last read() returned
 * @length: the number of those bytes
 * @taken: how many of them have gone to @input
 * @input: the line that is being assembled
 * @next: a complete line that waits to be shown
 * @has_next: @next is valid
 * @next_write: the earliest time for the next write
 * @showing: with @timed, the time of the current line is not up yet
 * @expiry: when it will be, or NEVER if that is not known yet
 * @told_of_run: the user knows that a run will take the display back
 * @failed: a write has failed
 */
struct printer {
	struct text_output output;
	bool timed;

	bool reading;
	char bytes[65536];
	size_t length;
	size_t taken;
	struct stream input;
	char next[TEXT_SIZE];
	bool has_next;

	long long next_write;
	bool showing;
	long long expiry;
	bool told_of_run;
	bool failed;
};

static void keep_line(struct printer *printer)
{
	strcpy(printer->next, printer->input.text);
	printer->has_next = true;
}

/* Join the arguments with spaces, as echo does, and make one line of them. */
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

/* Timed lines wait in the pipe for their turn. Otherwise a newer line replaces one that waits. */
static bool can_take_line(const struct printer *printer)
{
	return !printer->timed || !printer->has_next;
}

static void take_lines(struct printer *printer)
{
	while (printer->taken < printer->length && can_take_line(printer))
		if (stream_take(&printer->input, printer->bytes[printer->taken++]))
			keep_line(printer);
}

static enum status read_input(struct printer *printer)
{
	ssize_t length = read(STDIN_FILENO, printer->bytes, sizeof(printer->bytes));

	if (length < 0 && (errno == EINTR || errno == EAGAIN))
		return STATUS_OK;
	if (length < 0)
		return fail_errno("cannot read the input");

	printer->length = length;
	printer->taken = 0;
	take_lines(printer);

	printer->reading = length;
	if (!length && stream_end(&printer->input))
		keep_line(printer);

	return STATUS_OK;
}

static void tell_of_run(struct printer *printer)
{
	const struct linedisp *display = output_find_run(&printer->output);

	if (!display || printer->told_of_run)
		return;

	notice("'gn16xxctl run' or its service is using %s, and will take it back", display->name);
	printer->told_of_run = true;
}

/* When the line that waits may be shown, or NEVER if there is none or its turn has not come */
static long long next_line_due(const struct printer *printer)
{
	if (!printer->has_next || printer->showing)
		return NEVER;

	return printer->reading && !printer->timed ? printer->next_write : 0;
}

static void show_next(struct printer *printer)
{
	output_set(&printer->output, printer->next, 0);
	printer->has_next = false;
	if (!printer->timed) {
		tell_of_run(printer);
		return;
	}

	output_borrow(&printer->output);
	output_restart(&printer->output);
	printer->showing = true;
	take_lines(printer);
}

/* The time of a line counts from when it is drawn. */
static void start_timer(struct printer *printer)
{
	long long now = now_ms();

	printer->next_write = now + LINE_MS;
	if (for_ms)
		printer->expiry = now + for_ms;
	else if (once && !printer->output.steps)
		printer->expiry = now + STILL_MS;
}

static bool time_is_up(const struct printer *printer)
{
	const struct text_output *output = &printer->output;

	if (now_ms() >= printer->expiry)
		return true;

	return printer->showing && once && output->steps && !output->pending &&
	       output->due == NEVER;
}

static enum status update(struct printer *printer)
{
	struct text_output *output = &printer->output;
	enum status status;
	bool was_pending;

	if (now_ms() >= next_line_due(printer))
		show_next(printer);

	/* The last line cannot wait for a borrower, because this process is about to end. */
	if (!printer->reading && !printer->timed && output->pending)
		output_take_priority(output);

	was_pending = output->pending;
	status = output_update(output);
	if (was_pending && !output->pending)
		start_timer(printer);
	if (status == STATUS_NO_DISPLAY || !time_is_up(printer))
		return status;

	printer->failed |= status;
	printer->showing = false;
	printer->expiry = NEVER;

	return printer->has_next ? status : output_restore(output);
}

static long long next_update(const struct text_output *output)
{
	if (output->covered && (output->pending || output->due != NEVER))
		return now_ms() + RETRY_MS;

	return output->due;
}

/* Show the lines until the input ends. A fault of the bus may pass, so it does not end this. */
static enum status print_lines(struct printer *printer)
{
	while (!stop_requested()) {
		struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
		enum status status = update(printer);
		long long due;

		if (status == STATUS_NO_DISPLAY)
			return status;
		printer->failed |= status;
		if (!printer->reading && !printer->has_next && !printer->showing)
			break;

		due = next_update(&printer->output);
		due = MIN(due, printer->expiry);
		due = MIN(due, next_line_due(printer));
		wait_until(due, &input, printer->reading && can_take_line(printer));
		if (input.revents) {
			status = read_input(printer);
			if (status)
				return status;
		}
	}

	return STATUS_OK;
}

/* Call @job in a process that outlives this command, and that inherits its locks. */
static enum status in_background(struct text_output *output,
				 enum status (*job)(struct text_output *output))
{
	int files[2 * MAX_JOINED];
	unsigned int count = 0;
	pid_t child;

	for_each_display(display, output) {
		files[count++] = display->message;
		files[count++] = display->raw;
	}

	child = fork_detached(files, count);
	if (child < 0)
		return fail_errno("cannot start a background process");
	if (!child)
		_exit(job(output));

	return STATUS_OK;
}

/* Do for joined displays what a driver does for one: scroll the text until another comes. */
static enum status keep_scrolling(struct text_output *output)
{
	while (output->due != NEVER) {
		wait_until(next_update(output), NULL, 0);
		if (stop_requested() || output_update(output) == STATUS_NO_DISPLAY)
			return output_clear(output);
	}

	return STATUS_OK;
}

/* Leave the displays as they should be without this process. @status is how printing ended. */
static enum status finish(struct text_output *output, enum status status)
{
	if (output->borrows) {
		status = output_restore(output);

		/* The user wants us to end now, but a later borrower is not done yet. */
		return output->borrows ? in_background(output, output_restore) : status;
	}

	if (status == STATUS_NO_DISPLAY)
		return output_clear(output);
	if (output->due == NEVER && !output->pending)
		return STATUS_OK;
	if (status || stop_requested())
		return output->display_count > 1 ? output_clear(output) : STATUS_OK;

	return in_background(output, keep_scrolling);
}

static enum status print(struct printer *printer)
{
	enum status status = print_lines(printer);
	enum status finished;

	if (!status && !printer->reading && printer->output.pending && stop_requested())
		status = fail(STATUS_UNFINISHED, "stopped before the text was shown");

	finished = finish(&printer->output, status);
	if (status)
		return status;
	if (finished)
		return finished;

	return printer->failed ? STATUS_FAILED : STATUS_OK;
}

static enum status run_print(const struct options *options)
{
	static struct printer printer;
	struct text_output *output = &printer.output;
	enum status status;

	output->once = once;
	printer.timed = for_ms || once;
	printer.expiry = NEVER;
	printer.reading = !*options->words;
	if (!printer.reading)
		take_words(&printer, options->words);

	status = output_find(output, options->display);
	if (!status)
		status = output_open(output);
	if (!status)
		status = print(&printer);
	output_close(output);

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
