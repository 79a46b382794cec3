package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import spindle.app.internal.toml.Section;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.bench.RadioRig;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;

/** A scenario's {@code [[at]]} tables, in order of time, and then of the file. */
final class Timeline {
    private record Step(long nanos, Runnable action) {}

    private static final String BATTERY = "battery_v";
    private static final String TEMPERATURE = "payload_temp_c";

    private final Bench bench;
    private final Station station;
    private final FaultCatalogue faults;
    private final List<Step> steps = new ArrayList<>();
    private int next;

    Timeline(Bench bench, Station station, List<Section> tables, double durationSeconds) {
        this.bench = bench;
        this.station = station;
        faults = new FaultCatalogue(bench);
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
            actions.forEach(action -> steps.add(new Step(Math.round(t * 1e9), action)));
        }
        steps.sort(Comparator.comparingLong(Step::nanos));
    }

    /** Does all that is due, and returns the time of what comes next. */
    long run() {
        while (next < steps.size() && steps.get(next).nanos() <= bench.nanos()) {
            steps.get(next++).action().run();
        }
        return next < steps.size() ? steps.get(next).nanos() : Long.MAX_VALUE;
    }

    private List<Runnable> actions(Section at) {
        List<Runnable> actions = new ArrayList<>();
        Section hold = at.table("hold");
        if (hold.has(BATTERY)) {
            double volts = hold.number(BATTERY, 0, 100);
            actions.add(() -> bench.sensors().holdBatteryV(volts));
        }
        if (hold.has(TEMPERATURE)) {
            double celsius = hold.number(TEMPERATURE, -273, 1000);
            actions.add(() -> bench.sensors().holdTempC(celsius));
        }
        each(at, "release", actions, this::release);
        each(
                at,
                "heal",
                actions,
                line -> noted("bench.heal", line, faults.read(line).heal()));
        each(
                at,
                "fault",
                actions,
                line -> noted("bench.fault", line, faults.read(line).inject()));
        each(at, "command", actions, written -> {
            String text = written.strip().replaceAll("\\s*\\R\\s*", " ");
            station.ground().check(text);
            return () -> station.send(text);
        });
        each(at, "uplink", actions, text -> {
            station.ground().check(text);
            RadioRig radio = bench.radio()
                    .orElseThrow(() -> new IllegalArgumentException("there is no radio; set radio.port = \"sim\""));
            return () -> radio.uplink(station.ground().sign(text));
        });
        return actions;
    }

    private Runnable release(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case BATTERY -> () -> bench.sensors().holdBatteryV(Double.NaN);
            case TEMPERATURE -> () -> bench.sensors().holdTempC(Double.NaN);
            default -> throw new IllegalArgumentException("only " + BATTERY + " and " + TEMPERATURE + " can be held");
        };
    }

    private Runnable noted(String event, String line, Runnable action) {
        return () -> {
            station.happened(Severity.INFO, event, JsonForms.object("fault", line));
            action.run();
        };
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
