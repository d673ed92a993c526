// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl show: the frames of a file go to a panel, each at its time.
 */

#include "../cli/options.h"

/* A pipe that stays open for so long after its first picture is a stream. */
#define STREAM_PAUSE	(2 * SECOND)
/* Skip late frames only up to this lag, or a slow machine would show none. */
#define MAX_LAG		(250 * MILLISECOND)

static bool loop;

static const struct cli_option options[] = {
	{ "loop", 'l', .flag = &loop, .help = "play an animation until interrupted" },
	{ }
};

/* Frames that come faster than the panel takes them are left out, but never the last. */
static void play(struct output *output, int fd, const struct decoding *decoding)
{
	g_autofree struct image *skipped = NULL;
	int64_t start, due = 0;
	struct image *dots;

	while (loop_wait(fd, FOREVER) && (dots = decoder_read(fd, decoding))) {
		bool is_first = !due, is_timed = !is_first && dots->delay_ms;

		if (!is_first)
			output_go_on(output);
		start = is_timed ? due : now();
		due = start + dots->delay_ms * MILLISECOND;
		g_clear_pointer(&skipped, free);
		if (is_timed && now() > due && now() < due + MAX_LAG) {
			skipped = dots;
			continue;
		}
		due = MAX(due, now());

		loop_wait(-1, start);
		output_show(output, dots);
		output_wait_for_turn(output);
		if (is_first && !loop_wait(fd, now() + STREAM_PAUSE))
			output_go_on(output);
	}
	if (skipped)
		output_show(output, g_steal_pointer(&skipped));
}

/* The panel is not touched until the first frame has proved good. */
static int show(char **arguments)
{
	struct output *output = chosen_output(false);
	struct decoding decoding = chosen_decoding(arguments[0] ?: "-", output);
	struct child decoder;
	int status;

	decoding.reader.loop = loop;
	or_exit(child_start(&decoder, decoder_work, &decoding, CHILD_ATTACHED));
	play(output, decoder.output, &decoding);
	status = child_end(&decoder, loop_has_ended());
	if (!status)
		return cli_close(output);

	output_close(output);
	if (WIFSIGNALED(status))
		warnx("%s: the decoder died: %s", decoding.path, strsignal(WTERMSIG(status)));

	return 1;
}

static void check(char **arguments)
{
	struct decoding decoding = chosen_decoding(arguments[0] ?: "-", chosen_output(false));
	struct stat info;

	if (!strcmp(decoding.path, "-"))
		cli_misuse("a service has no standard input, so show needs a file");
	if (access(decoding.path, R_OK) || stat(decoding.path, &info))
		err(1, "%s, for the user %s", decoding.path, getenv("USER"));
	or_exit(S_ISFIFO(info.st_mode) || decoder_first_frame(&decoding));
}

DEFINE_VERB(show) = {
	.name = "show",
	.usage = "[FILE]",
	.summary = "show a picture, an animation or a stream of pictures",
	.help = "Show a picture, an animation or a stream of pictures: PNG, JPEG, PNM, BMP, XBM,\n"
		"GIF, WebP, TIFF or SVG. With no FILE, or with -, read standard input.\n"
		"The background, scale and shading are guessed, unless options give them.\n",
	.options = { panel_options, message_options, picture_options, options },
	.max_arguments = 1,
	.run = show,
	.check = check,
};
