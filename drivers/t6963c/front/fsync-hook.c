// SPDX-License-Identifier: GPL-2.0-only
/*
 * EIO from fsync() on /dev/fbN. The fbdev core has no way to report an error there:
 * it looks at the mapping's errors before it flushes, and calls no method of ours.
 * So a file that writes or maps is given a copy of the core's operations, in which
 * fsync() waits for the glass itself.
 *
 * The driver works without this file; fsync() then waits, but never fails.
 * Retired by an fb_fsync method in struct fb_ops.
 */

#include <linux/fb.h>
#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>

#include "../../gpiolcd/worker.h"
#include "workarounds.h"

/* Descriptors to look at without letting go of the CPU */
#define DESCRIPTOR_BATCH	1024

/* One pair of tables serves every panel. */
static const struct file_operations *t6963c_core_fops;
static struct file_operations t6963c_hooked_fops __read_mostly;
static DEFINE_SPINLOCK(t6963c_hook_lock);

static int t6963c_fb_hooked_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;
	struct t6963c_fb_sync *sync = info->par;
	int ret;

	ret = t6963c_core_fops->fsync(file, start, end, datasync);
	if (ret)
		return ret;

	return gpiolcd_worker_sync(sync->worker);
}

static int t6963c_fb_hooked_release(struct inode *inode, struct file *file)
{
	struct fb_info *info = file->private_data;
	struct t6963c_fb_sync *sync = info->par;

	atomic_dec(&sync->hooked_files);

	return t6963c_core_fops->release(inode, file);
}

static void t6963c_fb_swap_fops(struct file *file)
	__must_hold(&t6963c_hook_lock)
{
	struct fb_info *info = file->private_data;
	struct t6963c_fb_sync *sync = info->par;

	if (!t6963c_core_fops) {
		t6963c_core_fops = file->f_op;
		t6963c_hooked_fops = *file->f_op;
		t6963c_hooked_fops.owner = THIS_MODULE;
		t6963c_hooked_fops.fsync = t6963c_fb_hooked_fsync;
		t6963c_hooked_fops.release = t6963c_fb_hooked_release;
	}

	/* Each file holds a reference to the owner of its operations. */
	__module_get(THIS_MODULE);
	fops_put(file->f_op);
	/* Other threads use the file without a lock, and must find the table filled. */
	smp_store_release(&file->f_op, &t6963c_hooked_fops);
	atomic_inc(&sync->hooked_files);
}

void t6963c_fb_hook_file(struct file *file)
{
	spin_lock(&t6963c_hook_lock);
	if (file->f_op != &t6963c_hooked_fops)
		t6963c_fb_swap_fops(file);
	spin_unlock(&t6963c_hook_lock);
}

struct t6963c_descriptor_batch {
	struct fb_info *info;
	unsigned int end;
};

/* Returns 0 to go on. At the end of the batch, returns the first descriptor of the next. */
static int t6963c_fb_hook_descriptor(const void *data, struct file *file, unsigned int fd)
{
	const struct t6963c_descriptor_batch *batch = data;

	if (fd >= batch->end)
		return fd;
	if (file->private_data == batch->info && file->f_op->fsync == fb_deferred_io_fsync)
		t6963c_fb_hook_file(file);

	return 0;
}

/* The write method is not told which file it serves, so try all that the caller has. */
void t6963c_fb_hook_callers_files(struct fb_info *info)
{
	struct t6963c_descriptor_batch batch = { .info = info };
	int fd = 0;

	while (t6963c_fb_has_unhooked_files(info->par) && !fatal_signal_pending(current)) {
		batch.end = fd + DESCRIPTOR_BATCH;
		fd = iterate_fd(current->files, fd, t6963c_fb_hook_descriptor, &batch);
		if (!fd)
			break;
		cond_resched();
	}
}
