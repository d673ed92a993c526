// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text in the system's fonts, through Pango.
 */

#include <malloc.h>
#include <pango/pangoft2.h>
#include <pthread.h>

#include "text.h"

/* Around a trial, for ink that Pango's extents leave out. */
#define SPILL	32

#define THREAD_STACK	(512 << 10)

/* Glyphs are hinted for black and white. One in colour would come out blank. */
static const char rules[] =
	"<fontconfig><selectfont><rejectfont><pattern>"
	"<patelt name='color'><bool>true</bool></patelt>"
	"</pattern></rejectfont></selectfont><match target='font'>"
	"<edit name='antialias'><bool>false</bool></edit>"
	"<edit name='hinting'><bool>true</bool></edit>"
	"<edit name='hintstyle'><const>hintfull</const></edit>"
	"</match></fontconfig>";

/* GLib would trap. */
static void give_up(const char *domain, GLogLevelFlags level, const char *message, void *data)
{
	(void)domain;
	(void)level;
	(void)data;
	warnx("cannot set text, most likely for a limit on memory or processes: %s", message);
	_exit(1);
}

/* Each of Pango's threads would reserve 8 MiB for its stack, and 64 for its heap. */
static void keep_threads_small(void)
{
	pthread_attr_t attributes;

	mallopt(M_ARENA_MAX, 1);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, THREAD_STACK);
	pthread_setattr_default_np(&attributes);
	g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, give_up, NULL);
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

/* Pango would break "km/h". Scripts from Thai to Khmer, and wide ones, have no spaces. */
static void keep_words_whole(PangoAttrList *attributes, const char *text)
{
	for (const char *at = text; *at; at += strspn(at, "\n ")) {
		const char *start = at;
		PangoAttribute *whole;
		bool is_word = true, has_sign = false;

		for (; *at && *at != ' ' && *at != '\n'; at = g_utf8_next_char(at)) {
			gunichar unicode = g_utf8_get_char(at);

			if (g_unichar_iswide(unicode) || (unicode >= 0xe00 && unicode < 0x1800))
				is_word = false;
			has_sign |= !g_unichar_isalnum(unicode) && unicode != 0xa0;
		}
		if (!is_word || !has_sign)
			continue;

		whole = pango_attr_allow_breaks_new(FALSE);
		whole->start_index = start - text;
		whole->end_index = at - text;
		pango_attr_list_insert(attributes, whole);
	}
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

/* With @digit in the place of every digit, unless it is 0. */
static PangoLayout *lay_out(const struct setting *setting, char digit)
{
	g_autofree char *text = g_strdup(setting->text);
	PangoLayout *layout = new_layout(&setting->face,
					 digit ? g_strdelimit(text, "0123456789", digit) : text,
					 -1);

	if (setting->breaks == BREAK_WORDS)
		keep_words_whole(pango_layout_get_attributes(layout), text);
	if (setting->breaks != BREAK_NEVER)
		pango_layout_set_width(layout, setting->width * PANGO_SCALE);
	if (setting->breaks >= BREAK_LONG_WORDS)
		pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	if (setting->align == ALIGN_RIGHT)
		pango_layout_set_alignment(layout, PANGO_ALIGN_RIGHT);
	else if (setting->align != ALIGN_LEFT)
		pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);

	return layout;
}

static void warn_of_glyphs(PangoLayout *layout)
{
	for (GSList *line = pango_layout_get_lines_readonly(layout); line; line = line->next) {
		for (GSList *run = ((PangoLayoutLine *)line->data)->runs; run; run = run->next) {
			PangoGlyphString *string = ((PangoGlyphItem *)run->data)->glyphs;

			for (int i = 0; i < string->num_glyphs; i++)
				if (string->glyphs[i].glyph & PANGO_GLYPH_UNKNOWN_FLAG)
					text_warn_of_glyph(string->glyphs[i].glyph &
							   ~PANGO_GLYPH_UNKNOWN_FLAG);
		}
	}
}

/* Adds to the ink of @image. This frees @layout. */
static void paint(struct image *image, PangoLayout *layout, int left, int top)
{
	FT_Bitmap bitmap = {
		.rows = image->height,
		.width = image->width,
		.pitch = image->width,
		.num_grays = 256,
		.pixel_mode = FT_PIXEL_MODE_GRAY,
	};
	PangoRectangle ink;
	int first;

	/* Only the rows that it can reach, since a table has many phrases. */
	pango_layout_get_pixel_extents(layout, &ink, NULL);
	first = CLAMP(top + ink.y - ink.height / 4 - 2, 0, (int)image->height);
	bitmap.rows = MIN((int)image->height - first, ink.height * 3 / 2 + 4);
	bitmap.buffer = g_malloc0(bitmap.rows * bitmap.width + 1);

	pango_ft2_render_layout(&bitmap, layout, left, top - first);
	for (size_t i = 0; i < bitmap.rows * bitmap.width; i++)
		if (bitmap.buffer[i] >= 128)
			image_row(image, first)[i] = BLACK;
	g_free(bitmap.buffer);
	g_object_unref(layout);
}

bool outline_has_glyphs(const char *text)
{
	g_autoptr(PangoLayout) layout = NULL;

	if (g_str_is_ascii(text))
		return true;
	layout = new_layout(&(struct face){ "Sans", .size = MIN_OUTLINE }, text,
			    g_utf8_offset_to_pointer(text, MIN(g_utf8_strlen(text, -1), 500)) -
			    text);

	return !pango_layout_get_unknown_glyphs_count(layout);
}

/* Valid until the next call. The same is asked again and again while a layout is chosen. */
const struct extent *outline_measure(const struct face *face, const char *text, int length)
{
	g_autofree char *key = g_strdup_printf("%s %d %.*s", face->font, face->size, length, text);
	static struct { char *key; struct extent extent; } cache[2039];
	typeof(*cache) *entry = &cache[g_str_hash(key) % G_N_ELEMENTS(cache)];
	g_autoptr(PangoLayout) layout = NULL;
	PangoRectangle ink, line;

	if (!g_strcmp0(entry->key, key))
		return &entry->extent;

	layout = new_layout(face, text, length);
	pango_layout_get_pixel_extents(layout, &ink, &line);
	g_free(entry->key);
	entry->key = g_steal_pointer(&key);
	entry->extent = (struct extent){
		line.width, line.height, PANGO_PIXELS(pango_layout_get_baseline(layout)), ink.y,
		ink.height,
	};

	return &entry->extent;
}

/* A long text is laid out only a little further than the row goes. */
int outline_fit(const struct face *face, const char *text, int length, int width)
{
	const char *end = text;

	for (int more = 4 + width * 5 / 2 / face->size;; more *= 2) {
		g_autoptr(PangoLayout) layout = NULL;
		PangoLayoutLine *row;
		PangoRectangle size;

		for (int i = 0; i < more && end < text + length; end = g_utf8_next_char(end))
			i += character_columns(g_utf8_get_char(end));
		layout = new_layout(face, text, end - text);
		pango_layout_set_wrap(layout, PANGO_WRAP_CHAR);
		pango_layout_set_width(layout, MAX(width, 1) * PANGO_SCALE);
		row = pango_layout_get_line_readonly(layout, 0);
		pango_layout_line_get_pixel_extents(row, NULL, &size);
		if (row->length < end - text || end == text + length)
			return size.width > width + face->size / 2 ? 0 : row->length;
	}
}

/* On the baseline of the face's own letters, whichever font stands in for it. */
void outline_draw(const struct face *face, struct image *image, int left, int top,
		  const char *text, int length)
{
	int baseline = outline_measure(face, "0", 1)->baseline;
	PangoLayout *layout = new_layout(face, text, length);

	warn_of_glyphs(layout);
	paint(image, layout, left, top + baseline -
	      PANGO_PIXELS(pango_layout_get_baseline(layout)));
}

static PangoRectangle find_ink(const struct image *image)
{
	int left = image->width, top = image->height, right = 0, bottom = 0;

	for (int y = 0; y < (int)image->height; y++) {
		for (int x = 0; x < (int)image->width; x++) {
			if (PIXEL(image, x, y) != BLACK)
				continue;
			left = MIN(left, x);
			right = MAX(right, x + 1);
			top = MIN(top, y);
			bottom = y + 1;
		}
	}

	return right ? (PangoRectangle){ left, top, right - left, bottom - top } :
		       (PangoRectangle){};
}

static char stand_in(const struct setting *setting)
{
	return setting->any_digits && strpbrk(setting->text, "0123456789") ? '0' : 0;
}

static PangoRectangle estimate_ink(const struct setting *setting)
{
	g_autoptr(PangoLayout) layout = lay_out(setting, stand_in(setting));
	PangoRectangle ink;

	pango_layout_get_pixel_extents(layout, &ink, NULL);

	return ink;
}

/* The dots that are really drawn, from the layout's origin. Too many may be understated. */
static PangoRectangle measure_ink(const struct setting *setting)
{
	struct image *trial = image_new(setting->width + 2 * SPILL, setting->height + 2 * SPILL,
					WHITE);
	PangoRectangle estimate = estimate_ink(setting), ink;
	int left = SPILL - estimate.x, top = SPILL - estimate.y;

	paint(trial, lay_out(setting, 0), left, top);
	for (char digit = stand_in(setting); digit && digit <= '9'; digit++)
		paint(trial, lay_out(setting, digit), left, top);
	ink = find_ink(trial);
	free(trial);

	ink.x -= left;
	ink.y -= top;
	if (estimate.width > setting->width + SPILL)
		ink.width = estimate.width;
	if (estimate.height > setting->height + SPILL)
		ink.height = estimate.height;

	return ink;
}

static bool fits(const struct setting *setting, PangoRectangle ink)
{
	return ink.width <= setting->width && ink.height <= setting->height;
}

static bool seems_to_fit(const struct face *face, void *context)
{
	struct setting *setting = context;

	(void)face;

	return fits(setting, estimate_ink(setting));
}

/* At the largest size from that of @setting down to @least, and as large as the room; or NULL. */
struct image *outline_fill(struct setting *setting, int least)
{
	struct face *face = &setting->face;
	struct faces faces = { face->font, .size = face->size, .is_fixed = least == face->size };
	struct image *image;
	PangoRectangle ink;
	PangoLayout *layout;

	if (face->size < least || !faces_choose(&faces, face, seems_to_fit, setting))
		return NULL;
	while (!fits(setting, ink = measure_ink(setting)))
		if (--face->size < least)
			return NULL;

	image = image_new(setting->width, setting->height, WHITE);
	layout = lay_out(setting, 0);
	warn_of_glyphs(layout);
	paint(image, layout, align_offset(setting->align, setting->width - ink.width) - ink.x,
	      (setting->height - ink.height) / 2 - ink.y);

	return image;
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
