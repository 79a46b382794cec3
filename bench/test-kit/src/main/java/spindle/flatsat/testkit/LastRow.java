package spindle.flatsat.testkit;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the last row of a CSV file that a run has written. */
final class LastRow {
    /** The writer puts an apostrophe before a text that a spreadsheet would take for a formula. */
    private static final Pattern FORMULA_GUARD = Pattern.compile("^'(?=\\s*[-=+@]|[\\t\\r\\n])");

    private LastRow() {}

    /** Returns the cells by column. They are all empty if the file has only its header. */
    static Map<String, String> of(Path file) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            List<String> header = cells(nextRow(in));
            String last = "";
            for (String row = nextRow(in); !row.isEmpty(); row = nextRow(in)) {
                last = row;
            }
            List<String> cells = cells(last);
            Map<String, String> values = new LinkedHashMap<>();
            for (int i = 0; i < header.size(); i++) {
                values.put(
                        header.get(i),
                        i < cells.size() ? FORMULA_GUARD.matcher(cells.get(i)).replaceFirst("") : "");
            }
            return values;
        }
    }

    /** A line break between quotes belongs to its cell. */
    private static String nextRow(BufferedReader in) throws IOException {
        StringBuilder row = new StringBuilder();
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (row.append(line).chars().filter(c -> c == '"').count() % 2 == 0) {
                break;
            }
            row.append('\n');
        }
        return row.toString();
    }

    private static List<String> cells(String row) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= row.length(); i++) {
            if (i == row.length() || (row.charAt(i) == ',' && !quoted)) {
                String cell = row.substring(start, i);
                cells.add(
                        cell.startsWith("\"")
                                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
                                : cell);
                start = i + 1;
            } else if (row.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
