// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing where a picture goes: to a panel, for good or for a while, or to a file.
 */

#include "options.h"

#define MAX_SIZE	2048
#define MIN_SECONDS	0.001
#define MAX_SECONDS	(31 * 86400)

const char *chosen_file;
struct size chosen_size = { 240, 128 };
static bool has_size;
static int format = UNSET;
static double message_seconds;
static bool is_urgent;

static int format_called(const char *name)
{
	if (!strcasecmp(name, "pbm"))
		return FORMAT_PBM;

	return strcasecmp(name, "png") ? UNSET : FORMAT_PNG;
}

static void take_format(const char *name)
{
	format = format_called(name);
	if (format == UNSET)
		cli_misuse("--format is %s, but must be png or pbm", name);
}

const struct cli_option format_options[] = {
	{ "format", 'f', "png|pbm", .take = take_format,
	  .help = "the format to write, whatever the file is called" },
	{ }
};

/* Without --format, the name of the file decides. */
enum format chosen_format(const char *path)
{
	const char *dot = strrchr(path, '.');

	if (format != UNSET)
		return format;
	if (!strcmp(path, "-"))
		return FORMAT_PBM;
	if (!dot || format_called(dot + 1) == UNSET)
		cli_misuse("%s: the name must end in .png or .pbm, or else give --format", path);

	return format_called(dot + 1);
}

double cli_seconds(const char *option, const char *value)
{
	char *rest;
	double seconds = g_ascii_strtod(value, &rest);

	if (*rest || !(seconds >= MIN_SECONDS && seconds <= MAX_SECONDS))
		cli_misuse("--%s is %s, but must be seconds from %g to %d", option, value,
			   MIN_SECONDS, MAX_SECONDS);

	return seconds;
}

static void take_for(const char *value)
{
	message_seconds = cli_seconds("for", value);
}

const struct cli_option message_options[] = {
	{ "for", .value = "SECONDS", .take = take_for,
	  .help = "cover whatever is there, and then give the glass back" },
	{ "now", .flag = &is_urgent, .help = "with --for: go in front of other messages" },
	{ }
};

static void take_size(const char *size)
{
	struct size *glass = &chosen_size;
	char rest;

	if (sscanf(size, "%4ux%4u%c", &glass->width, &glass->height, &rest) != 2 ||
	    !MIN(glass->width, glass->height) || MAX(glass->width, glass->height) > MAX_SIZE)
		cli_misuse("--size is %s, but must be like 240x64, up to %d a side", size,
			   MAX_SIZE);
	has_size = true;
}

const struct cli_option size_options[] = {
	{ "size", .value = "WxH", .take = take_size,
	  .help = "the size of the glass (default 240x128)" },
	{ }
};

const struct cli_option output_options[] = {
	{ "output", 'o', "FILE", .text = &chosen_file,
	  .help = "write a .png or .pbm file, or -; needs no panel" },
	{ }
};

struct output *chosen_output(bool may_be_character)
{
	const struct lease_kind *kind = &lease_once;
	struct output *output;
	struct panel panel;

	if (!chosen_file && (has_size || format != UNSET))
		cli_misuse("--size and --format need --output");
	if (chosen_file && message_seconds)
		cli_misuse("--for needs a panel, and not --output");
	if (is_urgent && !message_seconds)
		cli_misuse("--now needs --for");
	if (chosen_file) {
		enum format written = chosen_format(chosen_file);

		return output_new(sink_for_file(chosen_file, written, chosen_size), &lease_file);
	}

	panel = chosen_panel(may_be_character);
	if (message_seconds)
		kind = is_urgent ? &lease_urgent : &lease_message;
	output = output_new(sink_for_panel(&panel, message_seconds), kind);
	output->lease.duration = message_seconds * SECOND;

	return output;
}

/* A verb's last step. */
int cli_close(struct output *output)
{
	output_play_out(output);
	or_exit(output_close(output));

	return 0;
}
