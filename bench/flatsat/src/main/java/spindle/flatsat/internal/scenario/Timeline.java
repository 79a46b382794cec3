package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.RadioRig;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;

/** A scenario's {@code [[at]]} tables, in order of time, and then of the file. */
final class Timeline {
    private record Step(long nanos, int place, long periodNanos, Runnable action) {}

    private static final String BATTERY = "battery_v";
    private static final String TEMPERATURE = "payload_temp_c";
    // A value that is held where no mode objects to it is no fault.
    private static final double NOMINAL_V = 10.5;
    private static final double COLD_C = 0;
    private static final double HOT_C = 50;

    private final Bench bench;
    private final Station station;
    private final FaultCatalogue faults;
    private final FaultHistory history;
    private final PriorityQueue<Step> steps =
            new PriorityQueue<>(Comparator.comparingLong(Step::nanos).thenComparingInt(Step::place));

    Timeline(
            Bench bench,
            Flight declared,
            Station station,
            FaultHistory history,
            List<Section> tables,
            double durationSeconds) {
        this.bench = bench;
        this.station = station;
        this.history = history;
        faults = new FaultCatalogue(bench, () -> Optional.of(declared));
        station.offer(faults);
        for (Section at : tables) {
            double t = at.number("t", 0, Simulation.LONGEST_SECONDS);
            if (t >= durationSeconds) {
                at.warn("t", "is not before the end of the run, so this never happens");
            }
            List<Runnable> actions = actions(at);
            if (actions.isEmpty() && at.keys().size() == 1) {
                at.warn("t", "has nothing to do; add a command, fault, heal, hold or release");
            }
            long period =
                    at.has("every_s") ? Math.round(1e9 * at.number("every_s", 0.1, Simulation.LONGEST_SECONDS)) : 0;
            actions.forEach(action -> steps.add(new Step(Math.round(t * 1e9), steps.size(), period, action)));
        }
    }

    FaultCatalogue faults() {
        return faults;
    }

    /** Does all that is due, and returns the time of what comes next. */
    long run() {
        while (!steps.isEmpty() && steps.element().nanos() <= bench.nanos()) {
            Step step = steps.remove();
            step.action().run();
            if (step.periodNanos() > 0) {
                steps.add(new Step(step.nanos() + step.periodNanos(), step.place(), step.periodNanos(), step.action()));
            }
        }
        return steps.isEmpty() ? Long.MAX_VALUE : steps.element().nanos();
    }

    private List<Runnable> actions(Section at) {
        List<Runnable> actions = new ArrayList<>();
        Section hold = at.table("hold");
        if (hold.has(BATTERY)) {
            double volts = hold.number(BATTERY, 0, 100);
            actions.add(() -> holdBattery(volts));
        }
        if (hold.has(TEMPERATURE)) {
            double celsius = hold.number(TEMPERATURE, -273, 1000);
            actions.add(() -> holdTemperature(celsius));
        }
        each(at, "release", actions, this::release);
        each(at, "heal", actions, line -> change(line, false));
        each(at, "fault", actions, line -> change(line, true));
        each(at, "command", actions, written -> command(written, station::send));
        each(at, "blind", actions, written -> command(written, station::sendBlind));
        each(at, "uplink", actions, text -> {
            station.ground().check(text);
            RadioRig radio = bench.radio()
                    .orElseThrow(() -> new IllegalArgumentException("there is no radio; set radio.port = \"sim\""));
            return () -> {
                station.commanded(text);
                radio.uplink(station.ground().sign(text));
            };
        });
        return actions;
    }

    private Runnable command(String written, Consumer<String> sender) {
        String text = written.strip().replaceAll("\\s*\\R\\s*", " ");
        station.ground().check(text);
        return () -> sender.accept(text);
    }

    private Runnable release(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case BATTERY -> () -> holdBattery(Double.NaN);
            case TEMPERATURE -> () -> holdTemperature(Double.NaN);
            default -> throw new IllegalArgumentException("only " + BATTERY + " and " + TEMPERATURE + " can be held");
        };
    }

    private void holdBattery(double volts) {
        bench.sensors().holdBatteryV(volts);
        history.held(bench.seconds(), FaultHistory.HELD_BATTERY, volts < NOMINAL_V);
    }

    private void holdTemperature(double celsius) {
        bench.sensors().holdTempC(celsius);
        history.held(bench.seconds(), FaultHistory.HELD_TEMPERATURE, celsius <= COLD_C || celsius >= HOT_C);
    }

    private Runnable change(String line, boolean inject) {
        FaultCatalogue.Named named = faults.named(line);
        return () -> {
            station.happened(Severity.INFO, inject ? "bench.fault" : "bench.heal", JsonForms.object("fault", line));
            (inject ? named.fault().inject() : named.fault().heal()).run();
            if (!stopsOnlyAStandby(named)) {
                station.tell(observer -> observer.faultChanged(bench.seconds(), named, inject));
            }
        };
    }

    /** Such a fault must not excuse the computer in control from any rule. */
    private boolean stopsOnlyAStandby(FaultCatalogue.Named fault) {
        String leader = "computer " + bench.computer().node();
        return fault.kind().matches("task-.*|freeze|power-cut")
                && fault.targets().stream()
                        .anyMatch(target -> target.startsWith("computer ") && !target.equals(leader));
    }

    private static void each(Section at, String key, List<Runnable> actions, Function<String, Runnable> read) {
        for (String line : at.texts(key, List.of())) {
            try {
                actions.add(read.apply(line));
            } catch (IllegalArgumentException e) {
                at.fault(key, "is refused: " + e.getMessage());
            }
        }
    }
}
