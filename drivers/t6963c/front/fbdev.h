/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FBDEV_H
#define T6963C_FBDEV_H

#include <linux/fb.h>

#include "../../gpiolcd/worker.h"
#include "fb-memory.h"
#include "workarounds.h"

#define T6963C_PALETTE_SIZE	16

/**
 * struct t6963c_console_font - the font that the console last drew with; under its lock
 * @work: follows up a change of font
 * @glyphs: the font's address, which is only compared
 * @width: of a glyph
 * @height: of a glyph
 * @columns: of the terminal
 * @rows: of the terminal
 * @needs_redraw: the screen still has text in an earlier font
 */
struct t6963c_console_font {
	struct work_struct work;
	const void *glyphs;
	unsigned int width, height;
	unsigned int columns, rows;
	bool needs_redraw;
};

/**
 * struct t6963c_fbdev - the framebuffer front end
 * @sync: makes fsync() and close() wait for the glass; &fb_info.par points here
 * @drm: its references keep this structure alive, and the &fb_info holds one
 * @worker: woken after each change
 * @threshold: the panel's setting, which may change at any time
 * @memory: the pixels
 * @defio: tracks writes through mappings
 * @blanked: the display is to be off
 * @has_console: the console has this framebuffer open
 * @console_drew: the console has drawn since the last snapshot
 * @font: the font that the console last drew with
 * @light_colours: a bit for each console colour that counts as light
 * @mapped_len: the most that an open file can have mapped; under &fb_info.mm_lock
 */
struct t6963c_fbdev {
	struct t6963c_fb_sync sync;
	struct drm_device *drm;
	struct gpiolcd_worker *worker;
	const struct t6963c_threshold *threshold;
	struct t6963c_fb_memory memory;
	struct fb_deferred_io defio;
	bool blanked;
	bool has_console;
	atomic_t console_drew;
	struct t6963c_console_font font;
	unsigned long light_colours;
	u32 mapped_len;
};

static inline struct t6963c_fbdev *info_to_t6963c_fbdev(struct fb_info *info)
{
	return container_of(info->par, struct t6963c_fbdev, sync);
}

/* fbdev.c */
int t6963c_fbdev_init(struct t6963c_fbdev *fbdev, struct drm_device *drm,
		      const struct t6963c_config *config, struct gpiolcd_worker *worker,
		      const struct t6963c_threshold *threshold);
int t6963c_fbdev_register(struct t6963c_fbdev *fbdev);
bool t6963c_fbdev_snapshot(struct t6963c_fbdev *fbdev, u8 *dots);

/* fb-console.c */
int devm_t6963c_fb_console_init(struct t6963c_fbdev *fbdev);
bool t6963c_fbdev_shows_console(struct t6963c_fbdev *fbdev);
unsigned int t6963c_fbdev_lost_glyphs(struct t6963c_fbdev *fbdev);
int t6963c_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int alpha, struct fb_info *info);
void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *fill);
void t6963c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void t6963c_fb_imageblit(struct fb_info *info, const struct fb_image *image);

/* fb-file.c */
int t6963c_fb_init_defio(struct fb_info *info);
int t6963c_fb_open(struct fb_info *info, int user);
int t6963c_fb_release(struct fb_info *info, int user);
int t6963c_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
ssize_t t6963c_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos);
ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos);
int t6963c_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);

#endif
