// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl text: words as large as fit, or lines that scroll.
 */

#include "../cli/options.h"

/* Input that never pauses is read for this long before the glass is drawn again. */
#define FLOOD_TIME	(50 * MILLISECOND)

static bool follow;

static const struct cli_option options[] = {
	{ "follow", 'F', .flag = &follow, .help = "show lines as they come, and scroll" },
	{ }
};

/* The width of the controller's cells in the picture, which may be rotated. */
static int cell_width(const struct output *output)
{
	if (output->sink.path)
		return CELL_WIDTH;

	if (panel_number(&output->sink.panel, "rotation") % 180)
		return CELL_HEIGHT;
	return MAX(panel_number(&output->sink.panel, "font_width"), CELL_WIDTH);
}

/* Reads what has arrived; call it only when @input is readable. Returns false at the end. */
static bool read_more(struct transcript *transcript, struct pollfd *input)
{
	int64_t deadline = now() + FLOOD_TIME;
	char bytes[16384];
	ssize_t got;

	do {
		got = read(input->fd, bytes, sizeof(bytes));
		if (got < 0 && errno != EAGAIN)
			err(1, "standard input");
		transcript_add(transcript, bytes, MAX(got, 0), !got);
	} while (got > 0 && poll(input, 1, 0) > 0 && now() < deadline);

	return got;
}

static void follow_input(struct output *output, const struct lettering *lettering)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	const struct panel *panel = &output->sink.panel;
	struct transcript transcript = { .kept = MAX(panel->height / CELL_HEIGHT, 8) };
	int cell = cell_width(output);
	bool more = true;

	output_go_on(output);
	while (more && loop_wait(input.fd, FOREVER)) {
		g_autofree char *text = NULL;

		more = read_more(&transcript, &input);
		text = transcript_text(&transcript);
		if (panel->is_character)
			output_show_line(output, strrchr(g_strchomp(text), '\n') ?: text,
					 lettering->align ?: ALIGN_LEFT);
		else
			output_show_ink(output, text_draw_log(text, lettering, panel->width,
							      panel->height, cell),
					lettering->invert);
	}
}

static char *read_text(char **arguments)
{
	g_autofree char *bytes = NULL;
	size_t size;

	if (*arguments) {
		bytes = g_strjoinv(" ", arguments);
		size = strlen(bytes);
	} else {
		if (isatty(STDIN_FILENO))
			warnx("type the text, and end it with Ctrl-D");
		bytes = g_malloc(MAX_TEXT + 1);
		size = fread(bytes, 1, MAX_TEXT + 1, stdin);
		if (ferror(stdin))
			err(1, "standard input");
	}

	if (text_is_binary(bytes, size))
		errx(1, "standard input is not text. For a picture: t6963ctl show");
	if (size > MAX_TEXT)
		errx(1, "the text is too long: the limit is %d KiB. For a stream, give --follow",
		     MAX_TEXT_KIB);

	return text_clean(bytes, size);
}

static int show_text(char **arguments)
{
	g_autofree char *words = NULL;
	struct lettering lettering;
	struct output *output;

	if (follow && *arguments)
		cli_misuse("--follow reads standard input, and takes no words");

	output = chosen_output(true);
	lettering = chosen_lettering(&output->sink.panel);
	if (follow) {
		follow_input(output, &lettering);
		return cli_close(output);
	}

	words = read_text(arguments);
	if (!words[strspn(words, "\n ")])
		errx(1, "the text is empty. To clear the glass: t6963ctl clear");
	output_show_text(output, words, &lettering, NULL);

	return cli_close(output);
}

static void check(char **arguments)
{
	if (!arguments[0])
		cli_misuse("a service has no standard input, so text needs words");
}

DEFINE_VERB(text) = {
	.name = "text",
	.usage = "[WORD...]",
	.summary = "show words as large as fit, or lines as they come",
	.help = "Show the words, or else standard input, as large as fits. Lines keep their rows,\n"
		"and tables their columns. On a KS0072, a line that is too long runs as a\n"
		"marquee until interrupted.\n"
		"Put -- before words that start with a dash.\n",
	.options = { panel_options, message_options, options, text_options, output_options,
		     size_options, format_options },
	.max_arguments = INT_MAX,
	.run = show_text,
	.check = check,
};
