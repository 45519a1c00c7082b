# shellcheck shell=sh
# Explores depth first, then races along the path that led to the goal.
#
# To do better: move up to three cells a step, head for the goal, and race the shortest way.
# To see what it thinks: echo, `note TEXT` or `mark X Y COLOR LABEL`, then `mazeref run --open`.
#
# Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
# Each step ends in `move ROTATION MOVEMENT`: -90, 0 or 90 degrees, then -3 to 3 cells.
# The replay shows where $x, $y and $heading are wrong.

# begin X Y GOAL, where GOAL is like "[5,5],[5,6]"
begin() {
    start_x=$1 start_y=$2 goal=$3
    visited= # [X,Y] for each visited cell
    exits=   # [X,Y,HEADING] for each of their open sides
    path=    # the headings that lead from the start to here, one digit each
    x=$start_x y=$start_y heading=0
}

# explore LEFT FRONT RIGHT: the open cells each way
explore() {
    way=$((heading + 3)) visited="${visited}[$x,$y]"
    for distance; do
        [ "$distance" = 0 ] || exits="${exits}[$x,$y,$((way % 4))]"
        way=$((way + 1))
    done
    for turn in 0 1 3 2; do # in front, right, left, behind
        way=$(((heading + turn) % 4))
        neighbour "$way"
        if has "$exits" "$x,$y,$way" && ! has "$visited" "$next_x,$next_y"; then
            if [ "$turn" = 2 ]; then
                turn_right
            else
                path=$path$way
                go "$way"
            fi
            return
        fi
    done
    if [ -z "$path" ]; then
        turn_right # the side behind the start is still unseen
    else
        note "a dead end"
        mark "$x" "$y" gray
        way=${path#"${path%?}"} path=${path%?}
        go $(((way + 2) % 4))
    fi
}

is_done_exploring() {
    has "$goal" "$x,$y"
}

reset_robot() {
    echo "cells to race: ${#path}"
    x=$start_x y=$start_y heading=0
}

race() {
    way=${path%"${path#?}"} path=${path#?}
    go "$way"
}

# has LIST ITEM
has() {
    case $1 in *"[$2]"*) true ;; *) false ;; esac
}

# Sets $next_x and $next_y to the cell that lies toward heading $1.
neighbour() {
    next_x=$((x + ($1 == 1) - ($1 == 3))) next_y=$((y + ($1 == 0) - ($1 == 2)))
}

# No sensor looks behind, so backing into a new cell would leave its far side unseen.
turn_right() {
    heading=$(((heading + 1) % 4))
    move 90 0
}

# Moves one cell toward heading $1. The referee never says where we are, so keep track.
go() {
    neighbour "$1"
    x=$next_x y=$next_y
    case $((($1 - heading + 4) % 4)) in
    0) move 0 1 ;;
    1) heading=$1 && move 90 1 ;;
    2) move 0 -1 ;;
    3) heading=$1 && move -90 1 ;;
    esac
}
