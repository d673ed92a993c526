// SPDX-License-Identifier: GPL-2.0-only
/*
 * Testing the bus, its pace and the RAM through RD, and putting a failure into words
 * that send the user to the right wire.
 */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/sprintf.h>

#include "proto.h"

/* What the data lines have read back over a set of patterns. */
struct line_check {
	u8 seen_high, seen_low;
	u8 wrong;
	u8 sent, got;	/* the first mismatch */
};

/* Two scan lines at the widest strap, since the chip may falter at the end of one. */
#define BURST_TRIAL_LEN		(2 * T6963C_MAX_COLUMNS)
#define STATUS_TRIAL_LEN	8

/* A machine cycle at 100 kHz. If a burst fails at this pace, the cause lies elsewhere. */
#define SLOWEST_BYTE_NS		(160 * NSEC_PER_USEC)

/* A walking one, then a walking zero. */
#define PATTERNS	16

static u8 t6963c_walking_bit(unsigned int i)
{
	return i < 8 ? BIT(i) : ~BIT(i - 8);
}

static void t6963c_check_lines(struct line_check *check, u8 sent, u8 got)
{
	if (sent != got && !check->wrong) {
		check->sent = sent;
		check->got = got;
	}
	check->seen_high |= got;
	check->seen_low |= ~got;
	check->wrong |= sent ^ got;
}

/* Name a stuck line, unless so many are wrong that the cause lies elsewhere. */
static bool t6963c_blame_line(const struct line_check *check, char *fault, size_t size)
{
	u8 stuck = ~(check->seen_high & check->seen_low);
	int line = ffs(stuck) - 1;

	if (!stuck || stuck != check->wrong || hweight8(stuck) > 3)
		return false;

	snprintf(fault, size, "D%d is stuck %s", line,
		 check->seen_high & BIT(line) ? "high" : "low");

	return true;
}

/* A stuck line garbles commands too, so test it on the host's own pins, without the chip. */
static bool t6963c_blame_host_line(struct t6963c_proto *proto, char *fault, size_t size)
{
	struct line_check check = {};
	unsigned int i;

	for (i = 0; i < PATTERNS; i++)
		t6963c_check_lines(&check, t6963c_walking_bit(i),
				   t6963c_bus_echo(&proto->bus, t6963c_walking_bit(i)));

	return !proto->bus.port.err && t6963c_blame_line(&check, fault, size);
}

/* Describe @err, from the protocol or a repair, as one line without a newline in @fault. */
void t6963c_explain(struct t6963c_proto *proto, int err, char *fault, size_t size)
{
	u8 status = proto->status, ready = status & T6963C_STA_READY;

	if (proto->bus.port.err)
		snprintf(fault, size, "a GPIO call failed with error %d", err);
	else if (t6963c_blame_host_line(proto, fault, size))
		return;
	else if (err == -EILSEQ)
		snprintf(fault, size, "RAM does not keep its data: check the cable and supply");
	else if (status == 0 || status == 0xff)
		snprintf(fault, size,
			 "no panel answers (status 0x%02x): check the supply, RD, CE, C/D and RESET",
			 status);
	else if (hweight8(ready) == 1)
		snprintf(fault, size, "the panel stays busy (status 0x%02x): check D%d",
			 status, ready == BIT(0) ? 1 : 0);
	else
		snprintf(fault, size,
			 "the panel stays busy (status 0x%02x): check the cable, WR and RESET",
			 status);
}

static u32 t6963c_count_wrong_bits(const u8 *sent, const u8 *got)
{
	u32 i, wrong = 0;

	for (i = 0; i < PATTERNS; i++)
		wrong += hweight8(sent[i] ^ got[i]);

	return wrong;
}

static int t6963c_test_lines(struct t6963c_proto *proto, char *fault, size_t size)
{
	u8 sent[PATTERNS], got[PATTERNS + 1] = {};
	struct line_check check = {};
	unsigned int i;
	bool late;

	/* All writes come first, or a floating bus would pass by holding the last one. */
	for (i = 0; i < PATTERNS; i++)
		sent[i] = t6963c_walking_bit(i);
	t6963c_write_singly(proto, 0, sent, PATTERNS);

	/* A chip that needs a dummy read delivers the patterns one place late. */
	proto->dummy_read = false;
	t6963c_read_burst(proto, 0, got, sizeof(got));
	late = t6963c_count_wrong_bits(sent, got + 1) < t6963c_count_wrong_bits(sent, got);
	proto->dummy_read = late;
	for (i = 0; i < PATTERNS; i++)
		t6963c_check_lines(&check, sent[i], got[late ? i + 1 : i]);

	if (!check.wrong || t6963c_proto_error(proto))
		return 0;

	if (!t6963c_blame_line(&check, fault, size) && !t6963c_blame_host_line(proto, fault, size))
		snprintf(fault, size,
			 "the panel returns 0x%02x for 0x%02x: check WR and the order of D0 to D7",
			 check.got, check.sent);

	return -EIO;
}

/* Missing RAM may float, or mirror lower RAM. Marking from the top down reveals a mirror. */
static u32 t6963c_measure_bank(struct t6963c_proto *proto, u32 base, u32 size, u8 salt)
{
	int page, pages = size / T6963C_CG_PAGE;
	u8 mark;

	for (page = pages - 1; page >= 0; page--) {
		mark = page ^ salt;
		t6963c_write_singly(proto, base + page * T6963C_CG_PAGE, &mark, 1);
	}
	for (page = 0; page < pages; page++) {
		mark = page ^ salt;
		if (t6963c_read_burst(proto, base + page * T6963C_CG_PAGE, &mark, 1))
			break;
	}

	return page * T6963C_CG_PAGE;
}

static u32 t6963c_measure_ram(struct t6963c_proto *proto, u8 salt)
{
	const struct t6963c_config *config = proto->config;
	u32 bank, size = config->ram_limit / config->banks;

	for (bank = 0; bank < config->banks; bank++)
		size = t6963c_measure_bank(proto, bank * T6963C_LOWER_BANK, size, salt);

	return size * config->banks;
}

static int t6963c_test_ram(struct t6963c_proto *proto)
{
	u32 found = t6963c_measure_ram(proto, 0x55);

	return found == t6963c_measure_ram(proto, 0xaa) ? found : -EILSEQ;
}

/* A trial burst is never longer than the picture, which is the longest real burst. */
static u32 t6963c_trial_len(const struct t6963c_proto *proto, u32 most)
{
	return min(t6963c_columns(proto->config) * t6963c_rows(proto->config), most);
}

static bool t6963c_status_keeps_pace(struct t6963c_proto *proto)
{
	return t6963c_is_ready_on_time(proto, t6963c_trial_len(proto, STATUS_TRIAL_LEN));
}

static bool t6963c_burst_reads_back(struct t6963c_proto *proto)
{
	u32 i, len = t6963c_trial_len(proto, BURST_TRIAL_LEN);
	u8 bytes[BURST_TRIAL_LEN];

	/* A Gray code changes one line at a time, which is when the host is fastest. */
	for (i = 0; i < len; i++)
		bytes[i] = ~(i ^ (i >> 1));
	t6963c_write_burst(proto, 0, bytes, len);

	return !t6963c_read_burst(proto, 0, bytes, len);
}

static int t6963c_slow_down_until(struct t6963c_proto *proto,
				  bool (*holds)(struct t6963c_proto *proto))
{
	u32 first_hz = proto->clock_hz;

	while (!holds(proto) && !t6963c_proto_error(proto)) {
		if (proto->wait_ns[T6963C_WAIT_DATA] > SLOWEST_BYTE_NS)
			return -EILSEQ;
		t6963c_proto_set_clock(proto, proto->clock_hz * 4 / 5);
	}

	/* A pace that was found by trial has no margin yet. */
	if (proto->clock_hz != first_hz)
		t6963c_proto_set_clock(proto, proto->clock_hz * 2 / 3);

	return 0;
}

/* Try the status before a burst, so that a slow chip is not sent bytes while it is busy. */
static int t6963c_test_pace(struct t6963c_proto *proto)
{
	u32 cable_ns = proto->bus.cable_ns;
	int ret;

	/*
	 * With a long strobe, a burst passes even if WR falls too early. Only the status shows
	 * that, and reading it takes over three cable delays. So allow each byte four of them.
	 */
	t6963c_proto_set_clock(proto, proto->config->clock_hz);
	while (cable_ns > T6963C_WR_LEAD_NS && proto->wait_ns[T6963C_WAIT_DATA] < 4 * cable_ns)
		t6963c_proto_set_clock(proto, proto->clock_hz * 4 / 5);

	ret = t6963c_slow_down_until(proto, t6963c_status_keeps_pace);

	/* If every byte is checked, only a panic relies on the pace, so a failure is no error. */
	if (proto->config->check_always)
		return 0;
	if (ret)
		return ret;

	return t6963c_slow_down_until(proto, t6963c_burst_reads_back);
}

/**
 * t6963c_self_test - try the data lines, the pace and the RAM, whose content is lost
 * @proto: a conversation with RD that is in step
 * @fault: receives the explanation of an error
 * @size: of @fault
 *
 * Return: how many bytes of RAM there are, up to the limit, or a negative errno.
 */
int t6963c_self_test(struct t6963c_proto *proto, char *fault, size_t size)
{
	int ret, err;

	t6963c_proto_begin(proto);
	ret = t6963c_test_lines(proto, fault, size);
	if (!ret)
		ret = t6963c_test_pace(proto);
	if (!ret)
		ret = t6963c_test_ram(proto);

	err = t6963c_proto_end(proto);
	if (err)
		ret = err;
	if (err || ret == -EILSEQ)
		t6963c_explain(proto, ret, fault, size);

	return ret;
}
