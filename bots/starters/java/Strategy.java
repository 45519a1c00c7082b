import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Explores depth first, then races along the path that led to the goal.
 *
 * <p>To do better: move up to three cells a step, head for the goal, and race the shortest way.
 * To see what it thinks: print, set {@code note} or add to {@code marks}, then
 * {@code mazeref run --open}.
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

    /** A colour is like "red" or "#0af", and a label has up to 8 characters. Either may be null. */
    record Mark(Cell cell, String color, String label) {}

    // These two go to the replay with the next reply.
    String note;
    final List<Mark> marks = new ArrayList<>();

    // The replay shows where these two are wrong.
    Cell cell;
    int heading;

    private final Cell start;
    private final Set<Cell> goal;
    /** The open sides of each visited cell. */
    private final Map<Cell, Set<Integer>> exits = new HashMap<>();
    /** The headings that lead from the start to here. */
    private final Deque<Integer> path = new ArrayDeque<>();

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
        for (int turn : new int[] {0, 1, 3, 2}) { // in front, right, left, behind
            int way = (heading + turn) % 4;
            if (open.contains(way) && !exits.containsKey(cell.neighbour(way))) {
                if (turn == 2) {
                    return turnRight();
                }
                path.addLast(way);
                return go(way);
            }
        }
        if (path.isEmpty()) {
            return turnRight(); // the side behind the start is still unseen
        }
        note = "a dead end";
        marks.add(new Mark(cell, "gray", null));
        return go((path.removeLast() + 2) % 4);
    }

    boolean isDoneExploring() {
        return goal.contains(cell);
    }

    void reset() {
        System.out.println("cells to race: " + path.size());
        cell = start;
        heading = 0;
    }

    Move race() {
        return go(path.removeFirst());
    }

    /** No sensor looks behind, so backing into a new cell would leave its far side unseen. */
    private Move turnRight() {
        heading = (heading + 1) % 4;
        return new Move(90, 0);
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
