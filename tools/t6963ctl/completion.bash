# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for t6963ctl. It knows no verb or option: it reads them from --help.

# _t6963ctl_words HELP: the verbs that it lists, or a verb's own words.
_t6963ctl_words()
{
	sed -nE 's/^  ([a-z][a-z-]*)( .*)?$/\1/p' <<<"$1"
}

# _t6963ctl_value HELP OPTION: what the option needs, such as PANEL or png|pbm.
_t6963ctl_value()
{
	[[ $2 =~ ^-[-a-zA-Z]+$ ]] &&
		sed -nE "s/^ +($2, --[a-z-]+|(-., )?$2)=([^ ]+).*/\3/p" <<<"$1" | grep .
}

# _t6963ctl_offer COMPGEN-OPTION...: for the caller's $current.
_t6963ctl_offer()
{
	mapfile -t COMPREPLY < <(compgen "$@" -- "$current")
}

_t6963ctl_offer_files()
{
	compopt -o filenames 2>/dev/null
	_t6963ctl_offer -f
}

_t6963ctl_offer_value()
{
	case $1 in
	*\|*) _t6963ctl_offer -W "${1//|/ }" ;;
	FILE) _t6963ctl_offer_files ;;
	DEVICE) _t6963ctl_offer -W "all $(compgen -G '/dev/input/event*')" ;;
	PANEL) _t6963ctl_offer -W "$(compgen -G '/dev/t6963c*/fb'
		compgen -G '/sys/bus/platform/drivers/t6963c/*/graphics' | cut -d/ -f7
		compgen -G '/sys/bus/platform/drivers/t6963c/*/graphics/fb*' | cut -d/ -f9)" ;;
	esac
}

_t6963ctl()
{
	local program=${1/#\~/$HOME} current=$2 option=$3 help usage verb='' value word i
	local verbs arguments=0

	COMPREPLY=()
	help=$("$program" --help 2>/dev/null) || return
	verbs=$(_t6963ctl_words "$help")

	for ((i = 1; i < COMP_CWORD; i++)); do
		word=${COMP_WORDS[i]}
		if [[ -z $verb ]]; then
			grep -qxF -- "$word" <<<"$verbs" || continue
			verb=$word
			help=$("$program" "$verb" --help)
			usage=${help%%$'\n'*}
		elif [[ $word == = ]] || _t6963ctl_value "$help" "$word" >/dev/null; then
			# Bash makes three words of --option=value.
			[[ ${COMP_WORDS[i + 1]} == = ]] || i=$((i + 1))
		elif [[ $word != -?* ]]; then
			[[ $usage != *PROGRAM* ]] || break
			arguments=$((arguments + 1))
		fi
	done

	# The rest of the line is another program's.
	if ((i < COMP_CWORD)); then
		if declare -F _command_offset >/dev/null; then
			_command_offset "$i"
		else
			_t6963ctl_offer_files
		fi
		return
	fi

	# Before the verb, the options of every verb may stand.
	[[ -n $verb || ($current != -* && $option != [-=]*) ]] ||
		help+=$(for word in $verbs; do "$program" "$word" --help | grep '^ *-'; done |
			sed '1i\ ')
	[[ $option != = ]] || option=${COMP_WORDS[COMP_CWORD - 2]}
	[[ $current != = ]] || current=

	if value=$(_t6963ctl_value "$help" "$option"); then
		_t6963ctl_offer_value "${value%%$'\n'*}"
	elif [[ $3 == = || ${COMP_WORDS[COMP_CWORD]} == = ]]; then
		return
	elif [[ $current == -* ]]; then
		_t6963ctl_offer -W "$(sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p' <<<"$help" | sort -u)"
	elif [[ -z $verb ]]; then
		_t6963ctl_offer -W "$verbs"
	elif [[ $usage == *PROGRAM* ]]; then
		compopt -o filenames 2>/dev/null
		_t6963ctl_offer -c
	elif [[ $usage == *FILE* || $usage == *OUT* ]]; then
		_t6963ctl_offer_files
	elif ((arguments == 0)); then
		_t6963ctl_offer -W "$(_t6963ctl_words "$help")"
	fi
}

complete -F _t6963ctl t6963ctl
