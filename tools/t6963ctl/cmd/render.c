// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl render: the frames of a file go to another file.
 */

#include "../cli/options.h"
#include "../formats/load.h"

struct saver {
	struct reader reader;		/* first, so that save_frame() can cast it to a saver */
	struct renderer renderer;
	const char *out;
	enum format format;
};

/* A named file gets the first frame, and standard output all of them. */
static bool save_frame(struct reader *reader, struct image *frame)
{
	struct saver *saver = (struct saver *)reader;
	struct image *dots;

	if (reader->frames > 1 && strcmp(saver->out, "-")) {
		warnx("note: %s has only the first frame. Standard output gets all.", saver->out);
		return false;
	}

	dots = render(&saver->renderer, frame);
	or_exit(image_save(dots, saver->out, saver->format));
	free(dots);

	return true;
}

static int render_file(char **arguments)
{
	struct saver saver = {
		.reader = { save_frame, chosen_size.width, chosen_size.height,
			    .full_size = style_needs_full_size(&chosen_style) },
		.renderer = { chosen_style, chosen_size.width, chosen_size.height, .bare = WHITE },
		.out = arguments[1],
		.format = chosen_format(arguments[1]),
	};

	load_pictures(&saver.reader, arguments[0]);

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
