package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.WheelSettings;

/** Once the faults have stopped, the spacecraft gets back to the best that its remaining hardware allows. */
final class Recovered extends Invariant {
    private static final double LAST_SHARE = 0.25;
    private static final double SLOW_DEG_S = 5.5;
    private static final double POINTED_DEG = 3;

    private final Bench bench;
    private final Circumstances past;
    private final double fromSeconds;
    private final double endSeconds;
    private final List<String> names;
    private final Set<String> seen = new HashSet<>();
    private double firstMomentum = Double.NaN;
    private double firstEnergy = Double.NaN;

    /** What is asked for must be seen at some time in the last quarter of the calm. */
    Recovered(Bench bench, Circumstances past, List<String> truthNames, double calmSeconds, double endSeconds) {
        super("once the faults stop, it gets back to the best that its hardware allows");
        this.bench = bench;
        this.past = past;
        this.endSeconds = endSeconds;
        names = truthNames;
        fromSeconds = endSeconds - LAST_SHARE * (endSeconds - calmSeconds);
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        Flight flight = bench.computer().flight().orElse(null);
        if (t < fromSeconds || flight == null) {
            return;
        }
        Function<String, String> channel = name -> String.valueOf(
                flight.dictionary().reader(name).map(Supplier::get).orElse(null));
        ToDoubleFunction<String> truth =
                name -> names.contains(name) ? Dictionary.number(values.get(names.indexOf(name))) : Double.NaN;
        String mode = channel.apply("payload.mode");
        firstMomentum = Double.isNaN(firstMomentum) ? truth.applyAsDouble("momentum") : firstMomentum;
        firstEnergy = Double.isNaN(firstEnergy) ? truth.applyAsDouble("energy_ratio") : firstEnergy;
        note(
                "an operating mode",
                channel.apply("spacecraft.mode").matches("HEALTH|SCIENCE")
                        && channel.apply("obc.recovering").equals("false"));
        note("a working disk", channel.apply("storage.ok").equals("true"));
        note("the stored telemetry sent", channel.apply("link.backlog").equals("0"));
        note("a payload mode", !mode.equals("IDLE"));
        note("a charged battery", truth.applyAsDouble("battery_v") > 10.2);
        note(
                "a slow or slowing body",
                truth.applyAsDouble("rate_deg_s.max") < SLOW_DEG_S
                        || truth.applyAsDouble("momentum") < 0.98 * firstMomentum
                        || truth.applyAsDouble("energy_ratio") < 0.9 * firstEnergy);
        note(
                "pointing",
                !mode.equals("IDLE_FOR_TIME")
                        || !channel.apply("adcs.mode").matches("SUN|NADIR")
                        || truth.applyAsDouble("pointing_error_deg") < POINTED_DEG);
        note("sunlight", truth.applyAsDouble("eclipse") == 0);
        note("a trusted gyro", channel.apply("adcs.gyro_trusted").equals("true"));
        bench.config()
                .wheels()
                .wheels()
                .forEach(wheel -> note(
                        wheel.name() + " running",
                        channel.apply("wheel." + wheel.name() + ".state").equals("RUNNING")));
        if (t + 1 > endSeconds) {
            wanted().stream()
                    .filter(what -> !seen.contains(what))
                    .findFirst()
                    .ifPresent(what -> broken(t, "it lacked " + what));
        }
    }

    private List<String> wanted() {
        if (!seen.contains("a charged battery")) {
            return List.of();
        }
        List<String> wanted = new ArrayList<>(List.of("an operating mode", "the stored telemetry sent"));
        // A record that a start could not read is left alone until the next start.
        wanted.addAll(past.ever("disk-missing") ? List.of() : List.of("a working disk"));
        int lostWheels = 0;
        for (WheelSettings wheel : bench.config().wheels().wheels()) {
            boolean lost = Stream.of("seize", "silent", "friction", "strap")
                    .anyMatch(fault -> past.lasting("wheel-" + fault + " " + wheel.name()));
            lostWheels += lost ? 1 : 0;
            wanted.addAll(lost ? List.of() : List.of(wheel.name() + " running"));
        }
        boolean gyro = !past.lasting("gyro-");
        wanted.addAll(gyro ? List.of("a trusted gyro") : List.of());
        wanted.addAll(gyro && lostWheels < 2 ? List.of("a payload mode") : List.of());
        wanted.addAll(!past.lasting("mag-", "coil-") ? List.of("a slow or slowing body") : List.of());
        wanted.addAll(
                gyro && lostWheels < 2 && !past.lasting("mag-", "sun-", "gnss-", "coil-") && seen.contains("sunlight")
                        ? List.of("pointing")
                        : List.of());
        return wanted;
    }

    private void note(String what, boolean so) {
        if (so) {
            seen.add(what);
        }
    }
}
