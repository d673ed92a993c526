// SPDX-License-Identifier: GPL-2.0-only
/*
 * Deciding when a display's bus is used: paced flushes, background repair,
 * and recovery with back-off.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kexec.h>
#include <linux/panic_notifier.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>

#include "worker.h"
#include "yield.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define MIN_BACKOFF_MS		20
#define MAX_BACKOFF_MS		2000

/* Repair keeps the bus for at least 0.5 ms even if a change waits, so that it makes progress. */
#define MIN_SLICE_NS		(500 * NSEC_PER_USEC)

/* Repair holds a slow, shared bus for at most 50 ms, then rests ten times as long. */
#define SLOW_SLICE_NS		(50 * NSEC_PER_MSEC)
#define SLOW_REST_FACTOR	10

/* A task that waits for a frame does not count towards the load average. */
#define FRAME_WAIT		(TASK_KILLABLE | TASK_NOLOAD)

static void gpiolcd_set_state(struct gpiolcd_worker *worker, enum gpiolcd_state state)
	__must_hold(&worker->lock)
{
	WRITE_ONCE(worker->state, state);
	wake_up_all(&worker->waiters);
}

/* Rounded up. */
static unsigned long gpiolcd_jiffies_until(ktime_t time)
{
	s64 ns = ktime_sub(time, ktime_get());

	return ns > 0 ? nsecs_to_jiffies(ns) + 1 : 0;
}

/* A round that has begun is finished, even if repair has been switched off since. */
static void gpiolcd_schedule_repair(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	ktime_t due = worker->repair_rested;

	if (!worker->ops->repair_pending(worker)) {
		if (worker->next_round == KTIME_MAX)
			worker->next_round = ktime_add_ms(ktime_get(), worker->settings.repair_ms);
		if (!worker->settings.repair_ms) {
			cancel_delayed_work(&worker->repair_work);
			return;
		}
		due = max(due, worker->next_round);
	}

	mod_delayed_work(worker->queue, &worker->repair_work, gpiolcd_jiffies_until(due));
}

/* Run a start or a flush. If it succeeds, the glass has every change made before this call. */
static int gpiolcd_run_job(struct gpiolcd_worker *worker,
			   int (*job)(struct gpiolcd_worker *worker, char *fault))
	__must_hold(&worker->lock)
{
	int ret;

	worker->job_covers = atomic_read_acquire(&worker->requested);
	worker->job_began = ktime_get();
	ret = job(worker, worker->fault);
	worker->job_ended = ktime_get();

	if (ret == -ETIMEDOUT)
		worker->timeouts++;

	return ret;
}

/* Call this last after a successful job, so that waiters find sysfs up to date. */
static void gpiolcd_complete_job(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	/* Pairs with the acquire in gpiolcd_settled(). */
	smp_store_release(&worker->completed, worker->job_covers);
	wake_up_all(&worker->waiters);
}

static void gpiolcd_back_off(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	/* Retry at least as often as repair runs, so that a returning display heals as soon. */
	unsigned int limit = min_not_zero(worker->settings.repair_ms, (u32)MAX_BACKOFF_MS);

	worker->backoff_ms = min(max(2 * worker->backoff_ms, MIN_BACKOFF_MS), limit);
	worker->reset_due = worker->ops->reset;
	mod_delayed_work(worker->queue, &worker->repair_work, msecs_to_jiffies(worker->backoff_ms));
}

/* Start the controller: at probe or resume, after an error, or to try again. */
static void gpiolcd_restart(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	enum gpiolcd_state before = worker->state;
	int ret = gpiolcd_run_job(worker, worker->ops->start);

	trace_gpiolcd_recovery(worker->dev, ret, worker->backoff_ms);

	if (before == GPIOLCD_RUNNING || (before == GPIOLCD_STARTING && ret)) {
		worker->logged = __ratelimit(&worker->log_limit);
		if (worker->logged)
			dev_err(worker->dev, "%s\n", worker->fault);
	}

	if (ret) {
		gpiolcd_set_state(worker, GPIOLCD_FAILED);
		gpiolcd_back_off(worker);
		return;
	}

	if (before != GPIOLCD_STARTING) {
		worker->recoveries++;
		if (worker->logged)
			dev_info(worker->dev, "the display works again\n");
	}
	worker->backoff_ms = 0;
	gpiolcd_set_state(worker, GPIOLCD_RUNNING);
	worker->next_round = KTIME_MAX;
	gpiolcd_schedule_repair(worker);
	gpiolcd_complete_job(worker);
}

static ktime_t gpiolcd_next_flush_time(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	u32 rate = READ_ONCE(worker->settings.frame_rate);
	ktime_t took = ktime_sub(worker->job_ended, worker->job_began);
	ktime_t paced = ktime_add_ns(worker->job_began, NSEC_PER_SEC / rate);
	/* The CPU spins during a job, so rest for a quarter longer than the last one took. */
	ktime_t rested = ktime_add(worker->job_ended, took + (took >> 2));

	/* A frame rate above the default puts frames before CPU time, so skip the rest. */
	return rate > GPIOLCD_DEFAULT_FRAME_RATE ? paced : max(paced, rested);
}

static void gpiolcd_flush_work(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, typeof(*worker), flush_work.work);
	unsigned long early;
	int ret;

	guard(mutex)(&worker->lock);

	if (worker->state != GPIOLCD_RUNNING ||
	    worker->completed == atomic_read(&worker->requested))
		return;

	early = gpiolcd_jiffies_until(gpiolcd_next_flush_time(worker));
	if (early) {
		queue_delayed_work(worker->queue, &worker->flush_work, early);
		return;
	}

	trace_gpiolcd_flush_begin(worker->dev, 0);
	ret = gpiolcd_run_job(worker, worker->ops->flush);
	trace_gpiolcd_flush_end(worker->dev, ret);
	if (ret) {
		gpiolcd_restart(worker);
		return;
	}

	worker->frames++;
	gpiolcd_complete_job(worker);
}

static bool gpiolcd_flush_is_due(struct gpiolcd_worker *worker, ktime_t now)
	__must_hold(&worker->lock)
{
	return worker->completed != atomic_read(&worker->requested) &&
	       now >= gpiolcd_next_flush_time(worker);
}

/* Repair calls this between any two of its steps. */
bool gpiolcd_repair_must_yield(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	ktime_t now = ktime_get();
	s64 took = ktime_sub(now, worker->slice_began);

	if (worker->slow_bus && took > SLOW_SLICE_NS)
		return true;

	return took > MIN_SLICE_NS && gpiolcd_flush_is_due(worker, now);
}
EXPORT_SYMBOL_GPL(gpiolcd_repair_must_yield);

/* Give the bus to repair until it finishes or has to yield. */
static int gpiolcd_repair_slice(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	bool pending = worker->ops->repair_pending(worker);
	bool new_round = !pending && ktime_get() >= worker->next_round;
	ktime_t ended;
	int ret;

	if (!pending && !(new_round && worker->settings.repair_ms))
		return 0;
	if (new_round)
		worker->next_round = KTIME_MAX;

	worker->slice_began = ktime_get();
	ret = worker->ops->repair(worker, new_round, worker->fault);
	ended = ktime_get();

	if (ret < 0 || !worker->ops->repair_pending(worker))
		trace_gpiolcd_repair(worker->dev, ret);
	worker->timeouts += ret == -ETIMEDOUT;
	worker->repaired_bytes += max(ret, 0);
	if (worker->slow_bus)
		worker->repair_rested = ended + SLOW_REST_FACTOR * (ended - worker->slice_began);

	/* A due flush may be waiting for the next jiffy. Run it before the next slice. */
	if (gpiolcd_flush_is_due(worker, ended))
		mod_delayed_work(worker->queue, &worker->flush_work, 0);

	return ret;
}

static void gpiolcd_repair_work(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, typeof(*worker), repair_work.work);

	guard(mutex)(&worker->lock);

	if (worker->state == GPIOLCD_RUNNING) {
		if (gpiolcd_repair_slice(worker) >= 0) {
			gpiolcd_schedule_repair(worker);
			return;
		}
	} else if (worker->reset_due) {
		worker->reset_due = false;
		/* Wait one jiffy more, since the present jiffy has partly passed. */
		mod_delayed_work(worker->queue, &worker->repair_work,
				 msecs_to_jiffies(worker->ops->reset(worker)) + 1);
		return;
	}

	gpiolcd_restart(worker);
}

/**
 * gpiolcd_worker_wake - have the glass catch up with the wanted picture
 * @worker: the worker
 *
 * An idle display is flushed at once, and a busy one at its frame rate.
 *
 * Context: any, and in any state of the worker.
 */
void gpiolcd_worker_wake(struct gpiolcd_worker *worker)
{
	/* Fully ordered: whoever sees the new count sees the change. */
	atomic_inc_return(&worker->requested);
	queue_delayed_work(worker->queue, &worker->flush_work, 0);
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_wake);

static bool gpiolcd_settled(struct gpiolcd_worker *worker, int target, enum gpiolcd_state *state)
{
	*state = READ_ONCE(worker->state);
	if (*state == GPIOLCD_STOPPED || *state == GPIOLCD_FAILED)
		return true;

	/* Pairs with the release in gpiolcd_complete_job(). */
	return smp_load_acquire(&worker->completed) - target >= 0;
}

/**
 * gpiolcd_worker_sync - wait until the glass has every change made so far
 * @worker: the worker
 *
 * Return: 0, -EIO if the display has failed, -ENODEV if it is switched off, or
 * -EINTR if the caller is being killed.
 */
int gpiolcd_worker_sync(struct gpiolcd_worker *worker)
{
	int target = atomic_read(&worker->requested);
	enum gpiolcd_state state;

	if (wait_event_state(worker->waiters, gpiolcd_settled(worker, target, &state),
			     FRAME_WAIT))
		return -EINTR;
	if (state == GPIOLCD_STOPPED)
		return -ENODEV;

	return state == GPIOLCD_FAILED ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_sync);

/* As gpiolcd_worker_sync(), but an error takes a frame's time, so that no client spins on it. */
int gpiolcd_worker_pace(struct gpiolcd_worker *worker)
{
	int ret = gpiolcd_worker_sync(worker);

	if (ret)
		schedule_timeout_killable(DIV_ROUND_UP(HZ, READ_ONCE(worker->settings.frame_rate)));

	return ret;
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_pace);

int gpiolcd_worker_set_repair(struct gpiolcd_worker *worker, u32 ms)
{
	if (mutex_lock_killable(&worker->lock))
		return -EINTR;

	WRITE_ONCE(worker->settings.repair_ms, ms);
	worker->next_round = KTIME_MAX;
	if (worker->state == GPIOLCD_RUNNING)
		gpiolcd_schedule_repair(worker);
	mutex_unlock(&worker->lock);

	return 0;
}

/* Reset the display, and start it anew. The worker must not be stopped. */
void gpiolcd_worker_reinit(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	atomic_inc(&worker->requested);
	gpiolcd_set_state(worker, GPIOLCD_STARTING);
	worker->reset_due = worker->ops->reset;
	mod_delayed_work(worker->queue, &worker->repair_work, 0);
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_reinit);

/*
 * Start a stopped worker. This returns at once; gpiolcd_worker_sync() waits for the first
 * attempt. If that fails, the worker keeps trying.
 */
void gpiolcd_worker_start(struct gpiolcd_worker *worker)
{
	guard(mutex)(&worker->lock);

	enable_delayed_work(&worker->flush_work);
	enable_delayed_work(&worker->repair_work);
	gpiolcd_worker_reinit(worker);
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_start);

/* Take the bus back from the worker. Returns false if it was stopped already. */
bool gpiolcd_worker_stop(struct gpiolcd_worker *worker)
{
	if (READ_ONCE(worker->state) == GPIOLCD_STOPPED)
		return false;

	disable_delayed_work_sync(&worker->flush_work);
	disable_delayed_work_sync(&worker->repair_work);

	guard(mutex)(&worker->lock);
	gpiolcd_set_state(worker, GPIOLCD_STOPPED);

	return true;
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_stop);

/*
 * At shutdown or removal: if keep_picture is set, send the last frame and stop the worker.
 * Returns true if so, and the caller then leaves the display on.
 */
bool gpiolcd_worker_stop_keeping_picture(struct gpiolcd_worker *worker)
{
	if (!READ_ONCE(worker->settings.keep_picture))
		return false;

	gpiolcd_worker_wake(worker);
	gpiolcd_worker_sync(worker);

	return gpiolcd_worker_stop(worker);
}
EXPORT_SYMBOL_GPL(gpiolcd_worker_stop_keeping_picture);

/* The other CPUs have been stopped, so the bus is ours whoever holds the lock. */
static int gpiolcd_worker_panic(struct notifier_block *notifier, unsigned long event, void *reason)
{
	struct gpiolcd_worker *worker = container_of(notifier, typeof(*worker), panic_notifier);

	/* With crash_kexec_post_notifiers, drawing would delay the crash dump. */
	if (IS_ENABLED(CONFIG_CRASH_DUMP) && kexec_crash_loaded())
		return NOTIFY_DONE;

	if (READ_ONCE(worker->state) != GPIOLCD_STOPPED)
		worker->ops->panic(worker, reason);

	return NOTIFY_DONE;
}

static void gpiolcd_worker_destroy(void *data)
{
	struct gpiolcd_worker *worker = data;

	atomic_notifier_chain_unregister(&panic_notifier_list, &worker->panic_notifier);
	destroy_workqueue(worker->queue);
}

/**
 * devm_gpiolcd_worker_init - set up a stopped worker, as the driver data of @dev
 * @worker: zeroed memory
 * @dev: the display
 * @ops: the driver's half
 * @settings: the initial settings
 *
 * Once @dev is unbound, the worker may still be woken and waited for.
 *
 * Return: 0 or -ENOMEM.
 */
int devm_gpiolcd_worker_init(struct gpiolcd_worker *worker, struct device *dev,
			     const struct gpiolcd_worker_ops *ops,
			     const struct gpiolcd_settings *settings)
{
	/* An ordered queue is unbound, so a long burst delays no other work on its CPU. */
	worker->queue = alloc_ordered_workqueue("%s", 0, dev->driver->name);
	if (!worker->queue)
		return -ENOMEM;

	worker->dev = dev;
	worker->ops = ops;
	worker->settings = *settings;
	mutex_init(&worker->lock);
	init_waitqueue_head(&worker->waiters);
	ratelimit_default_init(&worker->log_limit);
	ratelimit_set_flags(&worker->log_limit, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&worker->flush_work, gpiolcd_flush_work);
	INIT_DELAYED_WORK(&worker->repair_work, gpiolcd_repair_work);
	disable_delayed_work(&worker->flush_work);
	disable_delayed_work(&worker->repair_work);
	dev_set_drvdata(dev, worker);

	worker->panic_notifier.notifier_call = gpiolcd_worker_panic;
	worker->panic_notifier.priority = INT_MIN;
	atomic_notifier_chain_register(&panic_notifier_list, &worker->panic_notifier);

	return devm_add_action_or_reset(dev, gpiolcd_worker_destroy, worker);
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_worker_init);
