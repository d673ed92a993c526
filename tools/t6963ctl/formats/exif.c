// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which way up a camera was held.
 */

#include <libexif/exif-data.h>

#include "load.h"

/* @bytes may lack the "Exif" header. A damaged block gives 1, upright, and is no error. */
unsigned int exif_orientation(const uint8_t *bytes, size_t size)
{
	static const char name[] = "Exif\0";
	size_t added = size > sizeof(name) && !memcmp(bytes, name, sizeof(name)) ? 0 : sizeof(name);
	g_autofree uint8_t *block = allocate(added + size);
	unsigned int value = 1;
	ExifEntry *entry;
	ExifData *exif;

	memcpy(block, name, added);
	memcpy(block + added, bytes, size);
	exif = exif_data_new_from_data(block, added + size);
	if (!exif)
		return 1;

	/* The second directory describes the thumbnail. */
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		value = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);

	return value >= 1 && value <= 8 ? value : 1;
}
