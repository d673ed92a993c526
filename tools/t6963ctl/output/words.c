// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ink and words, on either kind of display.
 */

#include "output.h"

/* Black becomes driven dots, on either kind of glass. */
void output_show_ink(struct output *output, struct image *ink, bool invert)
{
	const struct panel *panel = &output->sink.panel;
	uint8_t black = invert ? panel->clear : panel->driven;
	uint8_t white = invert ? panel->driven : panel->clear;
	uint8_t *end = ink->pixels + (size_t)ink->width * ink->height;

	for (uint8_t *pixel = ink->pixels; pixel < end; pixel++)
		*pixel = *pixel == BLACK ? black : white;
	output_show(output, ink);
}

/* For a KS0072. A line that is too long for it makes the verb one that goes on. */
void output_show_line(struct output *output, const char *text, enum align align)
{
	marquee_set(&output->line, text, align, output->sink.panel.width);
	if (output->line.began)
		output_go_on(output);
	output_draw(output);
}

/* @hint may be NULL. */
void output_show_text(struct output *output, const char *text, const struct lettering *lettering,
		      struct size_hint *hint)
{
	const struct panel *panel = &output->sink.panel;

	if (panel->is_character)
		output_show_line(output, text, lettering->align);
	else
		output_show_ink(output, text_draw_page(text, lettering, panel->width, panel->height,
						       hint), lettering->invert);
}

void output_show_nothing(struct output *output)
{
	output_show_text(output, "", &(struct lettering){}, NULL);
}
