// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>

#include "card.h"
#include "panel.h"

#define MUST(fd, request, argument) ({			\
	if (ioctl(fd, request, argument))		\
		err(1, #request);			\
})

void card_open(struct card *card, const char *panel)
{
	struct drm_mode_card_res resources = {
		.count_crtcs = 1, .crtc_id_ptr = (uintptr_t)&card->crtc,
		.count_connectors = 1, .connector_id_ptr = (uintptr_t)&card->connector,
	};
	struct drm_mode_get_connector connector = {};

	card->fd = panel_open(panel, "drm");
	MUST(card->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources);

	/* The first call probes, and the second fetches. */
	connector.connector_id = card->connector;
	MUST(card->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	if (connector.count_modes != 1)
		errx(1, "%u modes", connector.count_modes);
	connector.count_props = 0;
	connector.count_encoders = 0;
	connector.modes_ptr = (uintptr_t)&card->mode;
	MUST(card->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	card->width_mm = connector.mm_width;
	card->height_mm = connector.mm_height;
}

/* With @slack bytes before the first row, and as many after each. */
struct buffer card_buffer(struct card *card, int width, int height, int depth, int slack)
{
	int pitch = (width * depth + 7) / 8 + slack;
	struct drm_mode_create_dumb dumb = { .width = pitch, .height = height + 1, .bpp = 8 };
	struct drm_mode_fb_cmd2 fb = {
		.width = width, .height = height, .pitches = { pitch }, .offsets = { slack },
		.pixel_format = depth == 32 ? DRM_FORMAT_XRGB8888 :
				depth == 16 ? DRM_FORMAT_RGB565 :
				depth == 8 ? DRM_FORMAT_R8 : DRM_FORMAT_R1,
	};
	struct drm_mode_map_dumb map = {};
	uint8_t *pixels;

	MUST(card->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb.handles[0] = dumb.handle;
	map.handle = dumb.handle;
	MUST(card->fd, DRM_IOCTL_MODE_ADDFB2, &fb);
	MUST(card->fd, DRM_IOCTL_MODE_MAP_DUMB, &map);
	pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd, map.offset);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	return (struct buffer){ fb.fb_id, pixels + slack, pitch };
}

int card_show(struct card *card, uint32_t buffer, int x, int y)
{
	struct drm_mode_crtc crtc = {
		.crtc_id = card->crtc, .fb_id = buffer, .x = x, .y = y,
		.set_connectors_ptr = (uintptr_t)&card->connector, .count_connectors = 1,
		.mode = card->mode, .mode_valid = 1,
	};

	return RESULT(ioctl(card->fd, DRM_IOCTL_MODE_SETCRTC, &crtc));
}

/* Returns when the event has come. */
int card_flip(struct card *card, uint32_t buffer)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = card->crtc, .fb_id = buffer, .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_event_vblank event;

	if (ioctl(card->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip) ||
	    read(card->fd, &event, sizeof(event)) < 0)
		return -errno;

	return event.base.type == DRM_EVENT_FLIP_COMPLETE ? 0 : -EBADMSG;
}

int card_dirty(struct card *card, uint32_t buffer, int x, int y, int width, int height)
{
	struct drm_clip_rect clip = { x, y, x + width, y + height };
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer, .num_clips = 1, .clips_ptr = (uintptr_t)&clip,
	};

	return RESULT(ioctl(card->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
}

int card_disable(struct card *card)
{
	struct drm_mode_crtc crtc = { .crtc_id = card->crtc };

	return RESULT(ioctl(card->fd, DRM_IOCTL_MODE_SETCRTC, &crtc));
}

static uint32_t find_property(struct card *card, uint32_t object, const char *name)
{
	uint32_t ids[32];
	uint64_t values[32];
	struct drm_mode_obj_get_properties list = {
		.obj_id = object, .count_props = 32,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};

	MUST(card->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (int i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		MUST(card->fd, DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!strcmp(property.name, name))
			return ids[i];
	}
	errx(1, "no property is called %s", name);
}

static uint32_t make_blob(struct card *card, const void *data, size_t size)
{
	struct drm_mode_create_blob blob = { .data = (uintptr_t)data, .length = size };

	MUST(card->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob);

	return blob.blob_id;
}

/* @count times the whole frame. */
static uint32_t make_damage(struct card *card, int count)
{
	struct drm_mode_rect *clips = calloc(count, sizeof(*clips));
	uint32_t blob;

	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){ 0, 0, card->mode.hdisplay, card->mode.vdisplay };
	blob = make_blob(card, clips, count * sizeof(*clips));
	free(clips);

	return blob;
}

static uint32_t find_plane(struct card *card)
{
	uint32_t plane;
	struct drm_mode_get_plane_res planes = { (uintptr_t)&plane, 1 };
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };

	MUST(card->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic);
	MUST(card->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);

	return plane;
}

/* An atomic commit of everything. It leaves its duration in @card->commit_ns. */
int card_commit(struct card *card, uint32_t buffer, int clips, uint32_t flags)
{
	uint32_t plane = find_plane(card);
	uint32_t width = card->mode.hdisplay, height = card->mode.vdisplay;
	const struct { uint32_t object; const char *name; uint64_t value; } settings[] = {
		{ card->connector, "CRTC_ID", card->crtc },
		{ card->crtc, "MODE_ID", make_blob(card, &card->mode, sizeof(card->mode)) },
		{ card->crtc, "ACTIVE", 1 },
		{ plane, "CRTC_ID", card->crtc },
		{ plane, "FB_ID", buffer },
		{ plane, "SRC_W", width << 16 },
		{ plane, "SRC_H", height << 16 },
		{ plane, "CRTC_W", width },
		{ plane, "CRTC_H", height },
		{ plane, "FB_DAMAGE_CLIPS", make_damage(card, clips) },
	};
	enum { COUNT = sizeof(settings) / sizeof(*settings) };
	uint32_t objects[COUNT], ones[COUNT], properties[COUNT];
	uint64_t values[COUNT];
	struct drm_mode_atomic commit = {
		flags | DRM_MODE_ATOMIC_ALLOW_MODESET, COUNT, (uintptr_t)objects, (uintptr_t)ones,
		(uintptr_t)properties, (uintptr_t)values,
	};
	int ret;

	for (int i = 0; i < COUNT; i++) {
		objects[i] = settings[i].object;
		ones[i] = 1;
		properties[i] = find_property(card, objects[i], settings[i].name);
		values[i] = settings[i].value;
	}

	card->commit_ns = -now_ns();
	ret = RESULT(ioctl(card->fd, DRM_IOCTL_MODE_ATOMIC, &commit));
	card->commit_ns += now_ns();

	return ret;
}

int card_power(struct card *card, int dpms)
{
	struct drm_mode_connector_set_property set = {
		dpms, find_property(card, card->connector, "DPMS"), card->connector
	};

	return RESULT(ioctl(card->fd, DRM_IOCTL_MODE_SETPROPERTY, &set));
}
