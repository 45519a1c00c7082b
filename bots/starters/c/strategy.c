// Explores depth first, then races along the path that led to the goal.
//
// To do better: move up to three cells a step, head for the goal, and race the shortest way.
// To see what it thinks: call printf, note or mark, then `mazeref run --open`.

#include "strategy.h"

#include <stdio.h>
#include <stdlib.h>

// Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
static const int DX[] = {0, 1, 0, -1};
static const int DY[] = {1, 0, -1, 0};

typedef struct {
    bool is_goal, visited, exits[4];
} Place;

static Place *places;
static int columns;
static Cell home, here;
static int heading;
static int *path; // the headings that lead from the start to here
static int length, raced;

static Place *at(Cell cell) { return &places[cell.y * columns + cell.x]; }

static Cell neighbour(Cell cell, int way) { return (Cell){cell.x + DX[way], cell.y + DY[way]}; }

// Moves one cell. The referee never says where we are, so keep track.
static Move go(int way) {
    here = neighbour(here, way);
    int turn = (way - heading + 4) % 4;
    if (turn == 2) return (Move){0, -1};
    heading = way;
    return (Move){turn == 3 ? -90 : 90 * turn, 1};
}

// No sensor looks behind, so backing into a new cell would leave its far side unseen.
static Move turn_right(void) {
    heading = (heading + 1) % 4;
    return (Move){90, 0};
}

void begin(int width, int height, Cell start) {
    places = calloc((size_t)width * height, sizeof *places);
    path = calloc((size_t)width * height, sizeof *path);
    if (!places || !path) abort();
    columns = width;
    home = here = start;
}

void add_goal(Cell cell) { at(cell)->is_goal = true; }

Move explore(const int sensors[3]) {
    Place *place = at(here);
    place->visited = true;
    for (int side = 0; side < 3; side++) {
        place->exits[(heading + side + 3) % 4] = sensors[side] > 0;
    }
    const int turns[] = {0, 1, 3, 2}; // in front, right, left, behind
    for (int i = 0; i < 4; i++) {
        int way = (heading + turns[i]) % 4;
        if (place->exits[way] && !at(neighbour(here, way))->visited) {
            if (turns[i] == 2) return turn_right();
            path[length++] = way;
            return go(way);
        }
    }
    if (length == 0) return turn_right(); // the side behind the start is still unseen
    note("a dead end");
    mark(here, "gray", NULL);
    return go((path[--length] + 2) % 4);
}

bool is_done_exploring(void) { return at(here)->is_goal; }

void reset(void) {
    printf("cells to race: %d\n", length);
    here = home;
    heading = 0;
}

Move race(void) { return go(path[raced++]); }

Belief belief(void) { return (Belief){here, heading}; }
