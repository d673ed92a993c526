/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The groups of options that verbs share, and what the user chose with them.
 */
#ifndef T6963CTL_OPTIONS_H
#define T6963CTL_OPTIONS_H

#include "../source/source.h"
#include "cli.h"

/* panel-options.c: --device and --config, which are NULL unless given */
extern const struct cli_option panel_options[], config_options[];
extern const char *chosen_device, *chosen_config;
GArray *chosen_panels(bool may_be_character);
struct panel chosen_panel(bool may_be_character);

/* text-options.c: how text looks */
extern const struct cli_option text_options[];
struct lettering chosen_lettering(const struct panel *panel);

/* picture-options.c: how a picture becomes dots */
extern const struct cli_option picture_options[];
extern struct style chosen_style;
struct decoding chosen_decoding(const char *path, const struct output *output);

/* output-options.c: --for; --format; and --output and --size, for a verb that needs no panel */
extern const struct cli_option message_options[], format_options[];
extern const struct cli_option output_options[], size_options[];
extern const char *chosen_file;
extern struct size chosen_size;
double cli_seconds(const char *option, const char *value);
enum format chosen_format(const char *path);
struct output *chosen_output(bool may_be_character);
int cli_close(struct output *output);

/* program-options.c: a program that is run again and again */
extern const struct cli_option interval_options[];
extern int64_t chosen_interval;	/* or 0 */
struct source chosen_source(char **words, struct output *output);
void cli_check_program(char **words);

#endif
