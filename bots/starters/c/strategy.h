// What the protocol loop in main.c asks of a strategy, and what it offers.

#ifndef STRATEGY_H
#define STRATEGY_H

#include <stdbool.h>

typedef struct {
    int x, y;
} Cell;

typedef struct {
    int rotation; // -90 (left), 0 or 90 (right)
    int movement; // cells, from -3 to 3
} Move;

typedef struct {
    Cell cell;
    int heading; // 0 north, 1 east, 2 south, 3 west
} Belief;

void begin(int width, int height, Cell start);
void add_goal(Cell cell);

// `sensors` has the open cells to the left, in front and to the right.
Move explore(const int sensors[3]);
bool is_done_exploring(void);
void reset(void);
Move race(void);

// Where the strategy thinks that the robot is. The replay shows where that is wrong.
Belief belief(void);

// A strategy may call these. They go to the replay with the next reply.
void note(const char *text);
// A colour is like "red" or "#0af", and a label has up to 8 characters. Either may be NULL.
void mark(Cell cell, const char *color, const char *label);

#endif
