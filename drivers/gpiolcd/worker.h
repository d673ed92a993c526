/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_WORKER_H
#define GPIOLCD_WORKER_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>
#include <linux/sysfs.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#define GPIOLCD_DEFAULT_FRAME_RATE	20
#define GPIOLCD_MAX_FRAME_RATE		100
#define GPIOLCD_MAX_REPAIR_MS		86400000
#define GPIOLCD_FAULT_LEN		128

struct gpiolcd_worker;

/**
 * struct gpiolcd_worker_ops - what a driver does when it is given the bus
 * @reset: optional: reset the controller, and return the milliseconds to wait before @start.
 *	When a running display fails, the first restart skips @reset.
 * @start: bring up the controller from any state, and show the wanted picture
 * @flush: send what has changed
 * @repair: undo silent damage without flicker, in a @new_round or from where it last
 *	stopped, until gpiolcd_repair_must_yield(). Returns how many bytes it repaired.
 * @repair_pending: whether a round has been left unfinished
 * @panic: show why the kernel has panicked, even in the middle of another method. It must
 *	not sleep, allocate or wait for a lock.
 *
 * All but @panic are called with &gpiolcd_worker.lock held. On failure @start, @flush and
 * @repair return a negative errno, and explain it in the %GPIOLCD_FAULT_LEN bytes at @fault.
 */
struct gpiolcd_worker_ops {
	unsigned int (*reset)(struct gpiolcd_worker *worker);
	int (*start)(struct gpiolcd_worker *worker, char *fault);
	int (*flush)(struct gpiolcd_worker *worker, char *fault);
	int (*repair)(struct gpiolcd_worker *worker, bool new_round, char *fault);
	bool (*repair_pending)(struct gpiolcd_worker *worker);
	void (*panic)(struct gpiolcd_worker *worker, const char *reason);
};

/**
 * struct gpiolcd_settings - what firmware and sysfs may choose
 * @frame_rate: most flushes in a second
 * @repair_ms: pause between two rounds of background repair, or 0 for none
 * @keep_picture: leave the display on at shutdown and removal
 */
struct gpiolcd_settings {
	u32 frame_rate;
	u32 repair_ms;
	bool keep_picture;
};

#define GPIOLCD_DEFAULT_SETTINGS { .frame_rate = GPIOLCD_DEFAULT_FRAME_RATE, .repair_ms = 10000 }

enum gpiolcd_state {
	GPIOLCD_STOPPED,
	GPIOLCD_STARTING,
	GPIOLCD_RUNNING,
	GPIOLCD_FAILED,
};

/**
 * struct gpiolcd_worker - the one owner of a display's bus
 * @dev: the display, whose driver data is this structure
 * @ops: the driver's half
 * @settings: may change at any time
 * @slow_bus: the GPIO chip sleeps, and so is on a bus that other devices may need
 * @panic_notifier: calls the driver in a panic
 * @queue: runs both work items
 * @flush_work: pending while there are changes to send
 * @repair_work: the next repair, or the next attempt to start
 * @requested: counts changes to the wanted picture
 * @completed: the value of @requested that the glass has caught up with
 * @waiters: woken when @completed or @state changes
 * @lock: held while the bus is in use; protects all that follows
 * @state: whether the glass follows the wanted picture
 * @job_began: when the last start or flush began ...
 * @job_ended: ... and when it ended
 * @job_covers: the value of @requested at @job_began
 * @slice_began: when repair last got the bus
 * @repair_rested: the earliest time at which repair may get the bus again
 * @next_round: when the next round of repair is due; %KTIME_MAX during a round
 * @reset_due: the next attempt to start begins with a reset
 * @backoff_ms: pause before the next attempt to start
 * @fault: the cause of the last failure, in the user's terms
 * @log_limit: keeps a flapping display from flooding the log
 * @logged: the last failure was logged, so the recovery is to be logged too
 * @frames: successful flushes
 * @timeouts: failures because the controller did not become ready
 * @recoveries: successful starts after a failure
 * @repaired_bytes: bytes that repair found wrong
 */
struct gpiolcd_worker {
	struct device *dev;
	const struct gpiolcd_worker_ops *ops;
	struct gpiolcd_settings settings;
	bool slow_bus;
	struct notifier_block panic_notifier;

	struct workqueue_struct *queue;
	struct delayed_work flush_work;
	struct delayed_work repair_work;
	atomic_t requested;
	int completed;
	wait_queue_head_t waiters;

	struct mutex lock; /* see above */
	enum gpiolcd_state state;
	ktime_t job_began, job_ended;
	int job_covers;
	ktime_t slice_began, repair_rested, next_round;
	bool reset_due;
	unsigned int backoff_ms;
	char fault[GPIOLCD_FAULT_LEN];
	struct ratelimit_state log_limit;
	bool logged;
	unsigned long frames;
	unsigned long timeouts;
	unsigned long recoveries;
	unsigned long repaired_bytes;
};

int devm_gpiolcd_worker_init(struct gpiolcd_worker *worker, struct device *dev,
			     const struct gpiolcd_worker_ops *ops,
			     const struct gpiolcd_settings *settings);
void gpiolcd_worker_start(struct gpiolcd_worker *worker);
void gpiolcd_worker_reinit(struct gpiolcd_worker *worker);
bool gpiolcd_worker_stop(struct gpiolcd_worker *worker);
bool gpiolcd_worker_stop_keeping_picture(struct gpiolcd_worker *worker);
void gpiolcd_worker_wake(struct gpiolcd_worker *worker);
int gpiolcd_worker_sync(struct gpiolcd_worker *worker);
int gpiolcd_worker_pace(struct gpiolcd_worker *worker);
int gpiolcd_worker_set_repair(struct gpiolcd_worker *worker, u32 ms);

/* health.c: for the driver's dev_groups */
extern const struct attribute_group gpiolcd_health_group;

#endif
