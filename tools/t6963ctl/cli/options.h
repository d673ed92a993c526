/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The groups of options that verbs share, and what the user chose with them.
 */
#ifndef T6963CTL_OPTIONS_H
#define T6963CTL_OPTIONS_H

#include "../formats/save.h"
#include "../image/render.h"
#include "../output/display.h"
#include "cli.h"

/* panel-options.c: --device */
extern const struct cli_option panel_options[];
struct panel chosen_panel(void);
size_t chosen_panels(struct panel **panels);
/* Whether text, watch and clear will use a KS0072, which then fills @lcd. */
bool chosen_ks0072(struct ks0072 *lcd);

/* config-options.c: --config. NULL stands for the system's own file. */
extern const struct cli_option config_options[];
const char *chosen_config(void);

/* text-options.c: how text looks */
extern const struct cli_option text_options[];
struct lettering chosen_lettering(void);
struct display chosen_display(void);

/* picture-options.c: how a picture becomes dots */
extern const struct cli_option picture_options[];
struct style chosen_style(void);

/* output-options.c: --format; and --output and --size, for a verb that needs no panel */
extern const struct cli_option format_options[];
extern const struct cli_option output_options[];
extern const struct cli_option size_options[];
const char *chosen_output(void);
enum format chosen_format(const char *path);
void chosen_size(unsigned int *width, unsigned int *height);

#endif
