// SPDX-License-Identifier: GPL-2.0-only
/*
 * viewer PANEL [TEXT [SECONDS]]: in the guest, show a simulated glass on the terminal, and
 * pass keys to a shell on its console, or else to /dev/lcd0. With TEXT, type
 * that instead, wait for SECONDS, and show nothing.
 */

#include <err.h>
#include <poll.h>
#include <stdio.h>
#include <sys/wait.h>
#include <termios.h>

#include "../../testing/selftests/lib/keys.h"
#include "../../testing/selftests/lib/panel.h"
#include "view.h"

#define CTRL_C		3
#define CTRL_D		4

/* A serial line has no SIGWINCH, so put the cursor in the far corner and ask where it is. */
#define ASK_SIZE	"\033[999;999H\033[6n"

static int columns = 80, rows = 24;
/* The arrow keys are buttons, which reach the console unless a screen takes them. */
static int buttons;

static pid_t start_shell(void)
{
	pid_t child = fork();

	if (child)
		return child;

	setsid();
	close(0);
	if (open("/dev/tty1", O_RDWR) || dup2(0, 1) < 0 || dup2(0, 2) < 0)
		err(1, "/dev/tty1");
	if (shell("/usr/bin/setfont build/tests/6x8.psf"))
		errx(1, "cannot load the font");
	execle("/bin/sh", "sh", "-i", NULL,
	       (char *[]){ "PATH=/bin:/src/build/tests/arm64", "TERM=vt220", "PS1=# ",
			   "ENV=/motd.sh", NULL });
	err(1, "sh");
}

static void press(int fd, bool console, char key)
{
	if (console)
		ioctl(fd, TIOCSTI, &key);
	else
		dprintf(fd, "%c", key == '\r' ? '\f' : key == 127 ? '\b' : key);
}

/* Pass on what has been typed, less the terminal's answers. Returns false at the end. */
static bool take_keys(int fd, bool console)
{
	struct pollfd keyboard = { .fd = 0, .events = POLLIN };
	static const int arrows[] = { KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT };
	char keys[256], arrow[2];
	int len = 0;

	/* The pause lets the rest of an answer arrive. */
	while (len < sizeof(keys) - 1 && poll(&keyboard, 1, len ? 10 : 50) > 0)
		if (read(0, keys + len++, 1) != 1)
			return false;
	keys[len] = '\0';

	for (int i = 0; i < len; i++) {
		int height, width, used = 0;

		if (sscanf(keys + i, "\033[%d;%dR%n", &height, &width, &used) == 2 && used) {
			rows = height;
			columns = width;
			i += used - 1;
			continue;
		}
		if (console && sscanf(keys + i, "\033[%1[A-D]", arrow) == 1) {
			keys_press(buttons, arrows[*arrow - 'A']);
			i += 2;
			continue;
		}
		if (!console && (keys[i] == CTRL_C || keys[i] == CTRL_D))
			return false;
		press(fd, console, keys[i]);
	}

	return true;
}

static void interact(const char *panel, int fd, pid_t child)
{
	struct termios mode;
	int64_t asked = 0;

	tcgetattr(0, &mode);
	cfmakeraw(&mode);
	tcsetattr(0, TCSANOW, &mode);

	/* The other screen, with no cursor and no wrapping. */
	printf("\033[?1049h\033[?25l\033[?7l\033[2J");
	do {
		if (now_ns() - asked > 500000000) {
			printf(ASK_SIZE);
			asked = now_ns();
		}
		view_draw(panel_glass(panel, now_ns() / 500000000 % 2), columns, rows);
	} while (take_keys(fd, child) && !(child && waitpid(child, NULL, WNOHANG)));

	/* A last answer must not reach the user's own shell. */
	usleep(200000);
	tcflush(0, TCIFLUSH);
	printf("\033[?7h\033[?25h\033[?1049l");
	fflush(stdout);
	tcdrain(1);
}

int main(int argc, char **argv)
{
	bool console = argc > 1 && panel_node(argv[1], "graphics");
	int fd = open(console ? "/dev/tty1" : "/dev/lcd0", O_WRONLY | O_NOCTTY);
	pid_t child;

	if (argc < 2 || fd < 0)
		errx(1, "no such panel");
	panel_await(argv[1]);
	buttons = keys_create();
	child = console ? start_shell() : 0;

	if (argc == 2) {
		interact(argv[1], fd, child);
		return 0;
	}

	sleep(1);
	for (const char *key = argv[2]; *key; key++) {
		press(fd, console, *key);
		usleep(*key < ' ' ? 700000 : 10000);
	}

	sleep(argc > 3 ? atoi(argv[3]) : 0);

	return fsync(console ? panel_open(argv[1], "graphics") : fd);
}
