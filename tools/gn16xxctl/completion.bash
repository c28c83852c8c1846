# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# bash completion for gn16xxctl

# Add to COMPREPLY the displays that have FILE and start with WORD. They do not go through
# compgen, which would expand them.
_gn16xxctl_labels() {
	local path

	for path in /sys/class/gn16xx/"$2"*/"$1"; do
		[ -e "$path" ] || continue
		path=${path%/*}
		printf -v path %q "${path##*/}"
		COMPREPLY+=("$path")
	done
}

# Add to COMPREPLY the display modules that start with WORD, or files if WORD has a slash.
_gn16xxctl_modules() {
	local name chip wiring

	if [[ $2 == */* ]]; then
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$2")
		return
	fi
	while read -r name chip wiring; do
		[[ $name != "$2"* || -z $chip || $wiring != --* ]] || COMPREPLY+=("$name")
	done < <("$1" enable 2>/dev/null)
}

_gn16xxctl() {
	local current=$2 previous=$3 command='' words='' word labels=''
	local commands='enable disable boot list print run show test keys map doctor help'
	local pages='clock date temperature fahrenheit ip file= command='
	local settings='seconds= every= prefix= suffix= max-age= optional dim= next='
	local pins='--chip --clk --data --cs --rd --gpiochip --clock-frequency --bias --commons --rows'

	# bash makes three words of --chip=gn1621, and of left:right.
	if [ "$previous" = = ]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	fi
	current=${current#=}

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ " $commands " != *" $word "* ]] || command=${command:-$word}
	done

	case $previous in
	--chip) words='gn1621 gn1640 gn1629c tm1638 tm1629 tm1629a tm1628 tm1618 tm1620 fd620 tm1637' ;;
	--bias) words='2 3' ;;
	--commons) words='2 3 4' ;;
	--rows) words='4 5 6 7' ;;
	--gpiochip)
		for word in /dev/gpiochip*; do
			[ ! -e "$word" ] || words+=" ${word##*/}"
		done
		;;
	--dtb | --root | --overlay-dir | --output | --answers | --config | --key-nodes | file | temperature | fahrenheit)
		if [[ $previous == --* || ${COMP_WORDS[*]:COMP_CWORD-1:2} == *=* ]]; then
			compopt -o filenames 2>/dev/null
			mapfile -t COMPREPLY < <(compgen -f -- "$current")
			return
		fi
		;;&
	--clk | --data | --cs | --rd | --i2c | --spi | --clock-frequency | --delay | --label | --for) ;;
	*)
		case $command in
		'') words="$commands --help --version" ;;
		help) words=$commands ;;
		enable)
			words='--clk --data --cs --rd --i2c --spi --label --output --dtb'
			[ "$previous" = enable ] ||
				words+=' brightness= rotate= message= clock_frequency= autorepeat retain_state'
			;;
		disable)
			words='--all'
			for word in /var/lib/gn16xx/*.request; do
				[ ! -r "$word" ] || words+=" $(sed -n 's/^label //p' "$word")"
			done
			;;
		boot) words='update folders --root --overlay-dir' ;;
		list) words='--json' ;;
		print) words='--for --once' labels=message ;;
		run)
			words='--for --config --check --key-nodes' labels=message
			[ "$previous" = run ] || [ "$previous" = : ] ||
				words+=" $pages $settings"
			;;
		show) words="$pins --watch" labels=frame ;;
		test) words="$pins --delay --step" labels=frame ;;
		map) words="$pins --label --output --answers --force" labels=frame ;;
		keys | doctor) words=$pins labels=frame ;;
		esac
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
	[[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null

	[[ $command != enable || $previous != enable ]] || _gn16xxctl_modules "$1" "$current"
	[ -z "$labels" ] || _gn16xxctl_labels "$labels" "$current"
}

complete -F _gn16xxctl gn16xxctl
