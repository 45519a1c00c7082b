// Speaks the protocol: one JSON object a line. The thinking is in strategy.c.
//
// The referee writes compact JSON, so looking for a key is all the parsing that we need.
// To play a match again in a debugger, give it the file that `mazeref replay --input` prints:
//
//     cc -g -o debug main.c strategy.c && gdb --args ./debug input.jsonl

#define _POSIX_C_SOURCE 200809L // for fdopen

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "strategy.h"

static const char *const HEADINGS[] = {"north", "east", "south", "west"};

typedef struct {
    char *bytes;
    size_t length;
} Text;

static FILE *protocol;
static Text next_note, next_marks; // as JSON, for the next reply

static void append(Text *text, const char *more) {
    text->bytes = realloc(text->bytes, text->length + strlen(more) + 1);
    if (!text->bytes) abort();
    strcpy(text->bytes + text->length, more);
    text->length += strlen(more);
}

static void append_quoted(Text *text, const char *string) {
    append(text, string ? "\"" : "null");
    if (!string) return;
    for (const unsigned char *c = (const unsigned char *)string; *c; c++) {
        char piece[8];
        snprintf(piece, sizeof piece, *c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
        append(text, piece);
    }
    append(text, "\"");
}

void note(const char *text) {
    next_note.length = 0;
    append_quoted(&next_note, text);
}

void mark(Cell cell, const char *color, const char *label) {
    char opening[64];
    snprintf(opening, sizeof opening, "{\"cell\":[%d,%d],\"color\":", cell.x, cell.y);
    if (next_marks.length > 0) append(&next_marks, ",");
    append(&next_marks, opening);
    append_quoted(&next_marks, color);
    append(&next_marks, ",\"label\":");
    append_quoted(&next_marks, label);
    append(&next_marks, "}");
}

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
    fputs("{\"type\":\"ready\"}\n", protocol);
}

static void on_sense(const char *line) {
    int sensors[3] = {0};
    sscanf(after(line, "\"sensors\":"), "[%d,%d,%d]", &sensors[0], &sensors[1], &sensors[2]);
    Belief before = belief();
    bool racing = strstr(line, "\"phase\":\"race\"");
    if (!racing && is_done_exploring()) {
        reset();
        fputs("{\"type\":\"reset\"", protocol);
    } else {
        Move move = racing ? race() : explore(sensors);
        fprintf(protocol, "{\"type\":\"move\",\"rotation\":%d,\"movement\":%d", move.rotation,
                move.movement);
    }
    fprintf(protocol, ",\"belief\":{\"cell\":[%d,%d],\"heading\":\"%s\"}", before.cell.x,
            before.cell.y, HEADINGS[before.heading & 3]);
    if (next_note.length > 0) fprintf(protocol, ",\"note\":%s", next_note.bytes);
    if (next_marks.length > 0) fprintf(protocol, ",\"marks\":[%s]", next_marks.bytes);
    next_note.length = next_marks.length = 0;
    fputs("}\n", protocol);
}

int main(int argc, char **argv) {
    // The protocol keeps the real stdout to itself, so printf goes to stderr.
    protocol = fdopen(dup(STDOUT_FILENO), "w");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0);

    FILE *input = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (!input || !protocol) {
        perror(input ? "stdout" : argv[1]);
        return 1;
    }
    static char line[1 << 20]; // enough for `start`, even if every cell is a goal
    while (fgets(line, sizeof line, input)) {
        if (strstr(line, "\"type\":\"start\"")) {
            on_start(line);
        } else if (strstr(line, "\"type\":\"sense\"")) {
            on_sense(line);
        }
        // Without this, the reply would wait in a buffer and the referee would never see it.
        fflush(protocol);
    }
    return 0;
}
