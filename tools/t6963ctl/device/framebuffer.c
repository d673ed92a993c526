// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving a picture to and from /dev/fbN, at whatever depth that has.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "panel.h"

struct frame {
	char path[32];
	int fd;
	unsigned int depth, pitch;
	ssize_t size;
	uint8_t *bytes;
};

/* The driver's settings for turning grey into dots. */
struct tone {
	int threshold;
	bool dither;
};

int framebuffer_open(const struct panel *panel, int flags)
{
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/%s", panel->fb);
	fd = open(path, flags | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		errx(1, "%s: permission denied: join the group \"video\", or use sudo", path);
	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

/* Call this before writing, since a console draws itself anew when it wakes. */
void framebuffer_wake(const struct panel *panel)
{
	int fd;

	if (!panel_owner(panel).blanked)
		return;

	fd = framebuffer_open(panel, O_WRONLY);
	if (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		err(1, "cannot wake /dev/%s", panel->fb);
	close(fd);
}

/* End with the reason if the glass shows something other than the framebuffer. */
void framebuffer_require_visible(const struct panel *panel)
{
	struct owner owner = panel_owner(panel);

	if (!strcmp(owner.kind, "drm"))
		errx(1, "/dev/%s is not visible: %s (pid %d) has the panel through DRM%s.\n"
		     "End that program. If it is a desktop: sudo t6963ctl desktop off", panel->fb,
		     owner.program, owner.pid, owner.blanked ? ", and has switched it off" : "");
	if (!strcmp(owner.kind, "text"))
		errx(1, "/dev/%s is not visible: the text layer's attributes replace it. Try:\n"
		     "  printf '\\033[LMor;' >/dev/t6963c/text", panel->fb);
	if (owner.blanked)
		errx(1, "/dev/%s is not visible: another program has blanked it again", panel->fb);
}

void framebuffer_warn_of_console(const struct panel *panel)
{
	if (!strcmp(panel_owner(panel).kind, "console"))
		warnx("note: the console draws over this. To move it: sudo t6963ctl console off");
}

static void frame_open(struct frame *frame, const struct panel *panel, int flags)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;

	snprintf(frame->path, sizeof(frame->path), "/dev/%s", panel->fb);
	frame->fd = framebuffer_open(panel, flags);
	if (ioctl(frame->fd, FBIOGET_FSCREENINFO, &fix) ||
	    ioctl(frame->fd, FBIOGET_VSCREENINFO, &var))
		err(1, "%s", frame->path);

	frame->depth = var.bits_per_pixel;
	frame->pitch = fix.line_length;
	if (var.xres != panel->width || var.yres != panel->height ||
	    (frame->depth != 1 && frame->depth != 16 && frame->depth != 32) ||
	    frame->pitch != howmany(panel->width * frame->depth, 8))
		errx(1, "%s: unexpected mode %ux%u at %u bpp", frame->path,
		     var.xres, var.yres, frame->depth);

	frame->size = frame->pitch * panel->height;
	frame->bytes = allocate(frame->size);
}

static void frame_close(struct frame *frame)
{
	free(frame->bytes);
	close(frame->fd);
}

static void check_transfer(const struct frame *frame, ssize_t count)
{
	if (count < 0)
		err(1, "%s", frame->path);
	if (count != frame->size)
		errx(1, "%s: another program changed the depth meanwhile", frame->path);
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

/* Returns when the glass has the picture, and otherwise ends with the reason. */
void framebuffer_write(const struct panel *panel, const struct image *image)
{
	struct frame frame;

	frame_open(&frame, panel, O_WRONLY);
	for (unsigned int y = 0; y < panel->height; y++)
		for (unsigned int x = 0; x < panel->width; x++)
			put_pixel(&frame, panel, x, y, PIXEL(image, x, y));

	/* In one piece, so that the driver never sends half a picture. */
	check_transfer(&frame, write(frame.fd, frame.bytes, frame.size));
	if (fsync(frame.fd)) {
		if (errno == EIO)
			errx(1, "%s: the panel is not responding: %s", frame.path,
			     panel_text(panel, "fault"));
		err(1, "%s", frame.path);
	}
	frame_close(&frame);
	framebuffer_require_visible(panel);
}

static unsigned int widen(unsigned int value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static uint8_t pixel_to_grey(const uint8_t *pixel, unsigned int depth)
{
	uint32_t xrgb8888;
	uint16_t rgb565;

	if (depth == 32) {
		memcpy(&xrgb8888, pixel, sizeof(xrgb8888));
		return luminance(xrgb8888 >> 16 & 255, xrgb8888 >> 8 & 255, xrgb8888 & 255);
	}

	memcpy(&rgb565, pixel, sizeof(rgb565));

	return luminance(widen(rgb565 >> 11, 5), widen(rgb565 >> 5 & 63, 6), widen(rgb565 & 31, 5));
}

/* The darkest grey that the driver makes white at this place. */
static int white_level(const struct tone *tone, unsigned int x, unsigned int y)
{
	static const uint8_t bayer[2][2] = { { 0, 2 }, { 3, 1 } };
	int rank = 16 * bayer[y & 1][x & 1] + 4 * bayer[y >> 1 & 1][x >> 1 & 1] +
		   bayer[y >> 2 & 1][x >> 2 & 1];

	if (!tone->dither)
		return tone->threshold;

	return MIN(MAX(tone->threshold + 4 * rank - 126, 1), 255);
}

static uint8_t get_pixel(const struct frame *frame, const struct panel *panel,
			 const struct tone *tone, unsigned int x, unsigned int y)
{
	const uint8_t *at = frame->bytes + y * frame->pitch + x * frame->depth / 8;

	if (frame->depth == 1)
		return *at >> x % 8 & 1 ? panel->driven : panel->clear;

	return pixel_to_grey(at, frame->depth) < white_level(tone, x, y) ? BLACK : WHITE;
}

/* A panel without RD cannot be asked what it shows, so this repeats the driver's conversion. */
struct image *framebuffer_read(const struct panel *panel)
{
	struct tone tone = { panel_number(panel, "threshold"), panel_number(panel, "dither") };
	struct image *image = image_new(panel->width, panel->height, BLACK);
	uint8_t flip = panel_number(panel, "invert") ? WHITE : 0;
	struct frame frame;

	frame_open(&frame, panel, O_RDONLY);
	check_transfer(&frame, read(frame.fd, frame.bytes, frame.size));
	for (unsigned int y = 0; y < panel->height; y++)
		for (unsigned int x = 0; x < panel->width; x++)
			PIXEL(image, x, y) = get_pixel(&frame, panel, &tone, x, y) ^ flip;
	frame_close(&frame);

	return image;
}
