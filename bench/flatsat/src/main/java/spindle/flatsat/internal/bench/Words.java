package spindle.flatsat.internal.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Spelling;

/** The words of a fault's line, taken one at a time. */
public final class Words {
    /** A word is missing, left over, or not what its place takes. */
    static final class Misfit extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        /** The names that could follow, if a name is missing. */
        final transient List<String> wanted;

        Misfit(String message) {
            this(message, List.of());
        }

        Misfit(String message, List<String> wanted) {
            super(message);
            this.wanted = wanted;
        }
    }

    private final Deque<String> words;
    private final List<String> chosen = new ArrayList<>();

    Words(String line) {
        words = new ArrayDeque<>(List.of(line.replaceAll("\\h", " ").strip().split("\\s+", -1)));
    }

    /** Takes one of some names, in any letter case. */
    public String choice(List<String> options) {
        String all = "there are: " + String.join(", ", options);
        String word = words.poll();
        if (word == null) {
            throw new Misfit("a name is missing; " + all, options);
        }
        String hint = Spelling.nearest(word, options)
                .filter(near -> word.length() > 3)
                .map(near -> "did you mean \"" + near + "\"?")
                .orElse(all);
        String name = options.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new Misfit("there is no \"" + word + "\"; " + hint));
        chosen.add(name);
        return name;
    }

    /** Takes a number, if there is another word. */
    public double number(double min, double max, double absent) {
        String word = words.poll();
        double value = word == null ? absent : Numbers.real(word).orElse(Double.NaN);
        if (!(value >= min && value <= max)) {
            throw new Misfit(
                    "\"" + word + "\" is not a number from " + Numbers.plain(min) + " to " + Numbers.plain(max));
        }
        return value;
    }

    /** Takes {@code on computer N} from the end of the line, if it is there. */
    OptionalInt computer(int count) {
        List<String> all = List.copyOf(words);
        int at = all.size() - 3;
        if (at < 0 || !(all.get(at) + " " + all.get(at + 1)).equalsIgnoreCase("on computer")) {
            return OptionalInt.empty();
        }
        String node = all.get(at + 2);
        if (!node.matches("[1-" + count + "]")) {
            throw new Misfit("there is no computer \"" + node + "\"; they are numbered from 1 to " + count);
        }
        words.clear();
        words.addAll(all.subList(0, at));
        chosen.add("computer " + node);
        return OptionalInt.of(Integer.parseInt(node));
    }

    /** Returns the words that are left, to be read a second time. */
    Words copy() {
        Words copy = new Words("");
        copy.words.clear();
        copy.words.addAll(words);
        return copy;
    }

    /** Returns the names that have been taken, as their options spell them. */
    List<String> chosen() {
        return List.copyOf(chosen);
    }

    String[] rest() {
        String[] rest = words.toArray(String[]::new);
        words.clear();
        return rest;
    }

    void end() {
        if (!words.isEmpty()) {
            throw new Misfit("\"" + words.peek() + "\" is one word too many");
        }
    }
}
