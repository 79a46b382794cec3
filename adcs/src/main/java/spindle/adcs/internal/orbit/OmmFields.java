package spindle.adcs.internal.orbit;

import static spindle.adcs.internal.orbit.TleText.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One object's fields from an Orbit Mean-elements Message (CCSDS 502.0), by their names in upper case. They are turned
 * into a TLE, which is how flight stores an orbit. Its digits place a low orbit to about ten metres.
 */
record OmmFields(Map<String, String> fields) {
    private static final Pattern EPOCH = Pattern.compile(
            "(\\d{4}-(?:\\d\\d-\\d\\d|\\d{3}))[T ](\\d?\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?)\\d* ?(?:Z|UTC|\\+00:?00)?");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,12}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

    /** Returns the catalogue number, or 0 for an object that has none yet. */
    long catalogueNumber() {
        return text("NORAD_CAT_ID").isEmpty() ? 0 : (long) number("NORAD_CAT_ID", 0, 999_999_999);
    }

    /** Returns the international designator as a TLE has it, or nothing. */
    String designator() {
        return text("OBJECT_ID").matches("\\d{4}-\\d{3}[A-Z]{1,3}")
                ? text("OBJECT_ID").substring(2).replace("-", "")
                : "";
    }

    TleText toTle() {
        expect("MEAN_ELEMENT_THEORY", "SGP4|SGP/SGP4|SGP|TLE", "SGP4");
        expect("EPHEMERIS_TYPE", "[02](\\.0)?|SGP4?", "0, for SGP4");
        expect("REF_FRAME", "TEME", "TEME");
        expect("TIME_SYSTEM", "UTC", "UTC");
        expect("CENTER_NAME", "EARTH", "EARTH");
        String satellite = satellite();
        // SGP4 does not use the mean motion's derivatives, so they are left at zero.
        String first = String.format(
                Locale.ROOT,
                "1 %sU %-8s %s  .00000000  00000+0 %s 0  999",
                satellite,
                designator(),
                epoch(),
                dragTerm());
        String second = String.format(
                Locale.ROOT,
                "2 %s %8.4f %8.4f %07d %8.4f %8.4f %11.8f    0",
                satellite,
                number("INCLINATION", 0, 180),
                angle("RA_OF_ASC_NODE"),
                Math.round(number("ECCENTRICITY", 0, 0.99) * 1e7),
                angle("ARG_OF_PERICENTER"),
                angle("MEAN_ANOMALY"),
                number("MEAN_MOTION", 0, 20));
        return TleText.findAll(first + TleText.sum(first) + " " + second + TleText.sum(second))
                .get(0)
                .lines()
                .get();
    }

    /* The number does not change the orbit, so one that Alpha-5 cannot hold is written as 99999. */
    private String satellite() {
        long number = catalogueNumber();
        int letter = (int) (number / 10_000 - 10);
        if (letter >= TleText.ALPHA_5.length()) {
            return "99999";
        }
        return letter < 0
                ? String.format(Locale.ROOT, "%05d", number)
                : String.format(Locale.ROOT, "%c%04d", TleText.ALPHA_5.charAt(letter), number % 10_000);
    }

    private String epoch() {
        Matcher parts = EPOCH.matcher(present("EPOCH").replace('/', '-').replace(',', '.'));
        String wrong =
                "the OMM's EPOCH is not a UTC time such as 2026-12-06T06:00:00.000000; a spreadsheet may have changed it,"
                        + " so use the file as it was downloaded";
        require(parts.matches(), wrong);
        try {
            LocalDate date = LocalDate.parse(
                    parts.group(1),
                    parts.group(1).length() == 8
                            ? DateTimeFormatter.ISO_ORDINAL_DATE
                            : DateTimeFormatter.ISO_LOCAL_DATE);
            require(date.getYear() >= 1957 && date.getYear() <= 2056, "the OMM's EPOCH must be from 1957 to 2056");
            LocalTime time = LocalTime.parse(parts.group(2).replaceFirst("^\\d:", "0$0"));
            double share = Math.min(0.99999999, time.toNanoOfDay() / 86_400e9);
            return String.format(Locale.ROOT, "%02d%012.8f", date.getYear() % 100, date.getDayOfYear() + share);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(wrong, e);
        }
    }

    /* Five digits after an assumed decimal point, and a power of ten. */
    private String dragTerm() {
        BigDecimal value = BigDecimal.valueOf(number("BSTAR", -1000, 1000)).round(new MathContext(5));
        int power = value.precision() - value.scale();
        if (value.signum() == 0 || power < -9) {
            return " 00000+0";
        }
        int digits = value.abs().movePointRight(5 - power).intValueExact();
        return String.format(Locale.ROOT, "%c%05d%+d", value.signum() < 0 ? '-' : ' ', digits, power);
    }

    private double angle(String key) {
        return (number(key, -360, 360) + 360) % 360;
    }

    private double number(String key, double least, double most) {
        String text = present(key).replace(',', '.');
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        require(
                value >= least && value <= most,
                "the OMM's " + key + " must be a number from " + plain(least) + " to " + plain(most));
        return value;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private void expect(String key, String pattern, String wanted) {
        require(
                text(key).isEmpty() || text(key).matches(pattern),
                "the OMM's " + key + " must be " + wanted + "; ask its publisher for elements of that kind");
    }

    private String present(String key) {
        require(!text(key).isEmpty(), "the OMM has no " + key + "; the file may be cut short");
        return text(key);
    }

    private String text(String key) {
        return fields.getOrDefault(key, "").toUpperCase(Locale.ROOT);
    }
}
