package spindle.flatsat.internal.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.TextFile;
import spindle.telemetry.internal.Json;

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
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            try {
                log.take(lines.next());
            } catch (IOException e) {
                throw log.refusal(":" + number + ": "
                        + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            }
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

    private void take(String line) throws IOException {
        boolean names = line.toLowerCase(Locale.ROOT).contains(FIRST);
        double[] values = new double[CHANNELS.size()];
        if (names && line.contains("\"values\"")) {
            byte[] json = line.substring(Math.max(0, line.indexOf('{'))).getBytes(UTF_8);
            Map<?, ?> given = Json.object(json).get("values") instanceof Map<?, ?> map ? map : Map.of();
            Arrays.setAll(
                    values,
                    i -> given.get(CHANNELS.get(i)) instanceof Number number ? number.doubleValue() : Double.NaN);
        } else if (names) {
            separator = line.contains("\t") ? '\t' : line.contains(";") ? ';' : line.contains(",") ? ',' : '|';
            List<String> header = cells(line.toLowerCase(Locale.ROOT));
            columns = CHANNELS.stream().mapToInt(header::indexOf).toArray();
            return;
        } else if (columns.length > 0) {
            List<String> cells = cells(line);
            for (int i = 0; i < values.length; i++) {
                values[i] = columns[i] < 0 || columns[i] >= cells.size()
                        ? Double.NaN
                        : number(cells.get(columns[i]), CHANNELS.get(i));
            }
        } else {
            return;
        }
        Vector3D raw = new Vector3D(values[0], values[1], values[2]);
        if (!raw.isNaN()) {
            samples.add(new FieldSample(raw, values[3], new Vector3D(values[4], values[5], values[6]), values[7]));
        }
    }

    private List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                cells.add(line.substring(start, i)
                        .replace('"', ' ')
                        .replace('\u00A0', ' ')
                        .strip());
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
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
                .orElseThrow(() -> new IOException(channel + " is \"" + cell + "\", which is no number"));
    }

    private InvalidFileException refusal(String why) {
        return new InvalidFileException(List.of(file + why));
    }
}
