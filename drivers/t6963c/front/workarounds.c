// SPDX-License-Identifier: GPL-2.0-only
/*
 * All that the front ends do only because of a gap or a bug in the fbdev or DRM
 * core. Each says which change to the core would retire it.
 *
 * The console's workarounds are in fb-console.c and mono-console.c. pixels/draw.c replaces
 * sys_imageblit() and its kin, which in Linux 6.12 run off the end of a buffer whose rows are
 * not whole words. Retired by helpers that take any pitch.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/mm.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>

#include "../../gpiolcd/worker.h"
#include "workarounds.h"

/*
 * fsync() and the last close() wait for the glass. The core's fsync() only flushes its deferred
 * I/O work. So that work does the waiting, for files that fsync-hook.c does not serve.
 *
 * Retired by an fb_fsync method in struct fb_ops, which the core would call from
 * fsync(), and from the last close() before it takes info->lock.
 */

/* Wait here, not in the deferred_io method, which holds a lock that page faults need. */
static void t6963c_fb_deferred_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct t6963c_fb_sync *sync = info->par;

	sync->core_work(work);
	if (t6963c_fb_has_unhooked_files(sync))
		gpiolcd_worker_sync(sync->worker);
}

/* Call this after fb_deferred_io_init(). */
void t6963c_fb_sync_init(struct fb_info *info, struct gpiolcd_worker *worker)
{
	static struct inode inode = { .i_mapping = &inode.i_data };
	static struct file file = { .f_mapping = &inode.i_data };
	struct t6963c_fb_sync *sync = info->par;

	/* Keep a dummy file open, or the last close() would flush the work under info->lock. */
	fb_deferred_io_open(info, &inode, &file);

	sync->worker = worker;
	sync->core_work = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, t6963c_fb_deferred_work);
}

static void t6963c_fb_arm_work(struct fb_info *info)
{
	if (t6963c_fb_has_unhooked_files(info->par))
		schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

void t6963c_fb_opened(struct fb_info *info)
{
	struct t6963c_fb_sync *sync = info->par;

	atomic_inc(&sync->files);

	/* The new file's fsync() has to cover changes made before the file was opened. */
	t6963c_fb_arm_work(info);
}

/* The last close waits for the glass, without the lock. Returns whether no file is open then. */
bool t6963c_fb_closed(struct fb_info *info)
	__must_hold(&info->lock)
{
	struct t6963c_fb_sync *sync = info->par;

	if (!atomic_dec_and_test(&sync->files))
		return false;

	unlock_fb_info(info);
	flush_delayed_work(&info->deferred_work);
	gpiolcd_worker_sync(sync->worker);
	lock_fb_info(info);

	return !atomic_read(&sync->files);
}

/* Have a change shown, and give every fsync() something to wait for. Any context. */
void t6963c_fb_changed(struct fb_info *info)
{
	struct t6963c_fb_sync *sync = info->par;

	gpiolcd_worker_wake(sync->worker);
	t6963c_fb_arm_work(info);
}

/*
 * The core holds info->lock across a driver's ioctl, although not across its
 * compat twin. A pan waits for that lock with the console locked, so waiting for
 * the glass under it would stall every console.
 *
 * Retired by an unlocked method for FBIO_WAITFORVSYNC.
 */
int t6963c_fb_ioctl_unlocked(struct fb_info *info, unsigned int cmd, unsigned long arg)
	__must_hold(&info->lock)
{
	int ret;

	unlock_fb_info(info);
	ret = info->fbops->fb_compat_ioctl(info, cmd, arg);
	lock_fb_info(info);

	return ret;
}

/*
 * If only fbcon fails, register_framebuffer() returns its error and yet keeps the
 * framebuffer. Retired by a core that unwinds.
 */
int t6963c_register_or_destroy_framebuffer(struct fb_info *info)
{
	int ret = register_framebuffer(info);

	if (ret && refcount_read(&info->count))
		unregister_framebuffer(info);
	else if (ret)
		info->fbops->fb_destroy(info);

	return ret;
}

/*
 * Deferred I/O in Linux 6.12 sets a page's mapping on any fault, but clears it
 * only after a write. Retired by a core that leaves the mapping alone.
 */
void t6963c_free_mapped_page(struct page *page)
{
	page_folio(page)->mapping = NULL;
	__free_page(page);
}

/*
 * The fbdev core tells every backlight of every screen's blanking. A backlight counts the
 * screens that are lit, and switches when that count leaves or reaches zero. So set the count
 * far from zero. It is never put back, since a kept picture outlasts this driver.
 *
 * Retired by a core that leaves a backlight to the display that firmware gives it to.
 */
void t6963c_claim_backlight(struct backlight_device *backlight)
{
	guard(mutex)(&backlight->ops_lock);
	backlight->use_count = INT_MAX / 2;
}

/*
 * The helpers' commit tail, but with the CRTC enabled before the planes, and without the wait
 * for a vertical blank. Even on a device that has none, that wait reads the CRTC's state, which
 * the next commit may already have freed.
 *
 * Retired by a drm_atomic_helper_wait_for_vblanks() that leaves a device without
 * vertical blanks alone.
 */
void t6963c_commit_tail(drm_atomic_commit_t *commit)
{
	drm_atomic_helper_commit_modeset_disables(commit->dev, commit);
	drm_atomic_helper_commit_modeset_enables(commit->dev, commit);
	drm_atomic_helper_commit_planes(commit->dev, commit, 0);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(commit->dev, commit);
}

/* Retired by drm_mode_config_create_initial_state(), which reports a failure to allocate. */
int t6963c_mode_config_reset(struct drm_crtc *crtc, struct drm_connector *connector)
{
	int ret = drm_create_first_states(crtc->dev);

	return ret ?: crtc->state && crtc->primary->state && connector->state ? 0 : -ENOMEM;
}

/*
 * A failed drm_dev_register() leaves the device marked as registered, and the
 * core then warns about its own clean-up. Retired by a core that clears the mark.
 */
int t6963c_drm_dev_register(struct drm_device *drm)
{
	int ret = drm_dev_register(drm, 0);

	if (ret)
		drm->registered = false;

	return ret;
}
