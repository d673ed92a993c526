/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_PROTO_H
#define T6963C_PROTO_H

#include <linux/bits.h>

#include "bus.h"

/* Commands that take two bytes of data */
#define T6963C_SET_CURSOR		0x21
#define T6963C_SET_OFFSET		0x22
#define T6963C_SET_ADDRESS		0x24
#define T6963C_SET_TEXT_HOME		0x40
#define T6963C_SET_TEXT_AREA		0x41
#define T6963C_SET_GRAPHIC_HOME		0x42
#define T6963C_SET_GRAPHIC_AREA		0x43

/* Commands with their argument in the low bits */
#define T6963C_MODE			0x80
#define T6963C_DISPLAY			0x90
#define T6963C_CURSOR_PATTERN		0xa0

/* Commands that move data */
#define T6963C_AUTO_WRITE		0xb0
#define T6963C_AUTO_READ		0xb1
#define T6963C_AUTO_RESET		0xb2
#define T6963C_WRITE_NEXT		0xc0

#define T6963C_STA_READY		(BIT(0) | BIT(1))
#define T6963C_STA_AUTO_READ		BIT(2)
#define T6963C_STA_AUTO_WRITE		BIT(3)

#define T6963C_LOWER_BANK		0x8000

/**
 * struct t6963c_proto - a conversation with the controller
 * @bus: its pins
 * @config: the panel
 * @clock_hz: the oscillator that is assumed
 * @wait_ns: busy times at that frequency, by &enum t6963c_wait
 * @dummy_read: the first byte of a read is to be discarded
 * @cursor_pattern: as it was last sent
 * @ready: when the controller has digested the last byte, going by the clock
 * @status: the last status that was read
 * @err: -ETIMEDOUT if the controller stayed busy, or -EPROTO if its status
 *	made no sense
 *
 * After an error every function here does nothing, until t6963c_proto_clear().
 * So callers send a whole sequence, and ask t6963c_proto_error() at the end.
 */
struct t6963c_proto {
	struct t6963c_bus bus;
	const struct t6963c_config *config;
	u32 clock_hz;
	u32 wait_ns[T6963C_WAITS];
	bool dummy_read;
	u8 cursor_pattern;
	u64 ready;
	u8 status;
	int err;
};

/* A panic never reads, since a read turns the bus and may time out. */
static inline bool t6963c_can_read(const struct t6963c_proto *proto)
{
	return proto->bus.rd && !proto->bus.port.panicking;
}

static inline int t6963c_proto_error(const struct t6963c_proto *proto)
{
	return proto->bus.port.err ?: proto->err;
}

/* diagnose.c */
int t6963c_self_test(struct t6963c_proto *proto, char *fault, size_t size);
void t6963c_explain(struct t6963c_proto *proto, int err, char *fault, size_t size);

/* proto.c */
void t6963c_proto_init(struct t6963c_proto *proto, const struct t6963c_config *config);
void t6963c_proto_set_clock(struct t6963c_proto *proto, u32 clock_hz);
void t6963c_proto_clear(struct t6963c_proto *proto);
void t6963c_proto_begin(struct t6963c_proto *proto);
int t6963c_proto_end(struct t6963c_proto *proto);

void t6963c_resync(struct t6963c_proto *proto);
void t6963c_command(struct t6963c_proto *proto, u8 command);
void t6963c_set_cursor_pattern(struct t6963c_proto *proto, u8 pattern);
void t6963c_set_register(struct t6963c_proto *proto, u8 command, u16 value);
void t6963c_write_singly(struct t6963c_proto *proto, u16 address, const u8 *bytes, u32 len);
void t6963c_begin_burst(struct t6963c_proto *proto, u8 command, u16 address);
void t6963c_burst_put(struct t6963c_proto *proto, u8 byte, bool first);
u8 t6963c_burst_get(struct t6963c_proto *proto);
void t6963c_end_burst(struct t6963c_proto *proto, u8 command);
void t6963c_write_burst(struct t6963c_proto *proto, u16 address, const u8 *bytes, u32 len);
u32 t6963c_read_burst(struct t6963c_proto *proto, u16 address, u8 *bytes, u32 len);
bool t6963c_is_ready_on_time(struct t6963c_proto *proto, u32 len);

#endif
