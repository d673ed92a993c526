// SPDX-License-Identifier: GPL-2.0-only
/*
 * What MPD plays. Between screens the connection is idle, so that MPD tells of a change.
 */

#include <mpd/client.h>

#include "ready.h"

/* A song stays on the glass for so long without an answer. */
#define SONG_LIFE	(5 * SECOND)

/* While the errand is out, these are its own. */
static struct mpd_connection *server;
static enum mpd_state state;
static GString *song_lines;

/* For g_free(). A URL may hold secrets, so only its host stays. Wide gaps would part the row. */
static char *clean(const char *words)
{
	static GRegex *unfit;

	unfit = unfit ?: g_regex_new("\\w+://(?!/)(?:[^/]*@)?([\\w.-]*).*|[\\x01- ]+",
				     G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);

	return g_strstrip(g_regex_replace(unfit, words ?: "", -1, 0, "\\1 ", 0, NULL));
}

static char *format_time(int seconds)
{
	if (seconds < 3600)
		return g_strdup_printf("%d:%02d", seconds / 60, seconds % 60);

	return g_strdup_printf("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

static void add_song(GString *lines, const struct mpd_song *song, const struct mpd_status *status)
{
	const char *station = mpd_song_get_tag(song, MPD_TAG_NAME, 0);
	const char *name = mpd_song_get_tag(song, MPD_TAG_TITLE, 0) ?: g_steal_pointer(&station);
	g_autofree char *title = clean(name ?: mpd_song_get_uri(song));
	g_autofree char *album = clean(mpd_song_get_tag(song, MPD_TAG_ALBUM, 0));
	g_autofree char *artist = clean(mpd_song_get_tag(song, MPD_TAG_ARTIST, 0) ?:
					mpd_song_get_tag(song, MPD_TAG_COMPOSER, 0) ?: station);
	int elapsed = mpd_status_get_elapsed_ms(status) / 1000;
	int length = mpd_status_get_total_time(status), volume = mpd_status_get_volume(status);
	g_autofree char *from = format_time(elapsed), *to = format_time(length);

	g_string_append_printf(lines, "title %s %s\t%d/%u\nbig %s\n",
			       state == MPD_STATE_PLAY ? "▶" : "❚❚", artist,
			       mpd_status_get_song_pos(status) + 1,
			       mpd_status_get_queue_length(status), name ? title : basename(title));
	if (volume >= 0)
		g_string_append_printf(lines, "text %s\tVol %d %%\n", album, volume);
	else if (*album)
		g_string_append_printf(lines, "text %s\n", album);
	/* A stream has no length. */
	if (length > 0)
		g_string_append_printf(lines, "bar %.1f %s\t%s\n",
				       100.0 * elapsed / length, from, to);
	else
		g_string_append_printf(lines, "text %s\n", from);
}

static bool ask(void)
{
	struct mpd_status *status = mpd_run_status(server);
	struct mpd_song *song = mpd_run_current_song(server);

	state = status ? mpd_status_get_state(status) : MPD_STATE_UNKNOWN;
	g_string_truncate(song_lines, 0);
	if (song && (state == MPD_STATE_PLAY || state == MPD_STATE_PAUSE))
		add_song(song_lines, song, status);
	g_clear_pointer(&status, mpd_status_free);
	g_clear_pointer(&song, mpd_song_free);

	return mpd_send_idle_mask(server, MPD_IDLE_PLAYER | MPD_IDLE_QUEUE | MPD_IDLE_MIXER);
}

static bool connect_and_ask(const char *host)
{
	g_clear_pointer(&server, mpd_connection_free);
	server = mpd_connection_new(host, 0, 0);

	return ask();
}

/* libmpdclient knows MPD_HOST and the system's socket, but not the user's. */
static void *ask_anywhere(void *context)
{
	g_autofree char *own = g_build_filename(g_get_user_runtime_dir(), "mpd/socket", NULL);

	if (server)
		mpd_run_noidle(server);
	if (!(server && ask()) && (getenv("MPD_HOST") || !connect_and_ask(own)))
		connect_and_ask(NULL);

	return context;
}

static struct next_change next_question(void)
{
	/* In seconds. Each divides a minute, so that the clock turns on time. */
	static const int retries[] = { 1, 2, 5, 10, 30 };
	int interval = state == MPD_STATE_PLAY ? 1 : 60;
	static size_t failures;

	failures = mpd_connection_get_error(server) ? MIN(failures + 1, G_N_ELEMENTS(retries)) : 0;
	if (failures == 1)
		warnx("note: cannot ask MPD: %s", mpd_connection_get_error_message(server));
	if (failures)
		return (struct next_change){ retries[failures - 1], -1 };

	return (struct next_change){ interval, mpd_connection_get_fd(server) };
}

struct next_change ready_music(GString *lines)
{
	static struct errand errand;
	static char *last;

	signal(SIGPIPE, SIG_IGN);
	song_lines = song_lines ?: g_string_new("");
	if (errand_run(&errand, ask_anywhere, NULL)) {
		g_free(last);
		last = g_strdup(song_lines->str);
	}
	if (last && *last && !(errand.is_out && now() - errand.began > SONG_LIFE))
		g_string_append(lines, last);
	else
		ready_clock(lines);

	return errand.is_out ? (struct next_change){ 1, -1 } : next_question();
}
