// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "assign.h"
#include "commands/commands.h"
#include "helpers/file.h"
#include "input.h"
#include "overlay.h"
#include "overlay/module.h"
#include "overlay/request.h"
#include "pins/running.h"
#include "prompt.h"
#include "store.h"

/* An indicator is called LABEL::NAME-NUMBER, and the LED core allows this much. */
#define LED_NAME_BYTES	63
#define LED_NAME_EXTRAS	strlen("::-128")
#define IDLE_MS		1000

static struct {
	const char *label;
	const char *output;
	const char *answers;
	bool force;
	bool named;		/* the user has chosen the answers file */
} given;

static enum status take_label(const char *label)
{
	given.label = label;

	return request_check_label(label);
}

static const struct option_spec map_options[] = {
	{ "label", "NAME", "the mapped display's name (panel)", .take = take_label },
	{ "output", "FILE", "the overlay (gn16xx-NAME-overlay.dts)", .text = &given.output },
	{ "answers", "FILE", "where answers are kept (gn16xx-NAME.answers)",
	  .text = &given.answers },
	{ "force", NULL, "replace the overlay if it exists", .on = &given.force },
	{ }
};

struct session {
	struct display *display;
	struct input input;
	struct answers answers;
	char reply[REPLY_SIZE];
};

static enum status give_up(struct session *session)
{
	putchar('\n');

	return fail(STATUS_UNFINISHED, "stopped at question %u; the same command goes on",
		    session->answers.mapper.answers + 1);
}

static enum status refuse(struct session *session, const char *complaint)
{
	*session->reply = '\0';

	/* Stop a script, as its later lines would be taken as answers to the wrong questions. */
	if (input_is_script(&session->input))
		return fail(STATUS_BAD_ANSWERS, "bad answer to question %u in the input: %s",
			    session->answers.mapper.answers + 1, complaint);

	printf("Not taken: %s.\n", complaint);

	return STATUS_OK;
}

/* Turn the press of a key into the reply that types its row and column. */
static enum status poll_keys(struct session *session)
{
	struct key_event event;
	enum status status;

	do {
		status = session->display->poll_key(session->display, &event);
	} while (!status && event.change == KEY_RELEASED);

	if (!status && event.change == KEY_PRESSED) {
		snprintf(session->reply, REPLY_SIZE, "%u %u", event.key / KEY_COLUMNS,
			 event.key % KEY_COLUMNS);
		puts(session->reply);
	}

	return status;
}

/* Wait for a reply. It is empty if nothing of use was typed. */
static enum status get_reply(struct session *session, bool keys)
{
	struct input *input = &session->input;
	enum input_result result;
	const char *complaint;

	fputs("> ", stdout);
	*session->reply = '\0';
	do {
		enum status status = keys ? poll_keys(session) : STATUS_OK;

		if (status || *session->reply)
			return status;
		result = input_read(input, keys ? KEY_POLL_MS : IDLE_MS);
	} while (result == INPUT_NOT_YET);
	if (result == INPUT_ENDED)
		return give_up(session);

	if (input->length == sizeof(input->line))
		return refuse(session, "that is too long");

	complaint = reply_tidy(session->reply, input->line, input->length);

	return complaint ? refuse(session, complaint) : STATUS_OK;
}

/* The reply is empty afterwards unless it has changed the answers. */
static enum status take_reply(struct session *session)
{
	struct answers *answers = &session->answers;
	const char *reply = session->reply, *complaint;

	if (!strcasecmp(reply, "quit"))
		return give_up(session);

	if (!strcmp(reply, "?") || !strcasecmp(reply, "help")) {
		prompt_introduce();
		prompt_ask(&answers->mapper, answers->mapper.answers + 1);
		*session->reply = '\0';
	}
	if (!*reply)
		return STATUS_OK;

	if (!strcasecmp(reply, "undo"))
		complaint = answers_undo(answers) ? NULL : "there is nothing to undo";
	else
		complaint = answers_add(answers, reply);

	return complaint ? refuse(session, complaint) : STATUS_OK;
}

static enum status ask(struct session *session)
{
	const struct mapper *mapper = &session->answers.mapper;
	struct display *display = session->display;
	bool keys = mapper->question == ASK_PRESS && !display->no_keys;
	enum status status;

	status = display->light(display, mapper->lit, display->max_brightness);
	if (status)
		return status;

	prompt_ask(mapper, session->answers.mapper.answers + 1);
	if (mapper->question == ASK_PRESS && display->no_keys)
		printf("Presses cannot be seen, as %s. Type a key's row and column.\n",
		       display->no_keys);

	do {
		status = get_reply(session, keys);
		if (!status)
			status = take_reply(session);
		if (status)
			return status;
	} while (!*session->reply);

	return store_save(&session->answers, given.answers);
}

static void put_shell_word(const char *word)
{
	for (; *word; word++) {
		if (isascii(*word) && !isalnum(*word) && !strchr("/._-:@", *word))
			putchar('\\');
		putchar(*word);
	}
}

static void put_wiring_options(const struct wiring *wiring)
{
	static const enum pin order[] = { PIN_CLK, PIN_DATA, PIN_CS, PIN_RD };
	char name[PIN_NAME_SIZE], controller[PATH_MAX];

	for (unsigned int i = 0; i < ARRAY_SIZE(order); i++) {
		const struct dt_reference *pin = &wiring->pins[order[i]];

		if (pin->count && running_pin_name(pin, name)) {
			printf(" --%s ", pin_name(order[i]));
			put_shell_word(name);
		}
	}

	if (wiring->bus == ON_PINS ||
	    !dt_path(path_join(controller, wiring->node, ".."), name, sizeof(name)))
		return;

	fputs(wiring->bus == ON_SPI ? " --spi " : " --i2c ", stdout);
	put_shell_word(name);
	if (wiring->bus == ON_SPI)
		printf(".%u", dt_number(wiring->node, "reg", 0));
}

static void print_enable_command(const struct display *display, const struct wiring *wiring)
{
	if (*wiring->node)
		printf("It replaces the display '%s', so first run 'sudo gn16xxctl disable %s',\n"
		       "or remove that display's overlay if enable did not add it.\n",
		       display->name, display->name);

	fputs("To use it from the next boot on, run\n\n  sudo gn16xxctl enable ", stdout);
	/* The file's name must not look like an option, or like a shipped overlay's name. */
	if (*given.output == '-' || !module_is_path(given.output))
		fputs("./", stdout);
	put_shell_word(given.output);
	put_wiring_options(wiring);
	putchar('\n');
}

static enum status write_overlay(struct session *session)
{
	struct wiring wiring = {};
	bool complete, failed;
	FILE *out;

	out = fopen(given.output, given.force ? "w" : "wx");
	if (!out)
		return fail_errno("cannot write %s", given.output);

	session->display->describe(session->display, &wiring);
	complete = overlay_write(out, &session->answers.mapper, &wiring, given.label);
	failed = ferror(out);
	if (fclose(out) || failed)
		return fail_errno("cannot write %s", given.output);

	printf("\nWrote %s after %u answers.\n", given.output, session->answers.mapper.answers);
	if (wiring.shared)
		puts("Other chips share its lines, so enable will put it on their bus.");
	if (!complete)
		puts("The running device tree does not tell all that it needs: see its comments.");
	print_enable_command(session->display, &wiring);

	return STATUS_OK;
}

/* Every display is called panel unless the user says otherwise, so the file may be another's. */
static enum status confirm_answers(struct session *session)
{
	const char *file = given.answers;
	struct reply reply;

	printf("Going on from %s, which has %u answers. For another panel, give --label NAME.\n",
	       file, session->answers.mapper.answers);
	if (given.named || !isatty(STDIN_FILENO))
		return STATUS_OK;

	do {
		enum status status;

		puts("Are they for this panel? (yes, no)");
		status = get_reply(session, false);
		if (status)
			return status;
		if (!strcasecmp(session->reply, "quit"))
			return give_up(session);
	} while (reply_parse(&reply, ASK_CHECK, session->reply));
	if (reply.kind == REPLY_YES)
		return STATUS_OK;

	return fail(STATUS_EXISTS, "name this panel with --label NAME, or delete %s", file);
}

/* Only a file that was edited, or saved by an older version, can be complete with such a gauge. */
static void warn_of_missing_bars(struct mapper *mapper)
{
	const char *complaint = assign_check_gauges(mapper);

	if (complaint)
		fprintf(stderr,
			"gn16xxctl: %s: %s. The overlay leaves that bar out.\n"
			"To name the bars again, add the line 'redo: icon NAME' and run map --force.\n",
			given.answers, complaint);
}

static enum status map(struct display *display, const struct options *options)
{
	static struct session session;
	struct answers *answers = &session.answers;
	enum status status;

	session.display = display;
	answers_start(answers, &display->panel.chip,
		      LED_NAME_BYTES - LED_NAME_EXTRAS - strlen(given.label));

	/* Save at once, so that a bad path is reported before the first question. */
	status = store_load(answers, given.answers);
	if (!status && !answers->mapper.answers)
		status = store_save(answers, given.answers);
	if (status)
		return status;
	if (file_same(given.output, given.answers))
		return fail(STATUS_USAGE, "--output and --answers are the same file");

	if (answers->mapper.answers)
		status = confirm_answers(&session);
	if (!status && answers->mapper.question != ASK_NO_MORE)
		prompt_introduce();
	while (!status && answers->mapper.question != ASK_NO_MORE)
		status = ask(&session);
	if (status)
		return status;

	warn_of_missing_bars(&answers->mapper);

	return write_overlay(&session);
}

static enum status run_map(const struct options *options)
{
	static char output[2 * NAME_SIZE], answers[2 * NAME_SIZE];
	char place[PATH_MAX];

	given.named = given.label || given.answers;
	given.label = given.label ?: "panel";
	snprintf(output, sizeof(output), "gn16xx-%s-overlay.dts", given.label);
	snprintf(answers, sizeof(answers), "gn16xx-%s.answers", given.label);
	given.output = given.output ?: output;
	given.answers = given.answers ?: answers;

	if (!given.force && !access(given.output, F_OK))
		return fail(STATUS_EXISTS,
			    "%s exists: for another panel give --label NAME, or else add --force",
			    given.output);

	snprintf(place, sizeof(place), "%s", given.output);
	if (access(access(place, F_OK) ? dirname(place) : place, W_OK))
		return fail_errno("cannot write %s", given.output);

	return with_display(options, map);
}

const struct command map_command = {
	.name = "map",
	.arguments = "[LABEL]",
	.summary = "learn a panel's wiring by asking what you see, and write an overlay",
	.options = map_options,
	.takes_pins = true,
	.takes_label = true,
	.run = run_map,
};
