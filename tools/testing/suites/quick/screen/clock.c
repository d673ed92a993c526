// SPDX-License-Identifier: GPL-2.0-only
/*
 * For LD_PRELOAD: a clock that stands still until the test moves it. The file "clock" holds the
 * time of day in microseconds, and then the last such time at which the command has been idle.
 */

#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/timerfd.h>

enum { TIME, IDLE_AT, FIELDS };

static _Atomic int64_t *shared;
static int64_t last_read;

__attribute__((constructor))
static void map_clock(void)
{
	shared = mmap(NULL, FIELDS * sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED,
		      open("clock", O_RDWR | O_CLOEXEC), 0);
	unsetenv("LD_PRELOAD");
}

int64_t g_get_real_time(void)
{
	last_read = shared[TIME];

	return last_read;
}

int64_t g_get_monotonic_time(void)
{
	return g_get_real_time();
}

int timerfd_settime(int fd, int flags, const struct itimerspec *when, struct itimerspec *before)
{
	return 0;
}

int poll(struct pollfd *fds, nfds_t count, int milliseconds)
{
	int64_t deadline = milliseconds < 0 ? INT64_MAX : last_read + 1000LL * milliseconds;

	for (int64_t time = shared[TIME]; time < deadline; time = shared[TIME]) {
		int ready = ppoll(fds, count, &(struct timespec){ .tv_nsec = 2000000 }, NULL);

		if (ready)
			return ready;
		shared[IDLE_AT] = time;
	}

	return ppoll(fds, count, &(struct timespec){ }, NULL);
}
