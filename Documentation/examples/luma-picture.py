# SPDX-License-Identifier: GPL-2.0-only
"""Show a picture until interrupted: luma-picture.py picture.png"""

import signal
import sys

from luma.core.device import linux_framebuffer
from PIL import Image

device = linux_framebuffer(bgr=True)
device.display(Image.open(sys.argv[1]).convert(device.mode).resize(device.size))
signal.pause()
