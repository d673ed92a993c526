/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Comparing bytes a word at a time.
 */
#ifndef T6963C_WORDS_H
#define T6963C_WORDS_H

#include <linux/unaligned.h>
#include <linux/wordpart.h>

#define T6963C_WORD	((int)sizeof(unsigned long))

/* The first byte is the lowest. */
static inline unsigned long t6963c_word_at(const u8 *bytes)
{
	return T6963C_WORD == 8 ? get_unaligned_le64(bytes) : get_unaligned_le32(bytes);
}

/* A word with 1 in each byte that is not 0 in @word. */
static inline unsigned long t6963c_nonzero_bytes(unsigned long word)
{
	return ((((word & REPEAT_BYTE(0x7f)) + REPEAT_BYTE(0x7f)) | word) >> 7) & REPEAT_BYTE(1);
}

/* The sum of the bytes of @word, which must be less than 256. */
static inline u32 t6963c_sum_bytes(unsigned long word)
{
	return (word * REPEAT_BYTE(1)) >> 8 * (T6963C_WORD - 1);
}

#endif
