#!/bin/sh
# Speaks the protocol: one JSON object a line. The thinking is in strategy.sh.
#
# The referee writes compact JSON, so looking for a key is all the parsing that we need.
# The shell sends each line at once, so there is nothing to flush.

# shellcheck source=/dev/null
. "$(dirname "$0")/strategy.sh"

move() {
    printf '{"type":"move","rotation":%d,"movement":%d}\n' "$1" "$2"
}

# Sets $value to the text of $line between $1 and the next $2.
between() {
    value=${line#*"$1"}
    value=${value%%"$2"*}
}

while read -r line; do
    case $line in
    *'"type":"start"'*)
        between '"start":[' ']'
        start=$value
        between '"goal":[' ']]'
        begin "${start%,*}" "${start#*,}" "$value]"
        echo '{"type":"ready"}'
        ;;
    *'"type":"sense"'*'"phase":"race"'*)
        race
        ;;
    *'"type":"sense"'*)
        if is_done_exploring; then
            reset_robot
            echo '{"type":"reset"}'
        else
            between '"sensors":[' ']'
            rest=${value#*,}
            explore "${value%%,*}" "${rest%,*}" "${rest#*,}"
        fi
        ;;
    *'"type":"end"'*)
        # Stdout carries the protocol, so log to stderr.
        printf '%s\n' "$line" >&2
        ;;
    esac
done
