// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer's memory, which grows with the depth and never shrinks.
 */

#include <linux/cleanup.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "fb-memory.h"
#include "workarounds.h"

/* Add pages up to @count, and map them all. The caller then raises @memory->page_count. */
static void *t6963c_fb_memory_grow(struct t6963c_fb_memory *memory, unsigned int count)
{
	unsigned int i;
	void *pixels;

	for (i = memory->page_count; i < count; i++) {
		memory->pages[i] = alloc_page(GFP_KERNEL | __GFP_ZERO);
		if (!memory->pages[i])
			goto free_new_pages;
	}

	pixels = vmap(memory->pages, count, VM_MAP, PAGE_KERNEL);
	if (pixels)
		return pixels;

free_new_pages:
	while (i-- > memory->page_count)
		__free_page(memory->pages[i]);

	return NULL;
}

/* Change the depth, keeping the picture on the glass. At first the glass is clear. */
int t6963c_fb_memory_set_depth(struct t6963c_fb_memory *memory, u32 depth,
			       struct t6963c_threshold threshold)
{
	const struct t6963c_config *config = memory->config;
	unsigned int count = DIV_ROUND_UP(t6963c_fb_size(config, depth), PAGE_SIZE);
	struct t6963c_canvas *canvas = &memory->canvas;
	u8 *old_pixels = canvas->pixels, *pixels = old_pixels;

	u8 *dots __free(kfree) = kzalloc(t6963c_dots_size(config), GFP_KERNEL);
	if (!dots)
		return -ENOMEM;

	if (count > memory->page_count) {
		pixels = t6963c_fb_memory_grow(memory, count);
		if (!pixels)
			return -ENOMEM;
		/* Page faults take no lock of ours: pairs with t6963c_fb_memory_get_page(). */
		smp_store_release(&memory->page_count, count);
	}

	scoped_guard(mutex, &memory->lock) {
		if (old_pixels)
			t6963c_canvas_to_dots(dots, canvas, config, threshold);
		canvas->pixels = pixels;
		canvas->depth = depth;
		canvas->pitch = t6963c_fb_pitch(config, depth);
		t6963c_dots_to_canvas(canvas, dots, config);
	}

	if (pixels != old_pixels)
		vunmap(old_pixels);

	return 0;
}

/* Returns a reference to the page, or NULL if there is none. */
struct page *t6963c_fb_memory_get_page(struct t6963c_fb_memory *memory, unsigned long index)
{
	/* Pairs with t6963c_fb_memory_set_depth(). */
	if (index >= smp_load_acquire(&memory->page_count))
		return NULL;

	get_page(memory->pages[index]);

	return memory->pages[index];
}

void t6963c_fb_memory_read(struct t6963c_fb_memory *memory, void *to, u32 offset, u32 len)
{
	guard(mutex)(&memory->lock);
	memcpy(to, memory->canvas.pixels + offset, len);
}

void t6963c_fb_memory_write(struct t6963c_fb_memory *memory, const void *from, u32 offset, u32 len)
{
	guard(mutex)(&memory->lock);
	memcpy(memory->canvas.pixels + offset, from, len);
}

static void t6963c_fb_memory_free(struct drm_device *drm, void *data)
{
	struct t6963c_fb_memory *memory = data;
	unsigned int i;

	vunmap(memory->canvas.pixels);
	for (i = 0; i < memory->page_count; i++)
		t6963c_free_mapped_page(memory->pages[i]);
}

/* The memory lasts as long as @drm, and has no pixels until a depth is set. */
int drmm_t6963c_fb_memory_init(struct t6963c_fb_memory *memory, struct drm_device *drm,
			       const struct t6963c_config *config)
{
	u32 most = DIV_ROUND_UP(t6963c_fb_size(config, T6963C_FB_MAX_DEPTH), PAGE_SIZE);

	memory->config = config;
	memory->canvas.width = t6963c_picture_width(config);
	memory->canvas.height = t6963c_picture_height(config);
	mutex_init(&memory->lock);

	memory->pages = drmm_kcalloc(drm, most, sizeof(*memory->pages), GFP_KERNEL);
	if (!memory->pages)
		return -ENOMEM;

	return drmm_add_action_or_reset(drm, t6963c_fb_memory_free, memory);
}
