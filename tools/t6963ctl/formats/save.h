/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writing pictures.
 */
#ifndef T6963CTL_SAVE_H
#define T6963CTL_SAVE_H

#include "../image/image.h"

enum format { FORMAT_PBM, FORMAT_PNG };

/* The path "-" is standard output. On failure, see failure(). */
bool image_save(const struct image *image, const char *path, enum format format);

#endif
