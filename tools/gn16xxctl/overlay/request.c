// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make, check and store requests. A stored request has one key and one value on each line, so no
 * value may have a control character:
 *
 *	module ledkey
 *	label left
 *	clk PC7
 *	parameter brightness=2
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/alloc.h"
#include "module.h"
#include "request.h"

#define MAX_LABEL	31
#define MAX_VALUE	1000

static bool is_label(const char *label)
{
	for (const char *c = label; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '-' && *c != '_')
			return false;

	return isalnum((unsigned char)*label) && strlen(label) <= MAX_LABEL;
}

enum status request_check_label(const char *label)
{
	if (is_label(label))
		return STATUS_OK;

	return fail(STATUS_USAGE, "--label takes 1 to %d letters, digits, '-' and '_', not '%s'",
		    MAX_LABEL, label);
}

static enum status add_to_list(struct word_list *list, const char *key, const char *value)
{
	if (list->count == REQUEST_MAX_DISPLAYS)
		return fail(STATUS_USAGE, "--%s: one bus has at most %d displays", key,
			    REQUEST_MAX_DISPLAYS);

	list->words[list->count++] = allocated(strdup(value));

	return STATUS_OK;
}

static enum status add_label(struct request *request, const char *label)
{
	enum status status = request_check_label(label);

	if (status)
		return status;
	if (request_find_label(request, label) >= 0)
		return fail(STATUS_USAGE, "--label has '%s' twice", label);

	return add_to_list(&request->labels, "label", label);
}

static enum status set_word(char **word, const char *value)
{
	free(*word);
	*word = allocated(strdup(value));

	return STATUS_OK;
}

enum status request_add(struct request *request, const char *key, const char *value)
{
	for (const char *c = value; *c; c++)
		if (iscntrl((unsigned char)*c))
			return fail(STATUS_USAGE, "the %s has a control character", key);
	if (!*value)
		return fail(STATUS_USAGE, "the %s is empty", key);
	if (strlen(value) > MAX_VALUE)
		return fail(STATUS_USAGE, "the %s is longer than %d bytes", key, MAX_VALUE);

	for (enum pin pin = 0; pin < PINS; pin++)
		if (!strcmp(key, pin_name(pin)))
			return add_to_list(&request->pins[pin], key, value);
	if (!strcmp(key, "label"))
		return add_label(request, value);
	if (!strcmp(key, "module"))
		return set_word(&request->name, value);
	if (!strcmp(key, "i2c"))
		return set_word(&request->i2c, value);
	if (!strcmp(key, "spi"))
		return set_word(&request->spi, value);
	if (strcmp(key, "parameter"))
		return fail(STATUS_USAGE, "unknown key '%s'", key);
	if (request->parameter_count == REQUEST_MAX_PARAMETERS)
		return fail(STATUS_USAGE, "more than %d parameters", REQUEST_MAX_PARAMETERS);

	return set_word(&request->parameters[request->parameter_count++], value);
}

/* Refuse an option for another bus than the module's. */
static enum status check_bus(const struct request *request, const struct module *module)
{
	static const char * const buses[] = {
		[MODULE_ON_GPIOS] = "is wired to GPIOs",
		[MODULE_ON_SPI] = "is on SPI (--spi BUS.CS)",
		[MODULE_ON_I2C] = "is on I2C (--i2c BUS)",
	};
	const char *wrong = NULL;

	for (enum pin pin = 0; pin < PINS; pin++)
		if (request->pins[pin].count && module->bus != MODULE_ON_GPIOS)
			wrong = pin_name(pin);
	if (request->spi && module->bus != MODULE_ON_SPI)
		wrong = "spi";
	if (request->i2c && module->bus != MODULE_ON_I2C)
		wrong = "i2c";
	if (wrong)
		return fail(STATUS_USAGE, "%s %s, and takes no --%s", request->name,
			    buses[module->bus], wrong);

	return STATUS_OK;
}

static enum status check_pins(const struct request *request, const struct module *module)
{
	const struct word_list *pins = request->pins;
	const char *chip = chip_info_name(module->info);

	if (pins[PIN_RD].count && !chip_info_is_lcd(module->info))
		return fail(STATUS_USAGE, "a %s has no --rd", chip);

	if (module_has_chip_select(module)) {
		if (pins[PIN_CLK].count > 1 || pins[PIN_DATA].count > 1 || pins[PIN_RD].count > 1)
			return fail(STATUS_USAGE,
				    "a %s has a chip select, so only --cs can be a list", chip);
		return STATUS_OK;
	}

	if (pins[PIN_CS].count)
		return fail(STATUS_USAGE, "a %s has no --cs", chip);
	if (pins[PIN_CLK].count > 1 && pins[PIN_DATA].count > 1)
		return fail(STATUS_USAGE,
			    "only one of --clk and --data can be a list; the displays share the other");

	return STATUS_OK;
}

/* Several displays get the overlay's label with a number after it. */
static enum status add_default_labels(struct request *request, const struct module *module,
				      unsigned int displays)
{
	const char *own = dtb_string(module->blob, module->display, "label");
	enum status status = STATUS_OK;
	char label[2 * MAX_LABEL];

	for (unsigned int i = 0; i < displays && !status; i++) {
		if (displays > 1)
			snprintf(label, sizeof(label), "%s-%u", own ?: "", i + 1);
		else
			snprintf(label, sizeof(label), "%s", own ?: "");
		if (!is_label(label))
			return fail(STATUS_USAGE,
				    "%s has no label that enable can use; give --label",
				    request->name);
		status = add_label(request, label);
	}

	return status;
}

enum status request_complete(struct request *request)
{
	unsigned int displays = 1, labels = request->labels.count;
	const char *list = NULL;
	struct module module;
	enum status status;

	status = module_open(&module, request->module, request->name);
	if (!status)
		status = check_bus(request, &module);
	if (!status)
		status = check_pins(request, &module);
	if (status)
		return status;

	for (enum pin pin = 0; pin < PINS; pin++) {
		if (request->pins[pin].count > 1) {
			displays = request->pins[pin].count;
			list = pin_name(pin);
		}
	}

	if (!labels)
		return add_default_labels(request, &module, displays);
	if (labels == displays)
		return STATUS_OK;
	if (list)
		return fail(STATUS_USAGE, "--%s has %u pins, so --label needs %u names", list,
			    displays, displays);
	if (module.bus != MODULE_ON_GPIOS)
		return fail(STATUS_USAGE, "%s takes one label", request->name);

	return fail(STATUS_USAGE, "--label has %u names, so --%s needs %u pins", labels,
		    module_has_chip_select(&module) ? "cs" : "data or --clk", labels);
}

static void write_words(FILE *out, const char *key, char * const *words, unsigned int count)
{
	for (unsigned int i = 0; i < count && words[i]; i++)
		fprintf(out, "%s %s\n", key, words[i]);
}

void request_write(const struct request *request, FILE *out)
{
	write_words(out, "module", &request->name, 1);
	write_words(out, "label", request->labels.words, request->labels.count);
	for (enum pin pin = 0; pin < PINS; pin++)
		write_words(out, pin_name(pin), request->pins[pin].words, request->pins[pin].count);
	write_words(out, "i2c", &request->i2c, 1);
	write_words(out, "spi", &request->spi, 1);
	write_words(out, "parameter", request->parameters, request->parameter_count);
}

static enum status read_lines(struct request *request, const char *path, FILE *file)
{
	char line[2 * MAX_VALUE];

	for (unsigned int number = 1; fgets(line, sizeof(line), file); number++) {
		char *value;

		line[strcspn(line, "\r\n")] = '\0';
		if (!*line || *line == '#')
			continue;

		value = strchrnul(line, ' ');
		if (*value)
			*value++ = '\0';
		if (request_add(request, line, value))
			return fail(STATUS_FAILED, "%s: line %u is wrong", path, number);
	}
	if (ferror(file))
		return fail_errno("cannot read %s", path);
	if (!request->name)
		return fail(STATUS_FAILED, "%s names no display module", path);

	return STATUS_OK;
}

enum status request_read(struct request *request, const char *path, const char *module_path)
{
	FILE *file = fopen(path, "re");
	enum status status;

	*request = (struct request) {};
	if (!file)
		return fail_errno("cannot read %s", path);

	status = read_lines(request, path, file);
	if (!status)
		status = dtb_load(module_path, &request->module);
	if (!status)
		status = request_complete(request);
	fclose(file);
	if (status)
		request_free(request);

	return status;
}

int request_find_label(const struct request *request, const char *label)
{
	for (unsigned int i = 0; i < request->labels.count; i++)
		if (!strcmp(request->labels.words[i], label))
			return i;

	return -1;
}

static void drop_word(struct word_list *list, unsigned int index)
{
	free(list->words[index]);
	list->count--;
	memmove(list->words + index, list->words + index + 1,
		(list->count - index) * sizeof(*list->words));
}

void request_drop_display(struct request *request, unsigned int index)
{
	drop_word(&request->labels, index);
	for (enum pin pin = 0; pin < PINS; pin++)
		if (request->pins[pin].count > 1)
			drop_word(&request->pins[pin], index);
}

static void free_words(char **words, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		free(words[i]);
}

void request_free(struct request *request)
{
	free_words(request->labels.words, request->labels.count);
	for (enum pin pin = 0; pin < PINS; pin++)
		free_words(request->pins[pin].words, request->pins[pin].count);
	free_words(request->parameters, request->parameter_count);
	free(request->name);
	free(request->module);
	free(request->i2c);
	free(request->spi);
	*request = (struct request) {};
}
