// SPDX-License-Identifier: GPL-2.0-only

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "helpers/macros.h"
#include "render.h"

enum { PLAIN = -1, FAINT = 242, LCD = 37 };

struct pen {
	FILE *out;
	const struct style *style;
	struct cells lit;
	int ink;		/* the terminal's colour for what is lit */
	int colour;		/* the terminal's current colour */
	unsigned int blanks;	/* spaces not printed yet, so that no row ends in spaces */
};

/*
 * A digit is drawn as a grid of characters. An entry of four characters names the segments that
 * leave that spot upwards, downwards, to the left and to the right, with 'a' for the first segment
 * and '.' for none. An entry of two characters is a stroke, and the segment that it stands for.
 */
static const char * const grid7[3][3] = {
	{ ".f.a", "..aa", ".ba." },
	{ "fe.g", "..gg", "bcg." },
	{ "e..d", "..dd", "c.d." },
};

static const char * const grid14[5][5] = {
	{ ".f.a", "..aa", ".jaa", "..aa", ".ba." },
	{ "ff..", "\\i",  "jj..", "/k",   "bb.." },
	{ "fe.g", "..gg", "jmgh", "..hh", "bch." },
	{ "ee..", "/l",   "mm..", "\\n",  "cc.." },
	{ "e..d", "..dd", "m.dd", "..dd", "c.d." },
};

/* In ASCII, seven segments look better as bars and underscores than with corners. */
static const char * const ascii7[3][3] = {
	{ "",   "_a", ""   },
	{ "|f", "_g", "|b" },
	{ "|e", "_d", "|c" },
};

/* Indexed by the sum of the directions that are lit: 1 up, 2 down, 4 left, 8 right */
static const char * const heavy[] = {
	" ", "╹", "╻", "┃", "╸", "┛", "┓", "┫",
	"╺", "┗", "┏", "┣", "━", "┻", "┳", "╋",
};

static const char * const plain[] = {
	" ", "|", "|", "|", "-", "+", "+", "+",
	"-", "+", "+", "+", "-", "+", "+", "+",
};

static void set_colour(struct pen *pen, int colour)
{
	if (!pen->style->colour || colour == pen->colour)
		return;

	if (colour == PLAIN)
		fputs("\033[m", pen->out);
	else
		fprintf(pen->out, "\033[38;5;%dm", colour);
	pen->colour = colour;
}

static void put(struct pen *pen, const char *text, int colour)
{
	if (!strcmp(text, " ")) {
		pen->blanks++;
		return;
	}

	fprintf(pen->out, "%*s", pen->blanks, "");
	pen->blanks = 0;
	set_colour(pen, colour);
	fputs(text, pen->out);
}

static void end_row(struct pen *pen)
{
	set_colour(pen, PLAIN);
	fputc('\n', pen->out);
	pen->blanks = 0;
}

static void put_part(struct pen *pen, const char *text, struct cells cells)
{
	put(pen, cells_meet(pen->lit, cells) ? text : " ", pen->ink);
}

static void put_junction(struct pen *pen, const char *spot, const struct cells *parts)
{
	const char * const *shapes = pen->style->unicode ? heavy : plain;
	unsigned int lit = 0;

	for (unsigned int way = 0; way < 4; way++)
		if (spot[way] != '.' && cells_meet(pen->lit, parts[spot[way] - 'a']))
			lit |= BIT(way);

	put(pen, shapes[lit], pen->ink);
}

static void put_spot(struct pen *pen, const char *spot, const struct cells *parts)
{
	char stroke[] = { spot[0], '\0' };

	if (!*spot)
		put(pen, " ", PLAIN);
	else if (strlen(spot) == 4)
		put_junction(pen, spot, parts);
	else if (pen->style->unicode)
		put_part(pen, *spot == '/' ? "╱" : "╲", parts[spot[1] - 'a']);
	else
		put_part(pen, stroke, parts[spot[1] - 'a']);
}

/* If the colon's lower dot is also the decimal point, it alone is drawn as the point. */
static void put_colon(struct pen *pen, const struct cells *parts)
{
	if (cells_any(cells_without(parts[PART_COLON], pen->lit)))
		put_part(pen, pen->style->unicode ? "·" : "'",
			 cells_without(parts[PART_COLON], parts[PART_POINT]));
	else
		put_part(pen, ":", parts[PART_COLON]);
}

/* Draw row @y of the column beside a digit, which has the decimal point and the colon. */
static void put_separators(struct pen *pen, const struct cells *parts, unsigned int y,
			   unsigned int size, unsigned int point_row)
{
	if (y == point_row)
		put_part(pen, pen->style->unicode ? "▪" : ".", parts[PART_POINT]);
	else if (y == size / 2)
		put_colon(pen, parts);
	else
		put(pen, " ", PLAIN);
}

static const char * const *grid_row(const struct pen *pen, const struct line *line, unsigned int y)
{
	if (line->segments == 14)
		return grid14[y];

	return pen->style->unicode ? grid7[y] : ascii7[y];
}

static void draw_line(struct pen *pen, const struct panel *panel, const struct line *line)
{
	unsigned int size = line->segments == 14 ? 5 : 3;

	for (unsigned int y = 0; y < size; y++) {
		const char * const *row = grid_row(pen, line, y);

		for (unsigned int i = 0; i < line->count; i++) {
			const struct cells *parts = panel->digits[line->first + i];

			if (panel->rotation)
				put_separators(pen, parts, y, size, 0);
			for (unsigned int x = 0; x < size; x++)
				put_spot(pen, row[x], parts);
			if (!panel->rotation)
				put_separators(pen, parts, y, size, size - 1);
		}
		end_row(pen);
	}

	if (!pen->style->numbered)
		return;

	for (unsigned int i = 0; i < line->count; i++)
		fprintf(pen->out, "%*u", i ? size + 1 : size / 2 + 1, line->first + i + 1);
	end_row(pen);
}

static bool pixel_lit(const struct pen *pen, const struct matrix *matrix, unsigned int x,
		      unsigned int y)
{
	return y < matrix->height && cells_has(pen->lit, matrix->cell[y * matrix->width + x]);
}

/* A character is twice as high as it is wide, so with Unicode it shows two pixels. */
static void draw_matrix(struct pen *pen, const struct matrix *matrix)
{
	static const char * const blocks[2][4] = { { ".", "#" }, { "·", "▀", "▄", "█" } };
	const char *name = strchr(matrix->node, '-');
	bool unicode = pen->style->unicode;

	if (name) {
		render_name(pen->out, name + 1);
		fputs(":\n", pen->out);
	}

	for (unsigned int y = 0; y < matrix->height; y += unicode ? 2 : 1) {
		for (unsigned int x = 0; x < matrix->width; x++) {
			unsigned int lit = pixel_lit(pen, matrix, x, y);

			if (unicode)
				lit |= pixel_lit(pen, matrix, x, y + 1) << 1;
			put(pen, blocks[unicode][lit], lit ? pen->ink : FAINT);
		}
		end_row(pen);
	}
}

/* Without a layout, draw the RAM. Its rows run across, since there are more rows than bits. */
static void draw_cells(struct pen *pen, const struct chip *chip)
{
	fputs("row   ", pen->out);
	for (unsigned int row = 0; row < chip->rows; row += 4)
		fprintf(pen->out, "%*u", row ? 8 : 2, row);
	end_row(pen);

	for (unsigned int bit = 0; bit < chip->bits; bit++) {
		if (!chip_has_cell(chip, chip->first_row, bit))
			continue;

		fprintf(pen->out, "bit %2u", bit);
		for (unsigned int row = 0; row < chip->rows; row++) {
			bool lit = cells_has(pen->lit, chip_cell(chip, row, bit));

			put(pen, lit ? " #" : " .", lit ? pen->ink : FAINT);
		}
		end_row(pen);
	}
}

/* A gauge gets a character for each bar. Any other icon is dark, partly lit or lit. */
static void put_icon(struct pen *pen, const struct icon *icon)
{
	static const char * const marks[2][3] = {
		{ "[ ]", "[+]", "[#]" }, { "○", "◐", "●" },
	};
	static const char * const bars[2][2] = { { ".", "#" }, { "▯", "▮" } };
	unsigned int lit = cells_count(cells_and(icon_cells(icon), pen->lit));
	bool unicode = pen->style->unicode;

	if (!icon->gauge) {
		put(pen, marks[unicode][!!lit + (lit == icon->count)], lit ? pen->ink : FAINT);
		return;
	}

	put(pen, "[", FAINT);
	for (unsigned int i = 0; i < icon->count; i++) {
		lit = cells_meet(pen->lit, cells_of(&icon->cell[i], 1));
		put(pen, bars[unicode][lit], lit ? pen->ink : FAINT);
	}
	put(pen, "]", FAINT);
}

static unsigned int icon_width(const struct pen *pen, const struct icon *icon)
{
	if (icon->gauge)
		return icon->count + strlen("[]");

	return pen->style->unicode ? 1 : strlen("[#]");
}

static void draw_icons(struct pen *pen, const struct panel *panel)
{
	unsigned int column = 0;

	for (unsigned int i = 0; i < panel->icon_count; i++) {
		const struct icon *icon = &panel->icons[i];
		unsigned int width = icon_width(pen, icon) + 1 + strlen(icon->name);

		if (column && column + width > pen->style->columns) {
			end_row(pen);
			column = 0;
		}
		put_icon(pen, icon);
		fputc(' ', pen->out);
		render_name(pen->out, icon->name);
		pen->blanks = 2;
		column += width + pen->blanks;
	}
	if (column)
		end_row(pen);
}

void render_panel(FILE *out, const struct panel *panel, struct cells lit, unsigned int brightness,
		  const struct style *style)
{
	static const int reds[] = { PLAIN, 52, 88, 88, 124, 124, 160, 160, 196 };
	const struct gn16xx_chip_info *info = panel->chip.info;
	unsigned int max = info->max_brightness;
	unsigned int shade = MIN(brightness, max) * (ARRAY_SIZE(reds) - 1) / max;
	struct pen pen = {
		.out = out,
		.style = style,
		.lit = brightness ? lit : (struct cells) {},
		.ink = chip_info_is_lcd(info) ? LCD : reds[shade],
		.colour = PLAIN,
	};

	for (unsigned int i = 0; i < panel->line_count; i++)
		draw_line(&pen, panel, &panel->lines[i]);
	for (unsigned int i = 0; i < panel->matrix_count; i++)
		draw_matrix(&pen, &panel->matrices[i]);
	if (!panel->line_count && !panel->matrix_count && !style->numbered)
		draw_cells(&pen, &panel->chip);
	draw_icons(&pen, panel);
}

void render_name(FILE *out, const char *name)
{
	for (; *name; name++)
		fputc((unsigned char)*name < ' ' || *name == 0x7f ? '?' : *name, out);
}

struct style render_detect_style(void)
{
	const char *term = getenv("TERM"), *no_colour = getenv("NO_COLOR");
	locale_t locale = newlocale(LC_CTYPE_MASK, "", NULL);
	struct style style = { .columns = 80 };
	struct winsize size;

	if (locale) {
		style.unicode = !strcmp(nl_langinfo_l(CODESET, locale), "UTF-8");
		freelocale(locale);
	}
	style.colour = isatty(STDOUT_FILENO) && term && strcmp(term, "dumb") &&
		       !(no_colour && *no_colour);
	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col)
		style.columns = size.ws_col;

	return style;
}
