// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer's memory: read, written and mapped by programs, and grown
 * under their feet when the depth changes.
 */

#include <linux/cleanup.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

/* Returns whether the display is to be on. */
bool t6963c_fbdev_render(struct t6963c_fbdev *fbdev, u8 *dots)
	__must_hold(&fbdev->lcd->lock)
{
	const struct t6963c_canvas *canvas = &fbdev->canvas;
	const struct t6963c_config *config = &fbdev->lcd->config;
	u8 grey[T6963C_MAX_WIDTH];
	u32 y;

	for (y = 0; y < canvas->height; y++, dots += t6963c_dots_pitch(config)) {
		const u8 *row = canvas->pixels + y * canvas->pitch;

		if (canvas->depth == 1) {
			memcpy(dots, row, canvas->pitch);
			continue;
		}
		t6963c_row_to_grey(grey, row, canvas->depth == 16 ? T6963C_RGB565 : T6963C_XRGB8888,
				   0, canvas->width);
		t6963c_grey_to_dots(dots, grey, y, config, &fbdev->lcd->tone);
	}

	return !READ_ONCE(fbdev->blanked);
}

/* The reverse of rendering. */
static void load_dots(struct t6963c_fbdev *fbdev, const u8 *dots)
	__must_hold(&fbdev->lcd->lock)
{
	const struct t6963c_canvas *canvas = &fbdev->canvas;
	const struct t6963c_config *config = &fbdev->lcd->config;
	bool driven = canvas->depth == 1 || config->negative;
	u32 x, y;

	for (y = 0; y < canvas->height; y++, dots += t6963c_dots_pitch(config))
		for (x = 0; x < canvas->width; x++)
			t6963c_draw_fill(canvas, (struct t6963c_rect){ x, y, 1, 1 },
					 (dots[x / 8] >> x % 8 & 1) == driven ?
					 T6963C_INK_SET : T6963C_INK_CLEAR);
}

static int grow(struct t6963c_fbdev *fbdev, u32 size)
	__must_hold(&fbdev->lcd->lock)
{
	unsigned int i, count = DIV_ROUND_UP(size, PAGE_SIZE);
	void *pixels;

	if (count <= fbdev->page_count)
		return 0;

	for (i = fbdev->page_count; i < count; i++) {
		fbdev->pages[i] = alloc_page(GFP_KERNEL | __GFP_ZERO);
		if (!fbdev->pages[i])
			goto free_new_pages;
	}

	pixels = vmap(fbdev->pages, count, VM_MAP, PAGE_KERNEL);
	if (!pixels)
		goto free_new_pages;

	vunmap(fbdev->canvas.pixels);
	fbdev->canvas.pixels = pixels;
	/* Page faults take no lock of ours: pairs with t6963c_fb_get_page(). */
	smp_store_release(&fbdev->page_count, count);

	return 0;

free_new_pages:
	while (i-- > fbdev->page_count)
		__free_page(fbdev->pages[i]);

	return -ENOMEM;
}

/* Change the depth, keeping the picture on the glass. At first the glass is clear. */
int t6963c_fb_set_depth(struct t6963c_fbdev *fbdev, u32 depth)
{
	const struct t6963c_config *config = &fbdev->lcd->config;
	u32 size = t6963c_fb_size(config, depth);
	struct fb_info *info = fbdev->info;
	int ret;

	u8 *dots __free(kfree) = kzalloc(t6963c_dots_size(config), GFP_KERNEL);
	if (!dots)
		return -ENOMEM;

	guard(mutex)(&fbdev->lcd->lock);

	ret = grow(fbdev, size);
	if (ret)
		return ret;

	if (fbdev->canvas.depth)
		t6963c_fbdev_render(fbdev, dots);
	fbdev->canvas.depth = depth;
	fbdev->canvas.pitch = t6963c_fb_pitch(config, depth);
	load_dots(fbdev, dots);

	info->screen_buffer = fbdev->canvas.pixels;
	info->screen_size = size;
	info->fix.line_length = fbdev->canvas.pitch;
	info->fix.visual = depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	/* A program that touched its mapping beyond this length would get SIGBUS. */
	info->fix.smem_len = max(size, fbdev->mapped_len);

	return 0;
}

void t6963c_fb_free_pages(struct t6963c_fbdev *fbdev)
{
	unsigned int i;

	vunmap(fbdev->canvas.pixels);
	for (i = 0; i < fbdev->page_count; i++) {
		/* Deferred I/O sets this on any fault, but clears it only after a write. */
		page_folio(fbdev->pages[i])->mapping = NULL;
		__free_page(fbdev->pages[i]);
	}
}

struct page *t6963c_fb_get_page(struct fb_info *info, unsigned long offset)
{
	struct t6963c_fbdev *fbdev = info->par;
	unsigned long index = offset >> PAGE_SHIFT;

	/* Pairs with grow(). */
	if (index >= smp_load_acquire(&fbdev->page_count))
		return NULL;

	get_page(fbdev->pages[index]);

	return fbdev->pages[index];
}

int t6963c_fb_open(struct fb_info *info, int user)
{
	struct t6963c_fbdev *fbdev = info->par;

	guard(mutex)(&fbdev->lcd->lock);
	fbdev->users += user;

	return 0;
}

int t6963c_fb_release(struct fb_info *info, int user)
{
	struct t6963c_fbdev *fbdev = info->par;

	guard(mutex)(&fbdev->lcd->lock);

	/* A mapping holds its file open, so with the last file they are all gone. */
	fbdev->users -= user;
	if (!fbdev->users) {
		fbdev->mapped_len = 0;
		info->fix.smem_len = info->screen_size;
	}

	return 0;
}

int t6963c_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct t6963c_fbdev *fbdev = info->par;

	scoped_guard(mutex, &fbdev->lcd->lock) {
		unsigned long pages = DIV_ROUND_UP(info->fix.smem_len, PAGE_SIZE);

		if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
			return -EINVAL;
		fbdev->mapped_len = info->fix.smem_len;
	}
	t6963c_fb_adopt_file(vma->vm_file);

	return fb_deferred_io_mmap(info, vma);
}

/* How many of @count bytes at @pos are within the frame. */
static size_t within(struct fb_info *info, loff_t pos, size_t count)
{
	unsigned long size = READ_ONCE(info->screen_size);

	return pos < 0 || pos >= size ? 0 : min_t(size_t, count, size - pos);
}

/*
 * Both directions go through a copy. A page fault must not hold up the worker,
 * and a bad pointer must not leave half a picture. The memory never shrinks, so
 * it is harmless if the depth changes in between.
 */
ssize_t t6963c_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos)
{
	struct t6963c_fbdev *fbdev = info->par;

	count = within(info, *ppos, count);
	if (!count)
		return 0;

	void *copy __free(kvfree) = kvmalloc(count, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	scoped_guard(mutex, &fbdev->lcd->lock)
		memcpy(copy, fbdev->canvas.pixels + *ppos, count);
	if (copy_to_user(buf, copy, count))
		return -EFAULT;
	*ppos += count;

	return count;
}

ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos)
{
	struct t6963c_fbdev *fbdev = info->par;
	void *copy;

	if (!count)
		return 0;
	count = within(info, *ppos, count);
	if (!count)
		return *ppos == info->screen_size ? -ENOSPC : -EFBIG;

	copy = vmemdup_user(buf, count);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	scoped_guard(mutex, &fbdev->lcd->lock)
		memcpy(fbdev->canvas.pixels + *ppos, copy, count);
	t6963c_fb_changed(fbdev);
	t6963c_fb_adopt_callers_files(info);
	kvfree(copy);
	*ppos += count;

	return count;
}
