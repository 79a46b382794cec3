package spindle.adcs.internal.orbit;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A TLE's two lines, checked and put back in their columns.
 *
 * <p>Web pages and shells merge spaces and join lines. The checksums do not count spaces, so they still hold.
 */
public record TleText(String first, String second) {
    private static final int LONGEST = 1000;
    private static final String SATELLITE = "([0-9A-Z]?\\d{1,4})";
    private static final String POWER = " ([-+]?\\d{5}[-+]\\d)";
    private static final String ANGLE = " (\\d{1,3}\\.\\d{4})";
    private static final Pattern FIRST = Pattern.compile("(?:^| )1 " + SATELLITE + "([A-Z])(?: (\\w{1,8}))?"
            + " (\\d\\d) ?(\\d{1,3}\\.\\d{8}) ([-+0]?\\.\\d{8})" + POWER + POWER + " (\\d) (\\d{0,4})(\\d)(?= |$)");
    private static final Pattern SECOND = Pattern.compile(" 2 " + SATELLITE + ANGLE + ANGLE + " (\\d{7})" + ANGLE
            + ANGLE + " (\\d{1,2}\\.\\d{8}) ?(\\d{0,5})(\\d)(?= |$)");

    /** Throws an IllegalArgumentException that says what is wrong. */
    public static TleText parse(String text) {
        String words = text.replace("\uFEFF", "")
                .replace('\u2212', '-')
                .replaceAll("[\\s\\h]+", " ")
                .strip();
        require(words.length() <= LONGEST, "this is too long for a TLE; give one satellite's two or three lines");
        Matcher one = FIRST.matcher(words);
        require(one.find(), "the TLE's line 1 is missing or incomplete; it begins as in 1 25544U 98067A");
        Matcher two = SECOND.matcher(words).region(one.end(), words.length());
        require(two.lookingAt(), "the TLE's line 2 is missing or incomplete; it begins as in 2 25544 51.6416");
        require(two.end() == words.length(), "more follows the TLE's line 2; give one satellite's two or three lines");
        String first = String.format(
                "1 %5s%s %-8s %s%12s %10s %8s %8s %s %4s%s",
                one.group(1),
                one.group(2),
                Objects.requireNonNullElse(one.group(3), ""),
                one.group(4),
                one.group(5),
                one.group(6),
                one.group(7),
                one.group(8),
                one.group(9),
                one.group(10),
                one.group(11));
        String second = String.format(
                "2 %5s %8s %8s %s %8s %8s %11s%5s%s",
                IntStream.rangeClosed(1, two.groupCount()).mapToObj(two::group).toArray());
        checksum(first);
        checksum(second);
        require(one.group(1).equals(two.group(1)), "the TLE's two lines are of different satellites");
        TleText lines = new TleText(first, second);
        double meanMotion = lines.number(52, 63) * 2 * Math.PI / 86_400;
        double perigeeM = Math.cbrt(Earth.MU / (meanMotion * meanMotion)) * (1 - lines.number(26, 33) / 1e7);
        require(meanMotion > 0 && perigeeM > Earth.RADIUS_M, "the TLE's orbit is not above the ground");
        return lines;
    }

    public Instant epoch() {
        int year = Integer.parseInt(first.substring(18, 20));
        double day = Double.parseDouble(first.substring(20, 32));
        return LocalDate.of(year + (year < 57 ? 2000 : 1900), 1, 1)
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant()
                .plusNanos(Math.round((day - 1) * 86_400e6) * 1000);
    }

    private double number(int from, int to) {
        return Double.parseDouble(second.substring(from, to));
    }

    private static void checksum(String line) {
        int sum = line.chars()
                        .limit(68)
                        .map(c -> c == '-' ? 1 : Math.max(0, Character.digit(c, 10)))
                        .sum()
                % 10;
        require(
                line.charAt(68) - '0' == sum,
                "the TLE's line " + line.charAt(0) + " ends in the checksum " + line.charAt(68)
                        + ", but its digits give " + sum + "; copy it again");
    }

    private static void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Returns both lines, joined by a space. */
    public String oneLine() {
        return first + " " + second;
    }
}
