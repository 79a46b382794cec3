package spindle.flatsat.internal.scenario;

import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.RadioRig;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Event;

/** Tells when the spacecraft last radiated: by its radio, or by an MQTT link that stands for one. */
final class Transmitter implements Observer {
    private final Bench bench;
    private final Station station;
    private double lastOnAt = FaultHistory.NEVER;

    Transmitter(Bench bench, Station station) {
        this.station = station;
        this.bench = bench;
    }

    double lastOnAt() {
        return lastOnAt;
    }

    @Override
    public void event(double t, Event event) {
        lastOnAt = event.name().equals("bench.key") ? t : lastOnAt;
    }

    // Answers are handed to a muted link too, which keeps them back.
    @Override
    public void received(double t, Topic topic, byte[] payload) {
        lastOnAt = bench.config().mqttOverRadio() && station.slowLink().isEmpty() && !topic.equals(Topic.ACK)
                ? t
                : lastOnAt;
    }

    @Override
    public void inspect(double t) {
        lastOnAt = bench.radio().filter(RadioRig::onAir).isPresent() ? t : lastOnAt;
        // What a slow link has taken cannot be called back, so it counts when it is handed over and not when it
        // arrives.
        if (bench.config().mqttOverRadio()) {
            station.slowLink().ifPresent(link -> lastOnAt = Math.max(lastOnAt, link.lastSentSeconds()));
        }
    }
}
