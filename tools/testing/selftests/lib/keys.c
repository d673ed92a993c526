// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <glob.h>
#include <stdio.h>

#include "keys.h"
#include "panel.h"

int keys_create(void)
{
	static const int codes[] = { KEY_ENTER, KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_A };
	struct uinput_abs_setup knob = { ABS_X, { .maximum = 23 } };
	struct uinput_setup setup = { .name = "keys" };
	int keys = open("/dev/uinput", O_WRONLY | O_CLOEXEC);

	ioctl(keys, UI_SET_EVBIT, EV_KEY);
	ioctl(keys, UI_SET_EVBIT, EV_REL);
	ioctl(keys, UI_SET_EVBIT, EV_ABS);
	ioctl(keys, UI_SET_RELBIT, REL_X);
	for (int i = 0; i < sizeof(codes) / sizeof(*codes); i++)
		ioctl(keys, UI_SET_KEYBIT, codes[i]);
	if (ioctl(keys, UI_ABS_SETUP, &knob) || ioctl(keys, UI_DEV_SETUP, &setup) ||
	    ioctl(keys, UI_DEV_CREATE))
		err(1, "/dev/uinput");

	return keys;
}

const char *keys_node(int keys)
{
	char name[32] = "";
	glob_t found;

	ioctl(keys, UI_GET_SYSNAME(sizeof(name)), name);
	if (glob(text("/sys/class/input/%s/event*", name), 0, NULL, &found))
		errx(1, "%s has no node", name);

	return text("/dev/input/%s", basename(found.gl_pathv[0]));
}

void keys_send(int keys, int type, int code, int value)
{
	struct input_event events[] = {
		{ .type = type, .code = code, .value = value }, { .type = EV_SYN },
	};

	if (write(keys, events, sizeof(events)) < 0)
		err(1, "/dev/uinput");
}

void keys_press(int keys, int code)
{
	keys_send(keys, EV_KEY, code, 1);
	keys_send(keys, EV_KEY, code, 0);
}
