/* The least that a mouse can do: `mouse ask N` asks N questions, and `mouse draw N` draws N times. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Often enough not to be stopped for standing still. */
enum { LINES_A_TURN = 2000 };

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const int asks = strcmp(argv[1], "ask") == 0, lines = atoi(argv[2]);
    char reply[64];
    for (int n = 1; n <= lines; n++) {
        const int cell = n / 2 % 256, lap = n / 512;
        if (n % LINES_A_TURN == 0) {
            puts("turnLeft");
        } else if (asks) {
            puts("wallFront");
        } else if (n % 2) {
            printf("setText %d %d %d\n", cell / 16, cell % 16, (cell + lap) % 250);
        } else {
            printf("setColor %d %d %c\n", cell / 16, cell % 16, "bcgoryBCG"[lap % 9]);
        }
        /* As mms's templates do. */
        fflush(stdout);
        if (asks && read(0, reply, sizeof reply) <= 0) return 1;
    }
    return 0;
}
