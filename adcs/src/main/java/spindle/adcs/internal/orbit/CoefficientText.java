package spindle.adcs.internal.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads a field model, and tells the formats apart by their content.
 *
 * <pre>
 * .COF  EPOCH NAME DATE (WMM), or NAME EPOCH ... before each of several models (IGRF)
 *       n m g h g/year h/year                  for each term, and a line of nines to end
 * .shc  NMIN NMAX EPOCHS ORDER STEP ...
 *       EPOCH...
 *       n m VALUE...                           for each term; h has a negative m
 * table g/h n m EPOCH... 2025-30               IAGA's igrf14coeffs.txt, perhaps after a line of models' names
 *       g|h n m VALUE... CHANGE/year           for each term
 * </pre>
 */
public final class CoefficientText {
    private record Line(int number, List<String> words) {
        double real(int at) {
            if (at >= words.size()) {
                throw refusal("has too few numbers");
            }
            if (!NUMBER.matcher(words.get(at)).matches()) {
                throw refusal("has text in column " + (at + 1) + ", where a number should be");
            }
            return Double.parseDouble(words.get(at));
        }

        boolean begins(String pattern) {
            return words.get(0).matches(pattern);
        }

        IllegalArgumentException refusal(String why) {
            return new IllegalArgumentException(
                    "line " + number + " " + why + "; a .COF or .shc field model, or IAGA's table, is needed");
        }
    }

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,12}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?");
    private static final int MOST_DEGREE = 15;
    private static final int MOST_EPOCHS = 2000;
    private static final int SIZE = Coefficients.index(MOST_DEGREE + 1, 0);
    private static final double TREND_YEARS = 5;

    private final List<Double> years = new ArrayList<>();
    private final List<double[]> sets = new ArrayList<>();
    private final BitSet seen = new BitSet();
    private int degree;

    private CoefficientText() {}

    /** Throws an IllegalArgumentException that says what is wrong. */
    public static Coefficients parse(String text) {
        List<Line> lines = new ArrayList<>();
        List<String> raw = text.replace("\uFEFF", "").lines().toList();
        for (int i = 0; i < raw.size(); i++) {
            String line = raw.get(i).replaceAll("\\h", " ").strip();
            // IAGA also publishes its table as a spreadsheet, which people save as CSV.
            line = line.contains(";") ? line.replace(',', '.') : line;
            line = line.replaceAll("[,;\"]", " ").strip();
            if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("```")) {
                lines.add(new Line(i + 1, List.of(line.split(" +", -1))));
            }
        }
        lines.subList(0, titleLines(lines)).clear();
        if (lines.size() < 3) {
            throw new IllegalArgumentException(
                    "it has no coefficients; a .COF or .shc field model, or IAGA's table, is needed");
        }
        CoefficientText reader = new CoefficientText();
        String name = lines.get(0).begins("g/h")
                ? reader.table(lines.get(0), lines.subList(1, lines.size()))
                : lines.get(0).begins("\\d{1,3}") ? reader.shc(lines) : reader.cof(lines);
        return new Coefficients(
                name,
                reader.degree,
                reader.years.stream().mapToDouble(Double::doubleValue).toArray(),
                reader.sets.toArray(double[][]::new));
    }

    /* Counts the lines above the header. A .shc header begins with a degree, and a .COF header precedes the first term. */
    private static int titleLines(List<Line> lines) {
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (line.begins("g/h")) {
                return i;
            } else if (line.begins("\\d{1,3}")) {
                boolean term = line.words().size() > 1 && line.words().get(1).equals("0");
                return term ? Math.max(0, i - 1) : i;
            }
        }
        return 0;
    }

    private String cof(List<Line> lines) {
        String name = "";
        double[] trend = new double[SIZE];
        boolean ended = false;
        for (Line line : lines) {
            if (line.begins("9{8,}")) {
                ended = true;
                break;
            } else if (sets.isEmpty() || !line.begins("\\d{1,3}")) {
                boolean epochFirst = line.begins("[\\d.]+");
                if (!sets.isEmpty()) {
                    complete(line, 1);
                }
                epoch(line, line.real(epochFirst ? 0 : 1));
                name = line.words().get(epochFirst && line.words().size() > 1 ? 1 : 0);
                Arrays.fill(trend, 0);
                seen.clear();
            } else if (line.real(0) <= MOST_DEGREE) {
                int at = term(line, line.real(1));
                for (int part = 0; part < 2; part++) {
                    mark(line, at + part);
                    sets.get(sets.size() - 1)[at + part] = line.real(2 + part);
                    trend[at + part] = line.real(4 + part);
                }
            }
        }
        Line last = lines.get(lines.size() - 1);
        /* A WMM file that is cut between two degrees shows only by its lack of an end. */
        complete(last, ended ? 1 : 10);
        double[] newest = sets.get(sets.size() - 1);
        epoch(last, years.get(years.size() - 1) + TREND_YEARS);
        Arrays.setAll(sets.get(sets.size() - 1), i -> newest[i] + TREND_YEARS * trend[i]);
        return name;
    }

    private String shc(List<Line> lines) {
        Line epochs = lines.get(1);
        for (int i = 0; i < lines.get(0).real(2); i++) {
            epoch(epochs, epochs.real(i));
        }
        if (sets.size() != epochs.words().size()) {
            throw epochs.refusal("has more epochs than the line before it says");
        }
        for (Line line : lines.subList(2, lines.size())) {
            if (line.real(0) <= MOST_DEGREE) {
                int g = term(line, Math.abs(line.real(1)));
                int at = line.real(1) < 0 || (line.real(1) > 0 && seen.get(g)) ? g + 1 : g;
                mark(line, at);
                for (int i = 0; i < sets.size(); i++) {
                    sets.get(i)[at] = line.real(2 + i);
                }
            }
        }
        complete(lines.get(lines.size() - 1), (int)
                Math.min(MOST_DEGREE, lines.get(0).real(1)));
        return "a model of degree " + degree;
    }

    private String table(Line header, List<Line> rows) {
        int trend = header.words().size() - 1;
        for (int i = 3; i < Math.max(4, trend); i++) {
            epoch(header, header.real(i));
        }
        epoch(header, years.get(years.size() - 1) + TREND_YEARS);
        for (Line row : rows) {
            if (!row.begins("[gh]") || row.words().size() != header.words().size()) {
                throw row.refusal("does not have g or h, and a number under each of the header's columns");
            }
            Line numbers = new Line(row.number(), row.words().subList(1, trend + 1));
            if (numbers.real(0) <= MOST_DEGREE) {
                int at = term(numbers, numbers.real(1)) + (row.begins("h") ? 1 : 0);
                mark(row, at);
                for (int i = 3; i < trend; i++) {
                    sets.get(i - 3)[at] = row.real(i);
                }
                sets.get(trend - 3)[at] = row.real(trend - 1) + TREND_YEARS * row.real(trend);
            }
        }
        /* A table that is cut between two degrees shows only by having fewer than any IGRF. */
        complete(rows.get(rows.size() - 1), years.get(years.size() - 2) >= 2000 ? 13 : 10);
        return "IGRF";
    }

    private void epoch(Line line, double year) {
        if (year < 1500 || year > 2500 || (!years.isEmpty() && year <= years.get(years.size() - 1))) {
            throw line.refusal("has an epoch that is not a year, or is out of order");
        }
        if (years.size() == MOST_EPOCHS) {
            throw line.refusal("passes the limit of " + MOST_EPOCHS + " epochs");
        }
        years.add(year);
        sets.add(new double[SIZE]);
    }

    private int term(Line line, double order) {
        int n = (int) line.real(0);
        if (n < 1 || n != line.real(0) || order < 0 || order > n || order != Math.rint(order)) {
            throw line.refusal("does not begin with a degree and an order");
        }
        degree = Math.max(degree, n);
        return Coefficients.index(n, (int) order);
    }

    private void mark(Line line, int at) {
        if (seen.get(at)) {
            throw line.refusal("repeats a term");
        }
        seen.set(at);
    }

    private void complete(Line line, int leastDegree) {
        for (int n = 1; n <= Math.max(1, Math.max(degree, leastDegree)); n++) {
            for (int m = 0; m <= n; m++) {
                if (!seen.get(Coefficients.index(n, m) + Math.min(m, 1)) || !seen.get(Coefficients.index(n, m))) {
                    throw line.refusal("ends a model that lacks the term of degree " + n + " and order " + m);
                }
            }
        }
    }
}
