// SPDX-License-Identifier: GPL-2.0-only
/*
 * The configuration file has one word of the command line on each line. The lines before the
 * first [HEADING] are for all displays. The lines under a heading are for the display that it
 * names, and their pages replace those for all displays.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"
#include "dimmer.h"
#include "helpers/sysfs.h"
#include "page-key.h"

#define DEFAULT_PAGE_SECONDS	5
#define MAX_FILE_SIZE		(1024 * 1024)
#define BLANKS			" \t"

/**
 * struct parser - a configuration file that is being parsed
 * @config: has the file's path and the display's label
 * @output: the display that the playlist is for
 * @playlist: the result
 * @content: the whole file
 * @size: its size in bytes
 * @position: the offset of the next line
 * @stream: holds the current line
 * @origin: the current line's number
 * @has_exact_heading: a heading spells the label exactly as the command line does
 * @skipping: the current line is under the heading of another display
 */
struct parser {
	const struct config *config;
	const struct text_output *output;
	struct playlist *playlist;
	char *content;
	size_t size;
	size_t position;
	struct stream stream;
	struct origin origin;
	bool has_exact_heading;
	bool skipping;
};

/* Returns the next line without the blanks round it, or NULL at the end of the file. */
static char *next_line(struct parser *parser)
{
	bool complete = false;

	while (!complete && parser->position < parser->size)
		complete = stream_take(&parser->stream, parser->content[parser->position++]);
	if (!complete && !stream_end(&parser->stream))
		return NULL;
	parser->origin.line++;

	return strip_blanks(parser->stream.text);
}

static bool is_comment_sign(char character)
{
	return character == '#' || character == ';';
}

/* Whether @text has nothing but blanks and a comment */
static bool is_empty_or_comment(const char *text)
{
	text += strspn(text, BLANKS);

	return !*text || is_comment_sign(*text);
}

/* If @text is one quoted string, perhaps with a comment after it, return its closing quote. */
static char *closing_quote(char *text)
{
	char *quote;

	if (*text != '"' && *text != '\'')
		return NULL;
	quote = strchr(text + 1, *text);

	/* In a shell command, a quoted word may be followed by "; more" or by "#more". */
	if (!quote || (quote[1] && !strchr(BLANKS, quote[1])))
		return NULL;

	return is_empty_or_comment(quote + 1) ? quote : NULL;
}

static char *strip_quotes(char *text)
{
	char *quote = closing_quote(text);

	if (!quote)
		return text;
	*quote = '\0';

	return text + 1;
}

/*
 * A comment starts after a blank. Its sign is not followed by a numeral or a conversion, so that
 * values such as "Day #%j" and "Tank #2" stay whole.
 */
static void strip_comment(char *text)
{
	for (char *sign = text; *sign; sign++) {
		if (sign > text && strchr(BLANKS, sign[-1]) && is_comment_sign(*sign) &&
		    sign[1] != '%' && !isdigit((unsigned char)sign[1])) {
			*sign = '\0';
			return;
		}
	}
}

/*
 * The shell knows best where a comment starts in a command, so a command is passed on as it is.
 * Only quotes round all of it are removed, unless they protect the path of a program.
 */
static char *parse_command(char *command)
{
	char *quote = closing_quote(command);
	char program[PATH_MAX];

	if (!quote || !quote[1])
		return strip_quotes(command);

	snprintf(program, sizeof(program), "%.*s", (int)(quote - command - 1), command + 1);
	if (quote[1 + strspn(quote + 1, BLANKS)] == ';' || !access(program, F_OK))
		return command;

	return strip_quotes(command);
}

/* People who know the command line put several words on one line, which is valid but no use. */
static void warn_of_second_word(const struct parser *parser, const char *value)
{
	for (const char *word = strpbrk(value, BLANKS); word; word = strpbrk(word, BLANKS)) {
		size_t length;

		word += strspn(word, BLANKS);
		length = strcspn(word, "=" BLANKS);
		if ((word[length] == '=' && is_playlist_word(word, length)) ||
		    !strcmp(word, "optional")) {
			fail_at(&parser->origin, STATUS_OK,
				"'%s' is taken as part of the value; give it a line of its own",
				word);
			return;
		}
	}
}

static char *parse_value(const struct parser *parser, const char *name, char *text)
{
	char *value = strip_blanks(text);

	if (!strcasecmp(name, command_page.name))
		return parse_command(value);
	if (closing_quote(value))
		return strip_quotes(value);
	/* The name of a file may contain anything. */
	if (!access(value, F_OK))
		return value;

	strip_comment(text);
	value = strip_blanks(text);
	warn_of_second_word(parser, value);

	return value;
}

static enum status take_word(struct parser *parser, char *line)
{
	char *end = line + strcspn(line, "=#;"), *value = NULL;
	const char *name;

	if (parser->stream.cut)
		return fail_at(&parser->origin, STATUS_USAGE, "the line is longer than %d bytes",
			       GN16XX_TEXT_MAX);

	if (*end == '=')
		value = end + 1;
	*end = '\0';
	name = strip_blanks(line);
	if (value)
		value = parse_value(parser, name, value);

	return playlist_add(parser->playlist, name, value, &parser->origin);
}

/* The text between the brackets of a heading, or NULL if the closing bracket is missing */
static char *heading_label(char *line)
{
	char *bracket = line + strlen(line) - 1;

	if (*bracket != ']' || strstr(line, "] "))
		bracket = strchr(line, ']');
	if (!bracket || !is_empty_or_comment(bracket + 1))
		return NULL;
	*bracket = '\0';

	return strip_blanks(line + 1);
}

/* Find the line that @label stands for. Letter case only matters if two labels differ in it. */
static bool find_line(const char *label, char dir[PATH_MAX])
{
	*dir = '\0';
	for_each_entry(entry, CLASS_DIR)
		if (!strcmp(entry.name, label) || (!*dir && !strcasecmp(entry.name, label)))
			strcpy(dir, entry.path);

	return *dir && (file_exists(dir, "message") || find_first_line(dir));
}

/*
 * Whether a heading is another way to name our display, as [SONOFF] is for sonoff-top. A label
 * that names no display is no error, since that display may be absent only for now.
 */
static bool names_our_display(const struct parser *parser, char *labels)
{
	const struct text_output *output = parser->output;
	unsigned int count = 0;
	char dir[PATH_MAX];
	bool same = true;

	for (labels = strip_quotes(labels); labels; count++) {
		const char *label = strip_blanks(strsep(&labels, ":"));

		if (!find_line(label, dir)) {
			fail_at(&parser->origin, STATUS_OK,
				"no display is called '%s' now, so this section is not used",
				label);
			return false;
		}
		if (count >= output->display_count || strcmp(dir, output->displays[count].dir))
			same = false;
	}

	return same && count == output->display_count;
}

static enum status take_heading(struct parser *parser, char *line, bool *had_own_section)
{
	char *label = heading_label(line);

	if (!label)
		return fail_at(&parser->origin, STATUS_USAGE, "'%s' should end with ']'", line);

	if (!strcmp(label, parser->config->label)) {
		parser->skipping = false;
	} else if (!names_our_display(parser, label)) {
		parser->skipping = true;
	} else {
		parser->skipping = parser->has_exact_heading;
		if (parser->skipping)
			fail_at(&parser->origin, STATUS_OK,
				"this section is not used, as [%s] is for the same display",
				parser->config->label);
	}

	if (!parser->skipping && !*had_own_section) {
		parser->playlist->inherited = true;
		*had_own_section = true;
	}

	return STATUS_OK;
}

/* This takes a copy of the parser, so that the caller's stays at the start of the file. */
static bool has_exact_heading(struct parser parser)
{
	for (char *line; (line = next_line(&parser));)
		if (*line == '[' && !strcmp(heading_label(line) ?: "", parser.config->label))
			return true;

	return false;
}

static enum status parse_lines(struct parser *parser)
{
	enum status status = STATUS_OK;
	bool had_own_section = false;

	parser->has_exact_heading = has_exact_heading(*parser);
	for (char *line; !status && (line = next_line(parser));) {
		if (*line == '[')
			status = take_heading(parser, line, &had_own_section);
		else if (!parser->skipping && !is_empty_or_comment(line))
			status = take_word(parser, line);
	}

	return status;
}

static enum status read_content(struct parser *parser)
{
	const char *path = parser->config->path;
	enum status status = STATUS_OK;
	FILE *file = fopen(path, "re");

	if (!file)
		return fail_errno("cannot read %s", path);

	parser->content = malloc(MAX_FILE_SIZE + 1);
	if (parser->content)
		parser->size = fread(parser->content, 1, MAX_FILE_SIZE + 1, file);
	if (!parser->content || ferror(file))
		status = fail_errno("cannot read %s", path);
	else if (parser->size > MAX_FILE_SIZE)
		status = fail(STATUS_USAGE, "%s is no configuration file: it is larger than 1 MiB",
			      path);
	fclose(file);

	return status;
}

static enum status take_file(const struct config *config, const struct text_output *output,
			     struct playlist *playlist)
{
	struct parser parser = {
		.config = config,
		.output = output,
		.playlist = playlist,
		.origin.file = config->path,
	};
	enum status status = read_content(&parser);

	if (!status)
		status = parse_lines(&parser);
	free(parser.content);

	return status;
}

static enum status take_argument(struct playlist *playlist, const char *argument)
{
	char *value = strdupa(argument), *name = strsep(&value, "=");

	return playlist_add(playlist, name, value, &(struct origin) {});
}

enum status config_load(const struct config *config, const struct text_output *output,
			struct playlist **result)
{
	struct playlist *playlist = calloc(1, sizeof(*playlist));
	enum status status = STATUS_OK;

	*result = playlist;
	if (!playlist)
		return fail_errno("cannot read the pages");
	if (config->path && *config->words)
		return fail(STATUS_USAGE, "give either pages ('%s') or --config", *config->words);

	playlist->seconds = DEFAULT_PAGE_SECONDS;
	if (config->path)
		status = take_file(config, output, playlist);
	for (char *const *word = config->words; !status && *word; word++)
		status = take_argument(playlist, *word);
	if (!status && !playlist->count)
		status = take_argument(playlist, clock_page.name);
	if (config->seconds)
		playlist->seconds = config->seconds;

	if (!status)
		status = dimmer_check(playlist, output);
	if (!status)
		status = page_key_check(playlist, output);

	return status;
}
