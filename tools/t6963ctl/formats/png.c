// SPDX-License-Identifier: GPL-2.0-only
/*
 * PNG, through libpng. gdk-pixbuf would take four bytes for each pixel, and ignores
 * the orientation.
 */

#include <png.h>

#include "load.h"

/* The pixels that one pass over the picture brings. */
struct pass {
	unsigned int left, top, x_step, y_step;
};

static void on_error(png_struct *png, const char *message)
{
	input_broken(png_get_error_ptr(png), message);
}

/* Warnings are about things that do not change the picture. */
static void on_warning(png_struct *png G_GNUC_UNUSED, const char *message G_GNUC_UNUSED)
{
}

static void read_bytes(png_struct *png, uint8_t *bytes, size_t count)
{
	struct input *input = png_get_io_ptr(png);

	while (count) {
		size_t len = input_fill(input, 1);

		if (!len)
			input_truncated(input);
		len = MIN(len, count);
		bytes = mempcpy(bytes, input_next(input), len);
		input_skip(input, len);
		count -= len;
	}
}

static int on_other_chunk(png_struct *png, png_unknown_chunk *chunk)
{
	const struct input *input = png_get_io_ptr(png);

	if (!memcmp(chunk->name, "acTL", 4))
		warnx("%s: only the first frame of an animated PNG is shown. To play it:\n"
		      "  ffmpeg -re -i FILE -f image2pipe -c:v png - | t6963ctl show", input->name);

	/* A chunk whose name starts with a capital is critical: leave it for libpng to refuse. */
	return !!(chunk->name[0] & 0x20);
}

static void read_header(png_struct *png, png_info *info, struct input *input)
{
	static const uint8_t wanted[] = "eXIf\0gAMA\0sRGB";

	png_set_read_fn(png, input, read_bytes);
	png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
	/* Our own limit is lower, and has the better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Compressed text and profiles could take long to unpack, for nothing. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, wanted, sizeof(wanted) / 5);
	png_set_read_user_chunk_fn(png, NULL, on_other_chunk);
	png_read_info(png, info);
}

static void ask_for_rgba(png_struct *png, png_info *info)
{
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
}

static void read_pass(png_struct *png, png_info *info, struct image *image, struct pass pass)
{
	unsigned int width = png_get_image_width(png, info);
	unsigned int height = png_get_image_height(png, info);
	g_autofree uint8_t *row = allocate(4 * width);

	/* A pass with no columns has no rows in the file. */
	for (unsigned int y = pass.top; pass.left < width && y < height; y += pass.y_step) {
		const uint8_t *rgba = row;

		png_read_row(png, row, NULL);
		for (unsigned int x = pass.left; x < width; x += pass.x_step, rgba += 4)
			image_put_rgba(image, x, y, rgba, rgba[3]);
	}
}

/* To leave interlacing to libpng would take the whole picture in RGBA. */
static void read_pixels(png_struct *png, png_info *info, struct image *image)
{
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_pass(png, info, image, (struct pass){ 0, 0, 1, 1 });
		return;
	}

	for (int i = 0; i < PNG_INTERLACE_ADAM7_PASSES; i++) {
		struct pass pass = {
			PNG_PASS_START_COL(i), PNG_PASS_START_ROW(i),
			PNG_PASS_COL_OFFSET(i), PNG_PASS_ROW_OFFSET(i),
		};

		read_pass(png, info, image, pass);
	}
}

void load_png(struct reader *reader)
{
	struct input *input = reader->input;
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, input,
						 on_error, on_warning);
	png_info *info = png_create_info_struct(png);
	unsigned int width, height;
	png_uint_32 exif_size;
	struct image *image;
	bool has_alpha;
	uint8_t *exif;

	if (!info)
		errx(1, "out of memory");

	read_header(png, info, input);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	load_check_size(input, width, height, MAX_MEGAPIXELS);

	has_alpha = png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA ||
		    png_get_valid(png, info, PNG_INFO_tRNS);
	image = image_new_source(width, height, has_alpha,
				 !reader->full_size && png_get_bit_depth(png, info) > 1);
	ask_for_rgba(png, info);
	read_pixels(png, info, image);
	png_read_end(png, info);

	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		image->orientation = exif_orientation(exif, exif_size);
	png_destroy_read_struct(&png, &info, NULL);
	load_deliver(reader, image);
}
