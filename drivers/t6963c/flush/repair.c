// SPDX-License-Identifier: GPL-2.0-only
/*
 * Background repair, which gives way to a change between any two bytes.
 *
 * A round makes every address suspect, repairs the visible addresses, and ends with the
 * registers. Hidden addresses are noted as skipped, and the flush that uncovers them repairs
 * them first.
 */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../gpiolcd/yield.h"
#include "flush.h"

/* With RD, a wrong byte starts a patch of this length, which is read, written and read back. */
#define PATCH_LEN	8

/* Up to this many tiles in use, skipping the unused tiles saves the time for the spare map. */
#define FEW_TILES	120

/* Bytes that are next to each other in RAM, and the bitmap of those to be repaired. */
struct t6963c_stretch {
	u32 address;
	const u8 *bytes;
	u32 len;
	const unsigned long *among;
};

static bool t6963c_area_is_seen(const struct t6963c_modes *modes, enum t6963c_area_id id)
{
	bool attributes = modes->mode == T6963C_MODE_ATTRIBUTES;

	if (id == T6963C_GRAPHICS)
		return modes->display && !attributes;

	return modes->display & T6963C_DISPLAY_TEXT && (id != T6963C_ATTRIBUTES || attributes);
}

/* Narrow @stretch to its first run of suspect bytes. Returns false if there is none. */
static bool t6963c_narrow(struct t6963c_stretch *stretch)
{
	u32 end = stretch->address + stretch->len;
	u32 first = find_next_bit(stretch->among, end, stretch->address);

	stretch->bytes += first - stretch->address;
	stretch->address = first;
	stretch->len = find_next_zero_bit(stretch->among, end, first) - first;

	return stretch->len;
}

/* Set a bit for each glyph of a @bank that is in some cell. */
static void t6963c_find_used_glyphs(const struct t6963c_ram *ram, u32 bank, unsigned long *used)
{
	const struct t6963c_area *text = &ram->areas[T6963C_TEXT];
	const u8 *codes = text->shown + bank * text->len;
	u32 i, first = t6963c_first_glyph(ram);

	bitmap_zero(used, T6963C_CODES);
	for (i = 0; i < text->len; i++)
		if (codes[i] >= first)
			__set_bit(codes[i] - first, used);
}

/* As t6963c_narrow(), for the glyphs of a @bank, of which only those in use can be seen. */
static bool t6963c_narrow_glyphs(const struct t6963c_flush *flush, u32 bank,
				 struct t6963c_stretch *stretch)
{
	const struct t6963c_stretch all = *stretch;
	DECLARE_BITMAP(used, T6963C_CODES);
	u32 start, end;

	t6963c_find_used_glyphs(&flush->ram, bank, used);
	for_each_set_bitrange(start, end, used, t6963c_glyph_count(&flush->ram)) {
		stretch->address = all.address + start * T6963C_CELL_HEIGHT;
		stretch->bytes = all.bytes + start * T6963C_CELL_HEIGHT;
		stretch->len = (end - start) * T6963C_CELL_HEIGHT;
		if (t6963c_narrow(stretch))
			return true;
	}

	return false;
}

/* Repair the spare map too, or a scrolling log's next line would have to wait for that. */
static bool t6963c_find_in_spare_map(const struct t6963c_flush *flush,
				     struct t6963c_stretch *stretch)
{
	const struct t6963c_tiles *tiles = flush->ram.tiles;
	const struct t6963c_map *map = &tiles->map;
	int at = max(map->spare, 0), end = min(map->spare + map->len, map->room);
	u8 unknown = t6963c_unused_code(&tiles->cache);
	DECLARE_BITMAP(used, T6963C_CODES);

	t6963c_find_used_glyphs(&flush->ram, 0, used);
	if (bitmap_weight(used, T6963C_CODES) > FEW_TILES)
		return false;

	while (at < end) {
		const u8 *gap = memchr(map->shown + at, unknown, end - at);
		int known = gap ? gap - map->shown - at : end - at;

		stretch->address = map->address + at;
		stretch->bytes = map->shown + at;
		stretch->len = known;
		if (t6963c_narrow(stretch))
			return true;
		at += known + 1;
	}

	return false;
}

/* Find the first suspect bytes that can be seen, or soon will be. */
static bool t6963c_find_suspect(const struct t6963c_flush *flush, struct t6963c_stretch *stretch)
{
	const struct t6963c_ram *ram = &flush->ram;
	u32 id, bank;

	for (id = 0; id < T6963C_AREAS; id++) {
		const struct t6963c_area *area = &ram->areas[id];

		if (!t6963c_area_is_seen(&ram->modes, id))
			continue;

		for (bank = 0; bank < ram->config->banks; bank++) {
			stretch->address = bank * T6963C_LOWER_BANK + area->home;
			stretch->bytes = area->shown + bank * area->len;
			stretch->len = area->len;
			if (id == T6963C_GLYPHS ? t6963c_narrow_glyphs(flush, bank, stretch) :
						  t6963c_narrow(stretch))
				return true;
		}
	}

	/* Only a round repairs the spare map, so that no flush waits for it. */
	return stretch->among == flush->suspect && flush->registers_suspect &&
	       ram->tile_state == T6963C_TILES_ACTIVE && t6963c_find_in_spare_map(flush, stretch);
}

static bool t6963c_must_yield(struct t6963c_flush *flush, struct gpiolcd_worker *worker)
{
	return t6963c_proto_error(&flush->proto) || (worker && gpiolcd_repair_must_yield(worker));
}

/* Without RD: write as much of @stretch as there is time for. */
static void t6963c_rewrite(struct t6963c_flush *flush, struct gpiolcd_worker *worker,
			   const struct t6963c_stretch *stretch)
{
	u32 done = 0;

	t6963c_begin_burst(&flush->proto, T6963C_AUTO_WRITE, stretch->address);
	do
		t6963c_burst_put(&flush->proto, stretch->bytes[done], !done);
	while (++done < stretch->len && !t6963c_must_yield(flush, worker));
	t6963c_end_burst(&flush->proto, T6963C_AUTO_WRITE);

	t6963c_trust(flush, stretch->address, done);
}

/* Returns how many bytes were wrong, or -EILSEQ if some still are. */
static int t6963c_patch(struct t6963c_flush *flush, u32 address, const u8 *bytes, u32 len)
{
	u8 found[PATCH_LEN];
	int wrong;

	memcpy(found, bytes, len);
	wrong = t6963c_read_burst(&flush->proto, address, found, len);
	t6963c_write_burst(&flush->proto, address, bytes, len);
	t6963c_trust(flush, address, len);

	memcpy(found, bytes, len);

	return t6963c_read_burst(&flush->proto, address, found, len) ? -EILSEQ : wrong;
}

/* With RD: read as much as there is time for, and patch it at the first wrong byte. */
static int t6963c_verify(struct t6963c_flush *flush, struct gpiolcd_worker *worker,
			 const struct t6963c_stretch *stretch)
{
	u32 done = 0;
	bool right;

	t6963c_begin_burst(&flush->proto, T6963C_AUTO_READ, stretch->address);
	do
		right = t6963c_burst_get(&flush->proto) == stretch->bytes[done];
	while (right && ++done < stretch->len && !t6963c_must_yield(flush, worker));
	t6963c_end_burst(&flush->proto, T6963C_AUTO_READ);

	t6963c_trust(flush, stretch->address, done);
	if (right)
		return 0;

	return t6963c_patch(flush, stretch->address + done, stretch->bytes + done,
			    min_t(u32, stretch->len - done, PATCH_LEN));
}

/**
 * t6963c_repair_ram - repair suspect bytes that can be seen
 * @flush: the controller, within a transaction
 * @among: the addresses that count
 * @worker: says when to stop, after one byte at least; NULL to repair them all
 *
 * Return: the bytes found wrong, which are none without RD, or -EILSEQ.
 */
int t6963c_repair_ram(struct t6963c_flush *flush, const unsigned long *among,
		      struct gpiolcd_worker *worker)
{
	struct t6963c_stretch stretch = { .among = among };
	int ret = 0, wrong = 0;

	while (t6963c_find_suspect(flush, &stretch)) {
		if (t6963c_can_read(&flush->proto))
			ret = t6963c_verify(flush, worker, &stretch);
		else
			t6963c_rewrite(flush, worker, &stretch);
		if (ret < 0)
			return ret;
		wrong += ret;
		if (t6963c_must_yield(flush, worker))
			break;
	}

	return wrong;
}

/**
 * t6963c_repair - do the next part of a round, without switching the display off
 * @flush: the controller
 * @worker: says when to yield
 * @new_round: begin a round, rather than go on with one that is pending
 *
 * If the display is off, this only keeps it off. Its RAM is repaired when it comes on.
 *
 * Return: the bytes found wrong, which are none without RD; -EILSEQ if they were still
 * wrong afterwards; or an error of the protocol.
 */
int t6963c_repair(struct t6963c_flush *flush, struct gpiolcd_worker *worker, bool new_round)
{
	struct t6963c_stretch stretch = { .among = flush->suspect };
	struct t6963c_proto *proto = &flush->proto;
	int wrong = 0;

	t6963c_proto_begin(proto);
	if (new_round) {
		bitmap_fill(flush->suspect, t6963c_addresses(proto->config));
		flush->registers_suspect = true;
		t6963c_resync(proto);
		if (!flush->modes.display)
			t6963c_command(proto, T6963C_DISPLAY);
		/* The controller may have lost its power since the last round. */
		t6963c_send_layout(flush);
	} else if (t6963c_find_suspect(flush, &stretch)) {
		wrong = t6963c_repair_ram(flush, flush->suspect, worker);
	} else {
		t6963c_send_registers(flush, true);
	}

	return t6963c_proto_end(proto) ?: wrong;
}
