// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN as a file: read, written, mapped and waited for.
 */

#include <linux/cleanup.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "fbdev.h"

int t6963c_fb_open(struct fb_info *info, int user)
{
	if (user)
		t6963c_fb_opened(info);
	else
		WRITE_ONCE(info_to_t6963c_fbdev(info)->has_console, true);

	return 0;
}

int t6963c_fb_release(struct fb_info *info, int user)
{
	if (!user) {
		WRITE_ONCE(info_to_t6963c_fbdev(info)->has_console, false);
		return 0;
	}

	if (!t6963c_fb_closed(info))
		return 0;

	/* A mapping holds its file open, so no mapping is left once the last file is closed. */
	guard(mutex)(&info->mm_lock);
	info_to_t6963c_fbdev(info)->mapped_len = 0;
	info->fix.smem_len = info->screen_size;

	return 0;
}

static struct page *t6963c_fb_get_page(struct fb_info *info, unsigned long offset)
{
	return t6963c_fb_memory_get_page(&info_to_t6963c_fbdev(info)->memory, offset >> PAGE_SHIFT);
}

static void t6963c_fb_pages_written(struct fb_info *info, struct list_head *pagerefs)
{
	if (!list_empty(pagerefs))
		gpiolcd_worker_wake(info_to_t6963c_fbdev(info)->worker);
}

/* The core tracks as many pages as @info->fix.smem_len has at this point. */
int t6963c_fb_init_defio(struct fb_info *info)
{
	struct fb_deferred_io *defio = &info_to_t6963c_fbdev(info)->defio;

	/* The worker does the pacing; this only lets a program finish its memcpy(). */
	defio->delay = 1;
	defio->get_page = t6963c_fb_get_page;
	defio->deferred_io = t6963c_fb_pages_written;
	info->fbdefio = defio;

	return fb_deferred_io_init(info);
}

int t6963c_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
	__must_hold(&info->mm_lock)
{
	unsigned long pages = DIV_ROUND_UP(info->fix.smem_len, PAGE_SIZE);

	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	info_to_t6963c_fbdev(info)->mapped_len = info->fix.smem_len;
	t6963c_fb_hook_file(vma->vm_file);

	return fb_deferred_io_mmap(info, vma);
}

/* How many of @count bytes at @pos are within the frame. */
static size_t t6963c_fb_clip(struct fb_info *info, loff_t pos, size_t count)
{
	unsigned long size = READ_ONCE(info->screen_size);

	if (pos < 0 || pos >= size)
		return 0;

	return min_t(size_t, count, size - pos);
}

/*
 * Both directions go through a copy. A page fault must not hold up the worker,
 * and a bad pointer must not leave half a picture. The memory never shrinks, so
 * it is harmless if the depth changes in between.
 */
ssize_t t6963c_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos)
{
	count = t6963c_fb_clip(info, *ppos, count);
	if (!count)
		return 0;

	void *copy __free(kvfree) = kvmalloc(count, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	t6963c_fb_memory_read(&info_to_t6963c_fbdev(info)->memory, copy, *ppos, count);
	if (copy_to_user(buf, copy, count))
		return -EFAULT;
	*ppos += count;

	return count;
}

ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos)
{
	void *copy;

	if (!count)
		return 0;
	count = t6963c_fb_clip(info, *ppos, count);
	if (!count)
		return *ppos == info->screen_size ? -ENOSPC : -EFBIG;

	copy = vmemdup_user(buf, count);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	t6963c_fb_memory_write(&info_to_t6963c_fbdev(info)->memory, copy, *ppos, count);
	kvfree(copy);
	t6963c_fb_hook_callers_files(info);
	t6963c_fb_changed(info);
	*ppos += count;

	return count;
}

/* Called without @info->lock. */
int t6963c_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct gpiolcd_worker *worker = info_to_t6963c_fbdev(info)->worker;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	gpiolcd_worker_wake(worker);

	return gpiolcd_worker_pace(worker);
}
