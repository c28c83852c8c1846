// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "assign.h"

const char *assign_check_digits(struct mapper *mapper, const struct reply *reply)
{
	unsigned int count = mapper->panel.digit_count;

	for (unsigned int i = 0; i < reply->count; i++) {
		if (!count)
			return "this panel has no digits";
		if (!reply->numbers[i] || reply->numbers[i] > count)
			return mapper_complain(mapper, "the digits are numbered 1 to %u", count);
	}

	return NULL;
}

static const char *read_parts(struct mapper *mapper, const struct reply *reply, unsigned int *parts)
{
	const char *complaint = assign_check_digits(mapper, reply);
	unsigned int segments;

	if (complaint)
		return complaint;

	segments = panel_line(&mapper->panel, reply->numbers[0] - 1)->segments;
	*parts = reply_parts(reply, segments);
	if (!*parts)
		return mapper_complain(mapper,
				       "digit %u has no '%s': its parts are %s, . and :, each named once",
				       reply->numbers[0], reply->name,
				       segments == 7 ? "a to g" : "a to f, g1, g2, h to m");
	if (*parts & ALL_SEGMENTS && *parts & ~ALL_SEGMENTS)
		return "the driver cannot use a cell as a segment and a point or colon: name one";

	return NULL;
}

static const char *taken(struct mapper *mapper, const char *what, unsigned int cell,
			 const char *or_else)
{
	const struct chip *chip = &mapper->panel.chip;

	return mapper_complain(mapper,
			       "%s is cell <%u %u> already; if that was wrong, type redo %u%s",
			       what, chip_row(chip, cell), chip_bit(chip, cell),
			       mapper->cell_answers[cell], or_else);
}

static const char *assign_parts(struct mapper *mapper, const struct reply *reply, unsigned int cell)
{
	unsigned int number = reply->numbers[0], which;
	const char *complaint = read_parts(mapper, reply, &which);
	struct cells *parts;

	if (complaint)
		return complaint;

	/* A second cell for a segment is usually a typing mistake, so it needs the word "also". */
	parts = mapper->panel.digits[number - 1];
	for (unsigned int part = 0; part < PART_POINT && !reply->also; part++) {
		char what[16], or_else[REPLY_SIZE];

		if (!(which & BIT(part)) || !cells_any(parts[part]))
			continue;

		snprintf(what, sizeof(what), "%u %s", number,
			 part_name(part, panel_line(&mapper->panel, number - 1)->segments));
		snprintf(or_else, sizeof(or_else), "; if both light it, also %u%s", number,
			 reply->name);
		return taken(mapper, what, cells_next(parts[part], 0), or_else);
	}

	for (unsigned int part = 0; part < PARTS; part++)
		if (which & BIT(part))
			cells_add(&parts[part], cell);

	return NULL;
}

static const char *spell(struct mapper *mapper, char name[NAME_SIZE], const char *text)
{
	char bare[REPLY_SIZE];

	snprintf(bare, sizeof(bare), "%s", text);
	reply_unquote(bare);
	if (reply_spell(name, bare) > mapper->name_limit)
		return mapper_complain(mapper, "an icon's name has at most %u characters in ASCII",
				       mapper->name_limit);

	return NULL;
}

static const char *check_room(const struct panel *panel, unsigned int icons)
{
	return panel->icon_count + icons > MAX_ICONS ? "there are too many icons" : NULL;
}

static struct icon *new_icon(struct panel *panel, const char *name, bool gauge)
{
	struct icon *icon = &panel->icons[panel->icon_count++];

	*icon = (struct icon) { .gauge = gauge };
	snprintf(icon->name, NAME_SIZE, "%.*s", NAME_SIZE - 1, name);
	memset(icon->cell, NO_CELL, sizeof(icon->cell));

	return icon;
}

/* Return the latest icon or gauge of that name, or else a new one. */
static struct icon *icon_called(struct panel *panel, const char *name, bool gauge)
{
	for (unsigned int i = panel->icon_count; i--;)
		if (panel->icons[i].gauge == gauge && !strcasecmp(panel->icons[i].name, name))
			return &panel->icons[i];

	return new_icon(panel, name, gauge);
}

static void extend(struct icon *icon, unsigned int cell)
{
	if (!cells_has(icon_cells(icon), cell))
		icon->cell[icon->count++] = cell;
}

/* @list has names with commas between them. */
static const char *assign_pieces(struct mapper *mapper, const char *list, unsigned int cell)
{
	char text[REPLY_SIZE], names[REPLY_SIZE / 2][NAME_SIZE], *rest = text, *word;
	const char *complaint;
	unsigned int count = 0;

	snprintf(text, sizeof(text), "%s", list);
	while ((word = strsep(&rest, ","))) {
		word += *word == ' ';
		if (*word && word[strlen(word) - 1] == ' ')
			word[strlen(word) - 1] = '\0';

		complaint = *word ? spell(mapper, names[count++], word) : "a name is missing";
		if (complaint)
			return complaint;
	}

	complaint = check_room(&mapper->panel, count);
	for (unsigned int i = 0; i < count && !complaint; i++)
		extend(icon_called(&mapper->panel, names[i], false), cell);

	return complaint;
}

static const char *assign_bar(struct mapper *mapper, const char *name, unsigned int bar,
			      unsigned int cell)
{
	struct icon *gauge;

	if (!bar || bar > MAX_CELLS)
		return mapper_complain(mapper, "bars are numbered 1 to %d", MAX_CELLS);

	gauge = icon_called(&mapper->panel, name, true);
	if (gauge->cell[bar - 1] != NO_CELL)
		return taken(mapper, "that bar", gauge->cell[bar - 1], "");

	gauge->cell[bar - 1] = cell;
	if (bar > gauge->count)
		gauge->count = bar;

	return NULL;
}

const char *assign_cell(struct mapper *mapper, const struct reply *reply, unsigned int cell)
{
	const char *complaint;
	char name[NAME_SIZE];

	if (reply->kind == REPLY_PARTS)
		return assign_parts(mapper, reply, cell);
	if (reply->kind == REPLY_PIECE)
		return assign_pieces(mapper, reply->name, cell);

	complaint = spell(mapper, name, reply->name);
	if (!complaint)
		complaint = check_room(&mapper->panel, 1);
	if (complaint)
		return complaint;
	if (reply->kind == REPLY_BAR)
		return assign_bar(mapper, name, reply->numbers[0], cell);

	extend(new_icon(&mapper->panel, name, false), cell);

	return NULL;
}

const char *assign_find(struct mapper *mapper, const struct reply *reply, struct cells *cells)
{
	const struct panel *panel = &mapper->panel;
	const char *complaint;
	char name[NAME_SIZE];
	unsigned int parts;

	*cells = (struct cells) {};
	if (reply->kind == REPLY_PARTS) {
		complaint = read_parts(mapper, reply, &parts);
		if (!complaint)
			*cells = digit_cells(panel->digits[reply->numbers[0] - 1], parts);
		return complaint;
	}

	complaint = spell(mapper, name, reply->name);
	for (unsigned int i = 0; i < panel->icon_count && !complaint; i++)
		if (!strcasecmp(panel->icons[i].name, name))
			*cells = cells_or(*cells, icon_cells(&panel->icons[i]));

	return complaint;
}

const char *assign_check_gauges(struct mapper *mapper)
{
	for (unsigned int i = 0; i < mapper->panel.icon_count; i++) {
		const struct icon *icon = &mapper->panel.icons[i];

		for (unsigned int bar = 0; icon->gauge && bar < icon->count; bar++)
			if (icon->cell[bar] == NO_CELL)
				return mapper_complain(mapper,
						       "there is bar %u of %s, but no bar %u",
						       icon->count, icon->name, bar + 1);
	}

	return NULL;
}

/* The other bars of a gauge keep their numbers. */
static void forget_in_icon(struct icon *icon, struct cells cells)
{
	const struct icon old = *icon;

	icon->count = 0;
	memset(icon->cell, NO_CELL, sizeof(icon->cell));
	for (unsigned int i = 0; i < old.count; i++) {
		if (old.cell[i] == NO_CELL || cells_has(cells, old.cell[i]))
			continue;

		if (icon->gauge)
			icon->count = i;
		icon->cell[icon->count++] = old.cell[i];
	}
}

void assign_forget(struct mapper *mapper, struct cells cells)
{
	struct panel *panel = &mapper->panel;
	unsigned int kept = 0;

	for (unsigned int digit = 0; digit < panel->digit_count; digit++) {
		struct cells *parts = panel->digits[digit];

		for (unsigned int part = 0; part < PARTS; part++)
			parts[part] = cells_without(parts[part], cells);
	}

	for (unsigned int i = 0; i < panel->icon_count; i++) {
		forget_in_icon(&panel->icons[i], cells);
		if (panel->icons[i].count)
			panel->icons[kept++] = panel->icons[i];
	}
	panel->icon_count = kept;

	for_each_cell(cell, cells)
		mapper->cell_answers[cell] = 0;
	mapper->unknown = cells_or(mapper->unknown, cells);
	mapper->dark = cells_without(mapper->dark, cells);
	mapper->dark_run = 0;
}
