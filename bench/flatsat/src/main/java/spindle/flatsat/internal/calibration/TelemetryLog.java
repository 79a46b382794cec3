package spindle.flatsat.internal.calibration;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.TextFile;

/** Reads field samples from CSV, as {@code obc sim} and {@code obc export} write it, or from lines of JSON as MQTT has them. */
public final class TelemetryLog {
    private static final long MOST_BYTES = 200_000_000;
    private static final String FIRST = "mag.quiet.x";
    private static final List<String> CHANNELS = List.of(
            FIRST,
            "mag.quiet.y",
            "mag.quiet.z",
            "mag.model.size",
            "mag.sun.x",
            "mag.sun.y",
            "mag.sun.z",
            "mag.model.sunward");

    private static final Pattern VALUES = Pattern.compile("\"values\"\\s*:\\s*(?=\\{)");
    /* Python writes NaN for a value that is not valid. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .build();

    private static final int MOST_LINES_IN_A_ROW = 100;
    private static final int SIZE = 3;
    /* In tesla, this is more than the Earth and any spacecraft's own iron give together. */
    private static final double MOST_T = 2e-3;

    private final Path file;
    private final List<FieldSample> samples = new ArrayList<>();
    private int[] columns = {};
    private char separator;

    private TelemetryLog(Path file) {
        this.file = file;
    }

    /** On a bench the field's size is given apart, and the log needs only the raw readings. */
    public static List<FieldSample> read(Path file, boolean bench) throws InvalidFileException, IOException {
        TelemetryLog log = new TelemetryLog(file);
        if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
            throw log.refusal(
                    Files.isRegularFile(file) ? " is over the limit of 200 MB" : " is not a file that exists");
        }
        String text = TextFile.decode(Files.readAllBytes(file), file);
        log.requireChannels(text.toLowerCase(Locale.ROOT), bench);
        if (VALUES.matcher(text).find()) {
            log.readJson(text);
        } else {
            log.readCsv(text);
        }
        log.requireTesla("mag.quiet.x, y and z", sample -> sample.rawT().getNorm());
        if (!bench) {
            log.requireTesla(CHANNELS.get(SIZE), FieldSample::sizeT);
        }
        return log.samples;
    }

    private void requireChannels(String text, boolean bench) throws InvalidFileException {
        List<String> sun = CHANNELS.subList(SIZE + 1, CHANNELS.size());
        boolean anySun = !bench && sun.stream().anyMatch(text::contains);
        List<String> missing = CHANNELS.subList(0, anySun ? CHANNELS.size() : bench ? SIZE : SIZE + 1).stream()
                .filter(channel -> !text.contains(channel))
                .toList();
        if (!missing.isEmpty()) {
            throw refusal(" has no channel " + String.join(", ", missing)
                    + (missing.equals(List.of(CHANNELS.get(SIZE)))
                            ? "; on a bench, give the field's size with --field-ut"
                            : "; give health or attitude telemetry, as CSV or lines of JSON"));
        }
    }

    private void requireTesla(String channel, ToDoubleFunction<FieldSample> size) throws InvalidFileException {
        double[] sizes = samples.stream()
                .mapToDouble(size)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double median = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
        if (median > MOST_T) {
            String unit = median < 0.1
                    ? "millitesla; divide by 1e3"
                    : median < 3
                            ? "gauss; divide by 1e4"
                            : median < 150
                                    ? "microtesla; divide by 1e6"
                                    : median < 3000 ? "milligauss; divide by 1e7" : "nanotesla; divide by 1e9";
            throw refusal(String.format(
                    Locale.ROOT,
                    ": %s must be in tesla, but the field's size is about %.3g, which looks like %s",
                    channel,
                    median,
                    unit));
        }
    }

    /* Only the values are parsed, so a topic may precede each record, and the records may be in a list or indented. */
    private void readJson(String text) throws InvalidFileException, IOException {
        Matcher start = VALUES.matcher(text);
        Reader rest = new StringReader(text);
        while (start.find()) {
            rest.reset();
            long unused = rest.skip(start.end());
            try {
                JsonNode given = JSON.readTree(rest);
                add(CHANNELS.stream()
                        .mapToDouble(channel -> given.path(channel).asDouble(Double.NaN))
                        .toArray());
            } catch (JsonProcessingException e) {
                throw refusal(":" + text.substring(0, start.end()).lines().count()
                        + ": this JSON record is damaged or cut short; correct it or delete it");
            }
        }
    }

    private void readCsv(String text) throws InvalidFileException {
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            int first = number;
            StringBuilder row = new StringBuilder(lines.next());
            // A cell in quotes may hold line breaks.
            while (columns.length > 0 && endsInQuotes(row)) {
                if (!lines.hasNext() || number - first == MOST_LINES_IN_A_ROW) {
                    throw refusal(":" + first + ": a cell opens a quotation mark and does not close it");
                }
                row.append(' ').append(lines.next());
                number++;
            }
            try {
                takeRow(row.toString());
            } catch (IOException e) {
                throw refusal(":" + first + ": " + e.getMessage());
            }
        }
    }

    private boolean endsInQuotes(CharSequence row) {
        List<String> cells = split(row.toString());
        return isOpen(cells.get(cells.size() - 1));
    }

    /* A quotation mark inside a cell, as in 12" cable, opens nothing. */
    private static boolean isOpen(String cell) {
        return cell.stripLeading().startsWith("\"")
                && cell.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private void takeRow(String line) throws IOException {
        if (line.toLowerCase(Locale.ROOT).contains(FIRST)) {
            separator = line.contains("\t") ? '\t' : line.contains(";") ? ';' : line.contains(",") ? ',' : '|';
            List<String> header = cells(line.toLowerCase(Locale.ROOT));
            columns = CHANNELS.stream().mapToInt(header::indexOf).toArray();
        } else if (columns.length > 0) {
            List<String> cells = cells(line);
            double[] values = new double[CHANNELS.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = columns[i] < 0 || columns[i] >= cells.size()
                        ? Double.NaN
                        : number(cells.get(columns[i]), CHANNELS.get(i));
            }
            add(values);
        }
    }

    private void add(double[] given) {
        double[] values = Arrays.stream(given)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        Vector3D raw = new Vector3D(values[0], values[1], values[2]);
        if (!raw.isNaN()) {
            samples.add(new FieldSample(raw, values[3], new Vector3D(values[4], values[5], values[6]), values[7]));
        }
    }

    private List<String> cells(String line) {
        return split(line).stream()
                .map(cell -> cell.replace('"', ' ').replace('\u00A0', ' ').strip())
                .toList();
    }

    private List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !isOpen(line.substring(start, i)))) {
                cells.add(line.substring(start, i));
                start = i + 1;
            }
        }
        return cells;
    }

    /* No value in tesla reaches a thousand, so a comma can only be a decimal one. */
    private static double number(String cell, String channel) throws IOException {
        if (cell.isEmpty() || cell.matches("(?i)null|nan|#?n/?a")) {
            return Double.NaN;
        }
        return Numbers.real(cell.replace(',', '.'))
                .orElseThrow(() -> new IOException(channel + " is \"" + cell + "\", which is not a number"));
    }

    private InvalidFileException refusal(String why) {
        return new InvalidFileException(List.of(file + why));
    }
}
