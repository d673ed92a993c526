/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Just enough of the kernel for the drivers' lower layers to run on the host,
 * unchanged. Every <linux/...> header that they name is an empty file.
 */
#ifndef HOST_SHIM_H
#define HOST_SHIM_H

#include <endian.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "../../sim/chip.h"

typedef int64_t s64;

#define U32_MAX			UINT32_MAX
#define U64_MAX			UINT64_MAX
#define USEC_PER_MSEC		1000L
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define DIV_ROUND_UP(a, b)	(((a) + (b) - 1) / (b))
#define DIV_ROUND_UP_ULL	DIV_ROUND_UP
#define roundup(a, b)		(DIV_ROUND_UP(a, b) * (b))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define hash_64(value, bits)	((u64)((value) * 0x61c8864680b583ebULL) >> (64 - (bits)))
#define cpu_to_le64		htole64
#define le64_to_cpu		le64toh
#define div_u64(a, b)		((a) / (b))
#define hweight8		__builtin_popcount
#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define clamp(x, low, high)	min(max(x, low), high)
#define __same_type(a, b)	__builtin_types_compatible_p(typeof(a), typeof(b))
#define WRITE_ONCE(x, value)	((x) = (value))
#define BUILD_BUG_ON(wrong)	_Static_assert(!(wrong), #wrong)
#define get_unaligned(at) \
	(((const struct { typeof(*(at)) x; } __attribute__((packed)) *)(at))->x)
#define get_unaligned_le16(at)	le16toh(get_unaligned((const u16 *)(at)))
#define get_unaligned_le32(at)	le32toh(get_unaligned((const u32 *)(at)))
#define get_unaligned_le64(at)	le64toh(get_unaligned((const u64 *)(at)))
#define put_unaligned_be32(value, at) memcpy(at, &(u32){ htobe32(value) }, 4)

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (int bit = 0; bit < 8; bit++)
		reversed |= (byte >> bit & 1) << (7 - bit);

	return reversed;
}

static inline u32 bitrev32(u32 word)
{
	return (u32)bitrev8(word) << 24 | bitrev8(word >> 8) << 16 | bitrev8(word >> 16) << 8 |
	       bitrev8(word >> 24);
}

#define for_each_set_bit(i, bits, size) \
	for ((i) = 0; (i) += __builtin_ctzl(*(bits) >> (i) | BIT(size)), (i) < (size); (i)++)

/* A bitmap here is an array with a word for each bit. */
#define DECLARE_BITMAP(name, bits)	unsigned long name[bits]
#define __set_bit(bit, map)		((map)[bit] = 1)
#define bitmap_clear(map, start, bits)	memset((map) + (start), 0, (bits) * sizeof(long))
#define bitmap_zero(map, bits)		bitmap_clear(map, 0, bits)
#define bitmap_fill(map, bits)		memset(map, 1, (bits) * sizeof(long))
#define bitmap_copy(to, from, bits)	memcpy(to, from, (bits) * sizeof(long))
#define find_next_bit(map, end, at)	find_next(map, end, at, true)
#define find_next_zero_bit(map, end, at) find_next(map, end, at, false)
#define for_each_set_bitrange(start, end, map, bits)					\
	for ((start) = 0; (start) = find_next_bit(map, bits, start),			\
	     (end) = find_next_zero_bit(map, bits, start), (start) < (bits); (start) = (end))

static inline u32 find_next(const unsigned long *map, u32 end, u32 at, bool set)
{
	while (at < end && !!map[at] != set)
		at++;

	return at;
}

static inline u32 bitmap_weight(const unsigned long *map, u32 bits)
{
	u32 weight = 0;

	while (bits--)
		weight += !!map[bits];

	return weight;
}

/* rig.c */
struct device;
struct gpio_desc;

#define IS_ENABLED(CONFIG_OPTION)	(CONFIG_OPTION)
#define CONFIG_PREEMPT_RT		rig_is_preempt_rt()
#define GFP_KERNEL			0
#define devm_kcalloc(dev, count, size, flags)	devm_kzalloc(dev, (count) * (size), flags)
#define devm_bitmap_zalloc(dev, bits, flags)	devm_kcalloc(dev, bits, sizeof(long), flags)

bool rig_is_preempt_rt(void);
void *devm_kzalloc(struct device *dev, size_t size, int flags);
u64 ktime_get_ns(void);
u32 ktime_get_resolution_ns(void);
void cond_resched(void);
void cpu_relax(void);
void udelay(unsigned long us);
void usleep_range(unsigned long us, unsigned long most);
int gpiod_set_value_cansleep(struct gpio_desc *desc, int value);
int gpiod_get_value_cansleep(struct gpio_desc *desc);
int gpiod_direction_output_raw(struct gpio_desc *desc, int value);
int gpiod_direction_input(struct gpio_desc *desc);
int gpiod_direction_output(struct gpio_desc *desc, int value);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values);

/* Every wait in the drivers can be taken out, by its place in the source. */
#include "../../../drivers/gpiolcd/port.h"

bool rig_wait_is_kept(const char *file, int line);

#define gpiolcd_wait_until(port, time) ({				\
	u64 time_ = (time);						\
	if (rig_wait_is_kept(__FILE__, __LINE__))			\
		gpiolcd_wait_until(port, time_);			\
})

#endif
