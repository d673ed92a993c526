#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# sudo t6963ctl boot screen --interval 1 ./player.sh cover.jpg
[ -n "$(mpc current)" ] || exec t6963ctl screen --print clock
mpc current --format 'title %artist%\nbig [%title%|%file%]\ntext %album%'
mpc status 'bar %percenttime% %currenttime%\t%totaltime%'
echo "picture $1"
