package spindle.telemetry.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes rows of CSV (RFC 4180, with newlines) in which text stays text in a spreadsheet. */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@\t\r\n";

    private Csv() {}

    /** Returns a line of two runs of cells. Null and numbers that are not finite are empty. */
    public static String row(List<? extends @Nullable Object> first, List<? extends @Nullable Object> rest) {
        StringBuilder line = new StringBuilder(16 * (first.size() + rest.size()));
        first.forEach(value -> cell(line, value).append(','));
        rest.forEach(value -> cell(line, value).append(','));
        line.setCharAt(line.length() - 1, '\n');
        return line.toString();
    }

    private static StringBuilder cell(StringBuilder line, @Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                    ? line.append(number instanceof Double real ? Json.digits(real) : number)
                    : line;
        }
        String text = value == null ? "" : value.toString();
        String bare = text.stripLeading();
        if (!bare.isEmpty()
                && (FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0 || FORMULA_STARTS.indexOf(text.charAt(0)) >= 0)) {
            text = "'" + text;
        }
        // A semicolon or tab parts cells where a spreadsheet's locale says so.
        boolean plain = text.chars().noneMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ');
        return plain
                ? line.append(text)
                : line.append('"').append(text.replace("\"", "\"\"")).append('"');
    }
}
