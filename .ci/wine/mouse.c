/* An mms mouse that goes north until it meets a wall. On Windows its lines end in CRLF. */
#include <stdio.h>

static char ask(const char *command) {
    char reply[32] = "";
    puts(command);
    fflush(stdout);
    return fgets(reply, sizeof reply, stdin) ? reply[0] : 0;
}

int main(void) {
    while (ask("wallFront") == 'f') ask("moveForward");
    return 0;
}
