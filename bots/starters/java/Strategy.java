import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Explores depth first, then races along the path that led to the goal.
 *
 * <p>To do better: move up to three cells a step, head for the goal, and race the shortest way.
 */
final class Strategy {
    // Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
    private static final int[] DX = {0, 1, 0, -1};
    private static final int[] DY = {1, 0, -1, 0};

    record Cell(int x, int y) {
        Cell neighbour(int way) {
            return new Cell(x + DX[way], y + DY[way]);
        }
    }

    /** -90 (left), 0 or 90 (right) degrees, then -3 to 3 cells. */
    record Move(int rotation, int movement) {}

    private final Cell start;
    private final Set<Cell> goal;
    /** The open sides of each visited cell. */
    private final Map<Cell, Set<Integer>> exits = new HashMap<>();
    /** The headings that lead from the start to here. */
    private final Deque<Integer> path = new ArrayDeque<>();
    private Cell cell;
    private int heading;

    Strategy(Cell start, Set<Cell> goal) {
        this.start = start;
        this.goal = goal;
        this.cell = start;
    }

    /** {@code sensors} has the open cells to the left, in front and to the right. */
    Move explore(int[] sensors) {
        Set<Integer> open = exits.computeIfAbsent(cell, unvisited -> new TreeSet<>());
        for (int side = 0; side < 3; side++) {
            if (sensors[side] > 0) {
                open.add((heading + side + 3) % 4);
            }
        }
        for (int way : open) {
            if (!exits.containsKey(cell.neighbour(way))) {
                path.addLast(way);
                return go(way);
            }
        }
        if (!path.isEmpty()) {
            return go((path.removeLast() + 2) % 4);
        }
        // Only the side behind the start is still unseen.
        heading = (heading + 1) % 4;
        return new Move(90, 0);
    }

    boolean isDoneExploring() {
        return goal.contains(cell);
    }

    void reset() {
        cell = start;
        heading = 0;
    }

    Move race() {
        return go(path.removeFirst());
    }

    /** Moves one cell. The referee never says where we are, so keep track. */
    private Move go(int way) {
        cell = cell.neighbour(way);
        int turn = (way - heading + 4) % 4;
        if (turn == 2) {
            return new Move(0, -1);
        }
        heading = way;
        return new Move(turn == 3 ? -90 : 90 * turn, 1);
    }
}
