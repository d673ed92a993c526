// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN: the character device in front of a text display.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "terminal.h"
#include "worker.h"

#define FLASH_TIME		(4 * HZ)

/**
 * struct gpiolcd_textdev - a text display, as open files and its driver see it
 * @ref: one for the driver and one for each open file
 * @misc: the device node
 * @name: its name
 * @id: the number in @name
 * @flash_work: ends a flash of the backlight
 * @alive: held for reading to use @worker, and for writing to set @worker to NULL
 * @worker: NULL once the device is gone
 * @lock: protects all that follows
 * @flashing: the backlight is lit whatever the terminal says
 * @covers: the private screens of open files, newest first; the first is shown
 * @term: the screen that all other files share
 * @cells: its cells
 */
struct gpiolcd_textdev {
	struct kref ref;
	struct miscdevice misc;
	char name[16];
	int id;
	struct delayed_work flash_work;
	struct rw_semaphore alive;
	struct gpiolcd_worker *worker;

	struct mutex lock; /* see above */
	bool flashing;
	struct list_head covers;
	struct gpiolcd_terminal term;
	struct gpiolcd_cell cells[];
};

/* A file's private screen, which hides the shared screen until that file is closed. */
struct gpiolcd_cover {
	struct list_head node;
	struct file *file;
	struct gpiolcd_terminal term;
	struct gpiolcd_cell cells[];
};

static DEFINE_IDA(textdev_ids);

static void gpiolcd_textdev_free(struct kref *ref)
{
	kfree(container_of(ref, struct gpiolcd_textdev, ref));
}

static void gpiolcd_textdev_put(void *data)
{
	struct gpiolcd_textdev *textdev = data;

	kref_put(&textdev->ref, gpiolcd_textdev_free);
}

static void gpiolcd_begin_flash(struct gpiolcd_textdev *textdev)
	__must_hold(&textdev->lock)
{
	textdev->flashing = true;
	mod_delayed_work(textdev->worker->queue, &textdev->flash_work, FLASH_TIME);
}

static void gpiolcd_end_flash(struct work_struct *work)
{
	struct gpiolcd_textdev *textdev = container_of(work, typeof(*textdev), flash_work.work);

	scoped_guard(mutex, &textdev->lock)
		textdev->flashing = false;
	gpiolcd_worker_wake(textdev->worker);
}

static struct gpiolcd_cover *gpiolcd_find_cover(struct gpiolcd_textdev *textdev, struct file *file)
	__must_hold(&textdev->lock)
{
	struct gpiolcd_cover *cover;

	list_for_each_entry(cover, &textdev->covers, node)
		if (cover->file == file)
			return cover;

	return NULL;
}

static struct gpiolcd_cover *gpiolcd_add_cover(struct gpiolcd_textdev *textdev, struct file *file)
	__must_hold(&textdev->lock)
{
	const struct gpiolcd_terminal *shared = &textdev->term;
	struct gpiolcd_cover *cover;

	cover = kzalloc(struct_size(cover, cells, shared->length * shared->rows),
			GFP_KERNEL_ACCOUNT);
	if (!cover)
		return NULL;

	cover->file = file;
	gpiolcd_terminal_init(&cover->term, shared->charset,
			      shared->columns, shared->rows, cover->cells);
	list_add(&cover->node, &textdev->covers);

	return cover;
}

static int gpiolcd_feed(struct file *file, const u8 *bytes, size_t count)
{
	struct gpiolcd_textdev *textdev = file->private_data;
	struct gpiolcd_terminal *term;
	struct gpiolcd_cover *cover;

	guard(rwsem_read)(&textdev->alive);

	if (!textdev->worker)
		return -ENODEV;

	guard(mutex)(&textdev->lock);

	cover = gpiolcd_find_cover(textdev, file);
	term = cover ? &cover->term : &textdev->term;
	while (count--) {
		gpiolcd_terminal_put(term, *bytes++);
		if (term->flash)
			gpiolcd_begin_flash(textdev);
		term->flash = false;
		if (!textdev->term.cover)
			continue;

		textdev->term.cover = false;
		cover = gpiolcd_add_cover(textdev, file);
		if (!cover)
			return -ENOMEM;
		term = &cover->term;
	}
	gpiolcd_worker_wake(textdev->worker);

	return 0;
}

static ssize_t gpiolcd_textdev_write(struct file *file, const char __user *buf,
				     size_t count, loff_t *ppos)
{
	size_t done = 0;
	int ret = 0;

	/* A screenful is taken whole, so that half of one is never shown. */
	while (done < count && !ret) {
		size_t len = min_t(size_t, count - done, PAGE_SIZE);
		u8 *bytes = memdup_user(buf + done, len);

		if (IS_ERR(bytes))
			return done ?: PTR_ERR(bytes);

		ret = gpiolcd_feed(file, bytes, len);
		kfree(bytes);
		if (!ret)
			done += len;
		if (fatal_signal_pending(current))
			break;
		cond_resched();
	}

	return done ?: ret;
}

static int gpiolcd_textdev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct gpiolcd_textdev *textdev = file->private_data;

	guard(rwsem_read)(&textdev->alive);

	return textdev->worker ? gpiolcd_worker_sync(textdev->worker) : -ENODEV;
}

/* misc_open() keeps the device from being deregistered during this call. */
static int gpiolcd_textdev_open(struct inode *inode, struct file *file)
{
	struct gpiolcd_textdev *textdev = container_of(file->private_data, typeof(*textdev), misc);

	if (file->f_mode & FMODE_READ)
		return -EPERM;

	kref_get(&textdev->ref);
	file->private_data = textdev;

	return nonseekable_open(inode, file);
}

static void gpiolcd_remove_cover(struct gpiolcd_textdev *textdev, struct file *file)
{
	struct gpiolcd_cover *cover;

	guard(rwsem_read)(&textdev->alive);
	guard(mutex)(&textdev->lock);

	cover = gpiolcd_find_cover(textdev, file);
	if (!cover)
		return;

	list_del(&cover->node);
	kfree(cover);
	if (textdev->worker)
		gpiolcd_worker_wake(textdev->worker);
}

static int gpiolcd_textdev_release(struct inode *inode, struct file *file)
{
	gpiolcd_remove_cover(file->private_data, file);
	gpiolcd_textdev_put(file->private_data);

	return 0;
}

static const struct file_operations textdev_fops = {
	.owner = THIS_MODULE,
	.open = gpiolcd_textdev_open,
	.release = gpiolcd_textdev_release,
	.write = gpiolcd_textdev_write,
	.fsync = gpiolcd_textdev_fsync,
};

/* Copy out what the display is to show: its @mode, and all its @cells, row by row. */
void gpiolcd_textdev_snapshot(struct gpiolcd_textdev *textdev,
			      struct gpiolcd_text_mode *mode,
			      struct gpiolcd_cell *cells)
{
	struct gpiolcd_cover *cover;

	guard(mutex)(&textdev->lock);

	cover = list_first_entry_or_null(&textdev->covers, struct gpiolcd_cover, node);
	gpiolcd_terminal_view(cover ? &cover->term : &textdev->term, mode, cells);
	mode->backlight |= textdev->flashing;
}
EXPORT_SYMBOL_GPL(gpiolcd_textdev_snapshot);

/* Returns the mode of the shared screen, even while a cover hides that screen. */
struct gpiolcd_text_mode gpiolcd_textdev_mode(struct gpiolcd_textdev *textdev)
{
	guard(mutex)(&textdev->lock);

	return textdev->term.mode;
}
EXPORT_SYMBOL_GPL(gpiolcd_textdev_mode);

/* Make an empty text screen that wakes @worker and has no device node yet. Returns it, or NULL. */
struct gpiolcd_textdev *
devm_gpiolcd_textdev_create(struct gpiolcd_worker *worker,
			    const struct gpiolcd_charset *charset,
			    unsigned int columns, unsigned int rows)
{
	unsigned int cell_count = gpiolcd_line_length(columns) * rows;
	struct gpiolcd_textdev *textdev;

	textdev = kzalloc(struct_size(textdev, cells, cell_count), GFP_KERNEL);
	if (!textdev)
		return NULL;

	kref_init(&textdev->ref);
	init_rwsem(&textdev->alive);
	mutex_init(&textdev->lock);
	INIT_LIST_HEAD(&textdev->covers);
	INIT_DELAYED_WORK(&textdev->flash_work, gpiolcd_end_flash);
	textdev->worker = worker;
	gpiolcd_terminal_init(&textdev->term, charset, columns, rows, textdev->cells);

	return devm_add_action_or_reset(worker->dev, gpiolcd_textdev_put, textdev) ? NULL : textdev;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_textdev_create);

static void gpiolcd_textdev_unregister(void *data)
{
	struct gpiolcd_textdev *textdev = data;

	misc_deregister(&textdev->misc);
	ida_free(&textdev_ids, textdev->id);

	guard(rwsem_write)(&textdev->alive);
	cancel_delayed_work_sync(&textdev->flash_work);
	textdev->worker = NULL;
}

/* Create the device node, with the lowest free number. */
int devm_gpiolcd_textdev_register(struct gpiolcd_textdev *textdev)
{
	struct device *dev = textdev->worker->dev;
	int ret;

	textdev->id = ida_alloc(&textdev_ids, GFP_KERNEL);
	if (textdev->id < 0)
		return textdev->id;

	snprintf(textdev->name, sizeof(textdev->name), "lcd%d", textdev->id);
	textdev->misc.minor = MISC_DYNAMIC_MINOR;
	textdev->misc.name = textdev->name;
	textdev->misc.fops = &textdev_fops;
	textdev->misc.parent = dev;

	ret = misc_register(&textdev->misc);
	if (ret) {
		ida_free(&textdev_ids, textdev->id);
		return ret;
	}

	return devm_add_action_or_reset(dev, gpiolcd_textdev_unregister, textdev);
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_textdev_register);
