// SPDX-License-Identifier: GPL-2.0-only
/*
 * Words as large as their room: on one line, wrapped, or else scrolling.
 */

#include "screen.h"

struct big {
	struct setting setting;	/* with the room, and a 0 in the place of each digit */
	int lines;
	int top, height;	/* of the ink, within a single line */
};

static bool big_fits(const struct face *face, void *context)
{
	struct big *big = context;
	struct setting *setting = &big->setting;
	bool is_split = false;

	setting->face = *face;
	if (big->lines > 1)
		return big->lines * face_height(face) <= setting->height &&
		       rows_count(setting, big->lines, &is_split) <= big->lines && !is_split;

	face_measure_ink(face, setting->text, &big->top, &big->height);

	return big->height <= setting->height &&
	       face_width(face, setting->text, strlen(setting->text)) <= setting->width;
}

/* Takes the fewest lines that allow @good_size, or else the largest face. Size 0 is none. */
static struct face choose_lines(struct big *big, const struct faces *faces, int good_size)
{
	struct face best = {}, face;
	int lines = 1;

	for (big->lines = 1; best.size < good_size; big->lines++) {
		if (faces_choose(faces, &face, big_fits, big) && face.size > best.size) {
			best = face;
			lines = big->lines;
		}
		if ((big->lines + 1) * MAX(best.size, CELL_HEIGHT) > big->setting.height)
			break;
	}
	big->lines = lines;

	return best;
}

/* Numbers are bold. Words scroll if they would be smaller than those of the other rows. */
static void set_big(struct layout *layout, int index, struct box box)
{
	const char *words = layout->screen.rows[index].cells[LEFT];
	g_autofree char *bound = rows_bind_numbers(words);
	g_autofree char *pattern = g_strdelimit(g_strdup(bound), "123456789", '0');
	bool is_bold = strchr(pattern, '0') && g_utf8_strlen(words, -1) <= 10;
	struct faces faces = faces_for(&(struct lettering){}, words, is_bold ? BOLD : "Sans",
				       2 * box.height);
	struct size_hint *hint = &layout->big_sizes[index];
	struct strip *strip = &layout->strips[index][LEFT];
	int good_size = MAX(layout->face.size, MIN_OUTLINE) * 3 / 2;
	struct big big = { .setting = { pattern, .align = ALIGN_CENTRE, .breaks = BREAK_WORDS } };
	bool is_cut = false;
	struct face face;

	big.setting.width = box.width;
	big.setting.height = box.height - MAX(box.height / 8, 2);
	if (hint->size && hint->words == text_hash_words(words))
		faces.size = hint->size;
	face = choose_lines(&big, &faces, MIN(good_size, faces.size));
	*hint = (struct size_hint){ text_hash_words(words), face.size };
	if (face.size < (cell_is_number(words) ? 1 : layout->face.size)) {
		big.lines = 1;
		big.setting.width = INT_MAX;
		faces.size = MAX(good_size * 5 / 4, MIN(box.height / 3, box.width / 7));
		faces_choose(&faces, &face, big_fits, &big);
	}

	big_fits(&face, &big);
	strip_set(layout, strip, face);
	strip->top = (box.height - big.height) / 2 - big.top;
	if (big.lines > 1) {
		big.setting.text = bound;
		free(strip->dots);
		strip->dots = rows_draw(&big.setting, big.lines, face_height(&face), &is_cut);
		strip->top = (box.height - (int)strip->dots->height) / 2;
	}
}

void big_draw(struct layout *layout, int index, struct box box)
{
	const char *words = layout->screen.rows[index].cells[LEFT];
	struct strip *strip = &layout->strips[index][LEFT];

	if (strip_is_stale(strip, words, layout->face, box))
		set_big(layout, index, box);
	box.top += strip->top;
	strip_draw(layout, strip, box, ALIGN_CENTRE, BLACK);
}
