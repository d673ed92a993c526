// SPDX-License-Identifier: GPL-2.0-only
/*
 * What MPD plays. It is found as mpc finds it, and tells of a change by answering "idle".
 */

#include <netdb.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "ready.h"

/* Seconds from one attempt to reach it to the next */
#define RETRY		5
#define MAX_ANSWER	65536

static int server = -1;

static bool connect_to(int family, const void *address, socklen_t size)
{
	const struct timeval patience = { .tv_sec = 2 };

	server = socket(family, SOCK_STREAM | SOCK_CLOEXEC, 0);
	setsockopt(server, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	setsockopt(server, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	if (!connect(server, address, size))
		return true;
	close(server);
	server = -1;

	return false;
}

/* A name, a socket's path, or "@" and an abstract socket's name. */
static bool connect_to_host(const char *host)
{
	struct addrinfo *found = NULL, hints = { .ai_socktype = SOCK_STREAM };
	struct sockaddr_un path = { .sun_family = AF_UNIX };

	if (strchr("/@", *host)) {
		size_t length = MIN(strlen(host), sizeof(path.sun_path) - 1);

		memcpy(path.sun_path + (*host == '@'), host + (*host == '@'), length -
		       (*host == '@'));
		return connect_to(AF_UNIX, &path, offsetof(struct sockaddr_un, sun_path) + length);
	}
	if (getaddrinfo(host, getenv("MPD_PORT") ?: "6600", &hints, &found))
		return false;
	for (struct addrinfo *each = found; each && server < 0; each = each->ai_next)
		connect_to(each->ai_family, each->ai_addr, each->ai_addrlen);
	freeaddrinfo(found);

	return server >= 0;
}

/* Returns the answers up to that of "status", each line after a newline; or NULL. */
static char *ask(const char *first)
{
	g_autofree char *request = g_strconcat(first, "command_list_begin\ncurrentsong\nstatus\n"
					       "command_list_end\n", NULL);
	g_autoptr(GString) answer = g_string_new("\n");
	char bytes[4096];
	ssize_t got = send(server, request, strlen(request), MSG_NOSIGNAL);

	while (got > 0 && answer->len < MAX_ANSWER && !strstr(answer->str, "\nACK ")) {
		if (g_str_has_suffix(answer->str, "\nOK\n") && strstr(answer->str, "\nstate: ") &&
		    send(server, "idle player playlist\n", 21, MSG_NOSIGNAL) > 0)
			return g_utf8_make_valid(answer->str, -1);
		got = read(server, bytes, sizeof(bytes));
		g_string_append_len(answer, bytes, MAX(got, 0));
	}
	if (strstr(answer->str, "\nACK "))
		warn_once("warning: MPD refuses: %s", g_strchomp(strstr(answer->str, "\nACK ") +
								 5));
	close(server);
	server = -1;

	return NULL;
}

/* MPD_HOST may start with "PASSWORD@". */
static char *connect_and_ask(void)
{
	g_autofree char *own = g_build_filename(g_get_user_runtime_dir(), "mpd/socket", NULL);
	const char *host = getenv("MPD_HOST"), *at = host && *host != '/' ? strchr(host, '@') :
		NULL;
	g_autofree char *password = at > host ? g_strdup_printf("password \"%.*s\"\n",
								(int)(at - host), host) : NULL;

	if (host && *host ? connect_to_host(password ? at + 1 : host) :
	    connect_to_host(own) || connect_to_host("/run/mpd/socket") ||
	    connect_to_host("localhost"))
		return ask(password ?: "");

	return NULL;
}

/* With single spaces only, since more would part the row. For g_free(); "" if it is not there. */
static char *field(const char *answer, const char *key)
{
	g_autofree char *start = g_strdup_printf("\n%s: ", key);
	const char *at = strstr(answer, start);
	GString *value = g_string_new("");

	for (at = at ? at + strlen(start) : ""; *at && *at != '\n'; at++)
		if ((uint8_t)*at > ' ')
			g_string_append_c(value, *at);
		else if (value->len && value->str[value->len - 1] != ' ')
			g_string_append_c(value, ' ');

	return g_string_free(value, false);
}

static int number(const char *answer, const char *key)
{
	g_autofree char *value = field(answer, key);

	return atoi(value);
}

static void add_time(GString *lines, int seconds)
{
	if (seconds >= 3600)
		g_string_append_printf(lines, "%d:%02d", seconds / 3600, seconds / 60 % 60);
	else
		g_string_append_printf(lines, "%d", seconds / 60);
	g_string_append_printf(lines, ":%02d", seconds % 60);
}

struct next_change ready_music(GString *lines)
{
	g_autofree char *answer = (server >= 0 ? ask("noidle\n") : NULL) ?: connect_and_ask();
	g_autofree char *state = field(answer ?: "", "state"), *artist = NULL, *title = NULL;
	g_autofree char *station = NULL, *file = NULL, *album = NULL;
	bool is_playing = !strcmp(state, "play");
	int elapsed, duration;

	if (!is_playing && strcmp(state, "pause")) {
		double interval = ready_clock(lines).interval;

		return (struct next_change){ answer ? interval : RETRY, server };
	}

	artist = field(answer, "Artist");
	station = field(answer, "Name");
	title = field(answer, "Title");
	file = field(answer, "file");
	g_string_append_printf(lines, "title %s %s\t%d/%d\nbig %s\n", is_playing ? "▶" : "❚❚",
			       *artist ? artist : station, number(answer, "song") + 1,
			       number(answer, "playlistlength"), *title ? title : basename(file));

	album = field(answer, "Album");
	if (*album)
		g_string_append_printf(lines, "text %s\n", album);

	/* A stream has no end. */
	elapsed = number(answer, "elapsed");
	duration = number(answer, "duration");
	if (duration > 0)
		g_string_append_printf(lines, "bar %.1f ", 100.0 * elapsed / duration);
	else
		g_string_append(lines, "text ");
	add_time(lines, elapsed);
	if (duration > 0)
		add_time(g_string_append_c(lines, '\t'), duration);
	g_string_append_c(lines, '\n');

	return (struct next_change){ is_playing ? 1 : 60, server };
}
