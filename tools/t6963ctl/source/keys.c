// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding input devices, keeping their presses from the console, and reading them.
 */

#include <linux/input.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>

#include "keys.h"

/* For udev to give a new node its group */
#define UDEV_TIME	(2 * SECOND)
/* For an older screen to let go */
#define GRAB_RETRY	(300 * MILLISECOND)
#define MAX_STEPS	32
#define GPIO_DRIVERS	"/sys/bus/platform/drivers/{gpio-keys,gpio-keys-polled,rotary-encoder}"

struct device {
	struct watcher events;
	ino_t node;			/* or 0 for a free place */
	bool wants_grab;		/* never with a power key, which the system has to see */
	struct input_absinfo axes[ABS_CNT];
};

static struct device devices[MAX_KEY_DEVICES];
static struct watcher changes, recheck;
static char **names;
static void (*press)(int code);
static bool is_held = true;

const char *key_name(int code)
{
	static const char * const table[KEY_CNT] = {
#include "key-names.h"
	};

	return table[code] ?: "KEY_UNKNOWN";
}

/* A keeper may have the file open too, so closing it would not end the grab. */
static void close_device(struct device *device)
{
	ioctl(device->events.fd, EVIOCGRAB, 0);
	loop_remove(&device->events);
	close(device->events.fd);
	device->node = 0;
}

/* A knob with a position may roll over, and has then gone the shorter way. */
static int steps_to(struct input_absinfo *axis, int position)
{
	int range = axis->maximum - axis->minimum, steps = position - axis->value;

	axis->value = position;

	return abs(steps) <= MAX(range / 2, 1) ? steps : steps > 0 ? -1 : 1;
}

/* Adds what @device has to say to @events, with each step of a knob as a key. */
static void read_device(struct device *device, GArray *events)
{
	struct input_event event;

	while (read(device->events.fd, &event, sizeof(event)) > 0) {
		int steps = 0;

		if (event.type == EV_KEY && event.value && event.code != KEY_POWER)
			g_array_append_val(events, event);
		else if (event.type == EV_REL && event.code < REL_WHEEL_HI_RES)
			steps = event.value;
		else if (event.type == EV_ABS)
			steps = steps_to(&device->axes[event.code], event.value);

		event.code = steps > 0 ? KEY_RIGHT : KEY_LEFT;
		for (int i = 0; i < MIN(abs(steps), MAX_STEPS); i++)
			g_array_append_val(events, event);
	}
	if (errno != EAGAIN)
		close_device(device);
}

static int compare_times(const void *one, const void *other)
{
	const struct input_event *a = one, *b = other;
	int64_t apart = ((int64_t)a->input_event_sec - (int64_t)b->input_event_sec) * SECOND +
			((long)a->input_event_usec - (long)b->input_event_usec);

	return (apart > 0) - (apart < 0);
}

/* A knob and its button are two devices, whose presses have to be put in order. */
static void read_devices(void *context)
{
	g_autoptr(GArray) events = g_array_new(false, false, sizeof(struct input_event));

	(void)context;
	for (int i = 0; i < MAX_KEY_DEVICES; i++)
		if (devices[i].node)
			read_device(&devices[i], events);
	g_array_sort(events, compare_times);
	for (unsigned int i = 0; i < events->len; i++)
		press(g_array_index(events, struct input_event, i).code);
}

static struct device *find_device(ino_t node)
{
	for (int i = 0; i < MAX_KEY_DEVICES; i++)
		if (devices[i].node == node)
			return &devices[i];

	return NULL;
}

static bool open_device(struct device *device, const char *path, ino_t node)
{
	unsigned long keys[KEY_CNT / LONG_BIT] = { };
	int fd, version;

	fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return fail_to_open(path, "input");
	if (ioctl(fd, EVIOCGVERSION, &version)) {
		close(fd);
		return fail("%s is no input device, such as /dev/input/event0", path);
	}

	ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys);
	device->node = node;
	device->wants_grab = !(keys[KEY_POWER / LONG_BIT] >> KEY_POWER % LONG_BIT & 1);
	for (int axis = 0; axis < ABS_CNT; axis++)
		ioctl(fd, EVIOCGABS(axis), &device->axes[axis]);
	loop_add(&device->events, read_devices, NULL, fd, POLLIN);

	return true;
}

/* One that is not there may come later. */
static bool take_device(const char *path)
{
	struct device *device;
	struct stat info;

	if (stat(path, &info))
		return true;
	device = find_device(info.st_ino) ?: find_device(0);
	if (!device)
		return fail("%s: there can be %d input devices", path, MAX_KEY_DEVICES);
	if (!device->node && !open_device(device, path, info.st_ino))
		return false;

	if (device->wants_grab && ioctl(device->events.fd, EVIOCGRAB, 1))
		recheck.due = now() + GRAB_RETRY;
	else
		device->wants_grab = false;

	return true;
}

static bool take_gpio_devices(void)
{
	g_auto(GStrv) folders = paths_matching(GPIO_DRIVERS "/*/input/*/event*");
	bool all_taken = true;

	for (char **folder = folders; *folder; folder++) {
		g_autofree char *path = g_strconcat("/dev/input/", basename(*folder), NULL);

		all_taken &= take_device(path);
	}

	return all_taken;
}

/* The folders may come late too. */
static bool take_devices(void)
{
	bool all_taken = true;

	inotify_add_watch(changes.fd, "/dev", IN_CREATE);
	inotify_add_watch(changes.fd, "/dev/input", IN_CREATE | IN_ATTRIB);
	for (char **name = names; is_held && *name; name++) {
		g_autofree char *folder = g_path_get_dirname(*name);

		if (!strcmp(*name, "all")) {
			all_taken &= take_gpio_devices();
			continue;
		}
		inotify_add_watch(changes.fd, folder, IN_CREATE | IN_MOVED_TO | IN_MASK_ADD);
		all_taken &= take_device(*name);
	}

	return all_taken;
}

static void take_changes(void *context)
{
	char bytes[1024];

	(void)context;
	if (read(changes.fd, bytes, sizeof(bytes)) > 0 && !take_devices())
		recheck.due = now() + UDEV_TIME;
}

static void warn_of_devices(void *context)
{
	(void)context;
	if (!take_devices())
		warn_once("%s", failure());
}

bool keys_begin(char **chosen, void (*call)(int code))
{
	names = chosen;
	press = call;
	loop_add(&changes, take_changes, NULL, inotify_init1(IN_CLOEXEC), POLLIN);
	loop_add(&recheck, warn_of_devices, NULL, -1, 0);
	if (changes.fd < 0)
		return fail_with_errno("cannot watch for input devices");
	if (!take_devices())
		return false;

	if (!devices[0].node)
		warnx("note: there are no such keys yet");

	return true;
}

void keys_hold(bool hold)
{
	if (!names || hold == is_held)
		return;

	is_held = hold;
	for (int i = 0; !hold && i < MAX_KEY_DEVICES; i++)
		if (devices[i].node)
			close_device(&devices[i]);
	if (hold)
		warn_of_devices(NULL);
}
