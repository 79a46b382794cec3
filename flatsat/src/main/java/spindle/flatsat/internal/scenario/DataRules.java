package spindle.flatsat.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.OperationsConfig;
import spindle.flatsat.internal.bench.Bench;
import spindle.link.internal.Topic;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;

/** The rules for measurements and stored data. */
final class DataRules {
    private DataRules() {}

    static List<Check> of(Bench bench, Circumstances past, Station station) {
        return List.of(new NeverZero(past), new Delivered(past, station.ground()), new Bounded(bench, station.disk()));
    }

    private static final class NeverZero extends Invariant {
        private static final Map<String, String> CHANNELS = Map.of(
                "gyro-missing",
                "gyro.x",
                "mag-missing",
                "mag.x",
                "battery-missing",
                "battery.voltage",
                "thermometer-missing",
                "payload.temp_c");

        private final Circumstances past;
        private final Set<String> missingBefore = new HashSet<>();

        NeverZero(Circumstances past) {
            super("a sensor that does not answer reads as invalid");
            this.past = past;
        }

        @Override
        public void event(double t, Event event) {
            if (event.name().equals("bench.heal")) {
                missingBefore.clear();
            }
        }

        @Override
        public void telemetry(double t, Sample sample) {
            CHANNELS.forEach((fault, channel) -> {
                if (past.lasting(fault) && !missingBefore.add(fault)) {
                    Object value = sample.values()
                            .get(sample.channels().stream()
                                    .map(Channel::name)
                                    .toList()
                                    .indexOf(channel));
                    if (value != null) {
                        broken(t, channel + " read " + value);
                    }
                }
            });
        }
    }

    private static final class Delivered extends Invariant {
        private final Circumstances past;
        private final Map<Topic, Long> expected = new HashMap<>();
        private double now;

        Delivered(Circumstances past, Ground ground) {
            super("no stored whole-orbit record is left out of what goes down");
            this.past = past;
            ground.listen(this::heard);
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            now = t;
        }

        private void heard(Topic topic, byte[] json) {
            if (topic.equals(Topic.WOD)) {
                String tail = new String(json, json.length - 24, 23, UTF_8);
                long sequence = Long.parseLong(tail.substring(tail.lastIndexOf(':') + 1));
                long next = expected.getOrDefault(topic, sequence);
                if (sequence > next && !past.ever("disk-")) {
                    broken(now, "record " + sequence + " followed " + (next - 1));
                }
                expected.put(topic, Math.max(next, sequence + 1));
            }
        }
    }

    private static final class Bounded extends Invariant {
        private static final long RECORDS_BYTES = 2_000_000;
        private static final long EXPERIMENT_RECORD_BYTES = 2000;

        private final Bench bench;
        private final MemoryDisk disk;
        private double lookedAt;

        Bounded(Bench bench, MemoryDisk disk) {
            super("the state folder stays within its caps");
            this.bench = bench;
            this.disk = disk;
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            if (t - lookedAt >= 60) {
                lookedAt = t;
                OperationsConfig caps = bench.config().operations();
                if (disk.bytes()
                        > caps.wholeOrbitBytes()
                                + caps.eventBytes()
                                + RECORDS_BYTES
                                + EXPERIMENT_RECORD_BYTES
                                        * bench.config().payload().logRecords()) {
                    broken(t, "it held " + disk.bytes() + " bytes");
                }
            }
        }
    }
}
