# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Part of the suite: the first steps of the dialogue, in plain lines and in whiptail's boxes.

# answers ESCAPES "ANSWER..." LINE: config.txt then has that line.
answers()
{
	given "$1"
	# shellcheck disable=SC2086 # several answers
	printf '%s\n' $2 | setup >out && grep -x "$3" config.txt
}

check "a known module, after a wrong answer" answers '' "9 x 4 2 2 1 1 1" dtoverlay=t6963c,pg24064,reset=off
check "gets its connector's numbers" grep -E '^ +9 +VEE ' out
check "and is to be wired with the Pi unplugged" grep "Shut the Pi down and unplug it" out
check "has a sheet, which is named" grep -F ./t6963c-wiring.html out
check "and is this module's" grep PG24064 t6963c-wiring.html
check "a T6963C gets direct wires" exits 1 grep "$BUFFER" t6963c-wiring.html
check "a script that moves a pin" setup --yes wr=4
check "renews the sheet" grep -w "GPIO 4" t6963c-wiring.html
check "buffers, a backlight and the console" answers '' "4 2 1 2 2 1" \
	dtoverlay=t6963c,pg24064,font=6,reset=off,backlight
check "give buffered wires" grep "$BUFFER" out
check "a script that changes the font" setup --yes font=8
check "keeps the buffers on the sheet" grep "$BUFFER" t6963c-wiring.html
check "to take the display out" setup --remove
check "takes its sheet away" test ! -e t6963c-wiring.html
check "the same size keeps dual scan" answers 'dtoverlay=t6963c,dual-scan\n' "2 6 240 128 1 2 1 1 1" \
	'dtoverlay=t6963c,.*dual-scan'
check "going back, from the last step to the first" answers '' "4 2 1 2 2 3 3 3 3 3 3 2 1 1 1" \
	dtoverlay=t6963c,m4157,reset=off
check "a module of another name gets no numbers" answers '' "4 1 240 64 1 1 1 1 1" \
	dtoverlay=t6963c,width=240,height=64,reset=off
check "also on its sheet" exits 1 grep "module pin" t6963c-wiring.html
check "a sheet for a script" setup --yes --buffers --sheet mine.html
check "is where it was asked for" grep "$BUFFER" mine.html
check "but does not replace config.txt" exits 2 setup --yes --sheet config.txt
check "and one that cannot be saved is an error" exits 1 setup --yes --sheet none/a.html
check "a KS0072" answers '' "5 2 1 1" dtoverlay=ks0072
check "another module" answers '' "6 160 80 1 1 1 1 1" dtoverlay=t6963c,width=160,height=80,reset=off
check "gets no numbers" exits 1 grep -E 'module pin|^ +[0-9]+ +(VEE|WR)' out
# shellcheck disable=SC2154 # parameters.sh sets it
check "CE is offered when pins are short" answers "$crowded" "4 2 2 1 1 1 1" 'dtoverlay=.*,ce=off,.*'
check "mistakes are corrected" answers 'dtoverlay=t6963c,WR=4,foo\n' "1 1 1" dtoverlay=t6963c,wr=4
check "an octal pin is asked for" answers 'dtoverlay=t6963c,d3=010\n' "1 2 1" dtoverlay=t6963c,d3=8
check "places on the header become GPIOs" answers 'dtoverlay=t6963c,d0=32,wr=7\n' "1 1 1 1" \
	dtoverlay=t6963c,d0=12,wr=4
check "a pin that is used twice is picked anew" answers 'dtoverlay=t6963c,wr=20\n' "1 1" \
	dtoverlay=t6963c
check "a second panel" answers 'dtoverlay=t6963c\n' "4 4 2 2 1 1 1" 'dtoverlay=t6963c,id=1,pg24064,.*'
check "a KS0072 in the place of a panel" answers 'dtoverlay=t6963c\n' "2 5 2 1 1" dtoverlay=ks0072
check "which is gone" exits 1 grep dtoverlay=t6963c config.txt
check "a display that is not running: its pins anew" answers \
	'dtoverlay=hifiberry-dac\ndtoverlay=t6963c\n' "3 1" dtoverlay=t6963c,d0=12,d1=13
check "after a word on the clash" grep "is also used by" out
check "another module keeps the wires" answers 'dtoverlay=t6963c,m4157,wr=4\n' "2 4 2 2 1 1 1" \
	dtoverlay=t6963c,pg24064,wr=4

# stops "ANSWER..."
stops()
{
	given 'a=1\n'
	# shellcheck disable=SC2086 # several answers
	printf '%s\n' $1 | exits 1 setup >out && cmp before config.txt
}

check "to say no writes nothing" stops "4 2 2 1 1 2"
check "nor does the end of the input" stops 4

screen_has()
{
	for _ in $(seq 300); do
		tmux -S socket capture-pane -p -S -100 | grep -- "$1" && return
		sleep 0.1
	done
	tmux -S socket capture-pane -p
	return 1
}

# Enter alone gets through every page of the wiring.
in_boxes()
{
	given ''
	tmux -S socket new-session -d -x 80 -y 24 't6963ctl setup -c config.txt; sleep 60' &&
		screen_has "Powertip PG24064" && screen_has '<Ok>' &&
		tmux -S socket send-keys Down Down Down Enter && screen_has "Yes, by that name" &&
		tmux -S socket send-keys Down Enter && screen_has "largest chip" || return
	for _ in $(seq 60); do
		[ ! -s config.txt ] || break
		tmux -S socket send-keys Enter
		sleep 0.5
	done
	screen_has "down and unplug it" && screen_has "header pin 29 (GPIO 5)" &&
		grep -x dtoverlay=t6963c,pg24064,reset=off config.txt
}

check "the boxes work on 80x24, and leave the wiring on the terminal" in_boxes
tmux -S socket kill-server
