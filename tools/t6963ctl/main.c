// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl: the command line, and each command in outline.
 */

#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

#define EXIT_USAGE	2
#define UNSET		-1
#define NO_OPTION	1	/* from getopt_long(), for any other word */

#define misuse(format, ...) \
	errx(EXIT_USAGE, format "\nTry 't6963ctl --help'.", ##__VA_ARGS__)

struct request {
	const char *device, *file;
	char **program;
	int background, format;
	bool json;
};

static const char help[] =
	"Usage: t6963ctl [OPTION...] COMMAND\n"
	"Use a T6963C graphic LCD.\n"
	"\n"
	"Commands:\n"
	"  show [FILE]  show a PNG, JPEG or PNM picture, scaled to fit and dithered;\n"
	"               with no FILE, or with -, from standard input\n"
	"  grab FILE    save a screenshot as FILE.png or FILE.pbm; - is standard output\n"
	"  pattern      show a test card for the size, font strap, data lines and RAM\n"
	"  status       print who has the glass, configuration, health and counters\n"
	"  run PROGRAM [ARGUMENT...]\n"
	"               give a program the panel at 32 bpp, without the console\n"
	"\n"
	"Options:\n"
	"  -d, --device=PANEL       which of several: /dev/fb1, fb1, or its name in status\n"
	"  -b, --background=COLOUR  show: black or white, for margins and transparency\n"
	"  -f, --format=FORMAT      grab: png or pbm, whatever FILE is called\n"
	"  -j, --json               status: print JSON\n"
	"  -h, --help               print this\n"
	"  -V, --version            print the version\n"
	"\n"
	"For limits, and how to read the test card: man t6963ctl\n";

static void list_panels(void)
{
	struct panel *panels;
	size_t count = panel_find(NULL, &panels);

	for (size_t i = 0; i < count; i++)
		fprintf(stderr, "  /dev/%s (%s, %ux%u)\n", panels[i].fb, panels[i].name,
			panels[i].width, panels[i].height);
	free(panels);
}

/* At least one. */
static size_t find_panels(const char *device, struct panel **panels)
{
	size_t count = panel_find(device, panels);

	if (count)
		return count;

	if (*panels) {
		warnx("%s is no T6963C panel. These are:", device);
		list_panels();
	} else {
		warnx("no panel found");
		status_explain_absence(stderr);
	}
	exit(1);
}

static struct panel find_panel(const char *device)
{
	struct panel *panels, panel;

	if (find_panels(device, &panels) > 1) {
		warnx("there are several panels. Choose one with --device:");
		list_panels();
		exit(1);
	}
	panel = *panels;
	free(panels);

	return panel;
}

static void mention_console(const struct panel *panel)
{
	if (!strcmp(panel_owner(panel).kind, "console"))
		warnx("note: the console draws over this. To move it: sudo t6963c-console off");
}

/* The framebuffer is not opened until the whole file has proved good. */
static int show(const struct request *request)
{
	struct panel panel = find_panel(request->device);
	uint8_t background = request->background == UNSET ? panel.clear : request->background;
	struct image *image = image_load(request->file ?: "-", background);
	struct image *fitted = image_fit(image, panel.width, panel.height);

	free(image);
	image_dither(fitted);
	image = image_centre(fitted, panel.width, panel.height, background);
	framebuffer_wake(&panel);
	framebuffer_write(&panel, image);
	mention_console(&panel);
	free(fitted);
	free(image);

	return 0;
}

static int parse_format(const char *word)
{
	return !strcasecmp(word, "png") ? FORMAT_PNG :
	       !strcasecmp(word, "pbm") ? FORMAT_PBM : UNSET;
}

static enum format choose_format(const struct request *request)
{
	const char *dot = strrchr(request->file, '.');

	if (request->format != UNSET)
		return request->format;
	if (!strcmp(request->file, "-"))
		return FORMAT_PBM;
	if (!dot || parse_format(dot + 1) == UNSET)
		misuse("%s: the name must end in .png or .pbm, or else give --format",
		       request->file);

	return parse_format(dot + 1);
}

static int grab(const struct request *request)
{
	enum format format = choose_format(request);
	struct panel panel = find_panel(request->device);
	struct image *image = framebuffer_read(&panel);

	image_save(image, request->file, format);
	free(image);
	if (panel_failed(&panel))
		warnx("warning: the panel has failed, so this is only what it should show");

	return 0;
}

static int pattern(const struct request *request)
{
	struct panel panel = find_panel(request->device);

	framebuffer_wake(&panel);
	pattern_show(&panel);
	mention_console(&panel);

	return 0;
}

static int status(const struct request *request)
{
	struct panel *panels;
	size_t count = find_panels(request->device, &panels);
	bool failed = false;

	if (request->json)
		status_print_json(panels, count);
	for (size_t i = 0; i < count; i++) {
		if (!request->json)
			status_print(&panels[i]);
		failed |= panel_failed(&panels[i]);
	}
	free(panels);

	return failed;
}

static int run(const struct request *request)
{
	struct panel panel = find_panel(request->device);

	return run_program(&panel, request->program);
}

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	int min_files, max_files;
} commands[] = {
	{ "show", show, 0, 1 },
	{ "grab", grab, 1, 1 },
	{ "pattern", pattern, 0, 0 },
	{ "status", status, 0, 0 },
	{ "run", run, 1, INT_MAX },
	{ }
};

static int flush_output(int result)
{
	if (fflush(stdout))
		err(1, "standard output");

	return result;
}

static void take_option(struct request *request, int option)
{
	switch (option) {
	case 'b':
		if (strcmp(optarg, "black") && strcmp(optarg, "white"))
			misuse("--background is %s, but must be black or white", optarg);
		request->background = strcmp(optarg, "black") ? WHITE : BLACK;
		break;
	case 'd':
		request->device = optarg;
		break;
	case 'f':
		request->format = parse_format(optarg);
		if (request->format == UNSET)
			misuse("--format is %s, but must be png or pbm", optarg);
		break;
	case 'j':
		request->json = true;
		break;
	case 'h':
		fputs(help, stdout);
		exit(flush_output(0));
	case 'V':
		puts("t6963ctl " VERSION);
		exit(flush_output(0));
	default:
		fputs("Try 't6963ctl --help'.\n", stderr);
		exit(EXIT_USAGE);
	}
}

static const struct command *take_command(struct request *request, int count, char **words)
{
	const struct command *command = commands;

	if (count < 1)
		misuse("give a command: show, grab, pattern, status or run");
	while (command->name && strcmp(command->name, words[0]))
		command++;

	if (!command->name)
		misuse("no command is called %s", words[0]);
	if (count - 1 < command->min_files)
		misuse("%s needs a %s", command->name,
		       command->run == run ? "program" : "file name");
	if (count - 1 > command->max_files)
		misuse("%s: one argument too many", words[1 + command->max_files]);
	if (request->background != UNSET && command->run != show)
		misuse("--background is only for show");
	if (request->format != UNSET && command->run != grab)
		misuse("--format is only for grab");
	if (request->json && command->run != status)
		misuse("--json is only for status");
	request->file = words[1];
	request->program = words + 1;

	return command;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "background", required_argument, NULL, 'b' },
		{ "device", required_argument, NULL, 'd' },
		{ "format", required_argument, NULL, 'f' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	struct request request = { .background = UNSET, .format = UNSET };
	const struct command *command;
	char **words = allocate((argc + 1) * sizeof(*words));
	int option, result, count = 0;

	/* Options may stand anywhere, but those after the name of a program are its own. */
	while (!(count == 2 && !strcmp(words[0], "run")) &&
	       (option = getopt_long(argc, argv, "-b:d:f:jhV", options, NULL)) != -1) {
		if (option == NO_OPTION)
			words[count++] = optarg;
		else
			take_option(&request, option);
	}
	while (optind < argc)
		words[count++] = argv[optind++];

	command = take_command(&request, count, words);
	result = flush_output(command->run(&request));
	free(words);

	return result;
}
