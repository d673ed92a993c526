// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl watch: running a program again and again, and showing what it prints.
 */

#include "../cli/options.h"

struct watch {
	struct source source;		/* first, so that the callbacks can cast it to a watch */
	struct lettering lettering;
	struct size_hint size_hint;
	GBytes *shown;			/* what was printed for the picture on the glass, or NULL */
};

static bool show_picture(struct source *source)
{
	struct decoding decoding = chosen_decoding(source->job.name, source->output);
	struct image *dots;

	if (source->output->sink.panel.is_character)
		return fail("a KS0072 is for text, and this is a picture");

	decoding.fd = source->job.printed;
	dots = decoder_first_frame(&decoding);
	if (!dots)
		return false;

	source_note_picture(source, true);
	output_show(source->output, dots);

	return true;
}

/* For g_free(); or NULL if @printed is a picture. */
static char *text_in(GBytes *printed)
{
	gsize size;
	const char *bytes = g_bytes_get_data(printed, &size) ?: "";
	g_autofree char *start = g_strndup(bytes, MIN(size, MAX_TEXT));

	if (text_is_binary(bytes, MIN(size, MAX_TEXT)) || load_is_picture(start, size))
		return NULL;

	return text_clean(bytes, MIN(size, MAX_TEXT));
}

static bool show_result(struct source *source)
{
	struct watch *watch = (struct watch *)source;
	const struct job *job = &source->job;
	g_autoptr(GMappedFile) file = g_mapped_file_new_from_fd(job->printed, false, NULL);
	g_autoptr(GBytes) printed = file ? g_mapped_file_get_bytes(file) : g_bytes_new(NULL, 0);
	g_autofree char *text = text_in(printed);
	bool is_blank = text && !text[strspn(text, "\n ")];

	/* A failed run's text is shown, but not its picture, which may be unfinished. */
	if (*job->failure && (is_blank || !text))
		return false;
	if (text && job->size > MAX_TEXT)
		return fail("%s printed more than %d KiB of text", job->name, MAX_TEXT_KIB);
	if (is_blank)
		warn_once("note: %s printed nothing, so the glass is bare", job->name);

	if (watch->shown && g_bytes_equal(watch->shown, printed)) {
		source_note_picture(source, !is_blank);
		output_draw(source->output);
	} else if (text) {
		source_note_picture(source, !is_blank);
		output_show_text(source->output, text, &watch->lettering, &watch->size_hint);
	} else if (!show_picture(source)) {
		return false;
	}
	g_bytes_unref(watch->shown);
	watch->shown = g_steal_pointer(&printed);

	return true;
}

static void show_error(struct source *source, const char *words)
{
	struct watch *watch = (struct watch *)source;
	struct lettering plain = { .invert = watch->lettering.invert };

	g_clear_pointer(&watch->shown, g_bytes_unref);
	output_show_text(source->output, words, &plain, NULL);
}

static int watch(char **arguments)
{
	struct output *output = chosen_output(true);
	struct watch watch = {
		.source = chosen_source(arguments, output),
		.lettering = chosen_lettering(&output->sink.panel),
	};

	watch.source.show = show_result;
	watch.source.show_error = show_error;
	source_run(&watch.source);

	return cli_close(output);
}

DEFINE_VERB(watch) = {
	.name = "watch",
	.usage = "PROGRAM [ARGUMENT...]",
	.summary = "run a program again and again, and show what it prints",
	.help = "Run a program again and again, and show what it prints: a picture, or else text.\n"
		"No shell is used. Options after PROGRAM are the program's own.\n",
	.options = { panel_options, interval_options, text_options, picture_options,
		     output_options, size_options, format_options },
	.min_arguments = 1,
	.max_arguments = INT_MAX,
	.needs = "a program",
	.takes_command = true,
	.run = watch,
	.check = cli_check_program,
};
