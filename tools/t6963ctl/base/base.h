/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every folder may use: GLib and the C library, errors, signals and children.
 */
#ifndef T6963CTL_BASE_H
#define T6963CTL_BASE_H

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

/* Times are in microseconds, on the clock of now(). */
#define MILLISECOND	1000LL
#define SECOND		1000000LL
#define FOREVER		INT64_MAX

/* The kernel sends SIGRELEASE and SIGACQUIRE to a keeper when the virtual terminal switches. */
#define SIGRELEASE	SIGRTMIN
#define SIGACQUIRE	(SIGRTMIN + 7)
#define SIGMEASURE	(SIGRTMIN + 8)

#define WORDS(...)	((const char *[]){ __VA_ARGS__, NULL })

/* In a function like printf(): the text of @format and the arguments after it, for g_free(). */
#define FORMATTED(format) ({				\
	va_list values_;				\
	char *text_;					\
							\
	va_start(values_, format);			\
	text_ = g_strdup_vprintf(format, values_);	\
	va_end(values_);				\
	text_;						\
})

static inline int64_t now(void)
{
	return g_get_monotonic_time();
}

static inline int64_t deadline_in(int64_t duration)
{
	return duration == FOREVER ? FOREVER : now() + duration;
}

static inline void close_and_clear(int *fd)
{
	close(*fd);
	*fd = -1;
}

/* error.c. A function that fails returns fail(), which is false. failure() then says why. */
bool fail(const char *format, ...) G_GNUC_PRINTF(1, 2);
bool fail_with_errno(const char *name);
bool fail_to_open(const char *path, const char *group);
const char *failure(void);
void or_exit(bool success);
bool is_first_time(const char *words);
void warn_once(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* file.c. For settings: always a new file, with the mode and owner of @like, and synced. */
bool file_replace(const char *path, const char *text, const struct stat *like);
/* For output: replaces the file in one step if it can, else writes in place. "-" is stdout. */
bool file_save(const char *path, const char *bytes, size_t size);

/* find.c. The paths that match a shell pattern, for g_strfreev(). */
char **paths_matching(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* The text of the file at a path, for g_free(); "" if it cannot be read. */
char *text_of_file(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* wrap.c: @prose in lines of at most 72 columns, for g_free(). */
char *wrap(const char *prose);

/* process.c */
/* A child that runs apart has no input, default signals, and a pipe for its errors. */
enum child_kind {
	CHILD_ATTACHED,
	CHILD_APART,
	CHILD_ON_TERMINAL,	/* apart, with a terminal for output, so that lines come at once */
};

struct child {
	pid_t pid;
	int output, errors;	/* pipes, or -1 */
	int end;		/* readable once it has ended */
};

int signals_catch(const int *signals);
void signals_die_of(int signal);
bool child_start(struct child *child, void (*work)(void *context), void *context,
		 enum child_kind kind);
int child_end(struct child *child, bool by_force);
noreturn void program_execute(void *words);
bool program_run(const char * const *words, char **output);
char *program_find_script(const char *name);

/* keeper.c: a keeper is a child that undoes a change when this process ends, even by SIGKILL. */
struct keeper {
	/* Optional. @request is that of keeper_ask(), or -SIGRELEASE or -SIGACQUIRE. */
	void (*serve)(struct keeper *keeper, int request);
	void (*undo)(struct keeper *keeper);
	pid_t pid;
	int lifeline;
};

bool keeper_start(struct keeper *keeper);
bool keeper_ask(const struct keeper *keeper, int request);
void keeper_end(struct keeper *keeper);

#endif
