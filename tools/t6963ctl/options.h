/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The command line.
 */
#ifndef T6963CTL_OPTIONS_H
#define T6963CTL_OPTIONS_H

#include "render.h"

enum command { SHOW, RENDER, GRAB, PATTERN, STATUS, RUN, COMMANDS };

struct request {
	enum command command;
	char **arguments;		/* those of the command, up to a NULL */
	const char *device;
	struct style style;
	enum format format;
	unsigned int width, height;
	bool loop, json;
};

void options_read(struct request *request, int argc, char **argv);
int flush_output(int result);

#endif
