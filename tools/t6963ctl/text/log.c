// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines that scroll.
 */

#include <sys/param.h>

#include "text.h"

/* For a line with letters that the 6x8 font lacks */
#define OUTLINE_HEIGHT	(2 * CELL_HEIGHT)

static struct face choose_face(const char *line, struct lettering lettering, int cell_width)
{
	bool is_plain = !lettering.font && !lettering.height;
	struct face face = { .size = CELL_HEIGHT };

	if (!is_plain || !cells_suit(line)) {
		struct faces faces;

		if (!lettering.height)
			lettering.height = g_strcmp0(lettering.font, CELL_FONT) ? OUTLINE_HEIGHT :
										  CELL_HEIGHT;
		faces = faces_for(&lettering, line, "Sans", 0);
		face = faces_smallest(&faces);
	}

	return face.font ? face : (struct face){ .size = face.size, .cell_width = cell_width };
}

/* Everything lies on whole cells, so that the driver can scroll, and send glyphs as tiles. */
struct image *text_draw_log(const char *text, const struct lettering *lettering, int width,
			    int height, int cell_width)
{
	struct setting setting = {
		.width = width,
		.height = height / CELL_HEIGHT * CELL_HEIGHT ?: height,
		.align = lettering->align ?: ALIGN_LEFT,
		.breaks = BREAK_ANYWHERE,
		.marks_breaks = true,
	};
	g_autofree struct image *rows = image_new(width, setting.height, WHITE);
	struct image *page = image_new(width, height, WHITE);
	g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
	int top = setting.height;

	for (int i = g_strv_length(lines) - 1; i >= 0 && top > 0; i--) {
		long excess = g_utf8_strlen(lines[i], -1) - width / 3 * height / CELL_HEIGHT;
		g_autofree struct image *line = NULL;
		g_autofree char *bound = NULL;
		int pitch;

		bound = rows_bind_numbers(g_utf8_offset_to_pointer(lines[i], MAX(excess, 0)));
		setting.text = bound;
		setting.face = choose_face(setting.text, *lettering, cell_width);
		setting.face.parts_bars = !strstr(text, "▀");
		pitch = roundup(face_height(&setting.face), CELL_HEIGHT);
		line = rows_draw(&setting, height + 1, pitch, &(bool){ false });
		top -= line->height;
		image_paste(rows, line, 0, top);
	}
	image_paste(page, rows, 0, -MAX(top, 0));

	return page;
}
