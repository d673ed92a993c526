// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a KS0072, and showing a line on it: as a marquee if it is too long.
 */

#include <endian.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "../../../drivers/font/font.h"
#include "ks0072.h"

#define DEFAULT_COLUMNS	16
#define GLYPH_SLOTS	4

/* Liquid crystal smears if it is moved faster. */
#define STEP_US		300000
#define FIRST_STEP_US	1200000
#define MARQUEE_GAP	3

unsigned int ks0072_cell(const char *name, const char *property, unsigned int usual)
{
	g_autofree char *path = g_strdup_printf(KS0072_DRIVER "/%s/of_node/%s", name, property);
	g_autofree uint32_t *cell = NULL;
	gsize size;

	if (!g_file_get_contents(path, (char **)&cell, &size, NULL) || size != sizeof(*cell))
		return usual;

	return be32toh(*cell);
}

size_t ks0072_find(const char *device, struct ks0072 *lcd)
{
	size_t count = 0;
	glob_t found;

	if (glob(KS0072_DRIVER "/*/misc/lcd[0-9]*", 0, NULL, &found))
		return 0;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = found.gl_pathv[i] + strlen(KS0072_DRIVER "/");
		struct ks0072 one = {};

		snprintf(one.name, sizeof(one.name), "%.*s", (int)strcspn(name, "/"), name);
		snprintf(one.lcd, sizeof(one.lcd), "%s", strrchr(name, '/') + 1);
		one.columns = ks0072_cell(one.name, "display-width-chars", DEFAULT_COLUMNS);
		if ((!device || !strcmp(device, one.name) ||
		     sysfs_is_node("/sys/class/misc", one.lcd, device)) && !count++)
			*lcd = one;
	}
	globfree(&found);

	return count;
}

/* In one piece, so that the driver sends only the characters that differ. */
static void send_line(const struct ks0072 *lcd, const GString *line)
{
	g_autofree char *path = g_strconcat("/dev/", lcd->lcd, NULL);
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(1, "%s: permission denied: join the group \"video\", or use sudo", path);
	if (fd < 0 || write(fd, line->str, line->len) < 0)
		err(1, "%s", path);
	if (fsync(fd))
		errx(1, "%s: the panel is not responding: %s", path,
		     sysfs_read(KS0072_DRIVER, lcd->name, "fault") ?: "it has gone");
	close(fd);
}

static void warn_of_slots(const char *shown)
{
	static bool warned;
	int needed = 0;

	for (const char *at = shown; *at; at = g_utf8_next_char(at)) {
		gunichar unicode = g_utf8_get_char(at);

		needed += font_twin(unicode) > '~' && g_utf8_strchr(shown, -1, unicode) == at;
	}
	if (needed <= GLYPH_SLOTS || warned)
		return;

	warned = true;
	warnx("warning: a KS0072 shows %d characters beyond ASCII at once. "
	      "The others become plain letters, or ?", GLYPH_SLOTS);
}

static void draw(struct ks0072 *lcd)
{
	/* Text on; cursor and blink off; clear */
	g_autoptr(GString) line = g_string_new("\033[LD\033[Lc\033[Lb\f");
	bool fits = lcd->length <= lcd->columns;
	long first = fits ? -align_offset(lcd->align, lcd->columns - lcd->length) : lcd->offset;

	for (long i = first; i < first + lcd->columns; i++) {
		long at = fits ? i : i % (lcd->length + MARQUEE_GAP);

		g_string_append_unichar(line, at >= 0 && at < lcd->length ? lcd->line[at] : ' ');
	}
	warn_of_slots(line->str);
	send_line(lcd, line);

	lcd->next_step = fits ? 0 : g_get_monotonic_time() + (first ? STEP_US : FIRST_STEP_US);
}

void ks0072_show(struct ks0072 *lcd, const char *text, enum align align)
{
	g_autofree char *line = g_strstrip(g_strdelimit(g_strdup(text), "\n", ' '));
	uint8_t rows[FONT_HEIGHT];

	g_free(lcd->line);
	lcd->line = g_utf8_to_ucs4_fast(line, -1, &lcd->length);
	lcd->align = align;
	for (long i = 0; i < lcd->length; i++)
		if (!font_draw(lcd->line[i], rows))
			text_warn_of_glyph(lcd->line[i]);

	/* A marquee runs on, or the end of a line that changes often would never be seen. */
	if (lcd->next_step && lcd->length > lcd->columns && lcd->offset < lcd->length)
		return;

	lcd->offset = 0;
	draw(lcd);
}

void ks0072_step(struct ks0072 *lcd)
{
	lcd->offset = (lcd->offset + 1) % (lcd->length + MARQUEE_GAP);
	draw(lcd);
}
