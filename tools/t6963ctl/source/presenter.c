// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting screens on an output.
 */

#include <sys/stat.h>

#include "presenter.h"

/* A page is shown without a picture that takes longer. */
#define PICTURE_TIME	SECOND

static void take_picture(struct job *job)
{
	struct picture *picture = (struct picture *)job;
	struct presenter *presenter = picture->presenter;
	struct image *dots = decoder_result(job);
	uint8_t driven = presenter->output->sink.panel.driven;

	/* A page is ink, but a picture is to look the same on either glass. */
	for (size_t i = 0; dots && i < (size_t)dots->width * dots->height; i++)
		dots->pixels[i] = dots->pixels[i] == driven ? BLACK : WHITE;
	if (!dots && presenter->is_checking)
		presenter->lack = presenter->lack ?: g_strdup(failure());
	else if (!dots)
		warn_once("%s", failure());

	picture->dots = dots;
	presenter->turn.due = 0;
}

static void forget_picture(struct picture *picture)
{
	picture->job.done = NULL;
	if (picture->job.is_running)
		close(picture->job.printed);
	job_stop(&picture->job);
	g_free(picture->path);
	g_free(picture->key);
	free(picture->dots);
}

/* A file is decoded again only if it has changed, or if its path leads to another. */
static const struct image *load(struct layout *layout, const char *path, int width, int height)
{
	struct presenter *presenter = (struct presenter *)layout;
	struct panel part = presenter->output->sink.panel;
	g_autofree char *key = NULL;
	struct picture *picture;
	struct stat info = {};

	stat(path, &info);
	key = g_strdup_printf("%s %dx%d %ju %jd.%ld", path, width, height, (uintmax_t)info.st_ino,
			      (intmax_t)info.st_ctime, (long)info.st_ctim.tv_nsec);
	for (size_t i = 0; i < G_N_ELEMENTS(presenter->pictures); i++)
		if (!g_strcmp0(presenter->pictures[i].key, key))
			return presenter->pictures[i].dots;

	picture = &presenter->pictures[presenter->next_picture++];
	presenter->next_picture %= G_N_ELEMENTS(presenter->pictures);
	forget_picture(picture);
	*picture = (struct picture){ .presenter = presenter, .path = g_strdup(path) };
	picture->key = g_steal_pointer(&key);

	part.width = width;
	part.height = height;
	picture->decoding = decoding_for(&part, picture->path,
					 (struct style){ UNSET, UNSET, UNSET, UNSET });
	picture->job = decoder_job(&picture->decoding);
	picture->job.done = take_picture;
	job_start(&picture->job);
	presenter->pictures_due = now() + PICTURE_TIME;

	return NULL;
}

static bool is_decoding(const struct presenter *presenter)
{
	for (size_t i = 0; i < G_N_ELEMENTS(presenter->pictures); i++)
		if (presenter->pictures[i].job.is_running)
			return true;

	return false;
}

static bool is_held_back(const struct presenter *presenter)
{
	return is_decoding(presenter) && now() < presenter->pictures_due;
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
		if (is_held_back(presenter)) {
			presenter->turn.due = presenter->pictures_due;
			return;
		}
		output_show_ink(output, g_steal_pointer(&ink), false);
	}

	presenter->turn.due = next;
	if (next != FOREVER)
		output_go_on(output);
}

/* Draws nothing meanwhile. */
static void wait_for_pictures(struct presenter *presenter)
{
	loop_remove(&presenter->turn);
	while (is_decoding(presenter) && !loop_has_ended())
		loop_step();
	loop_add(&presenter->turn, turn, presenter, -1, 0);
}

void presenter_init(struct presenter *presenter, struct output *output)
{
	presenter->output = output;
	loop_add(&presenter->turn, turn, presenter, -1, 0);
	presenter->layout.width = output->sink.panel.width;
	presenter->layout.height = output->sink.panel.height;
	presenter->layout.is_character = output->sink.panel.is_character;
	presenter->layout.load = load;
}

void presenter_set(struct presenter *presenter, const struct screen *screen)
{
	layout_set(&presenter->layout, screen, now());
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

/* Whether the pictures of all pages can be shown. */
bool presenter_check(struct presenter *presenter)
{
	struct layout *layout = &presenter->layout;
	int64_t next;

	presenter->is_checking = true;
	for (int page = 0; !layout->is_character && page < layout->page_count; page++) {
		layout->page = page;
		free(layout_draw(layout, layout->page_began, &next));
		wait_for_pictures(presenter);
	}
	layout->page = 0;
	layout->page_began = now();
	layout->scrolled_at = 0;
	presenter->is_checking = false;

	return !presenter->lack || fail("%s", presenter->lack);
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
	if (!is_held_back(presenter))
		return;

	while (is_held_back(presenter) && !loop_has_ended())
		loop_step();
	turn(presenter);
}

/* After the last screen. Standard output gets the other pages, and on a panel they go on. */
void presenter_finish(struct presenter *presenter)
{
	struct layout *layout = &presenter->layout;
	struct output *output = presenter->output;

	if (is_decoding(presenter)) {
		wait_for_pictures(presenter);
		turn(presenter);
	}
	for (int i = 1; !g_strcmp0(output->sink.path, "-") && i < layout->page_count; i++) {
		layout->page = (layout->page + 1) % layout->page_count;
		layout->page_began = now();
		presenter_show_whole(presenter);
	}
	if (!output->sink.path && presenter->turn.due != FOREVER)
		loop_wait(-1, FOREVER);
}
