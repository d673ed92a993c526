// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl screen: a front panel, from the lines of a program or of standard input.
 */

#include "../cli/options.h"
#include "../ready/ready.h"
#include "../source/controls.h"
#include "../source/feed.h"
#include "../source/keys.h"
#include "../source/schedule.h"

static bool print;
static char *keys[MAX_KEY_DEVICES + 1];
static int64_t idle_time;

static void take_keys(const char *name)
{
	if (g_strv_length(keys) == MAX_KEY_DEVICES)
		cli_misuse("--keys can be given %d times", MAX_KEY_DEVICES);
	if (strcmp(name, "all") && !strchr(name, '/'))
		cli_misuse("--keys is %s, but must be all, or a path in /dev/input", name);
	keys[g_strv_length(keys)] = (char *)name;
}

static void take_idle(const char *value)
{
	idle_time = cli_seconds("idle", value) * SECOND;
}

static const struct cli_option options[] = {
	{ "keys", 'k', "DEVICE", .take = take_keys,
	  .help = "read this input device, or all on GPIO; repeatable" },
	{ "idle", .value = "SECONDS", .take = take_idle,
	  .help = "put the light out after so long without a key" },
	{ "print", 'p', .flag = &print,
	  .help = "print the lines of a ready screen, to start from" },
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

/* A ready screen is a program that goes on, in a child, so that it cannot hold up the glass. */
static void print_ready(void *context)
{
	const struct ready *ready = context;

	loop_reset();
	closefrom(STDERR_FILENO + 1);
	program_invocation_short_name = "t6963ctl";
	for (;;) {
		g_autoptr(GString) lines = g_string_new("");
		int64_t began = g_get_real_time();
		struct next_change next = ready->write(lines);
		int64_t interval = chosen_interval ?: (int64_t)(next.interval * SECOND);

		dprintf(STDOUT_FILENO, "%sshow\n", lines->str);
		schedule_wait(began, interval, FOREVER, next.fd);
	}
}

/* A ready screen has its own pace, so --timeout cannot shorten its time. */
static void use_ready(struct source *source, const struct ready *ready)
{
	source->job.work = print_ready;
	source->job.context = (void *)ready;
	source->job.timeout = 60 * SECOND;
	source->timeout = source->timeout == FOREVER ? FOREVER : 0;
	/* Or a clock that starts just before the minute would be old within the next. */
	source->longest_pause = MAX(chosen_interval, 20 * SECOND);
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
	static struct presenter presenter;
	struct source source;

	if (print && !ready)
		cli_misuse("--print needs system, clock or music");
	if (print) {
		ready->write(lines);
		fputs(lines->str, stdout);
		return 0;
	}

	source = chosen_source(arguments, chosen_output(true));
	if (ready)
		use_ready(&source, ready);
	presenter_init(&presenter, source.output);
	or_exit(controls_begin(&presenter, &source, *keys ? keys : NULL, idle_time));
	if (*arguments)
		feed_from_job(&presenter, &source);
	else
		or_exit(feed_from_input(&presenter, &source));

	return cli_close(source.output);
}

static void check(char **arguments)
{
	if (!*arguments || print)
		cli_misuse("a service needs system, clock, music or a program, and no --print");
	if (!find_ready(arguments))
		cli_check_program(arguments);
	or_exit(!*keys || keys_begin(keys, NULL));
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
