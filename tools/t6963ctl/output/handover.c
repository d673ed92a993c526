// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking a panel from the console, and giving it back however this process ends.
 *
 * Hand-overs may overlap. The first notes how things were, later ones copy its notes,
 * and the last to end puts things back. The keeper manages the hidden terminal, so that
 * a switch to another works even while this process is stopped.
 */

#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "lease.h"

#define PROGRAM_DEPTH	32

/* How long a program has to end by itself, once this one has been killed */
#define GRACE_MS	5000

/* Any greater request is the pid of the program, which the keeper is to wait for. */
#define HIDE_CONSOLE	0
#define KEEP_PICTURE	1

static void save_terminal(struct handover *handover)
{
	struct terminal_state *saved = &handover->terminal;
	int fd = handover->panel->fd;
	bool noted = note_read(fd, NOTE_TERMINAL, saved, sizeof(*saved));

	if (!noted)
		saved->vt = terminal_in_front();
	handover->tty = terminal_open(saved->vt);

	/* For a program even on another display: fbi, say, takes the terminal and may crash. */
	if (handover->tty >= 0 && (noted || terminal_save(handover->tty, handover->panel, saved)) &&
	    (saved->on_panel || handover->lease->kind->is_program)) {
		note_hold(fd, NOTE_TERMINAL, saved, sizeof(*saved));
		return;
	}
	close(handover->tty);
	handover->tty = -1;
}

/* Returns whether any program has the panel. */
static bool read_panel_note(struct handover *handover)
{
	return note_read(handover->panel->fd, NOTE_PANEL, &handover->saved_panel,
			 sizeof(handover->saved_panel)) || handover->lease->kind->is_program;
}

static void serve(struct keeper *keeper, int request)
{
	struct handover *handover = (struct handover *)keeper;

	if (request == HIDE_CONSOLE)
		terminal_hide(handover->tty, &handover->terminal, handover->saved_panel.depth);
	else if (request == KEEP_PICTURE)
		handover->wipes = false;
	else if (request == -SIGRELEASE)
		ioctl(handover->tty, VT_RELDISP, 1);
	/* The hidden terminal keeps its depth, or it would lose its reverse video. */
	else if (request == -SIGACQUIRE && read_panel_note(handover))
		framebuffer_set_depth(handover->panel, PROGRAM_DEPTH);
	else if (request > 0)
		handover->program = syscall(SYS_pidfd_open, request, 0);
}

static void undo(struct keeper *keeper)
{
	struct handover *handover = (struct handover *)keeper;
	struct pollfd end = { .fd = handover->program, .events = POLLIN };
	const struct panel *panel = handover->panel;
	bool blanked = handover->saved_panel.blanked, is_last_program;

	if (handover->wipes)
		lease_wipe(handover->lease);
	if (panel->is_character)
		return;

	/* The program must not go on drawing once the console is back. */
	if (end.fd >= 0 && !poll(&end, 1, GRACE_MS) &&
	    !syscall(SYS_pidfd_send_signal, end.fd, SIGKILL, NULL, 0))
		poll(&end, 1, GRACE_MS);

	notes_lock(panel->fd);
	is_last_program = handover->lease->kind->is_program && note_drop(panel->fd, NOTE_PANEL);
	/* Its terminal would keep the program's depth, if it were still in graphics mode. */
	if (is_last_program && handover->tty >= 0 && handover->terminal.on_panel)
		terminal_leave_dead(handover->terminal.vt);
	if (is_last_program && !framebuffer_set_depth(panel, handover->saved_panel.depth) &&
	    !panel_has_gone(panel))
		warnx("%s", failure());
	if (!is_last_program)
		blanked = panel_owner(panel).blanked;
	if (handover->tty >= 0 && note_drop(panel->fd, NOTE_TERMINAL))
		terminal_restore(handover->tty, &handover->terminal);
	if (blanked)
		panel_set_blank(panel, true);
	notes_unlock(panel->fd);
	framebuffer_wait(panel);
}

bool handover_begin(struct lease *lease)
{
	struct handover *handover = &lease->handover;
	const struct panel *panel = &lease->sink->panel;
	bool for_program = lease->kind->is_program, begun;

	*handover = (struct handover){
		.keeper = { .serve = serve, .undo = undo },
		.panel = panel,
		.wipes = handover->wipes,
		.lease = lease,
		.tty = -1,
		.program = -1,
	};
	/* A KS0072 has no console. */
	if (panel->is_character)
		return keeper_start(&handover->keeper) && panel_wake(panel);

	notes_lock(panel->fd);
	save_terminal(handover);
	handover->saved_panel.depth = for_program ? framebuffer_depth(panel) : 0;
	handover->saved_panel.blanked = panel_owner(panel).blanked;
	read_panel_note(handover);
	if (for_program)
		note_hold(panel->fd, NOTE_PANEL, &handover->saved_panel,
			  sizeof(handover->saved_panel));

	/* A console that is hidden while it is blanked would not wake. */
	begun = keeper_start(&handover->keeper) && panel_wake(panel);
	handover_hide_console(handover);
	begun = begun && (!for_program || framebuffer_set_depth(panel, PROGRAM_DEPTH));
	notes_unlock(panel->fd);

	if (panel_shows(panel, "console") && !handover_is_switched_away(handover))
		warn_once("warning: the console will draw over the program. "
			  "Use sudo, or run this on it.");

	return begun;
}

void handover_end(struct handover *handover)
{
	keeper_end(&handover->keeper);
	close_and_clear(&handover->tty);
}

void handover_keep_picture(struct handover *handover)
{
	handover->wipes = false;
	if (handover->keeper.pid > 0)
		keeper_ask(&handover->keeper, KEEP_PICTURE);
}

/* Also to manage the terminal again, after a later hand-over has done that. */
void handover_hide_console(const struct handover *handover)
{
	if (handover->keeper.pid > 0 && handover->tty >= 0)
		keeper_ask(&handover->keeper, HIDE_CONSOLE);
}

/* Whether the user has brought another terminal's text to the panel. */
bool handover_is_switched_away(const struct handover *handover)
{
	return handover->tty >= 0 && handover->terminal.on_panel &&
	       terminal_in_front() != handover->terminal.vt &&
	       panel_shows(handover->panel, "console");
}
