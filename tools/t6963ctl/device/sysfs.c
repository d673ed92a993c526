// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding panels in sysfs, and reading their attributes.
 */

#include <err.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "panel.h"

#define GRAPHICS	"/sys/class/graphics"

/* The first line of @folder/@name/@attribute, or NULL. */
const char *sysfs_read(const char *folder, const char *name, const char *attribute)
{
	static char line[1024];
	char path[PATH_MAX];
	FILE *file;
	bool read;

	snprintf(path, sizeof(path), "%s/%s/%s", folder, name, attribute);
	file = fopen(path, "r");
	if (!file)
		return NULL;
	read = fgets(line, sizeof(line), file);
	fclose(file);
	line[strcspn(line, "\n")] = '\0';

	return read ? line : NULL;
}

/* An attribute of the panel, or else of its framebuffer. */
const char *panel_text(const struct panel *panel, const char *attribute)
{
	const char *value = sysfs_read(PANEL_DRIVER, panel->name, attribute) ?:
			    sysfs_read(GRAPHICS, panel->fb, attribute);

	if (!value)
		err(1, "%s: cannot read %s in sysfs", panel->name, attribute);

	return value;
}

unsigned int panel_number(const struct panel *panel, const char *attribute)
{
	return strtoul(panel_text(panel, attribute), NULL, 10);
}

bool panel_failed(const struct panel *panel)
{
	return !strcmp(panel_text(panel, "state"), "failed");
}

struct owner panel_owner(const struct panel *panel)
{
	/* Until the next boot, the driver may be older than this program. */
	const char *words = sysfs_read(PANEL_DRIVER, panel->name, "owner") ?: "unknown";
	struct owner owner = {};

	if (sscanf(words, "%15s %d %31[^\n]", owner.kind, &owner.pid, owner.program) < 1)
		errx(1, "%s: sysfs names no owner", panel->name);
	owner.blanked = atoi(sysfs_read(PANEL_DRIVER, panel->name, "blanked") ?: "0");

	return owner;
}

/* Its /dev/lcdN, or NULL if it has no text layer. */
FILE *panel_open_text(const struct panel *panel)
{
	char path[PATH_MAX];
	glob_t found;
	FILE *file;

	snprintf(path, sizeof(path), PANEL_DRIVER "/%s/misc/lcd*", panel->name);
	if (glob(path, 0, NULL, &found))
		return NULL;

	snprintf(path, sizeof(path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	file = fopen(path, "w");
	if (!file)
		warn("%s", path);

	return file;
}

static void describe(struct panel *panel, const char *path)
{
	const char *name = path + strlen(PANEL_DRIVER "/");
	bool negative;

	snprintf(panel->name, sizeof(panel->name), "%.*s", (int)strcspn(name, "/"), name);
	snprintf(panel->fb, sizeof(panel->fb), "%s", strrchr(path, '/') + 1);
	if (sscanf(panel_text(panel, "virtual_size"), "%u,%u", &panel->width, &panel->height) != 2)
		errx(1, "%s: sysfs gives no size", panel->name);

	negative = !strcmp(panel_text(panel, "glass"), "negative");
	panel->driven = negative ? WHITE : BLACK;
	panel->clear = negative ? BLACK : WHITE;
}

/* Whether @device names @class/@node. Nodes go by number, so that udev's links serve too. */
bool sysfs_is_node(const char *class, const char *node, const char *device)
{
	struct stat info;
	char number[32];

	if (!strcmp(device, node))
		return true;
	if (stat(device, &info) || !S_ISCHR(info.st_mode))
		return false;
	snprintf(number, sizeof(number), "%u:%u", major(info.st_rdev), minor(info.st_rdev));

	return !strcmp(number, sysfs_read(class, node, "dev") ?: "");
}

static bool is_called(const struct panel *panel, const char *device)
{
	return !strcmp(device, panel->name) || sysfs_is_node(GRAPHICS, panel->fb, device);
}

/* Those that are called @device, or all for NULL. Returns their count; free() @panels. */
size_t panel_find(const char *device, struct panel **panels)
{
	size_t count = 0;
	glob_t found;

	*panels = NULL;
	if (glob(PANEL_DRIVER "/*/graphics/fb[0-9]*", 0, NULL, &found))
		return 0;

	*panels = allocate(found.gl_pathc * sizeof(**panels));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		describe(*panels + count, found.gl_pathv[i]);
		if (!device || is_called(*panels + count, device))
			count++;
	}
	globfree(&found);

	return count;
}
