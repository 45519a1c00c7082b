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
    path= # the headings that lead from the start to here, one digit each
    reset_robot
}

# explore LEFT FRONT RIGHT: the open cells each way
explore() {
    # The variable cell_X_Y has a bit for each open side, and 16 once the cell is visited.
    way=$((heading + 3))
    for distance; do
        : $((cell_${x}_$y |= 16 | (distance > 0) << way % 4))
        way=$((way + 1))
    done
    for way in 0 1 2 3; do
        neighbour "$way"
        if [ $((cell_${x}_$y >> way & 1)) = 1 ] && [ $((cell_${next_x}_$next_y)) = 0 ]; then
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
    case $goal in *"[$x,$y]"*) true ;; *) false ;; esac
}

reset_robot() {
    x=$start_x y=$start_y heading=0
}

race() {
    way=${path%"${path#?}"} path=${path#?}
    go "$way"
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
