// Speaks the protocol: one JSON object a line. The thinking is in strategy.c.
//
// The referee writes compact JSON, so looking for a key is all the parsing that we need.

#define _POSIX_C_SOURCE 200809L // for getline

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "strategy.h"

// The text that follows `key`.
static const char *after(const char *line, const char *key) {
    const char *found = strstr(line, key);
    return found ? found + strlen(key) : "";
}

static void on_start(const char *line) {
    Cell cell = {0, 0};
    sscanf(after(line, "\"start\":"), "[%d,%d]", &cell.x, &cell.y);
    begin(atoi(after(line, "\"width\":")), atoi(after(line, "\"height\":")), cell);
    const char *goal = after(line, "\"goal\":");
    for (int used; sscanf(goal, "%*[[,]%d,%d]%n", &cell.x, &cell.y, &used) == 2; goal += used) {
        add_goal(cell);
    }
    puts("{\"type\":\"ready\"}");
}

static void on_sense(const char *line) {
    int sensors[3] = {0};
    sscanf(after(line, "\"sensors\":"), "[%d,%d,%d]", &sensors[0], &sensors[1], &sensors[2]);
    bool racing = strstr(line, "\"phase\":\"race\"");
    if (!racing && is_done_exploring()) {
        reset();
        puts("{\"type\":\"reset\"}");
        return;
    }
    Move move = racing ? race() : explore(sensors);
    printf("{\"type\":\"move\",\"rotation\":%d,\"movement\":%d}\n", move.rotation, move.movement);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        if (strstr(line, "\"type\":\"start\"")) {
            on_start(line);
        } else if (strstr(line, "\"type\":\"sense\"")) {
            on_sense(line);
        } else if (strstr(line, "\"type\":\"end\"")) {
            // Stdout carries the protocol, so log to stderr.
            fputs(line, stderr);
        }
        // Without this, the reply would wait in a buffer and the referee would never see it.
        fflush(stdout);
    }
    free(line);
    return 0;
}
