package spindle.app.internal.task;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Sample;

/** Reads every channel each 4 s as a health record. Every fifteenth is also a whole-orbit record. */
public final class TelemetryTask implements Task {
    private static final int RECORDS_A_MINUTE = 15;

    private final Dictionary dictionary;
    private final Supplier<Optional<Instant>> utc;
    private final Outbox outbox;
    private long records;

    public TelemetryTask(Dictionary dictionary, Supplier<Optional<Instant>> utc, Outbox outbox) {
        this.dictionary = dictionary;
        this.utc = utc;
        this.outbox = outbox;
    }

    @Override
    public void step() {
        Sample sample = dictionary.sample(utc.get().orElse(null));
        outbox.health(sample);
        if (++records % RECORDS_A_MINUTE == 0) {
            outbox.wholeOrbit(sample);
        }
    }
}
