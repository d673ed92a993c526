# SPDX-License-Identifier: GPL-2.0-only
"""Draw text on a 240x128 panel at 1 bpp: pillow-text.py /dev/t6963c/fb"""

import sys

from PIL import Image, ImageDraw, ImageFont

image = Image.new("1", (240, 128), "white")
font = ImageFont.truetype("DejaVuSans.ttf", 32)
ImageDraw.Draw(image).text((120, 64), "21.5 °C", "black", font, anchor="mm")

# I makes black a driven dot, and R puts the leftmost dot in bit 0.
with open(sys.argv[1], "wb") as fb:
    fb.write(image.tobytes("raw", "1;IR"))
