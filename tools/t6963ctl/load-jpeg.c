// SPDX-License-Identifier: GPL-2.0-only
/*
 * JPEG, through libjpeg.
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <jpeglib.h>
#include <jerror.h>

#include "load.h"

/* Encoders write about ten. Each takes a pass over the picture, however few bytes it has. */
#define MAX_SCANS	100
/* Webcams leave a few bytes after a scan. More than that is data that was misread. */
#define MAX_PADDING	16
/* Twice the widest panel. */
#define ENOUGH_PIXELS	1280

#define EXIF_MARKER	(JPEG_APP0 + 1)

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		input_truncated(jpeg->client_data);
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
			return exif_orientation(marker->data + sizeof(name),
						marker->data_length - sizeof(name));

	return 1;
}

static void choose_output(j_decompress_ptr jpeg)
{
	unsigned int side = MAX(jpeg->image_width, jpeg->image_height);

	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;

	/* The decoder shrinks a photograph for less than it costs to decode it whole. */
	while (jpeg->scale_denom < 8 && side / (2 * jpeg->scale_denom) >= ENOUGH_PIXELS)
		jpeg->scale_denom *= 2;
}

/* Files with Adobe's marker hold the light that each ink leaves, the others the ink. */
static uint8_t cmyk_to_grey(const uint8_t *cmyk, bool adobe)
{
	uint8_t flip = adobe ? 0 : 255;

	return luminance(cmyk[0] ^ flip, cmyk[1] ^ flip, cmyk[2] ^ flip) * (cmyk[3] ^ flip) / 255;
}

static struct image *read_pixels(j_decompress_ptr jpeg)
{
	struct image *image = image_new(jpeg->output_width, jpeg->output_height, BLACK);
	uint8_t *row = allocate(image->width * jpeg->output_components);

	for (unsigned int y = 0; y < image->height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		for (unsigned int x = 0; x < image->width; x++)
			PIXEL(image, x, y) = jpeg->out_color_space == JCS_GRAYSCALE ? row[x] :
					     cmyk_to_grey(row + 4 * x, jpeg->saw_Adobe_marker);
	}
	free(row);

	return image;
}

struct image *load_jpeg(struct input *input)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = input };
	struct jpeg_error_mgr errors;
	struct image *image;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;

	jpeg_mem_src(&jpeg, input->bytes, input->size);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	input_check_size(input, jpeg.image_width, jpeg.image_height);

	choose_output(&jpeg);
	jpeg_start_decompress(&jpeg);
	image = read_pixels(&jpeg);
	image->orientation = find_orientation(&jpeg);
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);

	return image;
}
