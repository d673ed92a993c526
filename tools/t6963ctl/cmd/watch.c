// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl watch: running a program again and again, and showing what it prints.
 */

#include "../cli/options.h"
#include "../formats/load.h"

struct view {
	struct output output;
	struct lettering lettering;
	struct size_hint size_hint;
	char errors[sizeof(((struct job *)NULL)->errors)];
};

static bool show_picture(struct view *view, const struct job *job)
{
	struct decoding decoding = decoding_for(&view->output.panel, job->name, chosen_style);
	struct image *dots;

	if (view->output.panel.is_character)
		return fail("a KS0072 is for text, and this is a picture");

	decoding.fd = job->printed;
	dots = decoder_first_frame(&decoding, &view->output);
	if (dots)
		output_show(&view->output, dots);

	return dots;
}

/* As a picture or as text. Returns false for what has gone wrong. */
static bool show_result(struct view *view, const struct job *job)
{
	g_autofree char *bytes = g_malloc0(MAX_TEXT + 1), *text = NULL;
	ssize_t size = pread(job->printed, bytes, MAX_TEXT, 0);

	if (size >= 0 && !text_is_binary(bytes, size) && !load_is_picture(bytes, job->size))
		text = text_clean(bytes, size);
	if (*job->failure)
		return fail("%s\n%s", job->failure,
			    *job->errors || job->size > 1024 ? job->errors : text ?: "");
	if (text && job->size > MAX_TEXT)
		return fail("%s printed more than %d KiB of text", job->name, MAX_TEXT_KIB);

	/* A warning that comes with every run is passed on once. */
	if (strcmp(job->errors, view->errors))
		fputs(job->errors, stderr);
	strcpy(view->errors, job->errors);

	if (!text)
		return show_picture(view, job);
	if (!text[strspn(text, "\n ")])
		warn_once("note: %s printed nothing, so the glass is bare", job->name);
	output_show_text(&view->output, text, &view->lettering, &view->size_hint);

	return true;
}

static int watch(char **arguments)
{
	struct view view = { .output = chosen_output(true) };
	struct output *output = &view.output;
	struct job job = chosen_job(arguments, &output->panel);
	char shown[sizeof(job.digest)] = "";

	view.lettering = chosen_lettering(&output->panel);
	output_hold(output);
	while (!output->ended) {
		job_run(&job, output);
		if (!strcmp(shown, job.digest))
			output_show_again(output);
		else if (!output->ended && !show_result(&view, &job))
			output_show_failure(output, view.lettering.invert);
		memcpy(shown, job.digest, sizeof(shown));
		close(job.printed);
		job_wait_for_turn(output, chosen_interval ?: USUAL_INTERVAL, -1);
	}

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
