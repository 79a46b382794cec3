package spindle.flatsat.internal.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.physics.RigidBody;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.wheel.internal.flight.WheelSettings;

/** What is really so on a bench, by name: the columns of {@code truth.csv}. */
public final class Truth {
    private final List<String> names = new ArrayList<>();
    private final List<DoubleSupplier> sources = new ArrayList<>();

    public Truth(Bench bench) {
        if (bench.plant() instanceof Spacecraft craft) {
            RigidBody body = craft.body();
            add("q.w", () -> body.attitude().w());
            vector(
                    "q",
                    () -> new Vector3D(
                            body.attitude().x(),
                            body.attitude().y(),
                            body.attitude().z()));
            vector("rate_deg_s", () -> body.rateRadPerSec().scalarMultiply(180 / Math.PI));
            add("rate_deg_s.max", () -> Math.toDegrees(body.rateRadPerSec().getNormInf()));
            add("rate_deg_s.size", () -> Math.toDegrees(body.rateRadPerSec().getNorm()));
            add("eclipse", () -> craft.eclipsed() ? 1 : 0);
            add("since_sunlight_s", craft::sinceSunlightSeconds);
            Pointing pointing = bench.pointing().orElseThrow();
            add("pointing_error_deg", () -> Math.toDegrees(pointing.errorRad()));
            add("nadir_error_deg", () -> Math.toDegrees(pointing.nadirErrorRad()));
            add("sun_error_deg", () -> Math.toDegrees(pointing.sunErrorRad()));
            add("knowledge_error_deg", () -> Math.toDegrees(pointing.knowledgeErrorRad()));
            add("reported_error_deg", () -> Math.toDegrees(pointing.reportedErrorRad()));
            add("knowledge_error_ratio", () -> pointing.knowledgeErrorRad() / pointing.reportedErrorRad());
            if (bench.config().devices().has(Device.STAR_TRACKER)) {
                add("stars_seen", () -> craft.seesStars() ? 1 : 0);
            }
            add("momentum", () -> body.momentumNms().getNorm());
            DoubleSupplier energy = () -> body.rateRadPerSec().dotProduct(body.inertiaTimes(body.rateRadPerSec()));
            double firstEnergy = energy.getAsDouble();
            add("energy_ratio", () -> energy.getAsDouble() / firstEnergy);
            add("battery_charge", craft.battery()::charge);
            add("ferrofluid.speed", craft.ring()::radPerSec);
        }
        add("battery_v", bench.sensors()::batteryV);
        add("payload_temp_c", bench.sensors()::tempC);
        vector("coil", bench.coils()::duty);
        List<WheelSettings> wheels = bench.config().wheels().wheels();
        for (int i = 0; i < wheels.size(); i++) {
            EmulatedWheel wheel = bench.wheels().wheels().get(i);
            add("wheel." + wheels.get(i).name() + ".speed", wheel::speedRadPerSec);
            add("wheel." + wheels.get(i).name() + ".resets", wheel::resets);
        }
        List<EmulatedWheel> rotors = bench.wheels().wheels();
        add(
                "wheel_speed.max",
                () -> rotors.stream()
                        .mapToDouble(rotor -> Math.abs(rotor.speedRadPerSec()))
                        .max()
                        .orElse(Double.NaN));
        add(
                "wheel_speed.min",
                () -> rotors.stream()
                        .mapToDouble(rotor -> Math.abs(rotor.speedRadPerSec()))
                        .min()
                        .orElse(Double.NaN));
        add("ferrofluid.on", () -> bench.ferrofluid().on() ? 1 : 0);
        add("burning", bench.release()::burning);
        add("released", bench.release()::released);
        bench.radio().ifPresent(radio -> radio.declare(this::add));
        add("computer_on", () -> bench.computer().flight().isPresent() ? 1 : 0);
        if (bench.redundant()) {
            add(
                    "in_control",
                    () -> bench.computer().inControl() ? bench.computer().node() : 0);
        }
        bench.board().truth().forEach(this::add);
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** Returns the present values, in the order of the names. */
    public List<@Nullable Object> sample() {
        List<@Nullable Object> values = new ArrayList<>(sources.size());
        sources.forEach(source -> values.add(source.getAsDouble()));
        return values;
    }

    public void add(String name, DoubleSupplier source) {
        if (names.contains(name)) {
            throw new IllegalArgumentException("a model's truth column is called " + name
                    + ", which is a name that the simulator already uses; rename it");
        }
        names.add(name);
        sources.add(source);
    }

    private void vector(String name, Supplier<Vector3D> source) {
        add(name + ".x", () -> source.get().getX());
        add(name + ".y", () -> source.get().getY());
        add(name + ".z", () -> source.get().getZ());
    }
}
