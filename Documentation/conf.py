# SPDX-License-Identifier: GPL-2.0-only

project = "t6963c"
highlight_language = "none"
html_show_copyright = False
