// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's commands, and the rules for when it takes the next byte:
 * by its status if RD is wired, and otherwise by counting its clocks.
 */

#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "proto.h"

#define STATUS_SPIN_NS		(200 * NSEC_PER_USEC)
#define STATUS_NAP_NS		(2 * NSEC_PER_MSEC)
#define STATUS_TIMEOUT_NS	(20 * NSEC_PER_MSEC)

/* No command outlasts a screen copy, which takes a machine cycle for each column. */
#define LONGEST_COMMAND_CYCLES	(T6963C_MAX_COLUMNS + 4)

void t6963c_proto_set_clock(struct t6963c_proto *proto, u32 clock_hz)
{
	const u32 *clocks = proto->config->wait_clocks;
	int i;

	for (i = 0; i < T6963C_WAITS; i++)
		proto->wait_ns[i] = DIV_ROUND_UP_ULL((u64)clocks[i] * NSEC_PER_SEC, clock_hz);
	WRITE_ONCE(proto->clock_hz, clock_hz);
}

void t6963c_proto_init(struct t6963c_proto *proto, const struct t6963c_config *config)
{
	proto->config = config;
	t6963c_proto_set_clock(proto, config->clock_hz);
}

/* Forget any error. t6963c_resync() has to follow. */
void t6963c_proto_clear(struct t6963c_proto *proto)
{
	proto->err = 0;
	t6963c_bus_idle(&proto->bus);
}

/* CE stays low for a whole transaction, as it does when it is tied low. */
void t6963c_proto_begin(struct t6963c_proto *proto)
{
	gpiolcd_port_set(&proto->bus.port, proto->bus.ce, true);
}

int t6963c_proto_end(struct t6963c_proto *proto)
{
	gpiolcd_port_set(&proto->bus.port, proto->bus.ce, false);

	return t6963c_proto_error(proto);
}

static void t6963c_await_status(struct t6963c_proto *proto, u8 bits)
{
	u64 start = ktime_get_ns(), waited = 0;

	while (!t6963c_proto_error(proto)) {
		proto->status = t6963c_bus_read(&proto->bus, T6963C_CONTROL, 0);

		/* The chip is never in all modes at once, so FFh is a bus that nothing drives. */
		if (proto->status == 0xff) {
			proto->err = -EPROTO;
			return;
		}
		if ((proto->status & bits) == bits)
			return;

		/* @waited was taken before the read, so being preempted cannot time us out. */
		if (waited > STATUS_TIMEOUT_NS)
			proto->err = -ETIMEDOUT;
		else if (waited > STATUS_SPIN_NS)
			gpiolcd_port_sleep(&proto->bus.port, STATUS_NAP_NS);

		waited = ktime_get_ns() - start;
	}
}

static void t6963c_write_timed(struct t6963c_proto *proto, enum t6963c_cd cd, u8 byte)
{
	enum t6963c_wait wait = T6963C_WAIT_DATA;

	if (t6963c_proto_error(proto))
		return;

	if (cd == T6963C_CONTROL)
		wait = byte & BIT(7) ? T6963C_WAIT_COMMAND : T6963C_WAIT_REGISTER;

	t6963c_bus_write(&proto->bus, cd, byte, proto->ready);
	proto->ready = proto->bus.strobed + proto->wait_ns[wait];
}

static void t6963c_write_checked(struct t6963c_proto *proto, enum t6963c_cd cd, u8 byte, u8 status)
{
	if (!proto->bus.port.panicking)
		cond_resched();

	if (t6963c_can_read(proto) && status) {
		t6963c_await_status(proto, status);
		proto->ready = 0;
	}

	t6963c_write_timed(proto, cd, byte);
}

/*
 * Get in step with a controller in any state. Which status bits are valid
 * depends on that state, so this one command is always sent by the clock.
 */
void t6963c_resync(struct t6963c_proto *proto)
{
	proto->ready = gpiolcd_port_now(&proto->bus.port) +
		       (u64)LONGEST_COMMAND_CYCLES * proto->wait_ns[T6963C_WAIT_DATA];
	t6963c_bus_forget(&proto->bus);
	t6963c_write_timed(proto, T6963C_CONTROL, T6963C_AUTO_RESET);
}

void t6963c_command(struct t6963c_proto *proto, u8 command)
{
	t6963c_write_checked(proto, T6963C_CONTROL, command, T6963C_STA_READY);
}

static void t6963c_command_with_operands(struct t6963c_proto *proto, u8 command, u16 value)
{
	t6963c_write_checked(proto, T6963C_DATA, value & 0xff, T6963C_STA_READY);
	t6963c_write_checked(proto, T6963C_DATA, value >> 8, T6963C_STA_READY);
	t6963c_command(proto, command);
}

void t6963c_set_cursor_pattern(struct t6963c_proto *proto, u8 pattern)
{
	proto->cursor_pattern = pattern;
	t6963c_command(proto, T6963C_CURSOR_PATTERN | pattern);
}

/*
 * At the end of a scan line, the chip may lose the byte after a register command. So follow
 * each with a command that changes nothing.
 */
void t6963c_set_register(struct t6963c_proto *proto, u8 command, u16 value)
{
	t6963c_command_with_operands(proto, command, value);
	t6963c_set_cursor_pattern(proto, proto->cursor_pattern);
}

void t6963c_write_singly(struct t6963c_proto *proto, u16 address, const u8 *bytes, u32 len)
{
	t6963c_command_with_operands(proto, T6963C_SET_ADDRESS, address);
	while (len--) {
		t6963c_write_checked(proto, T6963C_DATA, *bytes++, T6963C_STA_READY);
		t6963c_command(proto, T6963C_WRITE_NEXT);
	}
}

/* Toshiba asks for an address before every burst, wherever the last one ended. */
void t6963c_begin_burst(struct t6963c_proto *proto, u8 command, u16 address)
{
	t6963c_command_with_operands(proto, T6963C_SET_ADDRESS, address);
	t6963c_command(proto, command);
	if (command == T6963C_AUTO_READ && proto->dummy_read)
		t6963c_burst_get(proto);
}

void t6963c_burst_put(struct t6963c_proto *proto, u8 byte, bool first)
{
	bool check = first || proto->config->check_always;

	t6963c_write_checked(proto, T6963C_DATA, byte, check ? T6963C_STA_AUTO_WRITE : 0);
}

u8 t6963c_burst_get(struct t6963c_proto *proto)
{
	cond_resched();
	t6963c_await_status(proto, T6963C_STA_AUTO_READ);

	return t6963c_proto_error(proto) ? 0 : t6963c_bus_read(&proto->bus, T6963C_DATA, 0);
}

/* @command is the command that began the burst. */
void t6963c_end_burst(struct t6963c_proto *proto, u8 command)
{
	u8 status = command == T6963C_AUTO_READ ? T6963C_STA_AUTO_READ : T6963C_STA_AUTO_WRITE;

	t6963c_write_checked(proto, T6963C_CONTROL, T6963C_AUTO_RESET, status);
}

void t6963c_write_burst(struct t6963c_proto *proto, u16 address, const u8 *bytes, u32 len)
{
	u32 i;

	t6963c_begin_burst(proto, T6963C_AUTO_WRITE, address);
	for (i = 0; i < len; i++)
		t6963c_burst_put(proto, bytes[i], !i);
	t6963c_end_burst(proto, T6963C_AUTO_WRITE);
}

/* Replace @bytes with what RAM holds. Returns how many bytes differed. */
u32 t6963c_read_burst(struct t6963c_proto *proto, u16 address, u8 *bytes, u32 len)
{
	u32 changed = 0;

	t6963c_begin_burst(proto, T6963C_AUTO_READ, address);
	while (len--) {
		u8 byte = t6963c_burst_get(proto);

		changed += byte != *bytes;
		*bytes++ = byte;
	}
	t6963c_end_burst(proto, T6963C_AUTO_READ);

	return changed;
}

/**
 * t6963c_is_ready_on_time - try the pace of a burst without risking a byte
 * @proto: a conversation with RD
 * @len: how many bytes to try, from address 0
 *
 * The trial reads rather than writes: after a write, turning the bus round to read the status
 * can take longer than the chip is busy.
 *
 * Return: false if the status was busy when the next byte would have been due.
 */
bool t6963c_is_ready_on_time(struct t6963c_proto *proto, u32 len)
{
	u8 status = T6963C_STA_AUTO_READ;
	u64 due;

	t6963c_begin_burst(proto, T6963C_AUTO_READ, 0);
	while (len--) {
		t6963c_await_status(proto, T6963C_STA_AUTO_READ);
		if (t6963c_proto_error(proto))
			break;
		due = t6963c_bus_skip(&proto->bus) + proto->wait_ns[T6963C_WAIT_DATA];
		status &= t6963c_bus_read(&proto->bus, T6963C_CONTROL, due);
	}
	t6963c_end_burst(proto, T6963C_AUTO_READ);

	return status;
}
