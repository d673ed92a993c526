// SPDX-License-Identifier: GPL-2.0-only
/*
 * Filling the room with an outline font. The size goes by the dots that are really drawn,
 * since a font's lines and letters have blank edges.
 */

#include "text.h"

#define DIGITS	"0123456789"

PangoRectangle fill_find_ink(const struct image *image)
{
	int left = image->width, top = image->height, right = 0, bottom = 0;

	for (int y = 0; y < (int)image->height; y++) {
		const uint8_t *row = image_row(image, y), *first = memchr(row, BLACK, image->width);

		if (!first)
			continue;
		left = MIN(left, first - row);
		right = MAX(right, (uint8_t *)memrchr(row, BLACK, image->width) + 1 - row);
		top = MIN(top, y);
		bottom = y + 1;
	}

	return (PangoRectangle){ left, top, MAX(right - left, 0), MAX(bottom - top, 0) };
}

/*
 * The rows with a margin of half an em, or NULL if they are far too large. They are
 * overprinted once for each of @stand_ins, with that in the place of every digit.
 */
static struct image *draw_trial(struct setting setting, const char *stand_ins)
{
	g_autofree char *text = g_strdelimit(g_strdup(setting.text), "\n", ' ');
	int pitch = outline_measure(&setting.face, text, strlen(text))->height;
	int most = setting.height / pitch + 2, margin = setting.face.size / 2, count;
	bool is_split = false;
	struct image *trial;

	setting.overhang = margin;
	count = rows_count(&setting, most, &is_split);
	if (count > most || is_split)
		return NULL;

	trial = image_new(setting.width + 2 * margin, count * pitch + 2 * margin, WHITE);
	rows_paint(&setting, trial, margin, count, pitch);
	setting.text = strcpy(text, setting.text);
	for (; *stand_ins && strpbrk(text, DIGITS); stand_ins++) {
		g_strdelimit(text, DIGITS, *stand_ins);
		rows_paint(&setting, trial, margin, count, pitch);
	}

	return trial;
}

static bool measure_ink(const struct setting *setting, const char *stand_ins, PangoRectangle *ink)
{
	g_autofree struct image *trial = draw_trial(*setting, stand_ins);

	if (trial)
		*ink = fill_find_ink(trial);

	return trial && ink->width <= setting->width && ink->height <= setting->height;
}

static bool fits(const struct face *face, void *setting)
{
	(void)face;

	return measure_ink(setting, "", &(PangoRectangle){});
}

/* As large as the room, in the largest outline font of @faces that fits; or NULL. */
struct image *fill_room(struct setting *setting, struct faces faces)
{
	g_autofree struct image *trial = NULL;
	struct image *image;
	PangoRectangle ink;

	faces.cells = false;
	if (!faces_choose(&faces, &setting->face, fits, setting))
		return NULL;
	while (!measure_ink(setting, setting->any_digits ? DIGITS : "", &ink))
		if (faces.is_fixed || --setting->face.size < MIN_OUTLINE)
			return NULL;

	trial = draw_trial(*setting, "");
	image = image_new(setting->width, setting->height, WHITE);
	image_paste(image, trial, align_offset(setting->align, setting->width - ink.width) - ink.x,
		    (setting->height - ink.height) / 2 - ink.y);

	return image;
}
