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

void t6963c_proto_init(struct t6963c_proto *proto, const struct t6963c_config *config)
{
	int i;

	for (i = 0; i < T6963C_WAITS; i++)
		proto->wait_ns[i] = DIV_ROUND_UP_ULL((u64)config->wait_clocks[i] * NSEC_PER_SEC,
						     config->clock_hz);
	proto->timed_bursts = config->timed_bursts;
}

/* Forget any error, and reset the chip if there is a line. Then resync. */
void t6963c_proto_reset(struct t6963c_proto *proto)
{
	proto->err = 0;
	t6963c_bus_reset(&proto->bus);
}

void t6963c_proto_begin(struct t6963c_proto *proto)
{
	t6963c_bus_select(&proto->bus, true);
}

int t6963c_proto_end(struct t6963c_proto *proto)
{
	t6963c_bus_select(&proto->bus, false);

	return t6963c_proto_error(proto);
}

static void await_status(struct t6963c_proto *proto, u8 bits)
{
	u64 start = ktime_get_ns(), waited = 0;

	while (!t6963c_proto_error(proto)) {
		proto->status = t6963c_bus_read(&proto->bus, T6963C_CONTROL);

		/* The chip is never in all modes at once: nothing drives the bus. */
		if (proto->status == 0xff)
			proto->err = -EPROTO;
		else if ((proto->status & bits) == bits)
			return;
		/* @waited is from before the read, so preemption is no time-out. */
		else if (waited > STATUS_TIMEOUT_NS)
			proto->err = -ETIMEDOUT;
		else if (waited > STATUS_SPIN_NS)
			gpiolcd_port_sleep(STATUS_NAP_NS);

		waited = ktime_get_ns() - start;
	}
}

static void put_timed(struct t6963c_proto *proto, enum t6963c_cd cd, u8 byte)
{
	enum t6963c_wait wait = T6963C_WAIT_DATA;

	if (t6963c_proto_error(proto))
		return;

	if (cd == T6963C_CONTROL)
		wait = byte & BIT(7) ? T6963C_WAIT_COMMAND : T6963C_WAIT_REGISTER;

	t6963c_bus_write(&proto->bus, cd, byte, proto->ready);
	proto->ready = proto->bus.strobed + proto->wait_ns[wait];
}

static void put(struct t6963c_proto *proto, enum t6963c_cd cd, u8 byte, u8 status)
{
	cond_resched();

	if (t6963c_can_read(proto) && status) {
		await_status(proto, status);
		proto->ready = 0;
	}

	put_timed(proto, cd, byte);
}

static u8 get(struct t6963c_proto *proto, u8 status)
{
	cond_resched();
	await_status(proto, status);

	return t6963c_proto_error(proto) ? 0 : t6963c_bus_read(&proto->bus, T6963C_DATA);
}

/*
 * Get in step with a controller in any state. Which status bits are valid
 * depends on that state, so this one command is always sent by the clock.
 */
void t6963c_resync(struct t6963c_proto *proto)
{
	proto->ready = ktime_get_ns() +
		       (u64)LONGEST_COMMAND_CYCLES * proto->wait_ns[T6963C_WAIT_DATA];
	proto->pointer = T6963C_NO_POINTER;
	t6963c_bus_forget(&proto->bus);
	put_timed(proto, T6963C_CONTROL, T6963C_AUTO_RESET);
}

void t6963c_command(struct t6963c_proto *proto, u8 command)
{
	put(proto, T6963C_CONTROL, command, T6963C_STA_READY);
}

void t6963c_set_register(struct t6963c_proto *proto, u8 command, u16 value)
{
	put(proto, T6963C_DATA, value & 0xff, T6963C_STA_READY);
	put(proto, T6963C_DATA, value >> 8, T6963C_STA_READY);
	t6963c_command(proto, command);
}

/* Point at @address for a transfer that will advance by @len. */
static void seek(struct t6963c_proto *proto, u16 address, u32 len)
{
	if (proto->pointer != address)
		t6963c_set_register(proto, T6963C_SET_ADDRESS, address);
	proto->pointer = address + len;
}

void t6963c_write_byte(struct t6963c_proto *proto, u16 address, u8 byte)
{
	seek(proto, address, 1);
	put(proto, T6963C_DATA, byte, T6963C_STA_READY);
	t6963c_command(proto, T6963C_WRITE_NEXT);
}

void t6963c_write_burst(struct t6963c_proto *proto, u16 address, const u8 *bytes, u32 len)
{
	u8 status = T6963C_STA_AUTO_WRITE;

	seek(proto, address, len);
	t6963c_command(proto, T6963C_AUTO_WRITE);
	while (len--) {
		put(proto, T6963C_DATA, *bytes++, status);
		if (proto->timed_bursts)
			status = 0;
	}
	put(proto, T6963C_CONTROL, T6963C_AUTO_RESET, T6963C_STA_AUTO_WRITE);
}

u8 t6963c_read_byte(struct t6963c_proto *proto, u16 address)
{
	seek(proto, address, 1);
	t6963c_command(proto, T6963C_READ_NEXT);

	return get(proto, T6963C_STA_READY);
}

/* Replace @bytes with what RAM holds. Returns how many of them that changed. */
u32 t6963c_read_burst(struct t6963c_proto *proto, u16 address, u8 *bytes, u32 len)
{
	u32 changed = 0;

	seek(proto, address, len);
	t6963c_command(proto, T6963C_AUTO_READ);
	while (len--) {
		u8 byte = get(proto, T6963C_STA_AUTO_READ);

		changed += byte != *bytes;
		*bytes++ = byte;
	}
	put(proto, T6963C_CONTROL, T6963C_AUTO_RESET, T6963C_STA_AUTO_READ);

	/* A chip that reads ahead would have left the pointer further on. */
	proto->pointer = T6963C_NO_POINTER;

	return changed;
}

/* The dots on the glass at a graphic address, or -ERANGE if it is off the glass. */
int t6963c_peek(struct t6963c_proto *proto, u16 address)
{
	seek(proto, address, 0);
	t6963c_command(proto, T6963C_SCREEN_PEEK);
	await_status(proto, T6963C_STA_READY);
	if (proto->status & T6963C_STA_PEEK_ERROR)
		return -ERANGE;

	return get(proto, T6963C_STA_READY);
}
