// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decoding and rendering in a child, which sends each frame as its delay and its dots.
 */

#include "job.h"

#define TIMEOUT		(60 * SECOND)

static bool send_frame(struct reader *reader, struct image *frame)
{
	struct decoding *decoding = (struct decoding *)reader;
	g_autofree struct image *dots = render(&decoding->renderer, frame);

	return fwrite(&frame->delay_ms, sizeof(frame->delay_ms), 1, stdout) &&
	       fwrite(dots->pixels, dots->width * dots->height, 1, stdout) && !fflush(stdout) &&
	       !decoding->first_only;
}

struct decoding decoding_for(const char *path, struct style style, struct size size, uint8_t bare)
{
	return (struct decoding){
		.reader = { send_frame, size, .full_size = style_needs_full_size(&style) },
		.renderer = { style, size, .bare = bare },
		.path = path,
	};
}

void decoder_work(void *context)
{
	struct decoding *decoding = context;

	if (!decoding->fd) {
		load_pictures(&decoding->reader, decoding->path);
		return;
	}
	lseek(decoding->fd, 0, SEEK_SET);
	decoding->reader.input = input_from(decoding->fd, decoding->path);
	load_once(&decoding->reader);
}

static bool read_whole(int fd, void *bytes, size_t size)
{
	for (ssize_t got; size; size -= got, bytes = (char *)bytes + got) {
		got = read(fd, bytes, size);
		if (got <= 0)
			return false;
	}

	return true;
}

/* The next frame, or NULL after the last. */
struct image *decoder_read(int fd, const struct decoding *decoding)
{
	struct size glass = decoding->renderer.glass;
	g_autofree struct image *dots = image_new(glass.width, glass.height, BLACK);

	if (!read_whole(fd, &dots->delay_ms, sizeof(dots->delay_ms)) ||
	    !read_whole(fd, dots->pixels, dots->width * dots->height))
		return NULL;

	return g_steal_pointer(&dots);
}

/* A job for the first frame alone. @decoding has to outlast it. */
struct job decoder_job(struct decoding *decoding)
{
	decoding->first_only = true;

	return (struct job){ decoder_work, decoding, "drawing", .timeout = TIMEOUT };
}

/* The frame of a decoder_job() that has stopped; or NULL, for which see failure(). */
struct image *decoder_result(struct job *job)
{
	struct image *dots = NULL;

	if (!*job->failure && !lseek(job->printed, 0, SEEK_SET))
		dots = decoder_read(job->printed, job->context);
	close_and_clear(&job->printed);

	g_strchomp(job->errors);
	if (!dots)
		fail("%s", *job->errors ? job->errors : job->failure);
	else if (*job->errors)
		warn_once("%s", job->errors);

	return dots;
}

struct image *decoder_first_frame(struct decoding *decoding)
{
	struct job job = decoder_job(decoding);

	job_run(&job);

	return decoder_result(&job);
}
