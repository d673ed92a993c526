// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl: each command in outline.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "play.h"

static void list_panels(void)
{
	struct panel *panels;
	size_t count = panel_find(NULL, &panels);

	for (size_t i = 0; i < count; i++)
		fprintf(stderr, "  /dev/%s (%s, %ux%u)\n", panels[i].fb, panels[i].name,
			panels[i].width, panels[i].height);
	free(panels);
}

/* At least one. */
static size_t find_panels(const char *device, struct panel **panels)
{
	size_t count = panel_find(device, panels);

	if (count)
		return count;

	if (*panels) {
		warnx("%s is no T6963C panel. These are:", device);
		list_panels();
	} else {
		warnx("no panel found");
		status_explain_absence(stderr);
	}
	exit(1);
}

static struct panel find_panel(const char *device)
{
	struct panel *panels, panel;

	if (find_panels(device, &panels) > 1) {
		warnx("there are several panels. Choose one with --device:");
		list_panels();
		exit(1);
	}
	panel = *panels;
	free(panels);

	return panel;
}

static void mention_console(const struct panel *panel)
{
	if (!strcmp(panel_owner(panel).kind, "console"))
		warnx("note: the console draws over this. To move it: sudo t6963c-console off");
}

static int show(const struct request *request)
{
	struct panel panel = find_panel(request->device);

	play_on_panel(&panel, request->arguments[0] ?: "-", request->style, request->loop);
	mention_console(&panel);

	return 0;
}

static int render_file(const struct request *request)
{
	play_to_file(request->arguments[1], request->format, request->width, request->height,
		     request->arguments[0], request->style);

	return 0;
}

static int grab(const struct request *request)
{
	struct panel panel = find_panel(request->device);
	struct image *image = framebuffer_read(&panel);

	image_save(image, request->arguments[0], request->format);
	free(image);
	if (panel_failed(&panel))
		warnx("warning: the panel has failed, so this is only what it should show");

	return 0;
}

static int pattern(const struct request *request)
{
	struct panel panel = find_panel(request->device);

	framebuffer_wake(&panel);
	pattern_show(&panel);
	mention_console(&panel);

	return 0;
}

static int status(const struct request *request)
{
	struct panel *panels;
	size_t count = find_panels(request->device, &panels);
	bool failed = false;

	if (request->json)
		status_print_json(panels, count);
	for (size_t i = 0; i < count; i++) {
		if (!request->json)
			status_print(&panels[i]);
		failed |= panel_failed(&panels[i]);
	}
	free(panels);

	return failed;
}

static int run(const struct request *request)
{
	struct panel panel = find_panel(request->device);

	return run_program(&panel, request->arguments);
}

int main(int argc, char **argv)
{
	static int (* const commands[COMMANDS])(const struct request *request) = {
		[SHOW] = show, [RENDER] = render_file, [GRAB] = grab,
		[PATTERN] = pattern, [STATUS] = status, [RUN] = run,
	};
	struct request request;

	options_read(&request, argc, argv);

	return flush_output(commands[request.command](&request));
}
