/* The least that a bot can do: it stands still until the steps run out. */
#include <string.h>
#include <unistd.h>

static int say(const char *line) { return write(1, line, strlen(line)) > 0; }

int main(void) {
    static char request[4096];
    const size_t type = strlen("{\"type\":\"");
    /* The referee writes each line at once and waits, so one read is one line. */
    if (read(0, request, sizeof request) <= 0 || !say("{\"type\":\"ready\"}\n")) return 1;
    while (read(0, request, sizeof request) > 0 && request[type] == 's') {
        if (!say("{\"type\":\"move\",\"rotation\":0,\"movement\":0}\n")) return 1;
    }
    return 0;
}
