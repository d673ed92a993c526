// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"

#define EXIT_USAGE	2
#define MAX_SIZE	2048
#define NO_OPTION	1	/* from getopt_long(), for any other word */

#define misuse(format, ...) \
	errx(EXIT_USAGE, format "\nTry 't6963ctl --help'.", ##__VA_ARGS__)

static const char help[] =
	"Usage: t6963ctl [OPTION...] COMMAND\n"
	"Use a T6963C graphic LCD.\n"
	"\n"
	"Commands:\n"
	"  show [FILE]      show a picture, an animation or a stream of pictures: PNG,\n"
	"                   JPEG, PNM, BMP, XBM, GIF, WebP, TIFF or SVG; with no FILE,\n"
	"                   or with -, from standard input\n"
	"  render FILE OUT  write what show would put on the glass; needs no panel\n"
	"  grab OUT         save a screenshot; OUT is a .png or .pbm file, or -\n"
	"  pattern          show a test card for the size, font strap, data lines and RAM\n"
	"  status           print who has the glass, configuration, health and counters\n"
	"  run PROGRAM...   give a program the panel at 32 bpp, without the console\n"
	"\n"
	"Options of show and render, each in place of a guess:\n"
	"  -b, --background=COLOUR  black or white, for margins and transparency\n"
	"  -s, --scale=HOW          fit, fill, whole or none\n"
	"      --dither             render shades as patterns of dots\n"
	"  -t, --threshold[=LEVEL]  do not; LEVEL is the darkest white, 1 to 255\n"
	"  -l, --loop               play an animation until interrupted\n"
	"\n"
	"Other options:\n"
	"  -d, --device=PANEL       which of several: /dev/fb1, fb1, or its name in status\n"
	"      --size=WxH           render: the size of the glass (default 240x128)\n"
	"  -f, --format=FORMAT      render, grab: png or pbm, whatever OUT is called\n"
	"  -j, --json               status: print JSON\n"
	"  -h, --help               print this\n"
	"  -V, --version            print the version\n"
	"\n"
	"For limits, and how to read the test card: man t6963ctl\n";

static const struct {
	const char *name;
	int least, most;
	const char *needs;
	const char *options;
} commands[COMMANDS] = {
	[SHOW] = { "show", 0, 1, NULL, "dbsDtl" },
	[RENDER] = { "render", 2, 2, "a picture and a file to write", "bsDtlSf" },
	[GRAB] = { "grab", 1, 1, "a file name", "df" },
	[PATTERN] = { "pattern", 0, 0, NULL, "d" },
	[STATUS] = { "status", 0, 0, NULL, "dj" },
	[RUN] = { "run", 1, INT_MAX, "a program", "d" },
};

static const struct option options[] = {
	{ "background", required_argument, NULL, 'b' },
	{ "device", required_argument, NULL, 'd' },
	/* Scripts may have shortened --device to this, which --dither would make ambiguous. */
	{ "d", required_argument, NULL, 'd' },
	{ "dither", no_argument, NULL, 'D' },
	{ "format", required_argument, NULL, 'f' },
	{ "json", no_argument, NULL, 'j' },
	{ "loop", no_argument, NULL, 'l' },
	{ "scale", required_argument, NULL, 's' },
	{ "size", required_argument, NULL, 'S' },
	{ "threshold", optional_argument, NULL, 't' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static const char * const format_names[] = { [FORMAT_PBM] = "pbm", [FORMAT_PNG] = "png", NULL };

int flush_output(int result)
{
	if (fflush(stdout))
		err(1, "standard output");

	return result;
}

static int find_word(const char *word, const char * const *words)
{
	for (int i = 0; words[i]; i++)
		if (!strcasecmp(word, words[i]))
			return i;

	return UNSET;
}

static bool is_number(const char *word)
{
	return word && *word && !word[strspn(word, "0123456789")];
}

static void take_shading(struct style *style, int shading, const char *level)
{
	if (style->shading != UNSET && style->shading != shading)
		misuse("give either --dither or --threshold");
	style->shading = shading;
	if (!level)
		return;

	style->level = is_number(level) && strlen(level) <= 3 ? atoi(level) : 0;
	if (style->level < 1 || style->level > WHITE)
		misuse("--threshold is %s, but must be 1 to 255", level);
}

static void take_size(struct request *request, const char *size)
{
	char rest;

	if (sscanf(size, "%4ux%4u%c", &request->width, &request->height, &rest) != 2 ||
	    !request->width || request->width > MAX_SIZE ||
	    !request->height || request->height > MAX_SIZE)
		misuse("--size is %s, but must be like 240x64, up to %d a side", size, MAX_SIZE);
}

static void take_option(struct request *request, int option, char **argv)
{
	static const char * const scales[] = {
		[SCALE_FIT] = "fit", [SCALE_FILL] = "fill", [SCALE_WHOLE] = "whole",
		[SCALE_NONE] = "none", NULL
	};

	switch (option) {
	case 'b':
		if (strcmp(optarg, "black") && strcmp(optarg, "white"))
			misuse("--background is %s, but must be black or white", optarg);
		request->style.background = strcmp(optarg, "black") ? WHITE : BLACK;
		break;
	case 'd':
		request->device = optarg;
		break;
	case 'D':
		take_shading(&request->style, SHADING_DITHER, NULL);
		break;
	case 't':
		take_shading(&request->style, SHADING_THRESHOLD,
			     !optarg && is_number(argv[optind]) ? argv[optind++] : optarg);
		break;
	case 's':
		request->style.scale = find_word(optarg, scales);
		if (request->style.scale == UNSET)
			misuse("--scale is %s, but must be fit, fill, whole or none", optarg);
		break;
	case 'S':
		take_size(request, optarg);
		break;
	case 'f':
		if (find_word(optarg, format_names) == UNSET)
			misuse("--format is %s, but must be png or pbm", optarg);
		request->format = find_word(optarg, format_names);
		break;
	case 'j':
		request->json = true;
		break;
	case 'l':
		request->loop = true;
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

static enum command take_command(int count, char **words, const bool *given)
{
	enum command command = 0;

	if (count < 1)
		misuse("give a command: show, render, grab, pattern, status or run");
	while (command < COMMANDS && strcmp(commands[command].name, words[0]))
		command++;

	if (command == COMMANDS)
		misuse("no command is called %s", words[0]);
	if (count - 1 < commands[command].least)
		misuse("%s needs %s", words[0], commands[command].needs);
	if (count - 1 > commands[command].most)
		misuse("%s: one argument too many", words[1 + commands[command].most]);
	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(commands[command].options, option->val))
			misuse("--%s is not for %s", option->name, words[0]);

	return command;
}

static enum format format_of(const char *path)
{
	const char *dot = strrchr(path, '.');

	if (!strcmp(path, "-"))
		return FORMAT_PBM;
	if (!dot || find_word(dot + 1, format_names) == UNSET)
		misuse("%s: the name must end in .png or .pbm, or else give --format", path);

	return find_word(dot + 1, format_names);
}

/* The words that are no options are gathered at the start of @argv. */
void options_read(struct request *request, int argc, char **argv)
{
	bool given[UCHAR_MAX + 1] = {};
	char **words = argv + 1;
	int option, count = 0;

	*request = (struct request){
		.style = { UNSET, UNSET, UNSET, UNSET },
		.width = 240,
		.height = 128,
	};

	/* Options may stand anywhere, but those after the name of a program are its own. */
	while (!(count == 2 && !strcmp(words[0], "run")) &&
	       (option = getopt_long(argc, argv, "-b:d:f:jls:t::hV", options, NULL)) != -1) {
		given[option] = true;
		if (option == NO_OPTION)
			words[count++] = optarg;
		else
			take_option(request, option, argv);
	}
	while (optind < argc)
		words[count++] = argv[optind++];
	words[count] = NULL;

	request->command = take_command(count, words, given);
	request->arguments = words + 1;
	if (!given['f'] && (request->command == GRAB || request->command == RENDER))
		request->format = format_of(words[count - 1]);
}
