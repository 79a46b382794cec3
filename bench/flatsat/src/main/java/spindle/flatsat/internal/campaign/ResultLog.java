package spindle.flatsat.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.scenario.ExemptTime;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/**
 * The results of one shard, as lines of JSON that are appended as the missions end:
 *
 * <pre>
 * {"campaign_results": 1, "build": "...", "order": {...}, "missions": 1000, "shard": "2/8"}
 * {"mission": 1, "name": "seed 1", "seed": 1, "breaches": [...], "uncovered": false, "simulated_s": 5400,
 *  "exempt_s": {"RULE/EXEMPTION": 12}, "wall_ms": 2000, "evidence": ""}
 * </pre>
 *
 * <p>The first field is the format's version. A last line with no newline was cut short by a kill, and does not count.
 */
final class ResultLog implements Closeable {
    /**
     * The first line.
     *
     * @param missions how many the whole campaign has
     */
    record Header(String build, Map<String, @Nullable Object> order, int missions, Shard shard) {
        /** Says how the campaigns of two logs differ, if they do. */
        Optional<String> difference(Header other) {
            if (!Json.text(order).equals(Json.text(other.order))) {
                return Optional.of("another campaign, " + Json.text(order) + " and not " + Json.text(other.order));
            }
            return build.equals(other.build) && missions == other.missions
                    ? Optional.empty()
                    : Optional.of("another build, " + build + " and not " + other.build);
        }
    }

    private static final String MARK = "campaign_results";
    private static final int VERSION = 1;

    private final FileChannel channel;

    private ResultLog(FileChannel channel) {
        this.channel = channel;
    }

    /** Opens a log for one writer. The listener hears the results that it has of the same campaign and build. */
    static ResultLog open(Path file, Header header, Consumer<Result> earlier) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        ResultLog log = new ResultLog(channel);
        try {
            log.resume(file, header, earlier);
            return log;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Reads a log. The listener is given its header, and returns who hears its results. */
    static void read(Path file, Reader reader) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            Header header = header(file, line(in));
            results(file, in, header, reader.resultsOf(header));
        }
    }

    interface Reader {
        Consumer<Result> resultsOf(Header header) throws IOException;
    }

    void append(Result result) throws IOException {
        Map<String, @Nullable Object> form =
                JsonForms.object("mission", result.mission(), "name", result.name(), "seed", result.seed());
        form.put("breaches", result.breaches().stream().map(Result.Breach::json).toList());
        form.put("uncovered", result.uncovered());
        form.put("simulated_s", result.exemptions().missionSeconds());
        form.put("exempt_s", result.exemptions().seconds());
        form.putAll(JsonForms.object("wall_ms", result.wallMillis(), "evidence", result.evidence()));
        write(form);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    // The file is read through the channel that holds the lock, since closing any other would release it.
    private void resume(Path file, Header header, Consumer<Result> earlier) throws IOException {
        if (channel.tryLock() == null) {
            throw new IOException(file + " is being written by another campaign; wait for it, or use another --out");
        }
        long kept = 0;
        if (channel.size() > 0) {
            InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
            byte[] first = line(in);
            Optional<String> difference = header(file, first).difference(header);
            if (difference.isEmpty()) {
                kept = first.length + results(file, in, header, earlier);
            } else if (header.shard().count() > 1) {
                throw new IOException(
                        file + " holds results of " + difference.get() + "; delete it, or use another --out");
            }
        }
        channel.truncate(kept).position(kept);
        if (kept == 0) {
            Map<String, @Nullable Object> form =
                    JsonForms.object(MARK, VERSION, "build", header.build(), "order", header.order());
            form.putAll(JsonForms.object("missions", header.missions(), "shard", header.shard()));
            write(form);
        }
    }

    private void write(Map<String, @Nullable Object> form) throws IOException {
        ByteBuffer line = ByteBuffer.wrap((Json.text(form) + "\n").getBytes(UTF_8));
        while (line.hasRemaining()) {
            channel.write(line);
        }
    }

    private static Header header(Path file, byte[] line) throws IOException {
        long version;
        try {
            Map<String, @Nullable Object> form = Json.object(line);
            version = whole(form, MARK);
            if (version == VERSION) {
                return new Header(
                        text(form, "build"),
                        object(form.get("order")),
                        Math.toIntExact(whole(form, "missions")),
                        Shard.parse(text(form, "shard")).orElseThrow());
            }
        } catch (IOException | RuntimeException e) {
            throw new IOException(
                    file + " is not a campaign's results, and is left as it is; move it, or use another folder", e);
        }
        throw new IOException(file + " has format " + version + ", and this program reads " + VERSION
                + "; use the program that wrote it");
    }

    /** Returns the length of the whole lines. */
    private static long results(Path file, InputStream in, Header header, Consumer<Result> listener)
            throws IOException {
        long length = 0;
        BitSet seen = new BitSet();
        int number = 2;
        for (byte[] line = line(in); line.length > 0; line = line(in), number++) {
            Result result;
            try {
                result = result(Json.object(line));
                int mission = Objects.checkIndex(result.mission(), header.missions());
                if (!header.shard().has(mission) || seen.get(mission)) {
                    throw new IOException("its mission is repeated, or belongs to another shard");
                }
                seen.set(mission);
            } catch (IOException | RuntimeException e) {
                throw new IOException(
                        file + ":" + number + " is damaged; delete that line, and run the shard again", e);
            }
            listener.accept(result);
            length += line.length;
        }
        return length;
    }

    /** Returns a line with its newline, or no bytes if there is no whole line. */
    private static byte[] line(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.write(next);
            if (next == '\n') {
                return line.toByteArray();
            }
        }
        return new byte[0];
    }

    private static Result result(Map<String, @Nullable Object> form) {
        List<Result.Breach> breaches = new ArrayList<>();
        for (Object each : (List<?>) Objects.requireNonNull(form.get("breaches"))) {
            Map<String, @Nullable Object> breach = object(each);
            breaches.add(new Result.Breach(
                    text(breach, "rule"),
                    text(breach, "clause"),
                    Dictionary.number(breach.get("t")),
                    Dictionary.number(breach.get("figure")),
                    Dictionary.number(breach.get("limit")),
                    text(breach, "words")));
        }
        Map<String, @Nullable Object> exempt = object(form.get("exempt_s"));
        return new Result(
                Math.toIntExact(whole(form, "mission")),
                text(form, "name"),
                whole(form, "seed"),
                breaches,
                Boolean.TRUE.equals(form.get("uncovered")),
                new ExemptTime(
                        whole(form, "simulated_s"),
                        exempt.keySet().stream().collect(Collectors.toMap(key -> key, key -> whole(exempt, key)))),
                whole(form, "wall_ms"),
                text(form, "evidence"));
    }

    private static Map<String, @Nullable Object> object(@Nullable Object value) {
        Map<String, @Nullable Object> form = new LinkedHashMap<>();
        ((Map<?, ?>) Objects.requireNonNull(value)).forEach((key, field) -> form.put(String.valueOf(key), field));
        return form;
    }

    private static long whole(Map<String, @Nullable Object> form, String key) {
        return (Long) Objects.requireNonNull(form.get(key));
    }

    private static String text(Map<String, @Nullable Object> form, String key) {
        return (String) Objects.requireNonNull(form.get(key));
    }
}
