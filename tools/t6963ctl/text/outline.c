// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text in the system's fonts, through Pango.
 */

#include <pango/pangoft2.h>

#include "text.h"

/* Around a trial, for ink that Pango's extents leave out. */
#define SPILL	32

/* Glyphs are hinted for black and white. One in colour would come out blank. */
static const char rules[] =
	"<fontconfig><selectfont><rejectfont><pattern>"
	"<patelt name='color'><bool>true</bool></patelt>"
	"</pattern></rejectfont></selectfont><match target='font'>"
	"<edit name='antialias'><bool>false</bool></edit>"
	"<edit name='hinting'><bool>true</bool></edit>"
	"<edit name='hintstyle'><const>hintfull</const></edit>"
	"</match></fontconfig>";

/* NULL if the system has no font. */
static PangoContext *get_context(void)
{
	static PangoContext *context;
	static FcConfig *config;
	FcFontSet *fonts;

	if (config)
		return context;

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

	if (checked || !name || strchr(name, ','))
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
		bool is_word = true;

		for (; *at && *at != ' ' && *at != '\n'; at = g_utf8_next_char(at)) {
			gunichar unicode = g_utf8_get_char(at);

			if (g_unichar_iswide(unicode) || (unicode >= 0xe00 && unicode < 0x1800))
				is_word = false;
		}
		if (!is_word || at == start)
			continue;

		whole = pango_attr_allow_breaks_new(FALSE);
		whole->start_index = start - text;
		whole->end_index = at - text;
		pango_attr_list_insert(attributes, whole);
	}
}

/* With @digit in the place of every digit, unless it is 0. */
static PangoLayout *lay_out(const struct setting *setting, char digit)
{
	PangoFontDescription *font = pango_font_description_from_string(setting->font ?: "Sans");
	PangoLayout *layout = pango_layout_new(get_context());
	PangoAttrList *attributes = pango_attr_list_new();
	g_autofree char *text = g_strdup(setting->text);

	if (!pango_font_description_get_family(font))
		pango_font_description_set_family(font, "Sans");
	else if (setting->font)
		warn_of_family(pango_font_description_get_family(font));
	pango_font_description_set_absolute_size(font, setting->size * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
	pango_font_description_free(font);

	pango_layout_set_text(layout, digit ? g_strdelimit(text, "0123456789", digit) : text, -1);
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
	pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
	if (setting->breaks == BREAK_WORDS)
		keep_words_whole(attributes, text);
	pango_layout_set_attributes(layout, attributes);
	pango_attr_list_unref(attributes);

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
	size_t size = (size_t)image->width * image->height;
	FT_Bitmap bitmap = {
		.rows = image->height,
		.width = image->width,
		.pitch = image->width,
		.buffer = allocate(size),
		.num_grays = 256,
		.pixel_mode = FT_PIXEL_MODE_GRAY,
	};

	pango_ft2_render_layout(&bitmap, layout, left, top);
	for (size_t i = 0; i < size; i++)
		if (bitmap.buffer[i] >= 128)
			image->pixels[i] = BLACK;
	free(bitmap.buffer);
	g_object_unref(layout);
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

/* The largest from @least to that of @setting at which the text fits, or 0. */
int outline_largest_size(struct setting setting, int least)
{
	int low = least, high = setting.size;

	while (low < high) {
		setting.size = (low + high + 1) / 2;
		if (fits(&setting, estimate_ink(&setting)))
			low = setting.size;
		else
			high = setting.size - 1;
	}

	for (setting.size = high; setting.size >= least; setting.size--)
		if (fits(&setting, measure_ink(&setting)))
			return setting.size;

	return 0;
}

int outline_size_for_height(const char *font, int height)
{
	struct setting setting = { .text = "0", .font = font, .size = height };

	for (; setting.size > 1; setting.size--) {
		g_autoptr(PangoLayout) layout = lay_out(&setting, 0);
		int line;

		pango_layout_get_pixel_size(layout, NULL, &line);
		if (line <= height)
			break;
		setting.size = MIN(setting.size, setting.size * height / line + 2);
	}

	return setting.size;
}

/* As large as the room, with the ink placed in it. Of too much, the start is kept. */
struct image *outline_draw(const struct setting *setting, bool *is_cut)
{
	struct image *image = image_new(setting->width, setting->height, WHITE);
	PangoRectangle ink = measure_ink(setting);
	PangoLayout *layout = lay_out(setting, 0);

	*is_cut = !fits(setting, ink);
	warn_of_glyphs(layout);
	paint(image, layout,
	      align_offset(setting->align, MAX(setting->width - ink.width, 0)) - ink.x,
	      MAX(setting->height - ink.height, 0) / 2 - ink.y);

	return image;
}

/* As wide as the room, and as high as the lines, in whole cells. Of too much, the end is kept. */
struct image *outline_draw_lines(const struct setting *setting)
{
	PangoLayout *layout = lay_out(setting, 0);
	struct image *image;
	int height, rounded;

	pango_layout_get_pixel_size(layout, NULL, &height);
	rounded = (height + CELL_HEIGHT - 1) / CELL_HEIGHT * CELL_HEIGHT;
	image = image_new(setting->width, CLAMP(rounded, 1, setting->height), WHITE);
	warn_of_glyphs(layout);
	paint(image, layout, 0, MIN((int)image->height - height, 0));

	return image;
}
