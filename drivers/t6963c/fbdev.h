/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FBDEV_H
#define T6963C_FBDEV_H

#include <linux/fb.h>

#include "draw.h"
#include "t6963c.h"

#define T6963C_PALETTE_SIZE	16

/**
 * struct t6963c_fbdev - the framebuffer, which lives until its last file closes
 * @lcd: the panel, referenced
 * @info: the kernel's view
 * @defio: tracks writes through mappings
 * @defio_work: the fbdev core's function for @info->deferred_work
 * @canvas: the memory. Changed under both the console's lock and the panel's.
 * @blanked: the display is to be off
 * @light_colours: a bit for each console colour that is nearer white than black
 * @users: open files
 * @mapped_len: the most that any of them can have mapped
 * @page_count: how many of @pages exist. They stay, since they may be mapped.
 * @pages: room for those of the greatest depth
 */
struct t6963c_fbdev {
	struct t6963c_device *lcd;
	struct fb_info *info;
	struct fb_deferred_io defio;
	work_func_t defio_work;
	struct t6963c_canvas canvas;
	bool blanked;
	unsigned long light_colours;
	unsigned int users;
	u32 mapped_len;
	unsigned int page_count;
	struct page *pages[];
};

static inline u32 t6963c_fb_pitch(const struct t6963c_config *config, u32 depth)
{
	return DIV_ROUND_UP(t6963c_picture_width(config) * depth, 8);
}

static inline u32 t6963c_fb_size(const struct t6963c_config *config, u32 depth)
{
	return t6963c_fb_pitch(config, depth) * t6963c_picture_height(config);
}

/* fbmem.c */
int t6963c_fb_set_depth(struct t6963c_fbdev *fbdev, u32 depth);
void t6963c_fb_free_pages(struct t6963c_fbdev *fbdev);
struct page *t6963c_fb_get_page(struct fb_info *info, unsigned long offset);
int t6963c_fb_open(struct fb_info *info, int user);
int t6963c_fb_release(struct fb_info *info, int user);
int t6963c_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
ssize_t t6963c_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos);
ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos);

/* fsync.c */
int t6963c_fb_init_defio(struct t6963c_fbdev *fbdev);
void t6963c_fb_changed(struct t6963c_fbdev *fbdev);
void t6963c_fb_adopt_file(struct file *file);
void t6963c_fb_adopt_callers_files(struct fb_info *info);

#endif
