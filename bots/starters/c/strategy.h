// What the protocol loop in main.c asks of a strategy.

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

void begin(int width, int height, Cell start);
void add_goal(Cell cell);

// `sensors` has the open cells to the left, in front and to the right.
Move explore(const int sensors[3]);
bool is_done_exploring(void);
void reset(void);
Move race(void);

#endif
