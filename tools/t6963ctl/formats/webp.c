// SPDX-License-Identifier: GPL-2.0-only
/*
 * WebP, through libwebp. Its animation player keeps two canvases and a record of every frame. So
 * this file walks the chunks itself, and gives libwebp one frame at a time.
 */

#include <sys/param.h>
#include <webp/decode.h>

#include "canvas.h"

#define RIFF_HEADER	12
#define CHUNK_HEADER	8
#define FRAME_HEADER	16

/* In the last byte of a frame's header. */
#define DISPOSE		0x01
#define REPLACE		0x02

/* For a frame that names no time. */
#define DEFAULT_DELAY_MS	50

/* For each pixel of a frame: its own four bytes, and the most that libwebp adds. */
#define FRAME_BYTES	10

struct chunk {
	const uint8_t *bytes;
	size_t size;
};

struct webp {
	struct reader *reader;
	struct file_copy file;
	WebPBitstreamFeatures whole;
	unsigned int orientation;
};

struct frame {
	struct chunk data;
	int x, y, width, height, delay_ms, flags;
};

static void check(const struct webp *webp, VP8StatusCode status)
{
	if (status == VP8_STATUS_OUT_OF_MEMORY)
		errx(1, "%s: out of memory", webp->reader->input->name);
	if (status != VP8_STATUS_OK)
		input_broken(webp->reader->input, "it is damaged");
}

/* Moves @chunk, which starts empty, to the next one called @name. */
static bool find_chunk(const struct webp *webp, const char *name, struct chunk *chunk)
{
	const struct file_copy *file = &webp->file;
	size_t at = chunk->bytes ? chunk->bytes - file->bytes + chunk->size : RIFF_HEADER;

	for (at += at % 2; at + CHUNK_HEADER <= file->size; at += at % 2) {
		const uint8_t *header = file->bytes + at;

		at += CHUNK_HEADER;
		*chunk = (struct chunk){ file->bytes + at, little_endian(header + 4, 4) };
		if (chunk->size > file->size - at) {
			/* In a still picture, leave it to libwebp to judge the damage. */
			if (webp->whole.has_animation)
				input_broken(webp->reader->input, "a chunk is too long");
			break;
		}
		if (!memcmp(header, name, 4))
			return true;
		at += chunk->size;
	}

	return false;
}

static void decode(const struct webp *webp, struct chunk data, const struct canvas *to, bool scale)
{
	WebPDecoderConfig config;

	if (!WebPInitDecoderConfig(&config))
		errx(1, "libwebp is not the version that this program was built for");
	config.options.use_scaling = scale;
	config.options.scaled_width = to->width;
	config.options.scaled_height = to->height;
	config.output.colorspace = to->channels == RGBA_SIZE ? MODE_RGBA : MODE_RGB;
	config.output.is_external_memory = true;
	config.output.u.RGBA.rgba = to->pixels;
	config.output.u.RGBA.stride = to->stride;
	config.output.u.RGBA.size = to->stride * to->height;

	check(webp, WebPDecode(data.bytes, data.size, &config));
}

static void show_still(const struct webp *webp)
{
	unsigned int width = webp->whole.width, height = webp->whole.height, divisor = 1;
	struct canvas canvas;
	struct image *image;

	while (!webp->reader->full_size && width * height / divisor / divisor > WHOLE_PIXELS)
		divisor *= 2;

	canvas = canvas_new(howmany(width, divisor), howmany(height, divisor),
			    webp->whole.has_alpha ? RGBA_SIZE : RGB_SIZE);
	decode(webp, (struct chunk){ webp->file.bytes, webp->file.size }, &canvas, divisor > 1);
	image = canvas_to_image(&canvas, webp->reader);
	free(canvas.pixels);

	image->orientation = webp->orientation;
	load_deliver(webp->reader, image);
}

static struct frame read_frame(const struct webp *webp, struct chunk chunk)
{
	struct frame frame;

	if (chunk.size < FRAME_HEADER)
		input_broken(webp->reader->input, "a frame is empty");

	frame = (struct frame){
		.data = { chunk.bytes + FRAME_HEADER, chunk.size - FRAME_HEADER },
		.x = 2 * little_endian(chunk.bytes, 3),
		.y = 2 * little_endian(chunk.bytes + 3, 3),
		.delay_ms = little_endian(chunk.bytes + 12, 3),
		.flags = chunk.bytes[15],
	};
	if (!WebPGetInfo(frame.data.bytes, frame.data.size, &frame.width, &frame.height))
		input_broken(webp->reader->input, "a frame is damaged");
	if (frame.x + frame.width > webp->whole.width ||
	    frame.y + frame.height > webp->whole.height)
		input_broken(webp->reader->input, "a frame lies outside the picture");

	return frame;
}

static void play_frame(const struct webp *webp, struct frame frame, const struct canvas *canvas)
{
	struct canvas area = canvas_part(canvas, frame.x, frame.y, frame.width, frame.height);
	struct canvas layer = canvas_new(frame.width, frame.height, RGBA_SIZE);
	struct image *image;

	decode(webp, frame.data, &layer, false);
	(frame.flags & REPLACE ? canvas_copy : canvas_blend)(&area, &layer);
	free(layer.pixels);

	image = canvas_to_image(canvas, webp->reader);
	image->orientation = webp->orientation;
	image->delay_ms = frame.delay_ms ?: DEFAULT_DELAY_MS;
	load_deliver(webp->reader, image);

	if (frame.flags & DISPOSE)
		canvas_clear(&area);
}

static void play(const struct webp *webp)
{
	struct reader *reader = webp->reader;
	unsigned int frames = 0;
	int largest = 0;

	for (struct chunk chunk = { }; find_chunk(webp, "ANMF", &chunk); frames++) {
		struct frame frame = read_frame(webp, chunk);

		largest = MAX(largest, frame.width * frame.height);
	}
	if (!frames)
		input_broken(reader->input, "it has no picture");
	memory_check(reader, webp->whole.width * webp->whole.height,
		     webp->file.size + (uint64_t)FRAME_BYTES * largest);

	do {
		struct canvas canvas = canvas_new(webp->whole.width, webp->whole.height, RGBA_SIZE);

		for (struct chunk chunk = { }; !reader->done && find_chunk(webp, "ANMF", &chunk);)
			play_frame(webp, read_frame(webp, chunk), &canvas);
		free(canvas.pixels);
	} while (frames > 1 && reader->loop && !reader->done);
}

void load_webp(struct reader *reader)
{
	struct input *input = reader->input;
	struct webp webp = { .reader = reader };
	struct chunk exif = { };

	if (!input_load(input, &webp.file, RIFF_HEADER) ||
	    !input_load(input, &webp.file, CHUNK_HEADER + little_endian(webp.file.bytes + 4, 4)))
		input_truncated(input);
	check(&webp, WebPGetFeatures(webp.file.bytes, webp.file.size, &webp.whole));
	load_check_size(input, webp.whole.width, webp.whole.height, MAX_MEGAPIXELS);
	webp.orientation = 1;
	if (find_chunk(&webp, "EXIF", &exif))
		webp.orientation = exif_orientation(exif.bytes, exif.size);

	(webp.whole.has_animation ? play : show_still)(&webp);
	free(webp.file.bytes);
}
