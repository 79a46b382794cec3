package spindle.flatsat.internal.scenario;

import java.util.List;
import java.util.stream.Stream;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.Computer;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Stamp;

/** The rules that every run is held to. */
final class Invariants {
    private Invariants() {}

    static List<Check> of(Bench bench, Circumstances past, Station station) {
        return Stream.of(
                        List.<Check>of(new NoBug(past), new TimeRises()),
                        ActuatorRules.of(bench, past),
                        CommandRules.of(bench),
                        DataRules.of(bench, past, station))
                .flatMap(List::stream)
                .toList();
    }

    private static final class NoBug extends Invariant {
        private final Circumstances past;

        NoBug(Circumstances past) {
            super("no task throws or hangs, unless made to");
            this.past = past;
        }

        @Override
        public void event(double t, Event event) {
            boolean threw = event.name().equals("task.failed")
                    && !String.valueOf(event.data().get("error")).contains(Computer.MADE_TO_THROW);
            if (threw || (event.name().equals("bench.watchdog") && !past.since(t - 60, "task-"))) {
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
}
