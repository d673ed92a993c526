// SPDX-License-Identifier: GPL-2.0-only
/*
 * Showing what a job has printed. A child process draws it, so that a bad picture ends
 * only that, and the memory of fonts and decoders is given back each time.
 */

#include <err.h>
#include <errno.h>
#include <glib.h>
#include <string.h>
#include <unistd.h>

#include "../formats/load.h"
#include "view.h"

#define DRAWING_TIMEOUT	60

/* Stricter than show is, since "BMW" and "P1 21" are text. */
#define PNM_GAP		"(\\s|#.*\\n)+"
#define PNM_SIZE	PNM_GAP "\\d+" PNM_GAP "\\d+" PNM_GAP
#define PICTURE_START	"^(\\x89PNG|\\xff\\xd8|%PDF-|P[1-3]" PNM_SIZE "\\d|P[4-6]" PNM_SIZE "|" \
			"(\\xef\\xbb\\xbf)?\\s*(<[?!][\\s\\S]*)?<svg|(/\\*[\\s\\S]*)?#define \\S*_width)"

struct drawing {
	struct reader reader;		/* first, so that a pointer to it is one to this */
	struct view *view;
	const struct job *job;
	const char *text;		/* or NULL for the job's picture */
	bool is_report;
};

static bool is_picture(const char *bytes, size_t size)
{
	return text_is_binary(bytes, size) ||
	       g_regex_match_simple(PICTURE_START, bytes, G_REGEX_RAW, 0);
}

/* The child's answer: the size hint, and then the dots. */
static void send_dots(const struct view *view, struct image *dots)
{
	if (!fwrite(&view->size_hint, sizeof(view->size_hint), 1, stdout) ||
	    !fwrite(dots->pixels, dots->width * dots->height, 1, stdout) || fflush(stdout))
		err(1, "pipe");
	free(dots);
}

static bool send_first_frame(struct reader *reader, struct image *frame)
{
	const struct view *view = ((struct drawing *)reader)->view;
	struct renderer renderer = {
		view->style, reader->width, reader->height, .bare = view->display->panel.clear,
	};

	send_dots(view, render(&renderer, frame));

	return false;
}

static void draw(void *context)
{
	struct drawing *drawing = context;
	struct view *view = drawing->view;
	const struct panel *panel = &view->display->panel;
	struct image *ink;

	if (!drawing->text) {
		lseek(drawing->job->output, 0, SEEK_SET);
		drawing->reader = (struct reader){
			.take = send_first_frame,
			.width = panel->width,
			.height = panel->height,
			.full_size = style_needs_full_size(&view->style),
			.input = input_from(drawing->job->output, drawing->job->name),
		};
		load_once(&drawing->reader);
		return;
	}

	if (drawing->is_report)
		ink = text_draw_page(drawing->text, &(struct lettering){}, panel->width,
				     panel->height, NULL);
	else
		ink = text_draw_page(drawing->text, &view->lettering, panel->width, panel->height,
				     &view->size_hint);
	display_colour_ink(view->display, ink, view->lettering.invert);
	send_dots(view, ink);
}

/* A warning that comes with every run is passed on once. */
static void pass_on(const char *errors, char **last)
{
	if (g_strcmp0(errors, *last))
		fputs(errors, stderr);
	g_free(*last);
	*last = g_strdup(errors);
}

/* Returns NULL, or else why it cannot be shown, for g_free(). */
static char *show(struct drawing *drawing)
{
	struct job child = { draw, drawing, "drawing", .timeout = DRAWING_TIMEOUT };
	struct view *view = drawing->view;
	struct display *display = view->display;
	size_t head = sizeof(view->size_hint);
	static char *last_errors;
	struct image *dots;

	if (display->kind == DISPLAY_KS0072) {
		if (!drawing->text)
			return g_strdup("a KS0072 is for text, and this is a picture");
		ks0072_show(&display->ks0072, drawing->text, view->lettering.align);
		return NULL;
	}

	job_run(&child, display);
	if (*child.failure) {
		close(child.output);
		return display->ending ? NULL :
		       g_strdup(*child.errors ? child.errors : child.failure);
	}

	pass_on(child.errors, &last_errors);
	dots = image_new(display->panel.width, display->panel.height, BLACK);
	if (pread(child.output, &view->size_hint, head, 0) <= 0 ||
	    pread(child.output, dots->pixels, dots->width * dots->height, head) <= 0)
		errx(1, "nothing was drawn");
	close(child.output);
	display_write(display, dots);
	free(dots);

	return NULL;
}

static const char *without_our_name(const char *message)
{
	g_autofree char *name = g_strconcat(program_invocation_short_name, ": ", NULL);

	return message + (g_str_has_prefix(message, name) ? strlen(name) : 0);
}

static void report(struct view *view, const char *problem, const char *detail)
{
	g_autofree char *both = g_strjoin("\n", without_our_name(problem), without_our_name(detail),
					  NULL);
	g_autofree char *text = g_strchomp(text_clean(both, strlen(both)));
	g_autofree char *failure = NULL;

	warnx("%s", text);
	failure = show(&(struct drawing){ .view = view, .text = text, .is_report = true });
	if (failure)
		errx(1, "%s", without_our_name(failure));
}

void view_show(struct view *view, const struct job *job)
{
	g_autofree char *bytes = g_malloc0(MAX_TEXT + 1), *text = NULL, *problem = NULL;
	ssize_t size = pread(job->output, bytes, MAX_TEXT, 0);
	static char *last_errors;

	if (size < 0)
		err(1, "cannot read the output of %s", job->name);
	if (!is_picture(bytes, size))
		text = text_clean(bytes, size);

	if (*job->failure) {
		report(view, job->failure,
		       *job->errors || job->size > 1024 ? job->errors : text ?: "");
		return;
	}

	if (text && job->size > MAX_TEXT) {
		problem = g_strdup_printf("%s printed more than %d KiB of text", job->name,
					  MAX_TEXT_KIB);
	} else if (text && !text[strspn(text, "\n ")]) {
		problem = g_strdup_printf("%s printed nothing\n%s", job->name, job->errors);
	} else {
		pass_on(job->errors, &last_errors);
		problem = show(&(struct drawing){ .view = view, .job = job, .text = text });
	}
	if (problem)
		report(view, problem, "");
}
