// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing to a display, and holding it for as long as a verb goes on.
 */

#include <err.h>
#include <errno.h>
#include <glib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "display.h"
#include "../device/handover.h"

void display_colour_ink(const struct display *display, struct image *image, bool invert)
{
	for (size_t i = 0; i < (size_t)image->width * image->height; i++)
		image->pixels[i] = (image->pixels[i] == BLACK) != invert ? display->panel.driven :
									   display->panel.clear;
}

void display_write(const struct display *display, const struct image *image)
{
	if (display->kind == DISPLAY_FILE) {
		image_save(image, display->path, display->format);
		return;
	}

	framebuffer_wake(&display->panel);
	framebuffer_write(&display->panel, image);
}

/* Of the controller's cells, as the picture has them. */
unsigned int display_cell_width(const struct display *display)
{
	if (display->kind != DISPLAY_PANEL)
		return CELL_WIDTH;

	return panel_number(&display->panel, "rotation") % 180 ?
	       CELL_HEIGHT : panel_number(&display->panel, "font_width");
}

void display_hold(struct display *display)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGRELEASE);
	/* One that nohup ignores would arrive all the same if it were blocked. */
	for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, endings[i]);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	if (display->kind == DISPLAY_PANEL)
		display->handover = handover_begin(&display->panel);
	display->signals = signalfd(-1, &signals, SFD_CLOEXEC);
	if (display->signals < 0)
		err(1, "signalfd");
}

static void take_signal(struct display *display)
{
	struct signalfd_siginfo info;

	if (read(display->signals, &info, sizeof(info)) < 0)
		err(1, "signalfd");

	if ((int)info.ssi_signo != SIGRELEASE)
		display->ending = info.ssi_signo;
	else if (display->handover)
		handover_allow_switch(display->handover);
}

bool display_wait(struct display *display, struct pollfd *fds, int count, int64_t deadline)
{
	bool piped = display->kind == DISPLAY_FILE && !strcmp(display->path, "-");
	/* A reader that leaves would otherwise be missed until the picture changes. */
	struct pollfd all[2 + MAX_WAITED] = {
		{ .fd = display->signals, .events = POLLIN }, { .fd = piped ? STDOUT_FILENO : -1 },
	};

	for (int i = 0; i < count; i++)
		all[2 + i] = fds[i];

	while (!display->ending) {
		int64_t now = g_get_monotonic_time(), step = display->ks0072.next_step ?: FOREVER;
		int64_t until = MIN(deadline, step);
		int ready;

		if (now >= deadline)
			break;
		if (now >= step) {
			ks0072_step(&display->ks0072);
			continue;
		}

		ready = poll(all, 2 + count, until == FOREVER ? -1 : (until - now + 999) / 1000);
		if (ready < 0 && errno != EINTR)
			err(1, "poll");
		if (ready <= 0)
			continue;
		if (all[0].revents)
			take_signal(display);
		else if (all[1].revents)
			display->ending = SIGPIPE;
		if (all[0].revents || all[1].revents)
			continue;

		for (int i = 0; i < count; i++)
			fds[i] = all[2 + i];
		return true;
	}

	return false;
}

void display_release(struct display *display)
{
	sigset_t fatal;

	if (display->handover)
		handover_end(display->handover);
	if (!display->ending)
		return;

	sigemptyset(&fatal);
	sigaddset(&fatal, display->ending);
	sigprocmask(SIG_UNBLOCK, &fatal, NULL);
	raise(display->ending);
}
