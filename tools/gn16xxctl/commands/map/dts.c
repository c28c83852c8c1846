// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>

#include "dts.h"
#include "helpers/file.h"

#define SYMBOL_SIZE	64
#define VALUE_SIZE	1024

void dts_reference(struct dts *dts, const struct dt_reference *reference, const char *usual)
{
	char symbol[SYMBOL_SIZE];
	bool known = dt_symbol(reference->node, symbol, sizeof(symbol));

	fprintf(dts->out, "<&%s", known ? symbol : usual);
	for (unsigned int i = 0; i < reference->count; i++)
		fprintf(dts->out, " %u", reference->args[i]);
	fputs(known ? ">" : "> /* check this label */", dts->out);
	dts->needs_check |= !known;
}

/* Returns false if @property is not of a kind that has phandles. */
static bool copy_references(struct dts *dts, const char *node, const char *property)
{
	static const struct {
		const char *pattern, *cells, *usual;
	} kinds[] = {
		{ "*gpios", "#gpio-cells", "gpio" },
		{ "gpio-*", "#gpio-cells", "gpio" },
		{ "*-supply", NULL, "vdd" },
		{ "pinctrl-[0-9]*", NULL, "pins" },
	};
	struct dt_reference reference;

	for (unsigned int kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		if (fnmatch(kinds[kind].pattern, property, 0))
			continue;

		for (unsigned int i = 0;
		     dt_reference(node, property, kinds[kind].cells, i, &reference); i++) {
			fputs(i ? ", " : " = ", dts->out);
			dts_reference(dts, &reference, kinds[kind].usual);
		}
		return true;
	}

	return false;
}

void dts_copy(struct dts *dts, const char *node, const char *property)
{
	__u32 numbers[VALUE_SIZE / sizeof(__u32)];
	char value[VALUE_SIZE];
	ssize_t length = file_read(node, property, value, sizeof(value));

	if (length < 0)
		return;

	dts_put(dts, "%s", property);
	if (!dts_try_strings(dts, value, length) && !copy_references(dts, node, property)) {
		unsigned int count = dt_numbers(node, property, numbers, ARRAY_SIZE(numbers));

		for (unsigned int i = 0; i < count; i++)
			fprintf(dts->out, "%s%u", i ? " " : " = <", numbers[i]);
		if (count)
			fputc('>', dts->out);
	}
	fputs(";\n", dts->out);
}
