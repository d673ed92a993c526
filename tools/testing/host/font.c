// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the font covers, and that its letters can be told apart.
 */

#include <string.h>
#include <wchar.h>

#include "../../font/console.h"
#include "kselftest_harness.h"

TEST(covers_what_the_manual_says)
{
	static const unsigned int ranges[][2] = {
		{ ' ', '~' }, { 0xa0, 0x17f }, { 0x391, 0x3a1 }, { 0x3a3, 0x3af }, { 0x3b1, 0x3ce },
		{ 0x400, 0x45f }, { 0x2010, 0x2014 }, { 0x2018, 0x201e }, { 0x2022, 0x2022 },
		{ 0x2026, 0x2026 }, { 0x20ac, 0x20ac }, { 0x2190, 0x2199 }, { 0x2580, 0x259f },
		{ 0x2103, 0x2103 }, { 0x2109, 0x2109 }, { 0x2669, 0x266c },
		/* systemd's marks for a unit's state */
		{ 0x21bb, 0x21bb }, { 0x25cb, 0x25cb }, { 0x25cf, 0x25cf }, { 0x2713, 0x2718 },
	};
	uint8_t rows[FONT_HEIGHT];

	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (unsigned int unicode = ranges[i][0]; unicode <= ranges[i][1]; unicode++) {
			EXPECT_TRUE(font_draw(unicode, rows))
				TH_LOG("U+%04X", unicode);
		}
	}
	EXPECT_FALSE(font_draw(L'中', rows));
}

TEST(the_tables_are_in_pairs)
{
	for (int i = 0; i < ARRAY_SIZE(font_accents); i++)
		EXPECT_EQ(wcslen(font_accents[i].composed), wcslen(font_accents[i].bases));
	for (int i = 0; i < ARRAY_SIZE(font_twins); i++)
		EXPECT_EQ(wcslen(font_twins[i][0]), wcslen(font_twins[i][1]));
}

/* As it is drawn at 1 bpp: a dot more on the right, wherever a gap remains. */
static void embolden(unsigned int unicode, uint8_t rows[FONT_HEIGHT], bool bold)
{
	console_glyph(unicode, rows);
	for (int y = 0; bold && y < FONT_HEIGHT; y++)
		rows[y] |= rows[y] >> 1 & ~(rows[y] << 1) & 0xf8;
}

TEST(the_letters_of_an_alphabet_differ_even_in_bold)
{
	static const wchar_t * const alphabets[] = {
		L"abcdefghijklmnopqrstuvwxyzäöüßàâçéèêëîïôùûñ"
		"ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÜÉ0123456789",
		L"aącćeęlłnńoósśzźżčďěňřšťůžAĄCĆEĘLŁNŃOÓSŚZŹŻ",
		L"абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
		L"αβγδεζηθικλμνξοπρσςτυφχψω",
	};
	uint8_t one[FONT_HEIGHT], other[FONT_HEIGHT];

	for (int i = 0; i < 2 * ARRAY_SIZE(alphabets); i++) {
		for (const wchar_t *a = alphabets[i / 2]; *a; a++) {
			embolden(*a, one, i % 2);
			for (const wchar_t *b = a + 1; *b; b++) {
				embolden(*b, other, i % 2);
				EXPECT_NE(0, memcmp(one, other, FONT_HEIGHT))
					TH_LOG("U+%04X and U+%04X", *a, *b);
			}
		}
	}
}

TEST_HARNESS_MAIN
