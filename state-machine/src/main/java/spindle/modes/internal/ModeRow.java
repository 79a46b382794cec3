package spindle.modes.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One row of the payload table.
 *
 * @param needs without all of these the mode never starts
 * @param entry all must hold for the mode to start
 * @param exits tested in order; the first that holds ends the mode
 * @param keepsTime whether the timer goes on from where it was after a WAIT, instead of starting again
 */
public record ModeRow(
        String name,
        int id,
        List<Equipment> needs,
        List<Condition> entry,
        List<Exit> exits,
        Duration timer,
        boolean keepsTime,
        String next,
        String failure) {

    /** A way out of a mode. */
    public record Exit(Condition when, Outcome outcome) {}

    /** Returns the equipment that this mode lacks, in words, if any. */
    public Optional<String> missing(Situation situation) {
        String words = needs.stream()
                .filter(equipment -> !situation.has(equipment))
                .map(Equipment::words)
                .collect(Collectors.joining(" and "));
        return words.isEmpty() ? Optional.empty() : Optional.of(words);
    }

    /** Returns what keeps this mode from starting, in words, if anything does. */
    Optional<String> obstacle(Situation situation) {
        Optional<String> missing = missing(situation);
        if (missing.isPresent()) {
            return Optional.of(missing.get() + ", not configured");
        }
        List<String> wanted = new ArrayList<>();
        for (Condition condition : entry) {
            if (!condition.holds(situation, false)) {
                wanted.add(condition.invalid(situation).map(ModeRow::valid).orElseGet(condition::words));
            }
        }
        // A mode that an invalid measurement would end at once does not start, or it would flap.
        for (Exit exit : exits) {
            exit.when().invalid(situation).map(ModeRow::valid).ifPresent(wanted::add);
        }
        return wanted.stream().distinct().reduce((a, b) -> a + " and " + b);
    }

    private static String valid(Quantity quantity) {
        return "a valid " + quantity.words();
    }
}
