package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.Stamp;

/** The number and the time of a whole-orbit record that has reached the ground. */
record WholeOrbitRecord(long sequence, long epoch, double seconds) {
    static Optional<WholeOrbitRecord> of(Topic topic, byte[] payload) {
        if (!topic.equals(Topic.WOD)) {
            return Optional.empty();
        }
        try {
            Map<String, @Nullable Object> form = Json.object(payload);
            return Optional.of(new WholeOrbitRecord(
                    (long) Dictionary.number(form.get("sequence")),
                    (long) Dictionary.number(form.get("epoch")),
                    Dictionary.number(form.get("seconds"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean madeWithin(double span, Stamp now) {
        return epoch == now.epoch() && Math.abs(now.seconds() - seconds) <= span;
    }
}
