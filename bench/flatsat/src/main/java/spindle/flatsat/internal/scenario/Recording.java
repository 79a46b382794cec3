package spindle.flatsat.internal.scenario;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Csv;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Stamp;

/** Writes a run's events, telemetry and truth as they come. */
final class Recording implements Observer, Closeable {
    private final Writer events;
    private final Writer telemetry;
    private final Writer truth;
    private @Nullable IOException failure;

    Recording(Path folder, List<Channel> channels, List<String> truthNames) throws IOException {
        events = Files.newBufferedWriter(folder.resolve("events.jsonl"));
        telemetry = Files.newBufferedWriter(folder.resolve("telemetry.csv"));
        truth = Files.newBufferedWriter(folder.resolve("truth.csv"));
        write(
                telemetry,
                Csv.row(
                        List.of("t", "epoch", "seconds", "utc"),
                        channels.stream().map(Channel::name).toList()));
        write(truth, Csv.row(List.of("t"), truthNames));
    }

    @Override
    public void event(double t, Event event) {
        Map<String, @Nullable Object> form = JsonForms.object("t", t);
        form.putAll(JsonForms.of(event));
        write(events, Json.text(form) + "\n");
    }

    @Override
    public void telemetry(double t, Sample sample) {
        Stamp stamp = sample.stamp();
        write(telemetry, Csv.row(Arrays.asList(t, stamp.epoch(), stamp.seconds(), sample.utc()), sample.values()));
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        write(truth, Csv.row(List.of(t), values));
    }

    @Override
    public void close() throws IOException {
        try (events;
                telemetry;
                truth) {
            check();
        }
    }

    // Events come from inside a task's step, where an exception would pass for a fault of the task.
    private void write(Writer out, String text) {
        try {
            out.write(text);
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Throws what a write has met, if any has failed. */
    @Override
    public void check() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }
}
