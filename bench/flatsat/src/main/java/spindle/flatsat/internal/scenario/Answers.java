package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import spindle.link.internal.Ack;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Json;

/** Sends {@code noop} at a steady pace once the antenna is out, and expects the answers to reach the ground. */
final class Answers extends Progress {
    // A freeze lasts longest: 30 s, and then the restart.
    private static final double OUTAGE_SECONDS = 60;

    private final double periodSeconds;
    private double sentAt = FaultHistory.NEVER;
    private double answeredAt = FaultHistory.NEVER;

    /** The period is NaN if the scenario asks for no such commands. */
    Answers(Evidence evidence, double periodSeconds) {
        super(Rule.ANSWERS, evidence, !Double.isNaN(periodSeconds));
        this.periodSeconds = periodSeconds;
    }

    @Override
    public void inspect(double t) {
        if (t - sentAt >= periodSeconds && !antennaStowed(t)) {
            sentAt = t;
            evidence.station().send("noop");
        }
        super.inspect(t);
    }

    @Override
    public void received(double t, Topic topic, byte[] payload) {
        try {
            if (topic.equals(Topic.ACK)
                    && Ack.Status.DONE.word().equals(Json.object(payload).get("status"))) {
                answeredAt = t;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    boolean reached(double t) {
        return t - answeredAt <= periodSeconds + 1;
    }

    @Override
    Optional<Exemption> obstacle(double t) {
        return when(antennaStowed(t), Exemption.ANTENNA_STOWED)
                .or(() -> when(history.inForce("link-down"), Exemption.LINK_DOWN));
    }

    @Override
    double deadlineSeconds() {
        return OUTAGE_SECONDS + evidence.deadlines().watchdog() + 2 * periodSeconds;
    }

    @Override
    String state() {
        return "no answer had come";
    }

    /** The first item stands for the antenna. */
    private boolean antennaStowed(double t) {
        return t < evidence.deadlines().releaseWait() || (evidence.stowage().held() & 1) != 0;
    }
}
