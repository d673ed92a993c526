// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving a picture to and from /dev/fbN, at whatever depth that has.
 */

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/param.h>

#include "../../../drivers/t6963c/pixels/tone.h"
#include "panel.h"

struct frame {
	unsigned int depth, pitch;
	ssize_t size;
	uint8_t *bytes;
};

/* The driver's settings for turning grey into dots. */
struct tone {
	int threshold;
	bool dither;
};

/* The depth in bits per pixel, or 0 if the panel has gone. */
unsigned int framebuffer_depth(const struct panel *panel)
{
	struct fb_var_screeninfo mode = {};

	ioctl(panel->fd, FBIOGET_VSCREENINFO, &mode);

	return mode.bits_per_pixel;
}

/* Sets the depth of every virtual terminal in text mode, or each would bring its own back. */
bool framebuffer_set_depth(const struct panel *panel, unsigned int depth)
{
	struct fb_var_screeninfo mode = {};

	ioctl(panel->fd, FBIOGET_VSCREENINFO, &mode);
	mode.bits_per_pixel = depth;
	mode.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL | FB_ACTIVATE_FORCE;

	return !ioctl(panel->fd, FBIOPUT_VSCREENINFO, &mode) ||
	       fail("cannot set %s to %u bpp: %s", panel->node, depth, strerror(errno));
}

/* Waits until the glass shows every change made so far, through any front end. */
bool framebuffer_wait(const struct panel *panel)
{
	return panel_check_result(panel, ioctl(panel->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
}

/* The caller frees the frame's bytes with g_free(). */
static struct frame frame_for(const struct panel *panel)
{
	unsigned int depth = framebuffer_depth(panel) ?: 1;
	unsigned int pitch = howmany(panel->width * depth, 8);
	size_t size = pitch * panel->height;

	return (struct frame){ depth, pitch, size, g_malloc0(size) };
}

static bool check_transfer(const struct frame *frame, const struct panel *panel, ssize_t count)
{
	if (!panel_check_result(panel, count))
		return false;

	return (count == frame->size && framebuffer_depth(panel) == frame->depth) ||
	       fail("%s: another program changed the depth meanwhile", panel->node);
}

/* At 1 bpp a bit says whether the dot is driven. Deeper pixels say how it looks. */
static void put_pixel(struct frame *frame, const struct panel *panel, unsigned int x,
		      unsigned int y, uint8_t colour)
{
	uint8_t *at = frame->bytes + y * frame->pitch + x * frame->depth / 8;

	if (frame->depth == 1)
		*at |= (colour == panel->driven) << x % 8;
	else
		memset(at, colour, frame->depth / 8);
}

/* Returns when the glass has the picture, unless something covers it. */
bool framebuffer_write(const struct panel *panel, const struct image *image)
{
	struct frame frame = frame_for(panel);
	bool written;

	for (unsigned int y = 0; y < panel->height; y++)
		for (unsigned int x = 0; x < panel->width; x++)
			put_pixel(&frame, panel, x, y, PIXEL(image, x, y));

	/* In one piece, so that the driver never sends half a picture. */
	written = check_transfer(&frame, panel, pwrite(panel->fd, frame.bytes, frame.size, 0));
	g_free(frame.bytes);

	return written && panel_check_result(panel, fsync(panel->fd));
}

static uint8_t get_pixel(const struct frame *frame, const struct panel *panel,
			 const struct tone *tone, unsigned int x, unsigned int y)
{
	const uint8_t *at = frame->bytes + y * frame->pitch + x * frame->depth / 8;
	int level = tone->threshold + (tone->dither ? t6963c_dither_offset(x, y) : 0), grey;

	if (frame->depth == 1)
		return *at >> x % 8 & 1 ? panel->driven : panel->clear;

	if (frame->depth == 16)
		grey = t6963c_rgb565_to_grey(*(const uint16_t *)at);
	else
		grey = t6963c_xrgb8888_to_grey(*(const uint32_t *)at);

	return grey < CLAMP(level, 1, 255) ? BLACK : WHITE;
}

/* A panel without RD cannot be asked what it shows, so this repeats the driver's conversion. */
struct image *framebuffer_read(const struct panel *panel)
{
	struct tone tone = { panel_number(panel, "threshold"), panel_number(panel, "dither") };
	g_autofree struct image *image = image_new(panel->width, panel->height, BLACK);
	uint8_t flip = panel_number(panel, "invert") ? WHITE : 0;
	struct frame frame = frame_for(panel);
	bool read = check_transfer(&frame, panel, pread(panel->fd, frame.bytes, frame.size, 0));

	for (unsigned int y = 0; y < panel->height; y++)
		for (unsigned int x = 0; x < panel->width; x++)
			PIXEL(image, x, y) = get_pixel(&frame, panel, &tone, x, y) ^ flip;
	g_free(frame.bytes);

	return read ? g_steal_pointer(&image) : NULL;
}
