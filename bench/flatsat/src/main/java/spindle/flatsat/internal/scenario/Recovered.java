package spindle.flatsat.internal.scenario;

import static spindle.flatsat.internal.scenario.FaultHistory.BATTERY_MISREAD;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Sample;

/**
 * Once the faults have stopped, the spacecraft gets back to the best that its remaining hardware allows. The modes and
 * the trust in the gyro are taken from telemetry, since the bench cannot see them.
 */
final class Recovered extends Invariant {
    private enum Sign {
        OPERATING("an operating mode"),
        DELIVERED("the stored telemetry sent"),
        DISK("a working disk"),
        GYRO("a trusted gyro"),
        PAYLOAD("a payload mode"),
        SLOWING("a slow or slowing body"),
        POINTING("pointing"),
        CHARGED("a charged battery"),
        SUNLIGHT("sunlight");

        final String words;

        Sign(String words) {
            this.words = words;
        }
    }

    private static final double LAST_SHARE = 0.25;
    private static final double SLOW_DEG_S = 5.5;
    private static final double POINTED_DEG = 3;

    private final double fromSeconds;
    private final double endSeconds;
    private final List<String> names;
    private final Set<Sign> seen = EnumSet.noneOf(Sign.class);
    private final BitSet driven = new BitSet();
    private boolean steering;
    private double firstMomentum = Double.NaN;
    private double firstEnergy = Double.NaN;

    /** What is asked for must be seen at some time in the last quarter of the calm. */
    Recovered(Evidence evidence, List<String> truthNames, double calmSeconds, double endSeconds) {
        super(Rule.RECOVERS, evidence);
        this.endSeconds = endSeconds;
        names = truthNames;
        fromSeconds = endSeconds - LAST_SHARE * (endSeconds - calmSeconds);
    }

    @Override
    public void telemetry(double t, Sample sample) {
        if (t >= fromSeconds - 4) {
            Function<String, String> channel =
                    name -> String.valueOf(DataRules.valueIn(sample, name).orElse(null));
            note(
                    Sign.OPERATING,
                    channel.apply("spacecraft.mode").matches("HEALTH|SCIENCE")
                            && channel.apply("obc.recovering").equals("false"));
            note(Sign.DISK, channel.apply("storage.ok").equals("true"));
            note(Sign.DELIVERED, channel.apply("link.backlog").equals("0"));
            note(Sign.PAYLOAD, !channel.apply("payload.mode").equals("IDLE"));
            note(Sign.GYRO, channel.apply("adcs.gyro_trusted").equals("true"));
            steering = channel.apply("payload.mode").equals("IDLE_FOR_TIME")
                    && channel.apply("adcs.mode").matches("SUN|NADIR");
        }
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        if (t < fromSeconds) {
            return;
        }
        ToDoubleFunction<String> truth =
                name -> names.contains(name) ? Dictionary.number(values.get(names.indexOf(name))) : Double.NaN;
        firstMomentum = Double.isNaN(firstMomentum) ? truth.applyAsDouble("momentum") : firstMomentum;
        // The column energy_ratio is of no use where the body began at rest.
        double energy = bench.plant() instanceof Spacecraft craft
                ? craft.body()
                        .rateRadPerSec()
                        .dotProduct(craft.body().inertiaTimes(craft.body().rateRadPerSec()))
                : Double.NaN;
        firstEnergy = Double.isNaN(firstEnergy) ? energy : firstEnergy;
        note(
                Sign.SLOWING,
                !(truth.applyAsDouble("rate_deg_s.max") >= SLOW_DEG_S)
                        || truth.applyAsDouble("momentum") < 0.98 * firstMomentum
                        || energy < 0.9 * firstEnergy);
        note(Sign.POINTING, !steering || truth.applyAsDouble("pointing_error_deg") < POINTED_DEG);
        note(Sign.SUNLIGHT, truth.applyAsDouble("eclipse") == 0);
    }

    @Override
    public void inspect(double t) {
        if (t < fromSeconds) {
            return;
        }
        WheelControl wheels = evidence.wheels();
        for (int i = 0; i < wheels.count(); i++) {
            driven.set(i, driven.get(i) || bench.wheels().driven(i));
        }
        note(Sign.CHARGED, bench.sensors().batteryV() > 10.2);
        exempt(t, Exemption.HARDWARE_LOST, history.inForce(""));
        if (exempt(t, Exemption.BATTERY_EMPTY, !seen.contains(Sign.CHARGED)) || t + 1 <= endSeconds) {
            return;
        }
        wanted().stream()
                .filter(sign -> !seen.contains(sign))
                .forEach(sign -> breachOf(sign.name().toLowerCase(Locale.ROOT), t, "it lacked " + sign.words));
        for (int i = 0; i < wheels.count(); i++) {
            if (!driven.get(i) && !lost(i) && !history.inForce(BATTERY_MISREAD)) {
                breachOf("wheels", t, "it lacked " + wheels.name(i) + " running");
            }
        }
    }

    private Set<Sign> wanted() {
        boolean battery = !history.inForce(BATTERY_MISREAD);
        boolean gyro = !history.inForce("gyro-");
        boolean control = battery
                && gyro
                && IntStream.range(0, evidence.wheels().count())
                                .filter(this::lost)
                                .count()
                        < 2;
        boolean coils = !history.inForce("mag-", "coil-");
        Map<Sign, Boolean> wanted = new EnumMap<>(Map.of(
                Sign.OPERATING, battery,
                Sign.DELIVERED, battery,
                // A record that a start could not read is left alone until the next start.
                Sign.DISK, !history.ever("disk-missing"),
                Sign.GYRO, gyro,
                Sign.PAYLOAD, control && !history.inForce("thermometer-"),
                Sign.SLOWING, coils,
                Sign.POINTING, control && coils && !history.inForce("sun-", "gnss-") && seen.contains(Sign.SUNLIGHT)));
        wanted.values().removeIf(asked -> !asked);
        return wanted.keySet();
    }

    private boolean lost(int wheel) {
        return history.inForceOn(
                evidence.wheels().name(wheel), "wheel-seize", "wheel-silent", "wheel-friction", "wheel-strap");
    }

    private void note(Sign sign, boolean so) {
        if (so) {
            seen.add(sign);
        }
    }
}
