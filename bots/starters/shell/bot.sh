#!/bin/sh
# Speaks the protocol: one JSON object a line. The thinking is in strategy.sh.
#
# The referee writes compact JSON, so looking for a key is all the parsing that we need.
# The shell sends each line at once, so there is nothing to flush.
# To trace a match again, give it the file that `mazeref replay --input` prints:
#
#     sh -x bot.sh input.jsonl

# The protocol keeps the real stdout to itself, as 3, so echo goes to stderr. It reads from 4.
exec 3>&1 1>&2
if [ $# -gt 0 ]; then exec 4<"$1"; else exec 4<&0; fi

# move ROTATION MOVEMENT
move() {
    reply_action="\"type\":\"move\",\"rotation\":$1,\"movement\":$2"
}

# note TEXT
note() {
    quote "$1"
    reply_note=$quoted
}

# mark X Y [COLOR [LABEL]]
mark() {
    quote "${3-}"
    reply_marks="$reply_marks${reply_marks:+,}{\"cell\":[$1,$2],\"color\":$quoted"
    quote "${4-}"
    reply_marks="$reply_marks,\"label\":$quoted}"
}

# Sets $quoted to $1 as a JSON string, or to null if it is empty.
quote() {
    case $1 in
    '') quoted=null ;;
    *[\"\\[:cntrl:]]*) quoted=\"$(printf %s "$1" | tr '\001-\037' ' ' | sed 's/["\\]/\\&/g')\" ;;
    *) quoted=\"$1\" ;;
    esac
}

# Sets $value to the text of $line between $1 and the next $2.
between() {
    value=${line#*"$1"}
    value=${value%%"$2"*}
}

# shellcheck disable=SC2154 # the strategy keeps x, y and heading
answer() {
    set -- north east south west
    shift $((heading & 3))
    reply_belief="{\"cell\":[$x,$y],\"heading\":\"$1\"}"
    reply_action='' reply_note=null reply_marks=''
    between '"phase":"' '"'
    if [ "$value" = race ]; then
        race
    elif is_done_exploring; then
        reset_robot
        reply_action='"type":"reset"'
    else
        between '"sensors":[' ']'
        rest=${value#*,}
        explore "${value%%,*}" "${rest%,*}" "${rest#*,}"
    fi
    printf '{"belief":%s,"note":%s,"marks":[%s]%s}\n' \
        "$reply_belief" "$reply_note" "$reply_marks" "${reply_action:+,$reply_action}" >&3
}

# shellcheck source=/dev/null
. "$(dirname "$0")/strategy.sh"

while read -r line <&4; do
    case $line in
    *'"type":"start"'*)
        between '"start":[' ']'
        start=$value
        between '"goal":[' ']]'
        begin "${start%,*}" "${start#*,}" "$value]"
        echo '{"type":"ready"}' >&3
        ;;
    *'"type":"sense"'*) answer ;;
    esac
done
