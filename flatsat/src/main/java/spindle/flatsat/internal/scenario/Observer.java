package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;

/** Follows a run. Times are seconds since the scenario began. */
interface Observer {
    default void event(double t, Event event) {}

    default void telemetry(double t, Sample sample) {}

    default void ack(double t, Ack ack) {}

    default void truth(double t, List<@Nullable Object> values) {}

    /** Throws what has gone wrong with the observer itself. */
    default void check() throws IOException {}

    static Observer ofEvents(BiConsumer<Double, Event> listener) {
        return new Observer() {
            @Override
            public void event(double t, Event event) {
                listener.accept(t, event);
            }
        };
    }
}
