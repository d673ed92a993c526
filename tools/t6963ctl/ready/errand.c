// SPDX-License-Identifier: GPL-2.0-only
/*
 * A call that can hang runs in a thread, so that the rest of its screen goes on.
 */

#include "ready.h"

/* Returns whether @work has ended. While an earlier call is still out, this only checks on it. */
bool errand_run(struct errand *errand, void *(*work)(void *context), void *context)
{
	int64_t end = g_get_real_time() + (errand->is_out ? 0 : SECOND);
	struct timespec limit = { end / SECOND, end % SECOND * 1000 };

	errand->began = errand->is_out ? errand->began : now();
	if (!errand->is_out && pthread_create(&errand->thread, NULL, work, context))
		errx(1, "cannot start a thread");
	errand->is_out = pthread_timedjoin_np(errand->thread, NULL, &limit);

	return !errand->is_out;
}
