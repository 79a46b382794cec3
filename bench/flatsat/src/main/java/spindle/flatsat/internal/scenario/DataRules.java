package spindle.flatsat.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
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

        // For how long each start has read its channels, and so could make records.
        private final NavigableMap<Long, Double> epochSeconds = new TreeMap<>();
        private @Nullable WholeOrbitRecord newest;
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
                WholeOrbitRecord last = newest;
                if (last != null && record.sequence() <= last.sequence()) {
                    return;
                }
                if (last != null
                        && record.sequence() > last.sequence() + 1
                        && !damaged()
                        && !noneMadeBetween(last, record)) {
                    breach(t, "record " + record.sequence() + " followed " + last.sequence());
                }
                if (record.madeWithin(PERIOD_SECONDS, bench.computer().stamp())) {
                    caughtUpAt = t - PERIOD_SECONDS;
                }
                newest = record;
            });
        }

        @Override
        public void telemetry(double t, Sample sample) {
            epochSeconds.put(sample.stamp().epoch(), sample.stamp().seconds());
        }

        /** A start that finds old damage in the log skips a number, which no record ever had. */
        private boolean noneMadeBetween(WholeOrbitRecord last, WholeOrbitRecord next) {
            return next.epoch() > last.epoch()
                    && next.seconds() < 2 * PERIOD_SECONDS
                    && epochSeconds.subMap(last.epoch(), next.epoch()).entrySet().stream()
                            .allMatch(epoch -> epoch.getValue()
                                    <= PERIOD_SECONDS + 1 + (epoch.getKey() == last.epoch() ? last.seconds() : 0));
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
