package spindle.examples;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The output that a tutorial shows. Its lines must appear in order, and other lines may come between them. {@code ...}
 * stands for any text, and a number with two decimals is a measured speed, which may be off by 1 rad/s.
 */
record ShownOutput(String text) {
    private static final Pattern MEASUREMENT = Pattern.compile("-?\\d+\\.\\d\\d");
    private static final double TOLERANCE = 1;

    boolean isIn(String output) {
        List<String> shown = text.lines()
                .map(String::strip)
                .filter(line -> !line.equals("..."))
                .toList();
        int found = 0;
        for (String line : output.lines().toList()) {
            if (found < shown.size() && matches(shown.get(found), line.strip())) {
                found++;
            }
        }
        return found == shown.size();
    }

    private static boolean matches(String shown, String line) {
        List<String> words = List.of(shown.split(" +", -1));
        Matcher actual = Pattern.compile(words.stream().map(ShownOutput::regex).collect(Collectors.joining(" +")))
                .matcher(line);
        if (!actual.matches()) {
            return false;
        }
        List<String> measurements =
                words.stream().filter(MEASUREMENT.asMatchPredicate()).toList();
        for (int i = 0; i < measurements.size(); i++) {
            if (Math.abs(Double.parseDouble(actual.group(i + 1)) - Double.parseDouble(measurements.get(i)))
                    > TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    private static String regex(String word) {
        return MEASUREMENT.matcher(word).matches()
                ? "(-?\\d+(?:\\.\\d+)?(?:[eE]-?\\d+)?)"
                : Arrays.stream(word.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    }
}
