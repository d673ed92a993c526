// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covering the framebuffer. The driver shows a DRM master's picture instead, even if the
 * framebuffer is blanked. It brings the framebuffer back when the master's file is closed.
 */

#if __has_include("drm/drm.h")
#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#else
#include <libdrm/drm.h>
#include <libdrm/drm_fourcc.h>
#endif
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "panel.h"

static bool add_buffer(struct cover *cover, const struct panel *panel)
{
	struct drm_mode_create_dumb dumb = { panel->height, panel->width, .bpp = 8 };
	struct drm_mode_fb_cmd2 buffer = {
		.width = panel->width, .height = panel->height, .pixel_format = DRM_FORMAT_R8,
	};
	struct drm_mode_map_dumb map = {};
	void *pixels;

	if (ioctl(cover->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return false;
	buffer.handles[0] = dumb.handle;
	buffer.pitches[0] = dumb.pitch;
	map.handle = dumb.handle;
	if (ioctl(cover->fd, DRM_IOCTL_MODE_ADDFB2, &buffer) ||
	    ioctl(cover->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return false;

	pixels = mmap(NULL, dumb.size, PROT_WRITE, MAP_SHARED, cover->fd, map.offset);
	if (pixels != MAP_FAILED)
		*cover = (struct cover){ cover->fd, buffer.fb_id, dumb.pitch, pixels, dumb.size };

	return cover->pixels;
}

/* There is one CRTC, one connector and one mode. */
static bool commit(const struct cover *cover)
{
	struct drm_mode_get_connector connector = {};
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&connector.connector_id, .count_connectors = 1,
		.fb_id = cover->buffer, .mode_valid = 1,
	};
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&crtc.crtc_id, .count_crtcs = 1,
		.connector_id_ptr = crtc.set_connectors_ptr, .count_connectors = 1,
	};

	/* The first call about the connector probes it, and the second fetches the mode. */
	if (ioctl(cover->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources) ||
	    ioctl(cover->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector))
		return false;
	connector = (struct drm_mode_get_connector){
		.connector_id = connector.connector_id,
		.modes_ptr = (uintptr_t)&crtc.mode, .count_modes = 1,
	};

	return !ioctl(cover->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector) &&
	       !ioctl(cover->fd, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

/* Returns when the glass has the picture. The first to open the card becomes its master. */
bool cover_show(struct cover *cover, const struct panel *panel, const struct image *image)
{
	if (!cover->pixels) {
		cover->fd = panel_open_child(panel, "drm/card*", O_RDWR);
		if (cover->fd < 0)
			return false;
		if (!add_buffer(cover, panel)) {
			fail_with_errno("cannot make a DRM buffer");
			close(cover->fd);
			return false;
		}
	}

	for (unsigned int y = 0; y < image->height; y++)
		memcpy(cover->pixels + y * cover->pitch, image_row(image, y), image->width);
	if (commit(cover))
		return framebuffer_wait(panel);

	if (errno == EACCES)
		fail("%s cannot be covered: another program has it through DRM", panel->name);
	else
		panel_check_result(panel, -1);
	cover_remove(cover);

	return false;
}

void cover_remove(struct cover *cover)
{
	if (!cover->pixels)
		return;

	munmap(cover->pixels, cover->size);
	close(cover->fd);
	cover->pixels = NULL;
}
