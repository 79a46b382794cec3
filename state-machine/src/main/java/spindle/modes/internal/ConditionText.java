package spindle.modes.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the conditions of a {@link ModeSpec}. Each method throws an IllegalArgumentException that says what is wrong. */
public final class ConditionText {
    private static final Pattern THRESHOLD =
            Pattern.compile("([a-z]+) *([<>]) *(-?\\d{1,9}(?:\\.\\d{1,12})?|[a-z][a-z0-9_]*)");
    private static final Pattern INVALID = Pattern.compile("invalid +([a-z]+)");

    private ConditionText() {}

    /** The function gives the value of a named limit. */
    public static List<Condition> terms(String text, ToDoubleFunction<String> limits) {
        return text.isBlank()
                ? List.of()
                : Stream.of(text.toLowerCase(Locale.ROOT).strip().split(" +and +", -1))
                        .map(term -> term(term, limits))
                        .toList();
    }

    public static ModeRow.Exit exit(String text, ToDoubleFunction<String> limits) {
        int colon = text.lastIndexOf(':');
        String word = text.substring(colon + 1).strip();
        for (Outcome outcome : Outcome.values()) {
            if (colon > 0
                    && outcome.name().equalsIgnoreCase(word)
                    && !text.substring(0, colon).isBlank()) {
                return new ModeRow.Exit(terms(text.substring(0, colon), limits), outcome);
            }
        }
        throw new IllegalArgumentException("\"" + text + "\" is not a condition, a colon and SUCCESS, FAIL or WAIT");
    }

    private static Condition term(String text, ToDoubleFunction<String> limits) {
        Matcher threshold = THRESHOLD.matcher(text);
        Matcher invalid = INVALID.matcher(text);
        if (text.equals("timer")) {
            return new Condition.TimerOut();
        } else if (invalid.matches()) {
            return new Condition.Lost(quantity(invalid.group(1)));
        } else if (threshold.matches()) {
            String limit = threshold.group(3);
            return new Condition.Threshold(
                    quantity(threshold.group(1)),
                    threshold.group(2).equals(">"),
                    Character.isLetter(limit.charAt(0)) ? limits.applyAsDouble(limit) : Double.parseDouble(limit));
        }
        throw new IllegalArgumentException(
                "\"" + text + "\" is not a term such as battery > 10, timer, or invalid field");
    }

    private static Quantity quantity(String word) {
        return Stream.of(Quantity.values())
                .filter(each -> each.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no quantity \"" + word + "\"; there are "
                        + Arrays.toString(Quantity.values()).toLowerCase(Locale.ROOT)));
    }
}
