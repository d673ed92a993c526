// SPDX-License-Identifier: GPL-2.0-only
/*
 * A few decoded pictures, each of one file at one size.
 */

#include <sys/mman.h>

#include "pictures.h"

#define MAX_PICTURES	8

/* Differs once the file has changed, or its path leads to another. */
struct version {
	ino_t node;
	struct timespec changed;
};

struct picture {
	struct job job;			/* first, so that a pointer to it is one to this */
	struct decoding decoding;
	char *path;
	unsigned long round;
	struct image *dots;
};

static struct picture pictures[MAX_PICTURES];
static struct version *versions;	/* of each picture, shared with the children */
static const struct panel *panel;
static struct watcher *redraw;
static char *first_failure;

void pictures_init(const struct panel *of, struct watcher *watcher)
{
	panel = of;
	redraw = watcher;
	versions = mmap(NULL, MAX_PICTURES * sizeof(*versions), PROT_READ | PROT_WRITE,
			MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	g_assert(versions != MAP_FAILED);
}

/* In the child, which prints nothing for a file that is as it was. */
static void decode_if_changed(void *decoding)
{
	struct picture *picture = (void *)((char *)decoding - offsetof(struct picture, decoding));
	struct version *known = &versions[picture - pictures];
	struct stat info;

	if (stat(picture->path, &info))
		err(1, "%s", picture->path);
	if (info.st_ino == known->node &&
	    !memcmp(&info.st_ctim, &known->changed, sizeof(info.st_ctim)))
		return;

	*known = (struct version){ info.st_ino, info.st_ctim };
	decoder_work(decoding);
}

static void take_result(struct job *job)
{
	struct picture *picture = (struct picture *)job;
	struct image *dots;

	redraw->due = 0;
	if (!job->size && !*job->failure) {
		close_and_clear(&job->printed);
		return;
	}

	/* A page is ink, but a picture is to look the same on either glass. */
	dots = decoder_result(job);
	for (size_t i = 0; dots && i < (size_t)dots->width * dots->height; i++)
		dots->pixels[i] = dots->pixels[i] == panel->driven ? BLACK : WHITE;
	free(picture->dots);
	picture->dots = dots;
	if (dots)
		return;

	versions[picture - pictures].node = 0;
	first_failure = first_failure ?: g_strdup(failure());
}

/* Takes the place of the oldest. */
static struct picture *new_picture(const char *path, struct size size)
{
	static unsigned int count;
	struct picture *picture = &pictures[count++ % MAX_PICTURES];

	picture->job.done = NULL;
	if (picture->job.is_running)
		close(picture->job.printed);
	job_stop(&picture->job);
	g_free(picture->path);
	free(picture->dots);
	versions[picture - pictures].node = 0;

	*picture = (struct picture){ .path = g_strdup(path) };
	picture->decoding = decoding_for(picture->path, GUESSED_STYLE, size, panel->clear);
	picture->job = decoder_job(&picture->decoding);
	picture->job.work = decode_if_changed;
	picture->job.done = take_result;

	return picture;
}

const struct image *pictures_get(const char *path, struct size size, unsigned long round)
{
	struct picture *picture = NULL;

	for (struct picture *each = pictures; each < pictures + MAX_PICTURES; each++)
		if (!g_strcmp0(each->path, path) &&
		    !memcmp(&each->decoding.renderer.glass, &size, sizeof(size)))
			picture = each;
	picture = picture ?: new_picture(path, size);

	if (picture->round != round && !picture->job.is_running) {
		picture->round = round;
		job_start(&picture->job);
	}

	return picture->dots;
}

bool pictures_are_loading(void)
{
	for (int i = 0; i < MAX_PICTURES; i++)
		if (pictures[i].job.is_running)
			return true;

	return false;
}

char *pictures_take_failure(void)
{
	return g_steal_pointer(&first_failure);
}
