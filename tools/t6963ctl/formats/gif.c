// SPDX-License-Identifier: GPL-2.0-only
/*
 * GIF, through giflib, a row at a time. The file is read through once before it is
 * played, so that one that is cut short or too large is refused before its first frame.
 */

#include <gif_lib.h>

#include "canvas.h"

/* Files with no delay were made for browsers, which play them at this pace. */
#define DEFAULT_DELAY_MS	100
#define MIN_DELAY_MS		20

/* One pass over the rows of a frame. */
struct pass {
	int first, step;
};

struct gif {
	struct reader *reader;
	struct file_copy file;
	size_t at;
	GifFileType *decoder;
	GraphicsControlBlock control;	/* of the present frame */
	unsigned int frames;
};

static int read_bytes(GifFileType *decoder, GifByteType *bytes, int count)
{
	struct gif *gif = decoder->UserData;

	if (!input_load(gif->reader->input, &gif->file, gif->at + count))
		input_truncated(gif->reader->input);
	memcpy(bytes, gif->file.bytes + gif->at, count);
	gif->at += count;

	return count;
}

static noreturn void refuse(const struct gif *gif, int error)
{
	input_broken(gif->reader->input, GifErrorString(error) ?: "it is damaged");
}

static void check(const struct gif *gif, int result)
{
	if (result == GIF_ERROR)
		refuse(gif, gif->decoder->Error);
}

static void start_over(struct gif *gif)
{
	int error;

	DGifCloseFile(gif->decoder, NULL);
	gif->at = 0;
	gif->control.DelayTime = 0;
	gif->decoder = DGifOpen(gif, read_bytes, &error);
	if (!gif->decoder)
		refuse(gif, error);
}

static void read_extension(struct gif *gif)
{
	GifByteType *block;
	int code;

	check(gif, DGifGetExtension(gif->decoder, &code, &block));
	if (code == GRAPHICS_EXT_FUNC_CODE && block && block[0] >= 4)
		DGifExtensionToGCB(4, block + 1, &gif->control);
	while (block)
		check(gif, DGifGetExtensionNext(gif->decoder, &block));
}

/* Returns false at the end. A frame that names no delay keeps that of the one before. */
static bool find_frame(struct gif *gif)
{
	gif->control.DisposalMode = DISPOSAL_UNSPECIFIED;
	gif->control.TransparentColor = NO_TRANSPARENT_COLOR;

	for (;;) {
		GifRecordType type;

		/* Some encoders leave stray bytes between the blocks. */
		if (DGifGetRecordType(gif->decoder, &type) == GIF_ERROR)
			continue;
		if (type == TERMINATE_RECORD_TYPE)
			return false;
		if (type == IMAGE_DESC_RECORD_TYPE)
			break;
		read_extension(gif);
	}

	/* DGifGetImageDesc() would keep a record of every frame. */
	check(gif, DGifGetImageHeader(gif->decoder));
	if (!gif->decoder->Image.ColorMap && !gif->decoder->SColorMap)
		input_broken(gif->reader->input, "a frame has no colours");

	return true;
}

static void skip_frame(struct gif *gif)
{
	GifByteType *block;

	do
		check(gif, DGifGetCodeNext(gif->decoder, &block));
	while (block);
}

static void check_file(struct gif *gif)
{
	uint64_t most_saved = 0;	/* pixels that a frame covers, and puts back */

	start_over(gif);
	load_check_size(gif->reader->input, gif->decoder->SWidth, gif->decoder->SHeight,
			MAX_MEGAPIXELS);

	for (; find_frame(gif); gif->frames++) {
		const GifImageDesc *frame = &gif->decoder->Image;
		size_t pixels = MIN(frame->Width, gif->decoder->SWidth) *
				MIN(frame->Height, gif->decoder->SHeight);

		if (frame->Width && frame->Height)
			load_check_size(gif->reader->input, frame->Width, frame->Height,
					MAX_MEGAPIXELS);
		if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
			most_saved = MAX(most_saved, pixels);
		skip_frame(gif);
	}
	if (!gif->frames)
		input_broken(gif->reader->input, "it has no picture");
	memory_check(gif->reader, gif->decoder->SWidth * gif->decoder->SHeight,
		     gif->file.size + RGBA_SIZE * most_saved);
}

static void paint_row(struct gif *gif, const struct canvas *area, unsigned int y, uint8_t *row)
{
	const ColorMapObject *map = gif->decoder->Image.ColorMap ?: gif->decoder->SColorMap;

	check(gif, DGifGetLine(gif->decoder, row, gif->decoder->Image.Width));
	for (unsigned int x = 0; y < area->height && x < area->width; x++) {
		uint8_t *pixel = canvas_at(area, x, y);

		if (row[x] == gif->control.TransparentColor || row[x] >= map->ColorCount)
			continue;
		memcpy(pixel, &map->Colors[row[x]], RGB_SIZE);
		pixel[3] = 255;
	}
}

static void paint(struct gif *gif, const struct canvas *area)
{
	static const struct pass interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { } };
	static const struct pass plain[] = { { 0, 1 }, { } };
	const GifImageDesc *frame = &gif->decoder->Image;
	g_autofree uint8_t *row = NULL;

	if (!frame->Width || !frame->Height) {
		skip_frame(gif);
		return;
	}

	row = allocate(frame->Width);
	for (const struct pass *pass = frame->Interlace ? interlaced : plain; pass->step; pass++)
		for (int y = pass->first; y < frame->Height; y += pass->step)
			paint_row(gif, area, y, row);
}

static void play_frame(struct gif *gif, const struct canvas *canvas)
{
	const GifImageDesc *at = &gif->decoder->Image;
	struct canvas area = canvas_part(canvas, at->Left, at->Top, at->Width, at->Height);
	struct canvas saved = { };
	struct image *frame;
	int delay_ms;

	if (gif->control.DisposalMode == DISPOSE_PREVIOUS) {
		saved = canvas_new(area.width, area.height, RGBA_SIZE);
		canvas_copy(&saved, &area);
	}

	paint(gif, &area);
	frame = canvas_to_image(canvas, gif->reader);
	delay_ms = 10 * gif->control.DelayTime ?: DEFAULT_DELAY_MS;
	if (gif->frames > 1)
		frame->delay_ms = MAX(delay_ms, MIN_DELAY_MS);
	load_deliver(gif->reader, frame);

	/* The background is transparent, as in browsers, whatever colour the file names. */
	if (gif->control.DisposalMode == DISPOSE_BACKGROUND)
		canvas_clear(&area);
	else if (saved.pixels)
		canvas_copy(&area, &saved);
	free(saved.pixels);
}

void load_gif(struct reader *reader)
{
	struct gif gif = { .reader = reader };

	check_file(&gif);
	do {
		int width = gif.decoder->SWidth, height = gif.decoder->SHeight;
		struct canvas canvas = canvas_new(width, height, RGBA_SIZE);

		start_over(&gif);
		while (!reader->done && find_frame(&gif))
			play_frame(&gif, &canvas);
		free(canvas.pixels);
	} while (gif.frames > 1 && reader->loop && !reader->done);

	DGifCloseFile(gif.decoder, NULL);
	free(gif.file.bytes);
}
