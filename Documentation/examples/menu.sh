#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# t6963ctl screen --keys all ./menu.sh
[ -s heating ] || echo 20 show >heating
read -r degrees mode <heating
case $mode:${T6963C_KEY:-} in
show:KEY_ENTER) echo "$degrees set" >heating ;;
set:KEY_ENTER) echo "$degrees show" >heating ;;
set:KEY_RIGHT) echo "$((degrees + 1)) set" >heating ;;
set:KEY_LEFT) echo "$((degrees - 1)) set" >heating ;;
esac
read -r degrees mode <heating
echo "big $degrees °C"
if [ "$mode" = set ]; then echo "text Turn, then press"; else echo "text Press to set"; fi
