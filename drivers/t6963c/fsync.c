// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making fsync() on the framebuffer wait for the glass, and fail with it.
 *
 * &struct fb_ops has no fsync method. The core's flushes the deferred I/O work
 * and always succeeds. This file works around both halves of that, and would
 * shrink to one function if the method existed.
 */

#include <linux/cleanup.h>
#include <linux/fdtable.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>

#include "fbdev.h"

static void pages_written(struct fb_info *info, struct list_head *pagerefs)
{
	struct t6963c_fbdev *fbdev = info->par;

	if (!list_empty(pagerefs))
		gpiolcd_worker_wake(&fbdev->lcd->worker);
}

/* To wait in pages_written() would hold a lock that page faults need. */
static void defio_work_then_wait(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct t6963c_fbdev *fbdev = info->par;

	fbdev->defio_work(work);
	gpiolcd_worker_sync(&fbdev->lcd->worker);
}

/* The core tracks as many pages as @fbdev->info->fix.smem_len has at this point. */
int t6963c_fb_init_defio(struct t6963c_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;
	int ret;

	/* The worker does the pacing; this only lets a program finish its memcpy(). */
	fbdev->defio.delay = 1;
	fbdev->defio.get_page = t6963c_fb_get_page;
	fbdev->defio.deferred_io = pages_written;
	info->fbdefio = &fbdev->defio;

	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	fbdev->defio_work = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, defio_work_then_wait);

	return 0;
}

/* Have a change shown, and give fsync() something to wait for. Any context. */
void t6963c_fb_changed(struct t6963c_fbdev *fbdev)
{
	gpiolcd_worker_wake(&fbdev->lcd->worker);
	schedule_delayed_work(&fbdev->info->deferred_work, fbdev->defio.delay);
}

static int fsync_or_fail(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;
	struct t6963c_fbdev *fbdev = info->par;

	return fb_deferred_io_fsync(file, start, end, datasync) ?:
	       gpiolcd_worker_sync(&fbdev->lcd->worker);
}

/* The core's operations, but for fsync. The same for every panel. */
static struct file_operations adopted_fops __read_mostly;
static DEFINE_MUTEX(adoption_lock);

/* Let a file that changes the picture hear of errors. */
void t6963c_fb_adopt_file(struct file *file)
{
	guard(mutex)(&adoption_lock);

	if (file->f_op == &adopted_fops)
		return;

	if (!adopted_fops.fsync) {
		adopted_fops = *file->f_op;
		adopted_fops.owner = THIS_MODULE;
		adopted_fops.fsync = fsync_or_fail;
	}

	/* Each file holds a reference to the owner of its operations. */
	__module_get(THIS_MODULE);
	fops_put(file->f_op);
	/* Other threads use the file without a lock, and must find the table filled. */
	smp_store_release(&file->f_op, &adopted_fops);
}

struct file_search {
	struct fb_info *info;
	struct file *found;
};

static int find_file(const void *data, struct file *file, unsigned int fd)
{
	struct file_search *search = (struct file_search *)data;

	if (file->private_data != search->info || file->f_op->fsync != fb_deferred_io_fsync)
		return 0;

	search->found = get_file(file);

	return 1;
}

/* The write method is not told which file it serves. */
void t6963c_fb_adopt_callers_files(struct fb_info *info)
{
	struct file_search search = { .info = info };

	while (iterate_fd(current->files, 0, find_file, &search)) {
		t6963c_fb_adopt_file(search.found);
		fput(search.found);
	}
}
