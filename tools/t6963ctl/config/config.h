/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * config.txt, with the files that it includes, and the displays that they ask for.
 */
#ifndef T6963CTL_CONFIG_H
#define T6963CTL_CONFIG_H

#include "words.h"

#define BLOCK_BEGIN	"# t6963c: begin"
#define BLOCK_END	"# t6963c: end"
#define BUFFERS_NOTE(device, option)	"# t6963c: " device " is set up with --" option
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

#define MAX_DISPLAYS	6	/* as many as the overlays have ids */

struct config_file {
	char *path;
	char *bytes;		/* NULL if there is no such file yet */
	bool filtered;		/* it is included under a section other than [all] */
};

struct config_line {
	struct config_file *file;
	unsigned int number;
	const char *bytes;	/* within the file's, with the line's end */
	size_t size;
	char *text;		/* without the line's end and leading white space */
	const char *section;	/* such as "[pi4]", or NULL under [all] */
	bool ours;
	char *foreign;		/* for a line of ours: its parameters that are not ours */
};

/* A place where the firmware does not read config.txt as its writer meant it. */
struct config_mistake {
	char *message;
	int display;			/* the index of the display that it is about */
	struct reading reading;		/* of the word at fault; its .mistake is NULL */
	bool is_unclear;		/* what was meant cannot be told */
	bool darkens;			/* the panel is likely to show nothing */
};

struct displays {
	int count;
	struct overlay overlays[MAX_DISPLAYS];
};

struct config {
	GPtrArray *files;		/* the first is config.txt itself */
	GPtrArray *lines;		/* in the order in which the firmware reads them */
	bool alone;			/* the user has named the file, so no other counts */
	bool beyond_header;		/* the board has more GPIOs than the header */
	char *failure;			/* why a file could not be read, or NULL */

	struct displays displays;	/* as they were meant */
	const struct config_line *first_lines[MAX_DISPLAYS];
	GPtrArray *mistakes;
	char *dispute;			/* a whole message if setup must refuse, or NULL */
	const char *own_overlay;	/* a line such as "dtoverlay=t6963c-74hc595", or NULL */
};

/* files.c. With no @path, the system's config.txt is read. The result is never freed. */
struct config *config_read(const char *path, bool beyond_header);
/* The file from which the system generates config.txt anew, if it does so; or NULL. */
struct config *config_read_origin(const struct config *config);

/* scan.c, for files.c: mark our lines, and fill in the displays and mistakes. */
void config_scan(struct config *config);
/* The index of the display with the overlay and id of @overlay, or -1. */
int displays_find(const struct displays *displays, const struct overlay *overlay);
void displays_remove(struct displays *displays, int index);

/* line.c. What follows "@key=", or NULL. "dtoverlay" and "dtparam" have their long forms too. */
const char *config_value(const struct config_line *line, const char *key);
bool config_is_disabled(const struct config_line *line);
/* The GPIOs of a value such as "4,17-19=op,dh". */
uint64_t listed_pins(const char *value);

/* write.c. Our lines alone, for g_free(). */
char *config_block(const struct displays *displays, const char *newline);
/* Makes these our only lines, and says which files it has changed. Returns their count. */
int config_write(const struct config *config, const struct displays *displays);

#endif
