package spindle.emulator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The arguments of one fault, read with errors that show its usage. */
final class FaultWords {
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,8}");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String usage;
    private final List<String> words;

    /** Takes the fault's parameters as its usage shows them, separated by spaces. */
    FaultWords(Enum<?> fault, String parameters, String... words) {
        usage = (wordFor(fault) + " " + parameters).strip();
        this.words = List.of(words);
        if (words.length > usage.chars().filter(c -> c == ' ').count()) {
            throw refusal("too many arguments");
        }
    }

    /** Returns the constant that a word such as {@code slow-boot} names, in any letter case. */
    static <E extends Enum<E>> E constant(Class<E> type, String kind, String word) {
        for (E constant : type.getEnumConstants()) {
            if (wordFor(constant).equalsIgnoreCase(word)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("there is no " + kind + " '" + word + "'; choose from "
                + Arrays.stream(type.getEnumConstants())
                        .map(FaultWords::wordFor)
                        .collect(Collectors.joining(", ")));
    }

    private static String wordFor(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean has(int index) {
        return index < words.size();
    }

    <E extends Enum<E>> E choice(int index, String kind, E absent) {
        return has(index) ? constant(absent.getDeclaringClass(), kind, words.get(index)) : absent;
    }

    double number(int index, double absent, long least, long most) {
        if (!has(index)) {
            return absent;
        }
        String word = words.get(index);
        double value = Double.NaN;
        if (HEX.matcher(word).matches()) {
            value = (double) Long.parseLong(word.substring(2), 16);
        } else if (word.length() <= 40 && DECIMAL.matcher(word).matches()) {
            value = Double.parseDouble(word);
        }
        if (value >= (double) least && value <= (double) most) {
            return value;
        }
        throw refusal("'" + word + "' is not a number from " + least + " to " + most);
    }

    int integer(int index, int absent, int least, int most) {
        double value = number(index, absent, least, most);
        if (value != Math.rint(value)) {
            throw refusal("'" + words.get(index) + "' is not a whole number");
        }
        return (int) value;
    }

    /** Reads a time in milliseconds, of up to a minute. */
    long nanos(int index, double absentMillis) {
        return Math.round(number(index, absentMillis, 0, 60_000) * 1e6);
    }

    private IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(cause + "; the fault is written: " + usage);
    }
}
