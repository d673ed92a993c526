// SPDX-License-Identifier: GPL-2.0-only

#include "canvas.h"

struct canvas canvas_new(unsigned int width, unsigned int height, unsigned int channels)
{
	size_t stride = (size_t)width * channels;

	return (struct canvas){ width, height, channels, stride, allocate(stride * height ?: 1) };
}

struct canvas canvas_part(const struct canvas *canvas, unsigned int x, unsigned int y,
			  unsigned int width, unsigned int height)
{
	struct canvas part = { 0, 0, canvas->channels, canvas->stride, canvas->pixels };

	if (x < canvas->width && y < canvas->height) {
		part.width = MIN(width, canvas->width - x);
		part.height = MIN(height, canvas->height - y);
		part.pixels = canvas_at(canvas, x, y);
	}

	return part;
}

void canvas_clear(const struct canvas *canvas)
{
	for (unsigned int y = 0; y < canvas->height; y++)
		memset(canvas_at(canvas, 0, y), 0, canvas->width * canvas->channels);
}

void canvas_copy(const struct canvas *to, const struct canvas *from)
{
	for (unsigned int y = 0; y < to->height; y++)
		memcpy(canvas_at(to, 0, y), canvas_at(from, 0, y), to->width * to->channels);
}

/* Both are RGBA, and neither has its colours multiplied by alpha. */
void canvas_blend(const struct canvas *to, const struct canvas *from)
{
	for (unsigned int y = 0; y < to->height; y++) {
		const uint8_t *top = canvas_at(from, 0, y);
		uint8_t *under = canvas_at(to, 0, y);

		for (unsigned int x = 0; x < to->width; x++, top += RGBA_SIZE, under += RGBA_SIZE) {
			unsigned int left = (under[3] * (255 - top[3]) + 127) / 255;

			if (!left) {
				memcpy(under, top, RGBA_SIZE);
			} else if (top[3]) {
				under[3] = top[3] + left;
				for (int i = 0; i < RGB_SIZE; i++)
					under[i] = (top[i] * top[3] + under[i] * left) / under[3];
			}
		}
	}
}

struct image *canvas_to_image(const struct canvas *canvas, const struct reader *reader)
{
	bool alpha = canvas->channels == RGBA_SIZE;
	struct image *image = image_new_source(canvas->width, canvas->height, alpha,
					       !reader->full_size);

	for (unsigned int y = 0; y < canvas->height; y++) {
		const uint8_t *pixel = canvas_at(canvas, 0, y);

		for (unsigned int x = 0; x < canvas->width; x++, pixel += canvas->channels)
			image_put_rgba(image, x, y, pixel, alpha ? pixel[3] : 255);
	}

	return image;
}
