// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl render: show's decoding, with each frame saved and none timed.
 */

#include "../cli/options.h"

static enum format format;

/* A named file gets the first frame, and standard output all of them. */
static bool save_frame(struct reader *reader, struct image *frame)
{
	g_autofree struct image *dots = NULL;

	if (reader->frames > 1 && strcmp(chosen_file, "-")) {
		warnx("note: %s has only the first frame. Standard output gets all.", chosen_file);
		return false;
	}

	dots = render(&((struct decoding *)reader)->renderer, frame);
	or_exit(image_save(dots, chosen_file, format));

	return true;
}

static int render_file(char **arguments)
{
	struct decoding decoding = decoding_for(arguments[0], chosen_style, chosen_size, WHITE);

	chosen_file = arguments[1];
	format = chosen_format(chosen_file);
	decoding.reader.take = save_frame;
	decoder_work(&decoding);

	return 0;
}

/* Accepted so that a line for show can be previewed as it is. */
static bool loop;

static const struct cli_option options[] = {
	{ "loop", 'l', .flag = &loop, .help = "ignored: an animation is written once" },
	{ }
};

DEFINE_VERB(render) = {
	.name = "render",
	.usage = "FILE OUT",
	.summary = "write what show would put on the glass; needs no panel",
	.help = "Write what show would put on the glass. This needs no panel.\n"
		"OUT is a .png or .pbm file, or - for standard output.\n",
	.options = { size_options, format_options, picture_options, options },
	.min_arguments = 2,
	.max_arguments = 2,
	.needs = "a picture and a file to write",
	.run = render_file,
};
