// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP, TIFF and SVG, through gdk-pixbuf.
 */

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>
#include <sys/param.h>

#include "canvas.h"
#include "svg.h"

/*
 * An SVG is rendered with several pixels for each dot, and then scaled like any other picture.
 * This is about what the densest QR code needs. More would make shadows slow.
 */
#define DRAWING_PIXELS	(512 * 512)
#define MIN_DETAIL	2
#define MAX_DETAIL	8

#define BMP_HEADER	34

/* gdk-pixbuf calls this before it spends any memory on the pixels. */
static void on_size(GdkPixbufLoader *loader, int width, int height, const struct reader *reader)
{
	bool is_drawing = !strcmp(reader->input->format, "SVG");
	struct size glass = reader->glass;

	if (is_drawing && !reader->full_size && width > 0 && height > 0) {
		double factor = MIN((double)glass.width / width, (double)glass.height / height);
		double detail = round(sqrt((double)DRAWING_PIXELS / width / height) / factor);

		factor *= CLAMP(detail, MIN_DETAIL, MAX_DETAIL);
		width = MAX(1, width * factor + 0.5);
		height = MAX(1, height * factor + 0.5);
		gdk_pixbuf_loader_set_size(loader, width, height);
	}
	load_check_size(reader->input, width, height, MAX_MEGAPIXELS);
}

static GdkPixbufLoader *new_loader(struct reader *reader, const char *package)
{
	g_autofree char *type = g_ascii_strdown(reader->input->format, -1);
	GdkPixbufLoader *loader = gdk_pixbuf_loader_new_with_type(type, &(GError *){ NULL });

	if (!loader)
		errx(1, "%s: %s needs a loader that is missing. Run: sudo apt install %s",
		     reader->input->name, reader->input->format, package);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), reader);

	return loader;
}

static noreturn void refuse(const struct input *input, const GError *error)
{
	input_broken(input, error ? error->message : "its loader has failed");
}

static void finish(GdkPixbufLoader *loader, const struct input *input)
{
	GError *error = NULL;

	if (!gdk_pixbuf_loader_close(loader, &error))
		refuse(input, error);
	if (!gdk_pixbuf_loader_get_pixbuf(loader))
		input_broken(input, "it has no picture");
}

/* Takes up to @left bytes. */
static GdkPixbufLoader *decode(struct reader *reader, size_t left)
{
	GdkPixbufLoader *loader = new_loader(reader, "libgdk-pixbuf-2.0-0");
	struct input *input = reader->input;
	GError *error = NULL;

	for (size_t len; left && (len = input_fill(input, 1)); left -= len) {
		len = MIN(len, left);
		if (!gdk_pixbuf_loader_write(loader, input_next(input), len, &error))
			refuse(input, error);
		input_skip(input, len);
	}
	finish(loader, input);

	return loader;
}

/* This frees @loader. */
static void deliver(struct reader *reader, GdkPixbufLoader *loader)
{
	GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
	const char *orientation = gdk_pixbuf_get_option(pixbuf, "orientation");
	struct canvas canvas = {
		.width = gdk_pixbuf_get_width(pixbuf),
		.height = gdk_pixbuf_get_height(pixbuf),
		.channels = gdk_pixbuf_get_n_channels(pixbuf),
		.stride = gdk_pixbuf_get_rowstride(pixbuf),
		.pixels = (uint8_t *)gdk_pixbuf_read_pixels(pixbuf),
	};
	struct image *image = canvas_to_image(&canvas, reader);

	if (orientation)
		image->orientation = CLAMP(atoi(orientation), 1, 8);
	g_object_unref(loader);
	load_deliver(reader, image);
}

/* gdk-pixbuf pads a short BMP in silence. Only an uncompressed one has a known length. */
static bool is_short_bmp(const uint8_t *header, size_t size, GdkPixbuf *pixbuf)
{
	bool os2 = little_endian(header + 14, 4) == 12;
	uint64_t row = (gdk_pixbuf_get_width(pixbuf) * header[os2 ? 24 : 28] + 7) / 8;

	if (!os2 && little_endian(header + 30, 4) % 3)
		return false;

	return size < little_endian(header + 10, 4) + row +
		      roundup(row, 4) * (gdk_pixbuf_get_height(pixbuf) - 1);
}

void load_bmp(struct reader *reader)
{
	struct input *input = reader->input;
	size_t length, before = input->taken;
	uint8_t header[BMP_HEADER] = { };
	GdkPixbufLoader *loader;

	length = input_fill(input, sizeof(header));
	memcpy(header, input_next(input), MIN(length, sizeof(header)));

	/* A stream needs the header's length. It may be wrong, so a file is read to its end. */
	length = little_endian(header + 2, 4);
	if (input->is_file || length <= little_endian(header + 10, 4))
		length = SIZE_MAX;

	loader = decode(reader, length);
	if (is_short_bmp(header, input->taken - before, gdk_pixbuf_loader_get_pixbuf(loader)))
		input_truncated(input);
	deliver(reader, loader);
}

void load_tiff(struct reader *reader)
{
	deliver(reader, decode(reader, SIZE_MAX));
}

void load_svg(struct reader *reader)
{
	char *text = svg_read(reader->input);
	GdkPixbufLoader *loader = new_loader(reader, "librsvg2-common");
	GError *error = NULL;

	if (!gdk_pixbuf_loader_write(loader, (const uint8_t *)text, strlen(text), &error))
		refuse(reader->input, error);
	g_free(text);
	finish(loader, reader->input);
	deliver(reader, loader);
}
