// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl screen: a front panel, from the lines of a program or of standard input.
 */

#include "../cli/options.h"
#include "../source/presenter.h"
#include "../ready/ready.h"

static bool print;

static const struct cli_option options[] = {
	{ "print", 'p', .flag = &print, .help = "print the lines of a ready screen, to start "
	  "from" },
	{ }
};

static const struct ready {
	const char *name;
	struct next_change (*write)(GString *lines);
} ready_screens[] = {
	{ "system", ready_system },
	{ "clock", ready_clock },
	{ "music", ready_music },
};

static struct presenter presenter;
static struct output *output;

/* Until standard input says "show", it may be a single screen, which is refused as a whole. */
static bool has_source, is_running, has_ended, is_new;
static char *first_refusal;

static void take_screen(struct notation *notation)
{
	presenter_set(&presenter, &notation->screen);
	if (!is_running && has_ended && first_refusal)
		errx(1, "%s", first_refusal);
	if (!is_running && has_ended && !presenter_check(&presenter))
		exit(1);
	if (!is_running && first_refusal)
		warnx("%s", first_refusal);

	if (!has_ended)
		output_go_on(output);
	is_running = true;
	is_new = true;
	/* A file gets every screen, and a panel the last of those that have come. */
	if (output->sink.path)
		(has_source ? presenter_show : presenter_show_whole)(&presenter);

	/* A program that prints nothing but wrong lines would leave bare glass. */
	if (!notation->screen.count && first_refusal && !output->sink.path) {
		is_new = fail("%s", first_refusal);
		output_show_text(output, failure(), &(struct lettering){}, NULL);
	}
	g_clear_pointer(&first_refusal, g_free);
}

static void refuse_line(struct notation *notation, const char *word)
{
	(void)notation;
	first_refusal = first_refusal ?: g_strdup(failure());
	if (is_running && is_first_time(word))
		warnx("%s", failure());
}

static struct notation notation = { .take = take_screen, .refuse = refuse_line };

static void show_what_is_new(void)
{
	if (is_new && !output->sink.path)
		presenter_show(&presenter);
	is_new = false;
}

static void follow_input(void)
{
	char bytes[65536];
	ssize_t got = 1;

	if (isatty(STDIN_FILENO))
		warnx("type lines such as \"big Hello\", and end with Ctrl-D. "
		      "Or try: screen clock");
	notation_begin(&notation);
	while (got && loop_wait(STDIN_FILENO, FOREVER)) {
		got = read(STDIN_FILENO, bytes, sizeof(bytes));
		if (got < 0 && errno != EAGAIN)
			err(1, "standard input");
		has_ended = !got;
		notation_add(&notation, bytes, MAX(got, 0));
		if (has_ended)
			notation_end(&notation, false);
		show_what_is_new();
	}
	if (has_ended && !is_running)
		errx(1, "the input is empty. To clear the glass: t6963ctl clear");
	presenter_finish(&presenter);
}

static unsigned long screens_before_run;

static bool take_printed(struct job *job, const char *bytes, size_t size)
{
	(void)job;
	notation_add(&notation, bytes, size);
	show_what_is_new();

	return notation.screens > screens_before_run;
}

static void begin_run(struct source *source)
{
	(void)source;
	screens_before_run = notation.screens;
	notation_begin(&notation);
}

static bool end_run(struct source *source)
{
	const struct job *job = &source->job;

	if (*job->failure)
		return fail("%s\n%s", job->failure, job->errors);
	if (!job->size)
		warn_once("note: %s printed nothing, so the glass is bare", job->name);
	notation_end(&notation, notation.screens == screens_before_run);
	show_what_is_new();

	return true;
}

static void show_failure(struct source *source, const char *words)
{
	presenter.turn.due = FOREVER;
	output_show_text(source->output, words, &(struct lettering){}, NULL);
}

/* A ready screen is a program that goes on, in a child, so that it cannot hold up the glass. */
static void print_ready(void *context)
{
	const struct ready *ready = context;

	loop_reset();
	closefrom(STDERR_FILENO + 1);
	program_invocation_short_name = "t6963ctl";
	for (;;) {
		g_autoptr(GString) lines = g_string_new("");
		struct next_change next = ready->write(lines);

		dprintf(STDOUT_FILENO, "%sshow\n", lines->str);
		source_wait(chosen_interval ?: next.interval, next.fd);
	}
}

static void run_source(char **words, const struct ready *ready)
{
	struct source source = chosen_source(words, output);

	if (ready) {
		source.job.work = print_ready;
		source.job.context = (void *)ready;
	}
	source.job.take = take_printed;
	source.begin = begin_run;
	source.show = end_run;
	source.show_failure = show_failure;
	source_run(&source);
}

static const struct ready *find_ready(char **arguments)
{
	for (size_t i = 0; *arguments && i < G_N_ELEMENTS(ready_screens); i++) {
		if (strcmp(*arguments, ready_screens[i].name))
			continue;
		if (arguments[1])
			cli_misuse("%s: one argument too many. Options go before %s", arguments[1],
				   *arguments);
		return &ready_screens[i];
	}

	return NULL;
}

static int show_screen(char **arguments)
{
	const struct ready *ready = find_ready(arguments);
	g_autoptr(GString) lines = g_string_new("");

	if (print && !ready)
		cli_misuse("--print needs system, clock or music");
	if (print) {
		ready->write(lines);
		fputs(lines->str, stdout);
		return 0;
	}

	output = chosen_output(true);
	presenter_init(&presenter, output);
	has_source = *arguments;
	is_running = has_source;
	if (has_source)
		run_source(arguments, ready);
	else
		follow_input();

	return cli_close(output);
}

static void check(char **arguments)
{
	if (!*arguments || print)
		cli_misuse("a service needs system, clock, music or a program, and no --print");
	if (!find_ready(arguments))
		cli_check_program(arguments);
}

DEFINE_VERB(screen) = {
	.name = "screen",
	.usage = "[PROGRAM [ARGUMENT...]]",
	.summary = "show a front panel: system, clock, music, or your own",
	.help = "Show the lines of a program, or of standard input, as a front panel. A program\n"
		"that ends is run again. In its place you can name a ready screen:\n"
		"\n"
		"  system  name, time, address, CPU, memory, disks and network\n"
		"  clock   the time and the date\n"
		"  music   what MPD plays, or else the clock\n"
		"\n"
		"The lines, in which a tab or two spaces part LEFT from RIGHT:\n"
		"    title LEFT  RIGHT         text LEFT  RIGHT           big WORDS\n"
		"    bar PERCENT LEFT  RIGHT   graph NUMBER LEFT  RIGHT   picture FILE\n"
		"    light PERCENT             page [SECONDS]             show\n",
	.options = { panel_options, interval_options, options, output_options, size_options,
		     format_options },
	.max_arguments = INT_MAX,
	.takes_command = true,
	.run = show_screen,
	.check = check,
};
