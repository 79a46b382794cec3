package spindle.app.internal.platform;

import spindle.link.internal.Ack;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;

/** Sees what goes down, link or no link, for a log or a recording. It is called on the flight thread. */
public interface TelemetryTap {
    void event(Event event);

    default void health(Sample sample) {}

    default void ack(Ack ack) {}
}
