import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Speaks the protocol: one JSON object a line. The thinking is in Strategy.java.
 *
 * <p>The referee writes compact JSON, so looking for a key is all the parsing that we need.
 */
final class Bot {
    public static void main(String[] args) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Strategy strategy = null;
        for (String line; (line = input.readLine()) != null; ) {
            if (line.contains("\"type\":\"start\"")) {
                strategy = begin(line);
                System.out.println("{\"type\":\"ready\"}");
            } else if (line.contains("\"type\":\"sense\"")) {
                System.out.println(reply(strategy, line));
            } else if (line.contains("\"type\":\"end\"")) {
                // Stdout carries the protocol, so log to stderr.
                System.err.println(line);
            }
            // A reply that waits in a buffer never reaches the referee.
            System.out.flush();
        }
    }

    private static Strategy begin(String line) {
        int[] start = numbers(line, "start");
        int[] cells = numbers(line, "goal");
        Set<Strategy.Cell> goal = new HashSet<>();
        for (int i = 0; i < cells.length; i += 2) {
            goal.add(new Strategy.Cell(cells[i], cells[i + 1]));
        }
        return new Strategy(new Strategy.Cell(start[0], start[1]), goal);
    }

    private static String reply(Strategy strategy, String line) {
        boolean racing = line.contains("\"phase\":\"race\"");
        if (!racing && strategy.isDoneExploring()) {
            strategy.reset();
            return "{\"type\":\"reset\"}";
        }
        var move = racing ? strategy.race() : strategy.explore(numbers(line, "sensors"));
        return "{\"type\":\"move\",\"rotation\":" + move.rotation()
                + ",\"movement\":" + move.movement() + "}";
    }

    /** Every number between {@code key} and the next key. */
    private static int[] numbers(String line, String key) {
        String value = line.split("\"" + key + "\":", 2)[1].split("\"", 2)[0];
        return Arrays.stream(value.split("\\D+"))
                .filter(digits -> !digits.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
