package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Computer;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.link.internal.Ack;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;

/** Follows a run. Times are seconds since the scenario began. */
interface Observer {
    default void event(double t, Event event) {}

    default void telemetry(double t, Sample sample) {}

    default void ack(double t, Ack ack) {}

    default void truth(double t, List<@Nullable Object> values) {}

    /** A message has really reached the ground. */
    default void received(double t, Topic topic, byte[] payload) {}

    /** Comes each second, however often the truth is recorded. */
    default void inspect(double t) {}

    /** A flight program has been built, and none of its tasks has run yet. */
    default void started(double t, Flight flight) {}

    default void stopped(double t) {}

    default void switchedOff(double t, int wheel) {}

    /** One of several computers has driven something that they share. */
    default void drove(double t, Computer computer, String what) {}

    /** A fault has been injected or healed. */
    default void faultChanged(double t, FaultCatalogue.Named fault, boolean injected) {}

    /** The ground has sent a command, or a sequence or a user's task has run one. Its words are in lower case. */
    default void commanded(double t, String words) {}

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
