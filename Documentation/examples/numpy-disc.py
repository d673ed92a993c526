# SPDX-License-Identifier: GPL-2.0-only
"""Draw a disc on a 240x128 panel at 1 bpp: numpy-disc.py /dev/t6963c/fb"""

import sys

import numpy

y, x = numpy.ogrid[:128, :240]
dots = (x - 70) ** 2 + (y - 60) ** 2 < 50**2

with open(sys.argv[1], "wb") as fb:
    fb.write(numpy.packbits(dots, axis=1, bitorder="little"))
