# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2154 # the suite sets $top
# Part of the suite: the command line, help, console and desktop, and completion.

check "no command" fails 2 "give a command" t6963ctl
check "an unknown command" fails 2 "no command is called draw" t6963ctl draw
check "an unknown option" fails 2 "--help" t6963ctl --loud status
check "two files" fails 2 "b: one argument too many" t6963ctl show a b
check "grab without a file" fails 2 "needs a file" t6963ctl grab
check "grab to a JPEG" fails 2 ".png or .pbm" t6963ctl grab a.jpg
check "an unknown colour" fails 2 "black or white" t6963ctl -b red show
check "another command's option" fails 2 "--format is not for show" t6963ctl -f png show
check "an unknown scale" fails 2 "fit, fill, whole or none" t6963ctl show --scale big
check "a threshold of 0" fails 2 "1 to 255" t6963ctl show --threshold 0
check "a threshold and a dither" fails 2 either t6963ctl show --dither --threshold
check "half a size" fails 2 "like 240x64" t6963ctl render --size 240 a b.png
check "render without a result" fails 2 "a file to write" t6963ctl render a
check "a mistake points to the verb's help" fails 2 "t6963ctl grab --help" t6963ctl grab
check "a foreign option's value is no option" fails 2 "is not for status" t6963ctl status -bwhite
check "an option without its value" fails 2 "requires an argument" t6963ctl status -d

# means_the_same LINE...: each writes what the first does, which no default would.
means_the_same()
{
	t6963ctl render ramp.pgm - >default.out || return
	rm -f first.out
	for line; do
		# shellcheck disable=SC2086 # a command line
		t6963ctl $line >got.out || return
		[ -e first.out ] || cp got.out first.out
		cmp first.out got.out && exits 1 cmp -s default.out got.out || return
	done
}

cp ramp.pgm ./-t
cp ramp.pgm show
check "options stand anywhere, in any spelling" means_the_same \
	"render --size=64x64 --threshold=70 --background=black --scale=fit --format=png ramp.pgm -" \
	"--size 64x64 -t 70 -b black -s fit -f png render ramp.pgm -" \
	"-lt70 render -bblack ramp.pgm --si 64x64 - -fPNG -sFIT" \
	"--t 70 --b black --sc fit --f png --l --si=64x64 render show -" \
	"--size 64x64 -t70 -b black -s fit -f png -- render -t -"
check "a threshold's level may be left out before the verb" means_the_same \
	"render ramp.pgm - --threshold" "-t render ramp.pgm -" "--threshold render show -"

# These get as far as looking for a panel.
for line in "-d show status" "show --de=fb1 --di" "--de run grab a.png" "--j status" \
	"-d fb1 run true --loud -h" "run -d fb1 -- true -V" "pattern -dfb1"; do
	# shellcheck disable=SC2086 # a command line
	check "accepts $line" fails 1 "no panel found" t6963ctl $line
done

# prints PATTERN ARGUMENT...
prints()
{
	pattern=$1
	shift
	t6963ctl "$@" >out && grep -- "$pattern" out
}

check "help before the verb" prints "^Usage: t6963ctl grab" -h grab
check "help in spite of a mistake" prints "^Usage: t6963ctl status" status -f png a --help
check "help for an unknown verb" prints "^Commands:" draw --help
check "the version after a verb" prints "^t6963ctl [0-9]" show --v
check "help that cannot be written" fails 1 "standard output" sh -c 't6963ctl -h >/dev/full'

# is_documented VERB
is_documented()
{
	t6963ctl --help | grep "^  $1 " && prints "^Usage: t6963ctl $1" "$1" --help &&
		t6963ctl --help >all && exits 1 grep '.\{81\}' all out &&
		grep -x " *$1" manual &&
		options=$(grep -o -- '--[a-z-]*' out) || return
	for option in $options; do
		grep -- "$option" manual || return
	done
}

man --warnings -E ascii -l "$top/tools/t6963ctl/t6963ctl.1" >manual 2>warnings
check "the manual has no warnings" test ! -s warnings
for file in "$top"/tools/t6963ctl/cmd/*.c; do
	verb=$(basename "$file" .c)
	check "$verb is listed, has help, and is in the manual with its options" is_documented "$verb"
done

# fake_script FOLDER NAME: it says which it is and what it got.
fake_script()
{
	mkdir -p "$1"
	printf '#!/bin/sh\nprintf "[%%s]" %s "$@" >&2\nexit 7\n' "$1" >"$1/$2"
	chmod +x "$1/$2"
}

install -D "$(command -v t6963ctl)" prefix/bin/t6963ctl
check "console without the drivers" fails 127 "package t6963c-dkms" t6963ctl console off
check "desktop without the drivers" fails 127 "t6963c-desktop is not" t6963ctl desktop on
check "console without a word" fails 2 "needs on, off or auto" t6963ctl console
check "desktop runs the real script" fails 2 "on | off | status" \
	env PATH="$PATH:$top/tools/install" t6963ctl desktop maybe
fake_script elsewhere t6963c-console
check "console passes on the arguments and the status" fails 7 "[elsewhere][on][a b]" \
	env PATH="$PWD/elsewhere" prefix/bin/t6963ctl console on "a b"
fake_script prefix/sbin t6963c-console
check "the script of the same prefix comes first" fails 7 "[prefix/sbin][apply]" \
	env PATH="$PWD/elsewhere" prefix/bin/t6963ctl console apply
chmod -x prefix/sbin/t6963c-console
check "a script that cannot be run" fails 126 "Permission denied" prefix/bin/t6963ctl console off

# completes WANTED WORD...: the last word is being typed. Bash makes "=" a word.
completes()
{
	wanted=$1
	shift
	# shellcheck disable=SC2016 # for bash
	got=$(bash -c '. "$0"; COMP_WORDS=(t6963ctl "$@") COMP_CWORD=$#
		_t6963ctl t6963ctl "${COMP_WORDS[-1]#=}" "${COMP_WORDS[-2]}"
		IFS=,; echo "${COMPREPLY[*]}"' "$top/tools/t6963ctl/completion.bash" "$@" 2>&1)
	echo "offered: $got"
	[ "$got" = "$wanted" ]
}

: >"a picture.png"
check "completes verbs" completes render,run r
check "completes a verb after an option" completes status -d fb1 st
check "completes the verb's options alone" completes --config,--device,--help,--json status -
check "completes options before the verb" completes --json --j
check "completes a value" completes fit,fill show -s f
check "completes a value before the verb" completes png,pbm --format ""
check "completes a value after =" completes black,white show --background =
check "completes part of a value after =" completes white show --background = w
check "offers no file for a number" completes "" show --threshold = ""
check "completes a file" completes "a picture.png" show --scale = fit "a p"
check "completes a verb's words" completes on,off,status desktop ""
check "but only once" completes "" desktop on ""
check "completes a program" completes pamenlarge run -d fb1 pamenlarg
check "leaves a program's options alone" completes "" run true --d
