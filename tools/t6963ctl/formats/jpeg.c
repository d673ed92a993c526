// SPDX-License-Identifier: GPL-2.0-only
/*
 * JPEG, through libjpeg. gdk-pixbuf would make up the rest of a damaged one, and
 * does not tell where one frame of a stream ends.
 */

#include <stdio.h>
#include <jpeglib.h>
#include <jerror.h>

#include "load.h"

/* Encoders write about ten scans. Each costs a pass over the picture, however short it is. */
#define MAX_SCANS	100
/* Webcams leave a few bytes after a scan. More than that is data that was misread. */
#define MAX_PADDING	16
/* The longer side is not shrunk below this: four pixels for each of 240 dots. */
#define ENOUGH_PIXELS	960
/* A picture with more pixels is a camera's and has no thin lines, so two for each dot will do. */
#define CAMERA_PIXELS	8500000

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define MPF_MARKER	(JPEG_APP0 + 2)

/* libjpeg reads from our buffer, and leaves there what belongs to the next picture. */
static void term_source(j_decompress_ptr jpeg)
{
	struct input *input = jpeg->client_data;

	input_skip(input, jpeg->src->next_input_byte - input_next(input));
}

static void init_source(j_decompress_ptr jpeg)
{
	jpeg->src->bytes_in_buffer = input_fill(jpeg->client_data, 1);
	jpeg->src->next_input_byte = input_next(jpeg->client_data);
	if (!jpeg->src->bytes_in_buffer)
		input_truncated(jpeg->client_data);
}

static boolean fill_buffer(j_decompress_ptr jpeg)
{
	input_skip(jpeg->client_data, input_fill(jpeg->client_data, 0));
	init_source(jpeg);

	return TRUE;
}

static void skip_bytes(j_decompress_ptr jpeg, long count)
{
	while (count > (long)jpeg->src->bytes_in_buffer) {
		count -= jpeg->src->bytes_in_buffer;
		fill_buffer(jpeg);
	}
	jpeg->src->next_input_byte += MAX(count, 0);
	jpeg->src->bytes_in_buffer -= MAX(count, 0);
}

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	input_broken(jpeg->client_data, message);
}

static bool is_harmless(j_decompress_ptr jpeg)
{
	switch (jpeg->err->msg_code) {
	case JWRN_EXTRANEOUS_DATA:
		return !jpeg->input_scan_number || jpeg->err->msg_parm.i[0] <= MAX_PADDING;
	case JWRN_ADOBE_XFORM:
	case JWRN_JFIF_MAJOR:
	case JWRN_NOT_SEQUENTIAL:
		return true;
	default:
		return false;
	}
}

/* For missing or damaged data libjpeg only warns, and makes pixels up. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 && !is_harmless((j_decompress_ptr)jpeg))
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		input_broken(jpeg->client_data, "it has too many scans");
}

static unsigned int find_orientation(j_decompress_ptr jpeg)
{
	static const char name[] = "Exif\0";

	/* XMP uses the same marker. */
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length > sizeof(name) && !memcmp(marker->data, name, sizeof(name)))
			return exif_orientation(marker->data, marker->data_length);

	return 1;
}

/* A phone puts previews and maps after its photograph, and counts them all in a tag. */
static unsigned int count_extras(j_decompress_ptr jpeg)
{
	static const uint8_t big[] = "\xb0\1\0\4\0\0\0\1\0\0", little[] = "\1\xb0\4\0\1\0\0";

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		const uint8_t *tag;

		if (marker->data_length < 20 || memcmp(marker->data, "MPF", 4))
			continue;
		tag = memmem(marker->data, marker->data_length - 1, big, sizeof(big));
		if (tag)
			return MAX(tag[sizeof(big)], 1) - 1;
		tag = memmem(marker->data, marker->data_length - 1, little, sizeof(little));
		if (tag)
			return MAX(tag[sizeof(little)], 1) - 1;
	}

	return 0;
}

static void choose_output(j_decompress_ptr jpeg, const struct reader *reader)
{
	unsigned int side = MAX(jpeg->image_width, jpeg->image_height), enough = ENOUGH_PIXELS;

	if (jpeg->image_width * jpeg->image_height > CAMERA_PIXELS)
		enough = MAX(2 * MAX(reader->glass.width, reader->glass.height), ENOUGH_PIXELS / 2);

	if (jpeg->jpeg_color_space == JCS_YCbCr)
		jpeg->out_color_space = JCS_YCbCr;

	/* The decoder shrinks a photograph for less than it costs to decode it whole. */
	while (!reader->full_size && jpeg->scale_denom < 8 &&
	       side / (2 * jpeg->scale_denom) >= enough)
		jpeg->scale_denom *= 2;
}

/* With Adobe's marker, a sample is the light that the ink leaves. Without, it is the ink. */
static void cmyk_to_rgb(uint8_t *pixel, bool adobe)
{
	uint8_t flip = adobe ? 0 : 255;

	for (int i = 0; i < 3; i++)
		pixel[i] = (pixel[i] ^ flip) * (pixel[3] ^ flip) / 255;
}

static void put_pixel(j_decompress_ptr jpeg, struct image *image, unsigned int x, unsigned int y,
		      uint8_t *pixel)
{
	if (jpeg->out_color_space == JCS_CMYK)
		cmyk_to_rgb(pixel, jpeg->saw_Adobe_marker);

	if (jpeg->out_color_space == JCS_CMYK || jpeg->out_color_space == JCS_RGB)
		image_put_rgba(image, x, y, pixel, 255);
	else
		PIXEL(image, x, y) = pixel[0];

	if (jpeg->out_color_space == JCS_YCbCr && image->blue) {
		image->blue[y * image->width + x] = pixel[1] - 128;
		image->red[y * image->width + x] = pixel[2] - 128;
	}
}

static struct image *read_pixels(j_decompress_ptr jpeg)
{
	unsigned int width = jpeg->output_width, height = jpeg->output_height;
	struct image *image = image_new_source(width, height, false, false);
	g_autofree uint8_t *row = allocate(image->width * jpeg->output_components);

	for (unsigned int y = 0; y < image->height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		for (unsigned int x = 0; x < image->width; x++)
			put_pixel(jpeg, image, x, y, row + x * jpeg->output_components);
	}

	return image;
}

void load_jpeg(struct reader *reader)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = reader->input };
	struct jpeg_source_mgr source = {
		.init_source = init_source,
		.fill_input_buffer = fill_buffer,
		.skip_input_data = skip_bytes,
		.resync_to_restart = jpeg_resync_to_restart,
		.term_source = term_source,
	};
	bool is_extra = reader->extras, in_little_memory;
	struct jpeg_error_mgr errors;
	struct image *image;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg.src = &source;

	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_save_markers(&jpeg, MPF_MARKER, 256);
	jpeg_read_header(&jpeg, TRUE);
	reader->extras = is_extra ? reader->extras - 1 : count_extras(&jpeg);

	/* With several scans, the decoder keeps all of the picture however small its output. */
	in_little_memory = !reader->full_size && !jpeg_has_multiple_scans(&jpeg);
	load_check_size(reader->input, jpeg.image_width, jpeg.image_height,
			in_little_memory ? MAX_JPEG_MEGAPIXELS : MAX_MEGAPIXELS);

	choose_output(&jpeg, reader);
	if (jpeg.jpeg_color_space == JCS_UNKNOWN)
		input_broken(reader->input, "its colours are of no known kind");
	jpeg_start_decompress(&jpeg);
	image = read_pixels(&jpeg);
	image->orientation = find_orientation(&jpeg);
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);

	if (is_extra)
		free(image);
	else
		load_deliver(reader, image);
}
