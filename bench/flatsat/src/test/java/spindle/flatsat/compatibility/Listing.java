package spindle.flatsat.compatibility;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * An interface as lines of text, one for each thing that a user can rely on.
 *
 * <p>A line {@code SUBJECT requires THING} is a duty of the user's instead. It may go away, and may not be added to a
 * subject that was released. A line that starts with {@code [FILE]} holds for that sample file.
 */
final class Listing {
    private static final String REQUIRES = " requires ";

    private final SortedSet<String> lines = new TreeSet<>();

    void offers(String line) {
        lines.add(line.strip());
    }

    void requires(String subject, String thing) {
        offers(subject);
        offers(subject + REQUIRES + thing);
    }

    /** Returns each way in which this listing breaks the promises of a baseline. */
    List<String> breaches(List<String> baseline) {
        Set<String> released = Set.copyOf(baseline);
        Stream<String> lost = baseline.stream()
                .filter(line -> !line.contains(REQUIRES) && !lines.contains(line))
                .map(line -> "removed or changed: " + line);
        Stream<String> demanded = lines.stream()
                .filter(line -> line.contains(REQUIRES) && !released.contains(line))
                .filter(line -> released.contains(line.substring(0, line.indexOf(REQUIRES))))
                .map(line -> "newly required: " + line);
        return Stream.concat(lost, demanded).toList();
    }

    /** Returns the lines to store. What holds for several sample files is kept for the first of them only. */
    List<String> baseline() {
        Set<String> seen = new HashSet<>();
        return lines.stream()
                .filter(line -> seen.add(line.replaceFirst("^\\[.*?] ", "")))
                .toList();
    }

    static String prefix(Path sample) {
        return "[" + sample.getFileName().toString().replace(".toml", "") + "] ";
    }
}
