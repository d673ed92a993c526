// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding panels in sysfs, and their attributes.
 */

#include <sys/sysmacros.h>

#include "panel.h"

#define T6963C_NODES	PANEL_DRIVER "/*/graphics/fb[0-9]*"
#define KS0072_NODES	"/sys/bus/platform/drivers/ks0072/*/misc/lcd[0-9]*"
#define KS0072_COLUMNS	16

/* The first line of @folder/@name/@attribute, or NULL. */
const char *sysfs_read(const char *folder, const char *name, const char *attribute)
{
	g_autofree char *path = g_build_filename(folder, name, attribute, NULL);
	FILE *file = fopen(path, "re");
	static char line[1024];
	bool read;

	if (!file)
		return NULL;
	read = fgets(line, sizeof(line), file);
	fclose(file);
	line[strcspn(line, "\n")] = '\0';

	return read ? line : NULL;
}

/* On failure, errno says why. */
bool sysfs_write(const char *folder, const char *name, const char *attribute, const char *value)
{
	g_autofree char *path = g_build_filename(folder, name, attribute, NULL);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = fd >= 0 && write(fd, value, strlen(value)) >= 0;

	if (fd >= 0)
		close(fd);

	return written || fail_with_errno(path);
}

/* An attribute of the panel, or else of its framebuffer; "" if the driver is older, or gone. */
const char *panel_text(const struct panel *panel, const char *attribute)
{
	return sysfs_read(DEVICES, panel->name, attribute) ?:
	       sysfs_read("/sys/class/graphics", basename(panel->node), attribute) ?: "";
}

unsigned int panel_number(const struct panel *panel, const char *attribute)
{
	return strtoul(panel_text(panel, attribute), NULL, 10);
}

unsigned int panel_tree_number(const struct panel *panel, const char *property, unsigned int usual)
{
	g_autofree char *path = g_strdup_printf(DEVICES "/%s/of_node/%s", panel->name, property);
	g_autofree uint32_t *cell = NULL;
	gsize size;

	if (!g_file_get_contents(path, (char **)&cell, &size, NULL) || size != sizeof(*cell))
		return usual;

	return be32toh(*cell);
}

bool panel_failed(const struct panel *panel)
{
	return !strcmp(panel_text(panel, "state"), "failed");
}

struct owner panel_owner(const struct panel *panel)
{
	struct owner owner = { "unknown", .blanked = panel_number(panel, "blanked") };

	if (sscanf(panel_text(panel, "owner"), "%15s %d %31[^\n]", owner.kind, &owner.pid,
		   owner.program) < 3)
		owner.pid = 0;

	return owner;
}

bool panel_shows(const struct panel *panel, const char *kind)
{
	return !strcmp(panel_owner(panel).kind, kind);
}

/* The first path below the panel's folder that matches, for g_free(); or NULL. */
char *panel_child(const struct panel *panel, const char *pattern)
{
	g_auto(GStrv) paths = paths_matching(DEVICES "/%s/%s", panel->name, pattern);

	return g_strdup(*paths);
}

/* Whether @device names this panel. Nodes are compared by number, so udev's links work too. */
static bool is_called(const struct panel *panel, const char *folder, const char *device)
{
	struct stat info;
	char number[32];

	if (!strcmp(device, panel->name) || !strcmp(device, basename(panel->node)))
		return true;
	if (stat(device, &info) || !S_ISCHR(info.st_mode))
		return false;
	snprintf(number, sizeof(number), "%u:%u", major(info.st_rdev), minor(info.st_rdev));

	return !g_strcmp0(number, sysfs_read(folder, "", "dev"));
}

/* Returns false for a panel that is just being bound or unbound. */
static bool describe(struct panel *panel)
{
	bool negative = !strcmp(panel_text(panel, "glass"), "negative");
	const char *size;

	panel->driven = negative ? WHITE : BLACK;
	panel->clear = negative ? BLACK : WHITE;
	panel->width = panel_tree_number(panel, "display-width-chars", KS0072_COLUMNS);
	panel->height = 1;

	if (!*panel_text(panel, "state"))
		return false;
	size = panel_text(panel, "virtual_size");
	return panel->is_character || sscanf(size, "%u,%u", &panel->width, &panel->height) == 2;
}

/* The panels of one kind that are called @device, or all for NULL. */
GArray *panel_find(const char *device, bool is_character)
{
	GArray *panels = g_array_new(false, false, sizeof(struct panel));
	g_auto(GStrv) folders = paths_matching(is_character ? KS0072_NODES : T6963C_NODES);

	for (char **folder = folders; *folder; folder++) {
		struct panel panel = { .is_character = is_character, .fd = -1 };

		snprintf(panel.node, sizeof(panel.node), "/dev/%s", basename(*folder));
		if (sscanf(*folder, "/sys/bus/platform/drivers/%*[^/]/%255[^/]", panel.name) == 1 &&
		    (!device || is_called(&panel, *folder, device)) && describe(&panel))
			g_array_append_val(panels, panel);
	}

	return panels;
}
