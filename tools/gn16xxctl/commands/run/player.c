// SPDX-License-Identifier: GPL-2.0-only
/*
 * The player wakes on each second of the system's clock, and on each half second while something
 * blinks. All periodic work is done at those times, so that it needs no wake-ups of its own.
 */

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dimmer.h"
#include "helpers/stop.h"
#include "helpers/sysfs.h"
#include "page-key.h"
#include "player.h"
#include "rotation.h"

/**
 * struct player - the state of the main loop
 * @config: where a reload gets the playlist from
 * @output: the display, or the joined displays
 * @rotation: the playlist, and the page whose turn it is
 * @view: what was last given to @output
 * @dimmer: the state of dim=
 * @key: the keypads for next=
 * @colon_led: the directory of the LED named colon, or empty
 * @colon_led_on: we have switched that LED on
 * @zone_file: /etc/localtime when it was last loaded
 * @timer: a timerfd on the system's clock
 * @signals: a signalfd for SIGCHLD and SIGUSR1
 */
struct player {
	const struct config *config;
	struct text_output *output;
	struct rotation rotation;
	struct page_view view;
	struct dimmer dimmer;
	struct page_key key;
	char colon_led[PATH_MAX];
	bool colon_led_on;
	struct stat zone_file;
	int timer;
	int signals;
};

static void set_colon_led(struct player *player, bool on)
{
	if (on != player->colon_led_on &&
	    file_write_text(player->colon_led, "brightness", on ? "1" : "0"))
		player->colon_led_on = on;
}

/* localtime_r() does not notice a new time zone, and musl's tzset() only does if TZ has changed. */
static void follow_time_zone(struct player *player)
{
	struct stat file = {};

	stat("/etc/localtime", &file);
	if (!getenv("TZ") && (file.st_ino != player->zone_file.st_ino ||
			      file.st_ctime != player->zone_file.st_ctime)) {
		setenv("TZ", "UTC0", 1);
		tzset();
		unsetenv("TZ");
	}
	player->zone_file = file;
	tzset();
}

/* The display keeps its text until the first of the new pages is ready. */
static void reload(struct player *player)
{
	struct playlist *playlist;
	struct page_key key;

	if (config_load(player->config, player->output, &playlist) ||
	    page_key_open(&key, playlist->next_key, player->output)) {
		playlist_free(playlist);
		notice("the reload has failed, so the earlier pages go on");
		return;
	}

	page_key_close(&player->key);
	player->key = key;
	playlist_free(player->rotation.playlist);
	rotation_start(&player->rotation, playlist, now_ms());
}

/* A child that belongs to no page was cancelled by a reload, and only needs to be reaped. */
static void reap_children(struct playlist *playlist)
{
	int status;

	for (pid_t child; (child = waitpid(-1, &status, WNOHANG)) > 0;)
		for (unsigned int i = 0; i < playlist->count; i++)
			if (playlist->pages[i].reading.child == child)
				reading_ended(&playlist->pages[i].reading, status);
}

static void handle_signals(struct player *player)
{
	struct signalfd_siginfo signal;

	while (read(player->signals, &signal, sizeof(signal)) > 0) {
		if (signal.ssi_signo == SIGUSR1)
			reload(player);
		else
			reap_children(player->rotation.playlist);
	}
}

/* Another run, a test or a print --for has the display, including its keys and its brightness. */
static bool is_taken_over(const struct text_output *output)
{
	return output->covered && !output->yielding;
}

static void handle_key(struct player *player, long long now)
{
	unsigned int presses = page_key_presses(&player->key);

	if (!presses || is_taken_over(player->output))
		return;

	output_take_back(player->output);
	while (presses--) {
		rotation_next(&player->rotation, now);
		rotation_update(&player->rotation, 0, now);
	}
}

static void render(struct player *player, const struct page_context *context, long long now)
{
	struct rotation *rotation = &player->rotation;
	struct page_view view;

	/* A text that scrolls is not replaced before its end has been seen. */
	if (rotation_is_waiting(rotation, now) ||
	    (rotation->shown && now < player->output->pass_end)) {
		player->view.blinks = false;
		return;
	}

	page_render(rotation->current, context, &view);
	if (!rotation->shown)
		output_restart(player->output);
	if (!rotation->shown || view.dark != player->view.dark ||
	    strcmp(view.text, player->view.text))
		output_set(player->output, view.text, view.dark);
	player->view = view;
	rotation->shown = true;
}

/* Set the timer to the next tick after @time. Returns false if the clock has been set meanwhile. */
static bool set_timer(struct player *player, const struct timespec *time)
{
	struct itimerspec tick = { .it_value.tv_sec = time->tv_sec };
	struct timespec now;

	if (player->view.blinks && time->tv_nsec < HALF_SECOND_NS)
		tick.it_value.tv_nsec = HALF_SECOND_NS;
	else
		tick.it_value.tv_sec++;
	if (timerfd_settime(player->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &tick,
			    NULL))
		return false;

	/* From now on the timer reports a step of the clock, but it misses an earlier one. */
	clock_gettime(CLOCK_REALTIME, &now);

	return now.tv_sec >= time->tv_sec;
}

static void wait_for_event(struct player *player, long long now)
{
	struct pollfd files[2 + MAX_JOINED + MAX_PAGES * READING_PIPES] = {
		{ .fd = player->timer, .events = POLLIN },
		{ .fd = player->signals, .events = POLLIN },
	};
	long long due = player->output->covered ? NEVER : player->output->due;
	const struct playlist *playlist = player->rotation.playlist;
	unsigned int count = 2;

	for (unsigned int i = 0; i < player->key.count; i++)
		files[count++] = (struct pollfd) { .fd = player->key.keypads[i], .events = POLLIN };
	for (unsigned int i = 0; i < playlist->count; i++)
		count += reading_files(&playlist->pages[i].reading, files + count);
	if (rotation_is_waiting(&player->rotation, now))
		due = MIN(due, rotation_wait_end(&player->rotation));

	wait_until(due, files, count);
}

static enum status run_loop(struct player *player)
{
	struct text_output *output = player->output;

	while (!stop_requested()) {
		struct page_context context = {
			.layout = &output->layout,
			.colon_led = *player->colon_led,
		};
		struct timespec time;
		long long now;

		handle_signals(player);
		now = now_ms();
		handle_key(player, now);
		rotation_update(&player->rotation, output->pass_end, now);

		follow_time_zone(player);
		clock_gettime(CLOCK_REALTIME, &time);
		localtime_r(&time.tv_sec, &context.time);
		context.nanoseconds = time.tv_nsec;

		render(player, &context, now);
		output->yield_ms = rotation_page_ms(&player->rotation);
		if (output_update(output) == STATUS_NO_DISPLAY)
			return STATUS_NO_DISPLAY;
		set_colon_led(player, player->view.colon_led_on && !output->covered);
		if (!is_taken_over(output))
			dimmer_update(&player->dimmer, output, &player->rotation.playlist->dim,
				      &context.time);

		if (set_timer(player, &time))
			wait_for_event(player, now);
	}

	return STATUS_OK;
}

static enum status run_and_clear(struct player *player)
{
	enum status status, cleared;

	output_start_pages(player->output);
	status = run_loop(player);

	/* A clock that has stopped would show a wrong time. */
	set_colon_led(player, false);
	cleared = output_clear(player->output);
	dimmer_restore(&player->dimmer, player->output);

	return status ?: cleared;
}

static int open_signals(void)
{
	sigset_t signals;

	/* If our parent has left SIGCHLD ignored, children would have no exit status. */
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGUSR1);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	return signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
}

enum status play(struct playlist **playlist, const struct config *config,
		 struct text_output *output)
{
	struct player player = {
		.config = config,
		.output = output,
		.signals = open_signals(),
		.timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC),
	};
	enum status status;

	sysfs_colon_led(output->displays->dir, player.colon_led);
	rotation_start(&player.rotation, *playlist, now_ms());

	if (player.signals < 0 || player.timer < 0)
		status = fail_errno("cannot set up a timer");
	else
		status = page_key_open(&player.key, (*playlist)->next_key, output);
	if (!status)
		status = run_and_clear(&player);

	*playlist = player.rotation.playlist;
	page_key_close(&player.key);
	close(player.signals);
	close(player.timer);

	return status;
}
