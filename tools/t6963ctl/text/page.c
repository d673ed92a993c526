// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how a text fills the glass. Structure comes before size: a table keeps its
 * columns and a line its row, and only a lone line or prose is wrapped to be larger.
 */

#include "text.h"

/* The least area of a character, in any font and in an outline font. It bounds the work. */
#define MIN_DOTS		16
#define MIN_OUTLINE_DOTS	40

#define ELLIPSIS	" ..."

/* In prose, each line ends a sentence or the next line continues it, and one line is long. */
#define NOT_PROSE	"[^.!?:\"”)\\n](\\n+[^a-z\\n]|$)|(^|\\n)([-*•\\[0-9]|... +\\d)"
#define SENTENCE	"(\\S+ ){5}"

/* A hash of @text without its numbers */
unsigned int text_hash_words(const char *text)
{
	unsigned int hash = 0;

	for (; *text; text++)
		if (!strchr("0123456789 +-.,", *text))
			hash = 33 * hash + *text;

	return hash;
}

static bool rows_fit(const struct face *face, void *context)
{
	struct setting *setting = context;
	int most = setting->height / face_height(face);
	bool is_split = false;

	return rows_count(setting, most, &is_split) <= most && !is_split;
}

/* Whether no outline font can fit, which Pango would take long to find out. */
static bool is_too_long(const struct setting *setting)
{
	long dots = 0;

	for (const char *at = setting->text; *at; at = g_utf8_next_char(at))
		dots += character_columns(g_utf8_get_char(at)) * MIN_OUTLINE_DOTS;

	return setting->face.font && dots > setting->width * setting->height;
}

/* As many rows as there is room for. */
static struct image *draw_rows(const struct setting *setting, bool *is_cut)
{
	int most = MAX(setting->height / face_height(&setting->face), 1);
	int count = setting->face.font ? most : rows_count(setting, most, &(bool){ false });

	return rows_draw(setting, most, face_pitch(&setting->face, count, setting->height), is_cut);
}

/* With @breaks, as large as fits; or NULL. */
static struct image *fill(struct setting *setting, struct faces faces, enum breaks breaks)
{
	struct image *image = NULL;

	setting->breaks = breaks;
	setting->face = (struct face){ faces.outline, .size = faces.size };
	if (faces.outline && !is_too_long(setting))
		image = fill_room(setting, faces);
	if (image || !faces.cells)
		return image;

	if (faces.outline)
		faces.size = CELL_HEIGHT;
	faces.outline = NULL;

	return faces_choose(&faces, &setting->face, rows_fit, setting) ?
	       draw_rows(setting, &(bool){ false }) : NULL;
}

/* A number leaves its unit only if the two are wider than the glass. */
static struct image *draw_sign(struct setting *setting, const struct faces *faces, bool *is_cut)
{
	const char *loose = setting->text;
	g_autofree char *bound = rows_bind_numbers(loose);
	struct image *image = NULL;

	/* If not even the smallest letters fit, nothing else has to be tried. */
	setting->text = bound;
	setting->breaks = BREAK_LONG_WORDS;
	setting->face = faces_smallest(faces);
	if (!faces->is_fixed && (is_too_long(setting) || !rows_fit(&setting->face, setting)))
		return draw_rows(setting, is_cut);

	for (int step = 0; step < 3 && !image; step++) {
		setting->text = step == 1 ? loose : bound;
		if (step != 1 || strcmp(loose, bound))
			image = fill(setting, *faces, step < 2 ? BREAK_WORDS : BREAK_LONG_WORDS);
	}
	if (image)
		return image;

	faces_choose(faces, &setting->face, rows_fit, setting);

	return draw_rows(setting, is_cut);
}

struct list {
	struct setting *setting;
	char **lines;
	struct face smallest;
};

static bool takes_one_row(const struct list *list, const struct face *face, const char *line)
{
	struct setting setting = *list->setting;

	setting.text = line;
	setting.face = *face;

	return rows_count(&setting, 1, &(bool){ false }) == 1;
}

/* A face does not fit if it wraps a line that the smallest face keeps on one row. */
static bool list_fits(const struct face *face, void *context)
{
	const struct list *list = context;

	if (!rows_fit(face, list->setting))
		return false;
	for (char **line = list->lines; *line; line++)
		if (!takes_one_row(list, face, *line) &&
		    takes_one_row(list, &list->smallest, *line))
			return false;

	return true;
}

static struct image *draw_list(struct setting *setting, const struct faces *faces, bool *is_cut)
{
	g_autofree char *bound = rows_bind_numbers(setting->text);
	g_auto(GStrv) lines = g_strsplit(bound, "\n", 0);
	bool is_indented = *bound == ' ' || strstr(bound, "\n ");
	bool is_long = g_strv_length(lines) > 3 && g_regex_match_simple(".{20}", bound, 0, 0);
	struct list list = { setting, .lines = lines };
	struct image *image;

	/* Long lists read best from the left margin. */
	if (!setting->align && (is_indented || is_long))
		setting->align = ALIGN_LEFT;
	image = fill(setting, *faces, BREAK_NEVER);
	if (image)
		return image;

	setting->text = bound;
	setting->align = setting->align ?: ALIGN_LEFT;
	setting->marks_breaks = true;
	list.smallest = faces_smallest(faces);
	setting->breaks = BREAK_WORDS;
	if (!faces_choose(faces, &setting->face, list_fits, &list)) {
		setting->breaks = BREAK_LONG_WORDS;
		faces_choose(faces, &setting->face, list_fits, &list);
	}

	return draw_rows(setting, is_cut);
}

static bool is_prose(const char *text)
{
	return !g_regex_match_simple(NOT_PROSE, text, G_REGEX_RAW, 0) &&
	       g_regex_match_simple(SENTENCE, text, G_REGEX_RAW, 0);
}

/* Keeps at most @lines lines of @characters each. Returns whether that has cut anything. */
static bool shorten(char *text, int lines, long characters)
{
	char *to = text;
	bool is_cut = false;
	long count = 0;

	for (const char *at = text, *next; *at; at = next) {
		next = g_utf8_next_char(at);
		if (*at == '\n' && !--lines) {
			is_cut = true;
			break;
		}
		count = *at == '\n' ? 0 : count + 1;
		is_cut |= count > characters;
		if (count <= characters)
			to = (char *)memmove(to, at, next - at) + (next - at);
	}
	*to = '\0';
	g_strchomp(text);

	return is_cut;
}

/* Marks the glass, whose reader sees no warning. A row that the mark would spoil is erased. */
static void mark_cut(struct image *page, int bottom, int pitch)
{
	struct face face = { .size = CELL_HEIGHT };
	int left = MAX((int)page->width - face_width(&face, ELLIPSIS, strlen(ELLIPSIS)), 0);
	int top = MIN(bottom, (int)page->height - CELL_HEIGHT);
	bool has_ink = false;

	for (int y = MAX(top, 0); y < (int)page->height; y++)
		has_ink |= !!memchr(&PIXEL(page, left, y), BLACK, page->width - left);
	if (has_ink)
		image_fill(page, bottom > pitch ? 0 : left, bottom - pitch, page->width,
			   page->height, WHITE);
	face_draw(&face, page, left, top, ELLIPSIS, strlen(ELLIPSIS));
	warn_once("warning: the text does not fit %ux%u dots, so its end is cut off", page->width,
		  page->height);
}

static struct image *draw(char *text, const struct lettering *lettering, struct setting *setting,
			  int size, bool *is_cut)
{
	struct faces faces = faces_for(lettering, text, "Monospace", size);
	struct image *image = NULL;
	struct face smallest = faces_smallest(&faces);
	int most_rows = MAX(setting->height / face_height(&smallest), 1);
	enum tabular tabular;
	struct table table;

	if (strchr(text, '\n') && !(faces.outline && faces.is_fixed))
		*is_cut |= shorten(text, most_rows, LONG_MAX);

	tabular = table_read(&table, text);
	if (tabular != NO_TABLE)
		image = table_draw(&table, &faces, setting, tabular == TABLE);
	g_array_unref(table.phrases);
	if (image)
		return image;

	faces = faces_for(lettering, text, "Sans", size);

	return !strchr(text, '\n') || is_prose(text) ? draw_sign(setting, &faces, is_cut) :
						       draw_list(setting, &faces, is_cut);
}

struct image *text_draw_page(const char *text, const struct lettering *lettering, int width,
			     int height, struct size_hint *hint)
{
	g_autofree char *start = g_strchomp(g_strdup(text + strspn(text, "\n")));
	struct image *page = image_new(width, height, WHITE);
	g_autofree struct image *part = NULL;
	struct setting setting = {
		start, .width = width, .height = height, .align = lettering->align,
		.face.size = CELL_HEIGHT, .any_digits = hint,
	};
	unsigned int words = text_hash_words(start);
	int size = hint && hint->size && hint->words == words ? hint->size : 2 * height;
	int most_characters = width * height / MIN_DOTS + 1, top, pitch;
	bool is_cut;

	if (*start && !lettering->height)
		part = blocks_draw(start, width, height);
	if (part)
		is_cut = part->width > page->width;
	else
		is_cut = shorten(start, MAX(height / CELL_HEIGHT, 1), most_characters);
	if (!*start)
		return page;

	part = part ?: draw(start, lettering, &setting, size, &is_cut);
	top = is_cut ? 0 : MAX(height - (int)part->height, 0) / 2;
	image_paste(page, part, align_offset(lettering->align, width - part->width), top);

	pitch = face_height(&setting.face);
	if (is_cut || part->height > page->height)
		mark_cut(page, MIN((int)part->height, height / pitch * pitch), pitch);
	if (hint)
		*hint = (struct size_hint){ words, setting.face.size };

	return page;
}
