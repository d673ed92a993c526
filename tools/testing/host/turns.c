// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has the glass, with a sink that records. Each holder is a process that draws only when it is
 * told to, so the order of a race is the test's. A plain file stands in for the panel's node.
 */

#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "../../t6963ctl/output/output.h"
#include "kselftest_harness.h"

struct holder {
	pid_t pid;
	int orders;
};

/* Shared by all holders */
static struct {
	char shown[64];		/* the letter of each frame */
	bool is_broken;
} *record;

static char node[16];

static bool open_recorder(struct sink *sink)
{
	sink->panel.fd = open(node, O_RDWR);

	return sink->panel.fd >= 0 || fail_with_errno(node);
}

static bool show_in_recorder(struct sink *sink, const struct frame *frame)
{
	if (record->is_broken)
		return fail("broken");
	record->shown[strlen(record->shown)] = *frame->dots->pixels;

	return true;
}

/* Answers each order with what has become of its frame. */
static noreturn void obey(int orders, const struct lease_kind *kind, char letter)
{
	static const struct sink_kind recorder = { open_recorder, show_in_recorder };
	struct panel panel = { "recorder", .width = 1, .height = 1, .fd = -1 };
	struct output *output;
	struct sink sink;
	char order;

	strcpy(panel.node, node);
	sink = sink_for_panel(&panel, false);
	sink.kind = &recorder;
	output = output_new(sink, kind);
	output->lease.duration = kind == &lease_message || kind == &lease_urgent ? 999 * SECOND : 0;

	while (read(orders, &order, 1) > 0) {
		bool clock_runs;

		output_show(output, image_new(1, 1, letter));
		clock_runs = output->lease.end.due != FOREVER;
		dprintf(orders, "%c", loop_has_ended() ? 'E' : output->trouble ? 'T' :
			output->lease.is_waiting ? 'W' : 'S');
		dprintf(orders, "%c", clock_runs ? '+' : '-');
	}
	output_close(output);
	_exit(0);
}

static struct holder start(const struct lease_kind *kind, char letter)
{
	struct holder holder;
	int ends[2];

	socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
	holder = (struct holder){ fork(), ends[0] };
	if (!holder.pid) {
		close(ends[0]);
		setsid();
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		obey(ends[1], kind, letter);
	}
	close(ends[1]);

	return holder;
}

/* "S" for shown, "W" for waiting, "T" for trouble or "E" for ended; "+" if its time runs. */
static const char *draw(struct holder holder)
{
	static char answer[3];

	/* Tickets count milliseconds. */
	usleep(2000);
	dprintf(holder.orders, "d");

	return recv(holder.orders, answer, 2, MSG_WAITALL) == 2 ? answer : "";
}

static void end(struct holder holder)
{
	shutdown(holder.orders, SHUT_WR);
	waitpid(holder.pid, NULL, 0);
}

static void bind_again(void)
{
	close(creat(node, 0600));
}

FIXTURE(glass) {
};

FIXTURE_SETUP(glass)
{
	record = mmap(NULL, sizeof(*record), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		      -1, 0);
	close(mkstemp(strcpy(node, "/tmp/fbXXXXXX")));
}

FIXTURE_TEARDOWN(glass)
{
	unlink(node);
}

TEST_F(glass, the_newest_verb_has_it)
{
	struct holder older = start(&lease_running, 'a'), newer = start(&lease_running, 'b');

	EXPECT_STREQ("S-", draw(older));
	EXPECT_STREQ("S-", draw(newer));
	EXPECT_STREQ("W-", draw(older));
	end(newer);
	EXPECT_STREQ("S-", draw(older));
	end(older);
	EXPECT_STREQ("aba", record->shown);
}

TEST_F(glass, the_oldest_message_has_it_and_only_its_time_runs)
{
	struct holder older = start(&lease_message, 'a'), newer = start(&lease_message, 'b');

	EXPECT_STREQ("S+", draw(older));
	EXPECT_STREQ("W-", draw(newer));
	end(older);
	EXPECT_STREQ("S+", draw(newer));
	end(newer);
	EXPECT_STREQ("ab", record->shown);
}

TEST_F(glass, a_later_message_that_is_first_after_a_rebind_gives_way_again)
{
	struct holder older = start(&lease_message, 'a'), newer = start(&lease_message, 'b');

	EXPECT_STREQ("S+", draw(older));
	EXPECT_STREQ("W-", draw(newer));
	unlink(node);
	bind_again();
	EXPECT_STREQ("S+", draw(newer));
	EXPECT_STREQ("S+", draw(older));
	EXPECT_STREQ("W-", draw(newer));
	end(older);
	EXPECT_STREQ("S+", draw(newer));
	end(newer);
	EXPECT_STREQ("abab", record->shown);
}

TEST_F(glass, the_newest_urgent_message_is_in_front_and_every_time_runs_on)
{
	struct holder shown = start(&lease_message, 'a'), queued = start(&lease_message, 'b');
	struct holder older = start(&lease_urgent, 'X'), newer = start(&lease_urgent, 'Y');

	EXPECT_STREQ("S+", draw(shown));
	EXPECT_STREQ("W-", draw(queued));
	EXPECT_STREQ("S+", draw(older));
	EXPECT_STREQ("S+", draw(newer));
	EXPECT_STREQ("W+", draw(shown));
	EXPECT_STREQ("W+", draw(older));
	end(newer);
	EXPECT_STREQ("W+", draw(shown));
	EXPECT_STREQ("S+", draw(older));
	end(older);
	EXPECT_STREQ("W-", draw(queued));
	EXPECT_STREQ("S+", draw(shown));
	end(shown);
	end(queued);
	EXPECT_STREQ("aXYXa", record->shown);
}

TEST_F(glass, verbs_keep_their_order_over_a_rebind)
{
	struct holder older = start(&lease_running, 'a'), newer = start(&lease_running, 'b');

	draw(older);
	draw(newer);
	unlink(node);
	EXPECT_STREQ("T-", draw(newer));
	bind_again();
	EXPECT_STREQ("S-", draw(older));
	EXPECT_STREQ("S-", draw(newer));
	EXPECT_STREQ("W-", draw(older));
	end(older);
	end(newer);
	EXPECT_STREQ("abab", record->shown);
}

TEST_F(glass, a_fault_ends_only_what_draws_once)
{
	struct holder once = start(&lease_once, 'a'), verb = start(&lease_running, 'b');

	record->is_broken = true;
	EXPECT_STREQ("E-", draw(once));
	EXPECT_STREQ("T-", draw(verb));
	record->is_broken = false;
	EXPECT_STREQ("S-", draw(verb));
	end(once);
	end(verb);
	EXPECT_STREQ("b", record->shown);
}

TEST_HARNESS_MAIN
