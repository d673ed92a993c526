// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <string.h>
#include <time.h>

#include "load.h"
#include "play.h"

#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

struct player {
	struct reader reader;		/* first, so that a pointer to it is one to this */
	struct renderer renderer;

	const struct panel *panel;
	int64_t due;			/* when the next frame is to be shown */
	struct image *late;		/* a frame whose time had passed, or NULL */

	const char *out;
	enum format format;
};

static int64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * NS_PER_S + time.tv_nsec;
}

/* Frames that come faster than the panel takes them are left out, but never the last. */
static bool show_frame(struct reader *reader, struct image *frame)
{
	struct player *player = (struct player *)reader;
	struct image *glass = render(&player->renderer, frame);
	int64_t start = reader->frames > 1 && frame->delay_ms ? player->due : now();

	if (reader->frames == 1)
		framebuffer_wake(player->panel);

	player->due = start + frame->delay_ms * NS_PER_MS;
	free(player->late);
	player->late = NULL;
	/* A machine that cannot even decode them in time still shows some. */
	if (reader->frames > 1 && frame->delay_ms && now() > player->due) {
		if (now() < player->due + NS_PER_S / 4) {
			player->late = glass;
			return true;
		}
		player->due = now();
	}

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
			&(struct timespec){ start / NS_PER_S, start % NS_PER_S }, NULL);
	framebuffer_write(player->panel, glass);
	free(glass);

	return true;
}

/* A named file gets the first frame, and standard output all of them. */
static bool save_frame(struct reader *reader, struct image *frame)
{
	struct player *player = (struct player *)reader;
	struct image *glass;

	if (reader->frames > 1 && strcmp(player->out, "-")) {
		warnx("note: %s has only the first frame. Standard output gets all.", player->out);
		return false;
	}

	glass = render(&player->renderer, frame);
	image_save(glass, player->out, player->format);
	free(glass);

	return true;
}

static void play(struct player *player, const char *path)
{
	int scale = player->renderer.style.scale;

	player->reader.width = player->renderer.width;
	player->reader.height = player->renderer.height;
	player->reader.own_size = scale == SCALE_NONE || scale == SCALE_WHOLE;
	load_pictures(&player->reader, path);
}

/* The panel is not touched until the first frame has proved good. */
void play_on_panel(const struct panel *panel, const char *path, struct style style, bool loop)
{
	struct player player = {
		.reader = { .take = show_frame, .loop = loop },
		.renderer = { style, panel->width, panel->height, .bare = panel->clear },
		.panel = panel,
	};

	play(&player, path);
	if (player.late)
		framebuffer_write(panel, player.late);
	free(player.late);
}

void play_to_file(const char *out, enum format format, unsigned int width, unsigned int height,
		  const char *path, struct style style)
{
	struct player player = {
		.reader = { .take = save_frame },
		.renderer = { style, width, height, .bare = WHITE },
		.out = out,
		.format = format,
	};

	play(&player, path);
}
