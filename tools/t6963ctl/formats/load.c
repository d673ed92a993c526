// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling a picture's format by its content, and going from one picture to the next.
 */

#include <ctype.h>
#include <fnmatch.h>

#include "load.h"

#define MAX_SIDE	32768

/* Enough to tell any binary format. No picture but a tiny PNM is shorter. */
#define MAGIC_SIZE	12
#define TEXT_SIZE	1024

#define SHOW	" | t6963ctl show"
#define FFMPEG	"ffmpeg -re -i FILE -r 10 -f image2pipe -" SHOW

#define PNM_GAP		"(?:\\s|#.*\\n)+"
#define PNM_NUMBER	PNM_GAP "(\\d+)"
#define PNM_PROOF	"^P(?=[4-6]|(?:[\\d\\s]|#.*\\n)++$)." PNM_NUMBER PNM_NUMBER PNM_GAP
#define SVG_PROOF	"^(?:\\xef\\xbb\\xbf)?\\s*(?:<[?!][\\s\\S]*)?<svg"
#define XBM_PROOF	"(?i)#define\\s+\\S*width[\\s\\S]*{\\s*\\(?\\d"

static const struct file_type {
	const char *magic;	/* as for fnmatch(), with "0" for a NUL */
	const char *name;
	void (*load)(struct reader *reader);
	const char *conversion;	/* for one that has no loader */
	const char *proof;	/* a regex that tells the format from text, if there is no NUL */
} types[] = {
	{ "\x89PNG*", "PNG", load_png, .proof = "" },
	{ "\xff\xd8*", "JPEG", load_jpeg, .proof = "" },
	{ "P[1-6]*", "PNM", load_pnm, .proof = PNM_PROOF },
	{ "BM*", "BMP", .load = load_bmp },
	{ "GIF8*", "GIF", .load = load_gif },
	{ "RIFF????WEBP*", "WebP", .load = load_webp },
	{ "II[*+]0*", "TIFF", .load = load_tiff },
	{ "MM0[*+]*", "TIFF", .load = load_tiff },
	{ "%PDF*", "PDF", NULL, "pdftoppm -gray -singlefile FILE" SHOW, "^%PDF-" },
	{ "????ftypavi*", "AVIF", .conversion = "heif-convert FILE picture.jpg" },
	{ "????ftyphe*", "HEIF", .conversion = "heif-convert FILE picture.jpg" },
	{ "????ftypmif*", "HEIF", .conversion = "heif-convert FILE picture.jpg" },
	{ "????ftyp*", "MP4", .conversion = FFMPEG },
	{ "\x1a\x45\xdf\xa3*", "Matroska", .conversion = FFMPEG },
}, text_types[] = {
	{ "*<svg*", "SVG", load_svg, .proof = SVG_PROOF },
	{ "*#define*_[wW][iI][dD][tT][hH]*", "XBM", load_xbm, .proof = XBM_PROOF },
	{ "*<[?!]*", "SVG", load_svg, .proof = SVG_PROOF },
};

void load_check_size(const struct input *input, unsigned int width, unsigned int height,
		     unsigned int megapixels)
{
	if (!width || !height)
		input_broken(input, "its width or height is 0");
	if (MAX(width, height) > MAX_SIDE || width * height > megapixels * 1000000)
		errx(1, "%s: %ux%u is too large: the limits are %u megapixels and %d a side",
		     input->name, width, height, megapixels, MAX_SIDE);
}

/* This frees @frame. */
void load_deliver(struct reader *reader, struct image *frame)
{
	image_finish(frame);
	memory_stop_watching();
	reader->frames++;
	reader->done = !reader->take(reader, frame);
	free(frame);
}

static const struct file_type *match(const uint8_t *bytes, size_t size, bool is_text)
{
	const struct file_type *type = is_text ? text_types : types;
	size_t count = is_text ? G_N_ELEMENTS(text_types) : G_N_ELEMENTS(types);
	char start[TEXT_SIZE + 1] = "";

	for (size_t i = 0; i < MIN(size, is_text ? TEXT_SIZE : MAGIC_SIZE); i++)
		start[i] = bytes[i] ?: '0';
	for (; count--; type++)
		if (!fnmatch(type->magic, start, FNM_NOESCAPE))
			return type;

	return NULL;
}

/* Stricter than the loaders, since "BMW" and "P1 230 231 229 V" are text, not BMP and PNM. */
bool load_is_picture(const char *start, size_t size)
{
	const struct file_type *type = match((uint8_t *)start, strlen(start), false) ?:
				       match((uint8_t *)start, strlen(start), true);
	g_autoptr(GRegex) proof = NULL;
	g_autoptr(GMatchInfo) found = NULL;
	int width = 0, height = 0;

	if (!type || !type->proof)
		return false;
	proof = g_regex_new(type->proof, G_REGEX_RAW, 0, NULL);
	if (!g_regex_match(proof, start, 0, &found))
		return false;

	/* A PNM takes a bit for each pixel at least. */
	return !g_match_info_fetch_pos(found, 1, &width, NULL) ||
	       !g_match_info_fetch_pos(found, 2, &height, NULL) ||
	       atof(start + width) * atof(start + height) <= 8.0 * size;
}

/* Waits for @count bytes, and matches them: as text if @count is TEXT_SIZE. */
static const struct file_type *identify(struct input *input, size_t count)
{
	size_t size = input_fill(input, count);

	return match(input_next(input), size, count == TEXT_SIZE);
}

static const struct file_type *identify_binary(struct input *input)
{
	return identify(input, 4) ?: identify(input, MAGIC_SIZE);
}

static const struct file_type *identify_first(struct input *input)
{
	const struct file_type *type = identify_binary(input) ?: identify(input, TEXT_SIZE);

	if (type)
		return type;

	if (!input_fill(input, 1))
		errx(1, "%s: the file is empty", input->name);
	if (!memcmp(input_next(input), "\xef\xbb\xbf", 3) ||
	    !memcmp(input_next(input), "\xff\xfe", 2))
		errx(1, "%s: it starts with a byte-order mark; save a picture in text as ASCII",
		     input->name);
	errx(1, "%s: not a PNG, JPEG, PNM, BMP, XBM, GIF, WebP, TIFF or SVG file. "
	     "ImageMagick may convert it: convert FILE png:-" SHOW, input->name);
}

/* The next picture's type, or NULL. Junk is ignored after one picture, but not in a stream. */
static const struct file_type *identify_next(struct input *input, unsigned int pictures)
{
	const struct file_type *type;

	input->taken = 0;
	while (input_fill(input, 1) && isspace(*input_next(input)))
		input_skip(input, 1);
	if (!input_fill(input, 1))
		return NULL;

	type = identify_binary(input);
	if (type && type->load)
		return type;
	if (pictures > 1)
		errx(1, "%s: something that is no picture follows frame %u", input->name, pictures);

	return NULL;
}

const char *load_identify(struct input *input)
{
	return identify_first(input)->name;
}

/* Returns how many pictures there were. */
unsigned int load_once(struct reader *reader)
{
	struct input *input = reader->input;
	const struct file_type *type = identify_first(input);
	unsigned int before = reader->frames;

	if (!type->load)
		errx(1, "%s: %s cannot be shown as it is. Convert it: %s", input->name, type->name,
		     type->conversion);

	for (; type; type = identify_next(input, reader->frames - before)) {
		input->format = type->name;
		memory_watch(input);
		type->load(reader);
		memory_stop_watching();
		if (reader->done || (reader->extras && input->is_file))
			break;
	}

	return reader->frames - before;
}

void load_pictures(struct reader *reader, const char *path)
{
	reader->input = input_open(path);

	while (load_once(reader) > 1 && reader->loop && !reader->done)
		if (!input_rewind(reader->input))
			errx(1, "%s: a stream cannot be played again; save it to a file",
			     reader->input->name);

	input_close(reader->input);
}
