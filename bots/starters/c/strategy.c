// Explores depth first, then races along the path that led to the goal.
//
// To do better: move up to three cells a step, head for the goal, and race the shortest way.

#include "strategy.h"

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
    for (int way = 0; way < 4; way++) {
        if (place->exits[way] && !at(neighbour(here, way))->visited) {
            path[length++] = way;
            return go(way);
        }
    }
    if (length > 0) return go((path[--length] + 2) % 4);
    // Only the side behind the start is still unseen.
    heading = (heading + 1) % 4;
    return (Move){90, 0};
}

bool is_done_exploring(void) { return at(here)->is_goal; }

void reset(void) {
    here = home;
    heading = 0;
}

Move race(void) { return go(path[raced++]); }
