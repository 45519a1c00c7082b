import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Speaks the protocol: one JSON object a line. The thinking is in Strategy.java.
 *
 * <p>The referee writes compact JSON, so looking for a key is all the parsing that we need.
 * To play a match again in a debugger, give it the file that {@code mazeref replay --input} prints:
 *
 * <pre>javac -g -d classes *.java; jdb -classpath classes Bot input.jsonl</pre>
 */
final class Bot {
    private static final String[] HEADINGS = {"north", "east", "south", "west"};

    public static void main(String[] args) throws IOException {
        // The protocol keeps the real stdout to itself, so System.out goes to stderr.
        var protocol = System.out;
        System.setOut(System.err);

        var source = args.length > 0 ? new FileInputStream(args[0]) : System.in;
        var input = new BufferedReader(new InputStreamReader(source, StandardCharsets.UTF_8));
        Strategy strategy = null;
        for (String line; (line = input.readLine()) != null; ) {
            if (line.contains("\"type\":\"start\"")) {
                strategy = begin(line);
                protocol.println("{\"type\":\"ready\"}");
            } else if (line.contains("\"type\":\"sense\"")) {
                protocol.println(answer(strategy, line));
            }
            // A reply that waits in a buffer never reaches the referee.
            protocol.flush();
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

    private static String answer(Strategy strategy, String line) {
        String belief = "{\"cell\":" + json(strategy.cell)
                + ",\"heading\":" + json(HEADINGS[strategy.heading & 3]) + "}";
        String action = action(strategy, line);
        var marks = new StringJoiner(",", "[", "]");
        for (var mark : strategy.marks) {
            marks.add("{\"cell\":" + json(mark.cell()) + ",\"color\":" + json(mark.color())
                    + ",\"label\":" + json(mark.label()) + "}");
        }
        String note = json(strategy.note);
        strategy.note = null;
        strategy.marks.clear();
        return "{" + action + ",\"belief\":" + belief + ",\"note\":" + note + ",\"marks\":" + marks + "}";
    }

    private static String action(Strategy strategy, String line) {
        boolean racing = line.contains("\"phase\":\"race\"");
        if (!racing && strategy.isDoneExploring()) {
            strategy.reset();
            return "\"type\":\"reset\"";
        }
        var move = racing ? strategy.race() : strategy.explore(numbers(line, "sensors"));
        return "\"type\":\"move\",\"rotation\":" + move.rotation() + ",\"movement\":" + move.movement();
    }

    private static String json(Strategy.Cell cell) {
        return "[" + cell.x() + "," + cell.y() + "]";
    }

    /** All in ASCII, whatever the encoding of stdout. */
    private static String json(String text) {
        if (text == null) {
            return "null";
        }
        var quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
            quoted.append(plain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
        }
        return quoted + "\"";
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
