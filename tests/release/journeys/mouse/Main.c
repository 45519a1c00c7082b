// A flood fill that, like most club mice, knows only the 16×16 maze.

#include <stdio.h>

#include "API.h"

enum { SIZE = 16, CELLS = SIZE * SIZE };

// A cell is SIZE * x + y, and a heading counts clockwise from north.
static const int OFFSETS[] = {1, SIZE, -1, -SIZE};
static int walls[CELLS][4], distances[CELLS], cell, heading;

static int is_open(int from, int way) {
    int to = from + OFFSETS[way];
    int is_inside = to >= 0 && to < CELLS && (way % 2 || to / SIZE == from / SIZE);
    return is_inside && !walls[from][way] && !walls[to][(way + 2) % 4];
}

static void flood(void) {
    int queue[CELLS], length = 0;
    for (int at = 0; at < CELLS; at++) {
        int x = at / SIZE, y = at % SIZE;
        int is_goal = (x == 7 || x == 8) && (y == 7 || y == 8);
        distances[at] = is_goal ? 0 : CELLS;
        if (is_goal) queue[length++] = at;
    }
    for (int next = 0; next < length; next++) {
        for (int way = 0; way < 4; way++) {
            int from = queue[next], to = from + OFFSETS[way];
            if (is_open(from, way) && distances[to] == CELLS) {
                distances[to] = distances[from] + 1;
                queue[length++] = to;
            }
        }
    }
}

static int leads_on(int turns) {
    int way = (heading + turns) % 4;
    return is_open(cell, way) && distances[cell + OFFSETS[way]] < distances[cell];
}

int main(void) {
    fputs("Running...\n", stderr);
    for (;;) {
        walls[cell][(heading + 3) % 4] = API_wallLeft();
        walls[cell][heading] = API_wallFront();
        walls[cell][(heading + 1) % 4] = API_wallRight();
        flood();
        API_setText(cell / SIZE, cell % SIZE, distances[cell]);
        if (distances[cell] == 0) return 0;

        if (leads_on(0)) {
            API_moveForward(1);
            cell += OFFSETS[heading];
        } else if (leads_on(3)) {
            API_turnLeft();
            heading = (heading + 3) % 4;
        } else {
            API_turnRight();
            heading = (heading + 1) % 4;
        }
    }
}
