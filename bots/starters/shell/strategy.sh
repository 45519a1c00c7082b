# shellcheck shell=sh
# Explores depth first, then races along the path that led to the goal.
#
# To do better: move up to three cells a step, head for the goal, and race the shortest way.
#
# Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
# Each step ends in `move ROTATION MOVEMENT`: -90, 0 or 90 degrees, then -3 to 3 cells.

# begin X Y GOAL, where GOAL is like "[5,5],[5,6]"
begin() {
    start_x=$1 start_y=$2 goal=$3
    visited= # [X,Y] for each visited cell
    exits=   # [X,Y,HEADING] for each of their open sides
    path=    # the headings that lead from the start to here, one digit each
    reset_robot
}

# explore LEFT FRONT RIGHT: the open cells each way
explore() {
    way=$((heading + 3)) visited="${visited}[$x,$y]"
    for distance; do
        [ "$distance" = 0 ] || exits="${exits}[$x,$y,$((way % 4))]"
        way=$((way + 1))
    done
    for way in 0 1 2 3; do
        neighbour "$way"
        if has "$exits" "$x,$y,$way" && ! has "$visited" "$next_x,$next_y"; then
            path=$path$way
            go "$way"
            return
        fi
    done
    if [ -n "$path" ]; then
        way=${path#"${path%?}"} path=${path%?}
        go $(((way + 2) % 4))
    else
        # Only the side behind the start is still unseen.
        heading=$(((heading + 1) % 4))
        move 90 0
    fi
}

is_done_exploring() {
    has "$goal" "$x,$y"
}

reset_robot() {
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
