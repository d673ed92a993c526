/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one way to the glass, or to a file in its place.
 *
 * A verb gives output_show() its pictures, and ends with output_close(). One that goes on
 * calls output_hold() first, and does all its waiting in output_wait(), which draws the
 * last picture again whenever the glass may have lost it.
 */
#ifndef T6963CTL_OUTPUT_H
#define T6963CTL_OUTPUT_H

#include "../device/terminal.h"
#include "../formats/save.h"
#include "../text/text.h"

#define MAX_WAITED	3

/* handover.c: the console, and for a program the depth, while a verb goes on */
struct handover {
	struct keeper keeper;		/* first, so that a pointer to it is one to this */
	const struct panel *panel;
	bool for_program;
	struct {
		unsigned int depth;
		bool blanked;
	} saved_panel;
	int tty;			/* or -1, if the terminal is left alone */
	struct terminal_state terminal;
	int program;			/* in the keeper, a pidfd or -1 */
};

bool handover_begin(struct handover *handover, const struct panel *panel, bool for_program);
void handover_hide_console(const struct handover *handover);
bool handover_is_switched_away(const struct handover *handover);

/* message.c: a picture in front of all else, for a while */
struct message {
	struct keeper keeper;		/* likewise */
	int64_t duration;		/* or 0 if the output is no message */
	int64_t end;			/* 0 until it has been shown */
	const struct panel *panel;
	struct cover cover;
	int text;			/* covers the text layer, or -1 */
	int keys;			/* the terminal, or -1 */
	struct termios line;		/* as that was */
	int light_changes;		/* or -1, if the light was on */
};

bool message_begin(struct message *message, const struct panel *panel);
void message_end(struct message *message);

struct output {
	struct panel panel;		/* of a file, only the size and the two colours */
	const char *path;		/* of the file, or NULL */
	enum format format;
	bool for_program;		/* which draws by itself, at 32 bpp */
	struct message message;

	/* For a picture that changes by itself: output_wait() calls this at that time. */
	void (*turn)(struct output *output);
	int64_t turn_at;

	bool ended;			/* by a signal, an error, or the end of a message */
	int signal;
	char *trouble;			/* why the picture is not on the glass, or NULL */
	int64_t trouble_began;

	struct image *dots;		/* the picture ... */
	struct marquee line;		/* ... or a KS0072's */
	bool is_awake, gives_way;
	int64_t draw_at;

	/* From output_take() on */
	int64_t ticket;
	struct handover handover;
	int signals, node_events, terminal_switches;
};

/* output.c */
struct output output_for(const struct panel *panel);
void output_take(struct output *output);
void output_hold(struct output *output);
bool output_wait(struct output *output, struct pollfd *fds, int count, int64_t deadline);
void output_show(struct output *output, struct image *dots);
void output_show_again(struct output *output);
void output_linger(struct output *output);
bool output_close(struct output *output);

/* words.c */
void output_show_ink(struct output *output, struct image *ink, bool invert);
void output_show_line(struct output *output, const char *text, enum align align);
void output_show_text(struct output *output, const char *text, const struct lettering *lettering,
		      struct size_hint *hint);
void output_show_nothing(struct output *output);
void output_show_failure(struct output *output, bool invert);

/* holder.c */
char *output_holder(const struct panel *panel, pid_t *pid);
void output_warn_of_others(const struct panel *panel);

#endif
