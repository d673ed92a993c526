// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's two character ROMs, from pages 27 and 28 of its datasheet.
 */

#include <linux/errno.h>

#include "text-layer.h"

/* ASCII from the space on, a blank, and then code page 437 from 80h. */
static u32 t6963c_decode_0101(u8 code)
{
	static const __WCHAR_TYPE__ accented[] =
		L"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ";

	if (code >= 0x60)
		return accented[code - 0x60];

	return code == 0x5f ? ' ' : code + ' ';
}

/* No lower case, a yen sign for the backslash, and half-width katakana. */
static u32 t6963c_decode_0201(u8 code)
{
	static const __WCHAR_TYPE__ signs[] = L"千万円→←█";

	if (code >= 0x46)
		return code - 0x46 + 0xff66;
	if (code >= 0x40)
		return signs[code - 0x40];

	return code == 0x3c ? 0x00a5 : code + ' ';
}

static int t6963c_search_rom(u32 unicode, u32 (*decode)(u8 code))
{
	u32 code = unicode - ' ';

	/* Most characters are in ASCII's order, so try that code first. */
	if (code < T6963C_ROM_CODES && decode(code) == unicode)
		return code;

	for (code = 0; code < T6963C_ROM_CODES; code++)
		if (decode(code) == unicode)
			return code;

	return -ENOENT;
}

static int t6963c_encode_0101(u32 unicode)
{
	return t6963c_search_rom(unicode, t6963c_decode_0101);
}

static int t6963c_encode_0201(u32 unicode)
{
	/* The ROM's block is no wider than its letters, and so would leave gaps in a bar. */
	return unicode == 0x2588 ? -ENOENT : t6963c_search_rom(unicode, t6963c_decode_0201);
}

/* The user's glyphs are F8h to FFh, and the others go down from F7h. */
static u8 t6963c_slot_code(unsigned int slot)
{
	if (slot < T6963C_MIN_GLYPHS)
		return T6963C_CODES - T6963C_MIN_GLYPHS + slot;

	return T6963C_CODES - 1 - slot;
}

const struct gpiolcd_charset *t6963c_charset(const struct t6963c_config *config)
{
	static const struct gpiolcd_charset charsets[] = {
		{ .encode = t6963c_encode_0101, .slot_code = t6963c_slot_code },
		{ .encode = t6963c_encode_0201, .slot_code = t6963c_slot_code },
	};

	return &charsets[config->rom_0201];
}

u32 t6963c_rom_character(const struct t6963c_config *config, u8 code)
{
	code %= T6963C_ROM_CODES;

	return config->rom_0201 ? t6963c_decode_0201(code) : t6963c_decode_0101(code);
}
