// SPDX-License-Identifier: GPL-2.0-only
/*
 * Testing the bus and the RAM through RD, and putting a failure into words
 * that send the user to the right wire.
 */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/sprintf.h>

#include "diagnose.h"

/* Which lines have followed a set of patterns. */
struct line_check {
	u8 seen_high, seen_low;
	u8 wrong;
	u8 sent, got;	/* the first mismatch */
};

/* A walking one, then a walking zero. */
#define PATTERNS	16

static u8 pattern(unsigned int i)
{
	return i < 8 ? BIT(i) : ~BIT(i - 8);
}

static void check_lines(struct line_check *check, u8 sent, u8 got)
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
static bool blame_line(const struct line_check *check, char *fault, size_t size)
{
	u8 stuck = ~(check->seen_high & check->seen_low);
	int line = ffs(stuck) - 1;

	if (!stuck || stuck != check->wrong || hweight8(stuck) > 3)
		return false;

	snprintf(fault, size, "D%d is stuck %s", line,
		 check->seen_high & BIT(line) ? "high" : "low");

	return true;
}

/* A stuck line garbles the commands too, but the host's own pins still tell. */
static bool blame_host_line(struct t6963c_proto *proto, char *fault, size_t size)
{
	struct line_check check = {};
	unsigned int i;

	for (i = 0; i < PATTERNS; i++)
		check_lines(&check, pattern(i), t6963c_bus_echo(&proto->bus, pattern(i)));

	return !proto->bus.port.err && blame_line(&check, fault, size);
}

/**
 * t6963c_explain - describe an error of the screen's functions
 * @screen: the screen, as the error left it
 * @err: the error
 * @fault: receives one line, without a newline
 * @size: of @fault
 */
void t6963c_explain(struct t6963c_screen *screen, int err, char *fault, size_t size)
{
	struct t6963c_proto *proto = &screen->proto;
	u8 status = proto->status, ready = status & T6963C_STA_READY;

	if (proto->bus.port.err)
		snprintf(fault, size, "a GPIO call failed with error %d", err);
	else if (blame_host_line(proto, fault, size))
		return;
	else if (err == -EILSEQ)
		snprintf(fault, size, "RAM does not keep its data: check the cable and supply");
	else if (status == 0 || status == 0xff)
		snprintf(fault, size,
			 "no panel answers (status 0x%02x): check the supply, RD, CE, C/D and RESET",
			 status);
	else if (hweight8(ready) == 1)
		snprintf(fault, size, "the panel stays busy (status 0x%02x): check D%d",
			 status, ready & 1);
	else
		snprintf(fault, size,
			 "the panel stays busy (status 0x%02x): check the cable, WR and RESET",
			 status);
}

static int test_lines(struct t6963c_proto *proto, char *fault, size_t size)
{
	struct line_check check = {};
	unsigned int i;

	/* All writes come first, lest a floating bus pass by holding the last one. */
	for (i = 0; i < PATTERNS; i++)
		t6963c_write_byte(proto, i, pattern(i));
	for (i = 0; i < PATTERNS; i++)
		check_lines(&check, pattern(i), t6963c_read_byte(proto, i));

	if (!check.wrong || t6963c_proto_error(proto))
		return 0;

	if (!blame_line(&check, fault, size) && !blame_host_line(proto, fault, size))
		snprintf(fault, size,
			 "the panel returns 0x%02x for 0x%02x: check WR and the order of D0 to D7",
			 check.got, check.sent);

	return -EIO;
}

/* Missing RAM may float or may mirror lower RAM, which is why that is marked last. */
static u32 measure_bank(struct t6963c_proto *proto, u32 base, u32 size, u8 salt)
{
	int page, pages = size / T6963C_CG_PAGE;

	for (page = pages - 1; page >= 0; page--)
		t6963c_write_byte(proto, base + page * T6963C_CG_PAGE, page ^ salt);
	for (page = 0; page < pages; page++)
		if (t6963c_read_byte(proto, base + page * T6963C_CG_PAGE) != (page ^ salt))
			break;

	return page * T6963C_CG_PAGE;
}

static u32 measure_ram(struct t6963c_screen *screen, u8 salt)
{
	const struct t6963c_config *config = screen->config;
	u32 bank, size = config->ram_size / config->banks;

	for (bank = 0; bank < config->banks; bank++)
		size = measure_bank(&screen->proto, bank * T6963C_LOWER_BANK, size, salt);

	return size * config->banks;
}

static int test_ram(struct t6963c_screen *screen, char *fault, size_t size)
{
	const struct t6963c_config *config = screen->config;
	u32 found = measure_ram(screen, 0x55);

	if (found != measure_ram(screen, 0xaa))
		return -EILSEQ;

	if (found < t6963c_ram_needed(config)) {
		snprintf(fault, size,
			 "the RAM is smaller than configured: %u bytes, not %u, and %u are needed",
			 found, config->ram_size, t6963c_ram_needed(config));
		return -EIO;
	}

	return found;
}

/**
 * t6963c_self_test - try the data lines and the RAM, whose content is lost
 * @screen: a started screen with RD
 * @fault: receives the explanation of an error
 * @size: of @fault
 *
 * Return: how many bytes of the configured RAM are there, which is enough for
 * the picture, or a negative errno.
 */
int t6963c_self_test(struct t6963c_screen *screen, char *fault, size_t size)
{
	struct t6963c_proto *proto = &screen->proto;
	int ret, err;

	t6963c_proto_begin(proto);
	ret = test_lines(proto, fault, size) ?: test_ram(screen, fault, size);
	err = t6963c_proto_end(proto);

	if (err || ret == -EILSEQ)
		t6963c_explain(screen, err ?: ret, fault, size);

	return err ?: ret;
}
