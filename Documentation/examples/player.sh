#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# sudo t6963ctl boot screen --interval 1 ./player.sh cover.jpg
song=$(mpc current) || exit
[ -n "$song" ] || exec t6963ctl screen --print clock
mpc current --format 'title %artist%\nbig [%title%|%name%|%file%]\ntext %album%' |
	sed 's|[a-z]*://.*|Stream|'
mpc status 'bar %percenttime% %currenttime%\t%totaltime%'
echo "picture $1"
