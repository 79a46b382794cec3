package spindle.flatsat.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import spindle.app.internal.config.OperationsConfig;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Sample;

/** The rules for measurements and stored data. */
final class DataRules {
    private DataRules() {}

    static List<Invariant> of(Evidence evidence) {
        return List.of(new NeverZero(evidence), new Delivered(evidence), new Bounded(evidence));
    }

    /** Returns a channel's value in a sample, unless it is invalid or absent. */
    static Optional<Object> valueIn(Sample sample, String channel) {
        int column = sample.channels().stream().map(Channel::name).toList().indexOf(channel);
        return column < 0
                ? Optional.empty()
                : Optional.ofNullable(sample.values().get(column));
    }

    /** It is about what flight tells the ground. */
    private static final class NeverZero extends Invariant {
        private static final double STALE_SECONDS = 3;
        private static final Map<String, String> CHANNELS = new TreeMap<>(Map.of(
                "gyro-missing", "gyro.x",
                "mag-missing", "mag.x",
                "battery-missing", "battery.voltage",
                "thermometer-missing", "payload.temp_c"));

        NeverZero(Evidence evidence) {
            super(Rule.MISSING_IS_INVALID, evidence);
        }

        @Override
        public void telemetry(double t, Sample sample) {
            CHANNELS.forEach((fault, channel) -> {
                if (history.throughout(t - STALE_SECONDS, fault)) {
                    valueIn(sample, channel).ifPresent(value -> breach(t, channel + " read " + value));
                }
            });
        }
    }

    private static final class Delivered extends Invariant {
        private static final double PERIOD_SECONDS = 60;

        private long next = -1;
        private double caughtUpAt;

        Delivered(Evidence evidence) {
            super(Rule.RECORDS_DELIVERED, evidence);
        }

        @Override
        public void inspect(double t) {
            exempt(t, Exemption.LOG_DAMAGED, damaged());
        }

        @Override
        public void received(double t, Topic topic, byte[] payload) {
            WholeOrbitRecord.of(topic, payload).ifPresent(record -> {
                if (next >= 0 && record.sequence() > next && !damaged()) {
                    breach(t, "record " + record.sequence() + " followed " + (next - 1));
                }
                if (record.sequence() >= next
                        && record.madeWithin(PERIOD_SECONDS, bench.computer().stamp())) {
                    caughtUpAt = t - PERIOD_SECONDS;
                }
                next = Math.max(next, record.sequence() + 1);
            });
        }

        /** A disk fault can cost only records that had not gone down when it came. */
        private boolean damaged() {
            return history.since(caughtUpAt, "disk-");
        }
    }

    private static final class Bounded extends Invariant {
        private static final long RECORDS_BYTES = 2_000_000;
        private static final long EXPERIMENT_RECORD_BYTES = 2000;

        private double lookedAt;

        Bounded(Evidence evidence) {
            super(Rule.STORAGE_BOUNDED, evidence);
        }

        @Override
        public void inspect(double t) {
            if (t - lookedAt >= 60) {
                lookedAt = t;
                OperationsConfig caps = bench.config().operations();
                long most = caps.wholeOrbitBytes()
                        + caps.eventBytes()
                        + RECORDS_BYTES
                        + EXPERIMENT_RECORD_BYTES * bench.config().payload().logRecords();
                long bytes = evidence.station().disk().bytes();
                if (bytes > most) {
                    breach(t, "it held " + bytes + " bytes", (double) bytes, (double) most);
                }
            }
        }
    }
}
