// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting screens on an output.
 */

#include <sys/stat.h>

#include "presenter.h"

static struct image *decode(struct presenter *presenter, const char *path, int width, int height)
{
	struct panel part = presenter->output.panel;
	struct decoding decoding;
	struct image *dots;

	part.width = width;
	part.height = height;
	decoding = decoding_for(&part, path, (struct style){ UNSET, UNSET, UNSET, UNSET });
	dots = decoder_first_frame(&decoding, &presenter->output);

	/* A page is ink, but a picture is to look the same on either glass. */
	for (int i = 0; dots && i < width * height; i++)
		dots->pixels[i] = dots->pixels[i] == part.driven ? BLACK : WHITE;
	presenter->lacks_picture |= !dots;
	if (!dots && !presenter->output.ended)
		warn_once("%s", failure());

	return dots;
}

/* A file is decoded again only if it has changed. */
static const struct image *load(struct layout *layout, const char *path, int width, int height)
{
	struct presenter *presenter = (void *)((char *)layout - offsetof(struct presenter, layout));
	typeof(*presenter->pictures) *picture;
	g_autofree char *key = NULL;
	struct stat info = {};

	stat(path, &info);
	key = g_strdup_printf("%s %dx%d %lld.%ld", path, width, height, (long long)info.st_ctime,
			      (long)info.st_ctim.tv_nsec);
	for (size_t i = 0; i < G_N_ELEMENTS(presenter->pictures); i++)
		if (!g_strcmp0(presenter->pictures[i].key, key))
			return presenter->pictures[i].dots;

	picture =
		&presenter->pictures[presenter->next_picture++ % G_N_ELEMENTS(presenter->pictures)];
	g_free(picture->key);
	free(picture->dots);
	picture->key = g_steal_pointer(&key);
	picture->dots = decode(presenter, path, width, height);

	return picture->dots;
}

/* While a picture is being decoded, no turn may come between. */
static void turn(struct output *output)
{
	struct layout *layout = &((struct presenter *)output)->layout;
	g_autofree char *line = NULL;
	int page = layout->page;
	int64_t next;

	output->turn_at = FOREVER;
	if (layout->is_character) {
		line = layout_line(layout, now(), &next);
		if (page != layout->page)
			output->line.next_step = 0;
		output_show_line(output, line, ALIGN_CENTRE);
	} else {
		output_show_ink(output, layout_draw(layout, now(), &next), false);
	}

	output->turn_at = next;
	if (next != FOREVER)
		output_hold(output);
}

void presenter_init(struct presenter *presenter, const struct output *output)
{
	presenter->output = *output;
	presenter->output.turn = turn;
	presenter->layout.width = output->panel.width;
	presenter->layout.height = output->panel.height;
	presenter->layout.is_character = output->panel.is_character;
	presenter->layout.load = load;
	presenter->light = NO_LIGHT;
	presenter->wanted_light = NO_LIGHT;
}

void presenter_set(struct presenter *presenter, const struct screen *screen)
{
	layout_set(&presenter->layout, screen, now());
	if (screen->light >= 0)
		presenter->wanted_light = screen->light;
}

/* Whether the pictures of all pages can be shown. If not, that has been said. */
bool presenter_check(struct presenter *presenter)
{
	struct layout *layout = &presenter->layout;
	int64_t next;

	for (layout->page = layout->page_count - 1; layout->page >= 0; layout->page--)
		if (!layout->is_character)
			free(layout_draw(layout, layout->page_began, &next));
	layout->page = 0;
	layout->page_began = now();
	layout->scrolled_at = 0;

	return !presenter->lacks_picture;
}

/* The light is set only when the screen changes it, so as not to fight "t6963ctl light". */
void presenter_show(struct presenter *presenter)
{
	struct output *output = &presenter->output;
	int light = presenter->wanted_light;

	turn(output);
	if (light == presenter->light || output->path || output->trouble || output->gives_way)
		return;

	if (panel_set_light(&output->panel, light))
		presenter->light = light;
	else
		warn_once("warning: %s", failure());
}

/* After the last screen. A file keeps its picture, and standard output gets the other pages. */
void presenter_finish(struct presenter *presenter)
{
	struct layout *layout = &presenter->layout;
	struct output *output = &presenter->output;

	for (int i = 1; !g_strcmp0(output->path, "-") && i < layout->page_count; i++) {
		layout->page = (layout->page + 1) % layout->page_count;
		layout->page_began = now();
		turn(output);
	}
	if (output->path)
		output->turn_at = FOREVER;
}
