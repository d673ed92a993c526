# SPDX-License-Identifier: GPL-2.0-only
"""Show a picture until interrupted: qt-picture.py picture.png"""

import signal
import sys

from PyQt6.QtGui import QPixmap
from PyQt6.QtWidgets import QApplication, QLabel

signal.signal(signal.SIGINT, signal.SIG_DFL)
application = QApplication(sys.argv)
label = QLabel(pixmap=QPixmap(sys.argv[1]))
label.showFullScreen()
application.exec()
