package spindle.flatsat.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Bench;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Stamp;

/** The rules that every run is held to. */
final class Invariants {
    private Invariants() {}

    static List<Check> of(Bench bench) {
        return List.of(new NoBug(), new TimeRises(), new CoilsOff(bench));
    }

    private static final class NoBug extends Invariant {
        private boolean hangInjected;

        NoBug() {
            super("no task throws, and none hangs unless made to");
        }

        @Override
        public void event(double t, Event event) {
            if (event.name().equals("bench.fault")) {
                hangInjected |= event.data().toString().toLowerCase(Locale.ROOT).contains("task-hang");
            } else if (event.name().equals("task.failed") || (event.name().equals("bench.watchdog") && !hangInjected)) {
                broken(t, event.name() + " " + event.data());
            }
        }
    }

    private static final class TimeRises extends Invariant {
        private Stamp last = new Stamp(-1, 0);
        private boolean excused;

        TimeRises() {
            super("time never goes back, while the disk can keep the epoch");
        }

        @Override
        public void event(double t, Event event) {
            String data = event.data().toString();
            excused |= (event.name().equals("storage.problem") && data.contains("starts") && !data.contains("one copy"))
                    || (event.name().equals("command.done") && data.contains("ready for launch"));
        }

        @Override
        public void telemetry(double t, Sample sample) {
            Stamp now = sample.stamp();
            if (!excused
                    && (now.epoch() < last.epoch() || (now.epoch() == last.epoch() && now.millis() <= last.millis()))) {
                broken(t, now + " followed " + last);
            }
            last = now;
        }
    }

    private static final class CoilsOff extends Invariant {
        private final Bench bench;

        CoilsOff(Bench bench) {
            super("no coil is on while the flight program is not running");
            this.bench = bench;
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            if (bench.computer().flight().isEmpty() && bench.coils().duty().getNorm() > 0) {
                broken(
                        t,
                        "the coils were at "
                                + Arrays.toString(bench.coils().duty().toArray()));
            }
        }
    }
}
