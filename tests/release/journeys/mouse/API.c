// Laid out as mms's templates are: one function for each command.

#include "API.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int is_answered(const char *command, const char *hoped) {
    char reply[32];
    puts(command);
    fflush(stdout);
    if (!fgets(reply, sizeof reply, stdin)) exit(0);
    return strcmp(reply, hoped) == 0;
}

int API_wallFront(void) { return is_answered("wallFront", "true\n"); }
int API_wallRight(void) { return is_answered("wallRight", "true\n"); }
int API_wallLeft(void) { return is_answered("wallLeft", "true\n"); }
void API_turnRight(void) { is_answered("turnRight", "ack\n"); }
void API_turnLeft(void) { is_answered("turnLeft", "ack\n"); }
void API_setText(int x, int y, int number) { printf("setText %d %d %d\n", x, y, number); }

int API_moveForward(int cells) {
    char command[32];
    snprintf(command, sizeof command, "moveForward %d", cells);
    return is_answered(command, "ack\n");
}
