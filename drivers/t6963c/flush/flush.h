/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FLUSH_H
#define T6963C_FLUSH_H

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "../chip/proto.h"
#include "../encode/ram.h"

struct gpiolcd_worker;

#define T6963C_UNKNOWN	U32_MAX

/**
 * struct t6963c_flush - what brings the controller up to date
 * @ram: what the controller is to show
 * @proto: the command layer
 * @modes: the controller's modes, as they were last sent
 * @graphic_home: the graphic home register
 * @text_home: the text home register, or %T6963C_UNKNOWN if no text register can be trusted
 * @offset: the offset register
 * @listening: the controller has been started since its last reset
 * @suspect: a bit for each address that has not been written or read since the
 *	last round of repair began
 * @registers_suspect: the registers, which end a round, have not been sent since it began
 * @skipped: the addresses in @suspect that an earlier round left out as hidden
 *
 * The owner changes what @ram wants, and calls a function below. After a failure, the next call
 * must reset, start or stop the controller.
 */
struct t6963c_flush {
	struct t6963c_ram ram;
	struct t6963c_proto proto;
	struct t6963c_modes modes;
	u32 graphic_home, text_home, offset;
	bool listening;
	unsigned long *suspect;
	bool registers_suspect;
	unsigned long *skipped;
};

/* One more than the highest address that can be in use. */
static inline u32 t6963c_addresses(const struct t6963c_config *config)
{
	return (config->banks - 1) * T6963C_LOWER_BANK + config->ram_limit / config->banks;
}

/* These bytes have just been written or read. */
static inline void t6963c_trust(struct t6963c_flush *flush, u32 address, u32 len)
{
	bitmap_clear(flush->suspect, address, len);
	bitmap_clear(flush->skipped, address, len);
}

static inline bool t6963c_repair_is_pending(const struct t6963c_flush *flush)
{
	return flush->modes.display && flush->registers_suspect;
}

/* flush.c */
int devm_t6963c_flush_init(struct t6963c_flush *flush, struct device *dev,
			   const struct t6963c_config *config);
void t6963c_flush_reset(struct t6963c_flush *flush);
int t6963c_flush_start(struct t6963c_flush *flush);
void t6963c_flush_stop(struct t6963c_flush *flush);
bool t6963c_flush_panic(struct t6963c_flush *flush);
int t6963c_flush_changes(struct t6963c_flush *flush);
int t6963c_flush_read_back(struct t6963c_flush *flush);
void t6963c_send_layout(struct t6963c_flush *flush);
void t6963c_send_registers(struct t6963c_flush *flush, bool all);

/* repair.c */
int t6963c_repair_ram(struct t6963c_flush *flush, const unsigned long *among,
		      struct gpiolcd_worker *worker);
int t6963c_repair(struct t6963c_flush *flush, struct gpiolcd_worker *worker, bool new_round);

#endif
