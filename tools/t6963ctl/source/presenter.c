// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting screens on an output.
 */

#include "pictures.h"
#include "presenter.h"

/* A page is shown without a picture that takes longer. */
#define PICTURE_TIME	SECOND

/* Each new screen, and each turn of a page, has the files checked again. */
static const struct image *load(struct layout *layout, const char *path, int width, int height)
{
	const struct presenter *presenter = (struct presenter *)layout;

	return pictures_get(path, (struct size){ width, height },
			    presenter->screens * MAX_ROWS + layout->page);
}

/* Returns whether the page that has just been laid out has to wait for its pictures. */
static bool hold_back(struct presenter *presenter)
{
	g_autofree char *failed = pictures_take_failure();

	if (failed)
		warn_once("%s", failed);

	presenter->held_until = presenter->held_until ?: now() + PICTURE_TIME;
	if (!pictures_are_loading() || now() >= presenter->held_until)
		presenter->held_until = 0;

	return presenter->held_until;
}

static void turn(void *context)
{
	struct presenter *presenter = context;
	struct output *output = presenter->output;
	struct layout *layout = &presenter->layout;
	g_autofree struct image *ink = NULL;
	g_autofree char *line = NULL;
	int page = layout->page;
	int64_t next = FOREVER;

	if (presenter->error) {
		output_show_text(output, presenter->error, &(struct lettering){}, NULL);
	} else if (layout->is_character) {
		line = layout_line(layout, now(), &next);
		if (page != layout->page)
			output->line.began = 0;
		output_show_line(output, line, ALIGN_CENTRE);
	} else {
		ink = layout_draw(layout, now(), &next);
		if (hold_back(presenter)) {
			presenter->turn.due = presenter->held_until;
			return;
		}
		output_show_ink(output, g_steal_pointer(&ink), false);
	}

	presenter->turn.due = next;
	if (next != FOREVER)
		output_go_on(output);
}

void presenter_init(struct presenter *presenter, struct output *output)
{
	presenter->output = output;
	loop_add(&presenter->turn, turn, presenter, -1, 0);
	presenter->layout.width = output->sink.panel.width;
	presenter->layout.height = output->sink.panel.height;
	presenter->layout.is_character = output->sink.panel.is_character;
	presenter->layout.load = load;
	pictures_init(&output->sink.panel, &presenter->turn);
}

void presenter_set(struct presenter *presenter, const struct screen *screen)
{
	layout_set(&presenter->layout, screen, now());
	presenter->screens++;
	g_clear_pointer(&presenter->error, g_free);
	if (screen->light >= 0)
		output_set_light(presenter->output, screen->light);
}

/* In place of the screen, until the next. */
void presenter_set_error(struct presenter *presenter, const char *words)
{
	g_free(presenter->error);
	presenter->error = text_clean(words, strlen(words));
}

/* Whether the pictures of all pages can be shown. Nothing is drawn meanwhile. */
bool presenter_check(struct presenter *presenter)
{
	struct layout *layout = &presenter->layout;
	g_autofree char *failed = NULL;
	int64_t next;

	loop_remove(&presenter->turn);
	for (int page = 0; !layout->is_character && page < layout->page_count; page++) {
		layout->page = page;
		free(layout_draw(layout, layout->page_began, &next));
		while (pictures_are_loading() && !loop_has_ended())
			loop_step();
	}
	loop_add(&presenter->turn, turn, presenter, -1, 0);
	layout->page = 0;
	layout->page_began = now();
	layout->scrolled_at = 0;

	failed = pictures_take_failure();

	return !failed || fail("%s", failed);
}

void presenter_turn_page(struct presenter *presenter, int direction)
{
	if (presenter->layout.page_count < 2)
		return;

	layout_choose_page(&presenter->layout, direction, now());
	presenter->output->line.began = 0;
	turn(presenter);
}

void presenter_show(struct presenter *presenter)
{
	turn(presenter);
}

/* Returns when the page has been shown, with its pictures unless they are slow. */
void presenter_show_whole(struct presenter *presenter)
{
	turn(presenter);
	while (presenter->held_until && !presenter->error && !loop_has_ended())
		loop_step();
}

/* After the last screen. Standard output gets the other pages, and on a panel they go on. */
void presenter_finish(struct presenter *presenter)
{
	struct layout *layout = &presenter->layout;
	struct output *output = presenter->output;

	while ((pictures_are_loading() || !presenter->turn.due) && !loop_has_ended())
		loop_step();
	for (int i = 1; !g_strcmp0(output->sink.path, "-") && i < layout->page_count; i++) {
		layout->page = (layout->page + 1) % layout->page_count;
		layout->page_began = now();
		presenter_show_whole(presenter);
	}
	if (!output->sink.path && presenter->turn.due != FOREVER)
		loop_wait(-1, FOREVER);
}
