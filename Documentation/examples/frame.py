# SPDX-License-Identifier: GPL-2.0-only
"""Draw a border and a diagonal on a 240x128 panel at 1 bpp: frame.py /dev/t6963c/fb"""

import os
import sys

WIDTH, HEIGHT = 240, 128

frame = bytearray(WIDTH // 8 * HEIGHT)
for y in range(HEIGHT):
    for x in range(WIDTH):
        if x in (0, y, WIDTH - 1) or y in (0, HEIGHT - 1):
            frame[(y * WIDTH + x) // 8] |= 1 << x % 8

with open(sys.argv[1], "wb", buffering=0) as fb:
    fb.write(frame)
    os.fsync(fb.fileno())
