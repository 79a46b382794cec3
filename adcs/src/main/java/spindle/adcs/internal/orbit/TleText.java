package spindle.adcs.internal.orbit;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A TLE's two lines, checked and put back in their columns.
 *
 * <p>Web pages and shells merge spaces and join lines. The checksums do not count spaces, so they still hold.
 */
public record TleText(String first, String second) {
    /** Drag makes the elements of a low orbit too wrong to rely on after this long. */
    public static final Duration STALE = Duration.ofDays(14);

    static final String ALPHA_5 = "ABCDEFGHJKLMNPQRSTUVWXYZ";
    private static final String SATELLITE = "([0-9A-Z]?\\d{1,4})";
    private static final String POWER = " ([-+]?\\d{5}[-+ ]\\d)";
    private static final String ANGLE = " (\\d{1,3}\\.\\d{4})";
    private static final String NO_FIRST_LINE =
            "the TLE's line 1 is missing or incomplete; a line 1 begins like 1 25544U 98067A";
    private static final String NO_SECOND_LINE =
            "the TLE's line 2 is missing or incomplete; a line 2 begins like 2 25544 51.6416";
    private static final String LINE_START = "(?:1 " + SATELLITE + "[A-Z] |2 " + SATELLITE + " \\d+\\.\\d{4} )";
    private static final Pattern ANY_LINE = Pattern.compile("(?:^| )" + LINE_START);
    /* A name has up to 24 characters, and a line 1 is recognised after 9. */
    private static final int LONGEST_STUB = 40;
    private static final Pattern FIRST = Pattern.compile("(?:^| )1 " + SATELLITE + "([A-Z])(?: (\\w{1,8}))?"
            + " (\\d\\d) ?(\\d{1,3}\\.\\d{8}) ([-+0]?\\.\\d{8})" + POWER + POWER + " (\\d) (\\d{0,4})(\\d)(?= |$)");
    private static final Pattern SECOND = Pattern.compile(" 2 " + SATELLITE + ANGLE + ANGLE + " (\\d{7})" + ANGLE
            + ANGLE + " (\\d{1,2}\\.\\d{8}) ?(\\d{0,5})(\\d)(?= |$)");

    /** A TLE in a text. A damaged one throws only when its lines are asked for, so it does not spoil a catalogue. */
    record Found(String name, long number, String designator, Supplier<TleText> lines) {}

    /** Finds one or more TLEs. Throws an IllegalArgumentException that says what is wrong. */
    static List<Found> findAll(String text) {
        // A spreadsheet or a JSON list puts quotes around the lines, and separators between them.
        String rows = text.replaceAll("\"(?:\\s*])?", " ")
                .replaceAll("\\h+", " ")
                .replaceAll("[,;](?= ?" + LINE_START + ")", "\n")
                .lines()
                .map(row -> row.replaceFirst("(?<![ ,;])[ ,;]+$", "").strip())
                .filter(row -> !row.isEmpty())
                .collect(Collectors.joining("\n"));
        String words = rows.replace('\n', ' ');
        List<Found> found = new ArrayList<>();
        Matcher start = ANY_LINE.matcher(words);
        int end = 0;
        while (start.find(end)) {
            // The name is on the line before the TLE. A bulletin has other text before that.
            String before = rows.substring(end, start.start());
            String name = before.substring(before.lastIndexOf('\n') + 1).strip();
            long number = catalogueNumber(Objects.requireNonNullElse(start.group(1), start.group(2)));
            Matcher one = FIRST.matcher(words).region(start.start(), words.length());
            Matcher two = SECOND.matcher(words);
            boolean hasFirst = one.lookingAt();
            if (hasFirst && two.region(one.end(), words.length()).lookingAt()) {
                found.add(new Found(name, number, Objects.requireNonNullElse(one.group(3), ""), () -> of(one, two)));
                end = two.end();
            } else {
                found.add(new Found(name, number, "", () -> {
                    throw new IllegalArgumentException(hasFirst ? NO_SECOND_LINE : NO_FIRST_LINE);
                }));
                int rowEnd = rows.indexOf('\n', start.end());
                end = rowEnd < 0 ? words.length() : rowEnd;
            }
        }
        require(
                !found.isEmpty() || !words.contains("Decay rate:"),
                "it is in AMSAT's verbose format, which has no drag term for SGP4; use the two-line bulletin");
        require(!found.isEmpty(), NO_FIRST_LINE + ". An OMM in JSON, CSV, KVN or XML is also accepted");
        // A bulletin ends in /EX, and a letter in sentences. A few other characters are the start of a lost TLE.
        String rest = words.substring(end).strip();
        require(
                rest.isEmpty() || rest.endsWith("/EX") || rest.length() > LONGEST_STUB,
                "\"" + rest
                        + "\" follows the last TLE, so the file may be cut short; copy it again, or remove that text");
        return found;
    }

    private static TleText of(Matcher one, Matcher two) {
        String first = String.format(
                "1 %5s%s %-8s %s%12s %10s %8s %8s %s %4s%s",
                one.group(1),
                one.group(2),
                Objects.requireNonNullElse(one.group(3), ""),
                one.group(4),
                one.group(5),
                one.group(6),
                one.group(7).replace(' ', '+'),
                one.group(8).replace(' ', '+'),
                one.group(9),
                one.group(10),
                one.group(11));
        String second = String.format(
                "2 %5s %8s %8s %s %8s %8s %11s%5s%s",
                IntStream.rangeClosed(1, two.groupCount()).mapToObj(two::group).toArray());
        checksum(first);
        checksum(second);
        require(one.group(1).equals(two.group(1)), "the TLE's two lines are of different satellites; copy it again");
        require(
                !one.group(9).equals("4"),
                "the TLE has ephemeris type 4, which is for SGP4-XP; ask its publisher for SGP4 elements");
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

    /** Reads a catalogue number. Over 99,999 a letter stands for its first two digits, which is called Alpha-5. */
    static long catalogueNumber(String digits) {
        int letter = ALPHA_5.indexOf(digits.charAt(0));
        return Long.parseLong(letter < 0 ? digits.replaceAll("\\D", "0") : (10 + letter) + digits.substring(1));
    }

    private double number(int from, int to) {
        return Double.parseDouble(second.substring(from, to));
    }

    /** Returns the checksum of a line's first 68 characters. */
    static int sum(String line) {
        return line.chars()
                        .limit(68)
                        .map(c -> c == '-' ? 1 : Math.max(0, Character.digit(c, 10)))
                        .sum()
                % 10;
    }

    private static void checksum(String line) {
        int sum = sum(line);
        require(
                line.charAt(68) - '0' == sum,
                "the TLE's line " + line.charAt(0) + " ends in the checksum " + line.charAt(68)
                        + ", but its digits give " + sum + "; copy it again");
    }

    static void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Returns both lines, joined by a space. */
    public String oneLine() {
        return first + " " + second;
    }
}
