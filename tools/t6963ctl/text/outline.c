// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text in the system's fonts, through Pango.
 */

#include <malloc.h>
#include <pango/pangoft2.h>
#include <pthread.h>

#include "text.h"

#define THREAD_STACK	(512 << 10)

/* Glyphs are hinted for black and white. Colour fonts would come out blank. */
static const char rules[] =
	"<fontconfig><selectfont><rejectfont><pattern>"
	"<patelt name='color'><bool>true</bool></patelt>"
	"</pattern></rejectfont></selectfont><match target='font'>"
	"<edit name='antialias'><bool>false</bool></edit>"
	"<edit name='hinting'><bool>true</bool></edit>"
	"<edit name='hintstyle'><const>hintfull</const></edit>"
	"</match></fontconfig>";

/* On a fatal error, GLib's own writer would dump core. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize count,
				  void *data)
{
	for (gsize i = 0; level & G_LOG_LEVEL_ERROR && i < count; i++) {
		if (strcmp(fields[i].key, "MESSAGE"))
			continue;
		warnx("cannot set text, most likely for a limit on memory or processes: %s",
		      (const char *)fields[i].value);
		_exit(1);
	}

	return g_log_writer_default(level, fields, count, data);
}

/* Each of Pango's threads would reserve 8 MiB for its stack, and 64 for its heap. */
static void keep_threads_small(void)
{
	pthread_attr_t attributes;

	mallopt(M_ARENA_MAX, 1);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, THREAD_STACK);
	pthread_setattr_default_np(&attributes);
}

/* NULL if the system has no font. */
static PangoContext *get_context(void)
{
	static PangoContext *context;
	static FcConfig *config;
	FcFontSet *fonts;

	if (config)
		return context;

	keep_threads_small();
	g_log_set_writer_func(write_log, NULL, NULL);
	config = FcInitLoadConfig();
	if (!config || !FcConfigParseAndLoadFromMemory(config, (const FcChar8 *)rules, FcTrue) ||
	    !FcConfigSetCurrent(config))
		errx(1, "cannot load fontconfig's settings");

	fonts = FcConfigGetFonts(config, FcSetSystem);
	if (fonts && fonts->nfont)
		context = pango_font_map_create_context(pango_ft2_font_map_new());
	else
		warnx("note: no font is installed. To get one: sudo apt install fonts-dejavu-core");

	return context;
}

bool outline_has_fonts(void)
{
	return get_context();
}

static void warn_of_family(const char *name)
{
	static bool checked;
	g_autofree PangoFontFamily **families = NULL;
	int count;

	/* Fontconfig's aliases are no families. */
	if (checked || strchr(name, ',') ||
	    g_regex_match_simple("^(mono(space)?|sans([- ]serif)?|serif|cursive|fantasy|system-ui|"
				 "emoji|math)$", name, G_REGEX_CASELESS, 0))
		return;

	checked = true;
	pango_context_list_families(get_context(), &families, &count);
	while (count--)
		if (!g_ascii_strcasecmp(name, pango_font_family_get_name(families[count])))
			return;
	warnx("warning: no font is called %s, so another stands in. fc-list names them.", name);
}

static PangoLayout *new_layout(const struct face *face, const char *text, int length)
{
	PangoFontDescription *font = pango_font_description_from_string(face->font);
	g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
	PangoLayout *layout = pango_layout_new(get_context());

	if (!pango_font_description_get_family(font))
		pango_font_description_set_family(font, "Sans");
	else if (strcmp(pango_font_description_get_family(font), "Sans"))
		warn_of_family(pango_font_description_get_family(font));
	pango_font_description_set_absolute_size(font, face->size * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
	pango_font_description_free(font);

	pango_layout_set_text(layout, text, length);
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
	pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
	pango_layout_set_attributes(layout, attributes);

	return layout;
}

static void warn_of_glyphs(PangoLayout *layout)
{
	for (GSList *run = pango_layout_get_line_readonly(layout, 0)->runs; run; run = run->next) {
		PangoGlyphString *string = ((PangoGlyphItem *)run->data)->glyphs;

		for (int i = 0; i < string->num_glyphs; i++) {
			PangoGlyph glyph = string->glyphs[i].glyph;

			if (glyph & PANGO_GLYPH_UNKNOWN_FLAG)
				text_warn_of_glyph(glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
		}
	}
}

/* Judges by the first 500 characters. */
bool outline_has_glyphs(const char *text)
{
	const char *end = g_utf8_offset_to_pointer(text, MIN(g_utf8_strlen(text, -1), 500));
	g_autoptr(PangoLayout) layout = NULL;

	if (g_str_is_ascii(text))
		return true;
	layout = new_layout(&(struct face){ "Sans", .size = MIN_OUTLINE }, text, end - text);

	return !pango_layout_get_unknown_glyphs_count(layout);
}

static struct extent measure_whole(PangoLayout *layout)
{
	int baseline = PANGO_PIXELS(pango_layout_get_baseline(layout));
	PangoRectangle ink, line;

	pango_layout_get_pixel_extents(layout, &ink, &line);
	ink.y -= baseline;

	return (struct extent){ line.width, line.height, baseline, .ink = ink };
}

/* Sets only the width and the length. */
static struct extent measure_first_row(PangoLayout *layout, int room)
{
	PangoLayoutLine *row;
	PangoRectangle size;

	pango_layout_set_wrap(layout, PANGO_WRAP_CHAR);
	pango_layout_set_width(layout, room * PANGO_SCALE);
	row = pango_layout_get_line_readonly(layout, 0);
	pango_layout_line_get_pixel_extents(row, NULL, &size);

	return (struct extent){ size.width, .length = row->length };
}

/*
 * Measures the first row in @room dots, or the whole text if @room is 0. The result is cached,
 * since choosing a size, counting rows and drawing them repeat the same calls.
 */
static const struct extent *measure(const struct face *face, const char *text, int length, int room)
{
	g_autofree char *key = g_strdup_printf("%s %d %d %.*s", face->font, face->size, room,
					       length, text);
	static struct { char *key; struct extent extent; } cache[2293];
	typeof(*cache) *entry = &cache[g_str_hash(key) % G_N_ELEMENTS(cache)];

	if (g_strcmp0(entry->key, key)) {
		g_autoptr(PangoLayout) layout = new_layout(face, text, length);

		entry->extent = room ? measure_first_row(layout, room) : measure_whole(layout);
		g_free(entry->key);
		entry->key = g_steal_pointer(&key);
	}

	return &entry->extent;
}

/* The result is valid until any text is next measured or fitted. */
const struct extent *outline_measure(const struct face *face, const char *text, int length)
{
	return measure(face, text, length, 0);
}

/* A long text is laid out only a little further than the row goes. */
int outline_fit(const struct face *face, const char *text, int length, int width)
{
	const char *end = text;

	for (int more = 4 + width * 5 / 2 / face->size;; more *= 2) {
		const struct extent *row;

		for (int i = 0; i < more && end < text + length; end = g_utf8_next_char(end))
			i += character_columns(g_utf8_get_char(end));
		row = measure(face, text, end - text, MAX(width, 1));
		if (row->length < end - text || end == text + length)
			return row->width > width + face->size / 2 ? 0 : row->length;
	}
}

/* Adds ink on the baseline of the face's own letters, whichever font stands in for the face. */
void outline_draw(const struct face *face, struct image *image, int left, int top,
		  const char *text, int length)
{
	g_autoptr(PangoLayout) layout = new_layout(face, text, length);
	int baseline = top + outline_measure(face, "0", 1)->baseline;
	/* Only the rows that the text can reach, since a table has many phrases. */
	int first = CLAMP(baseline - 2 * face->size, 0, (int)image->height);
	int rows = MIN((int)image->height - first, 3 * face->size);
	g_autofree uint8_t *coverage = g_malloc0(rows * image->width + 1);
	FT_Bitmap bitmap = {
		.rows = rows,
		.width = image->width,
		.pitch = image->width,
		.buffer = coverage,
		.num_grays = 256,
		.pixel_mode = FT_PIXEL_MODE_GRAY,
	};

	warn_of_glyphs(layout);
	pango_ft2_render_layout_line(&bitmap, pango_layout_get_line_readonly(layout, 0), left,
				     baseline - first);
	for (size_t i = 0; i < rows * image->width; i++)
		if (coverage[i] >= 128)
			image_row(image, first)[i] = BLACK;
}

int outline_size_for_height(const char *font, int height)
{
	struct face face = { font, .size = height };

	for (; face.size > 1; face.size--) {
		int line = face_height(&face);

		if (line <= height)
			break;
		face.size = MIN(face.size, face.size * height / line + 2);
	}

	return face.size;
}
