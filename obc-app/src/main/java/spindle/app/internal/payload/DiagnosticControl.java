package spindle.app.internal.payload;

import static spindle.modes.internal.DiagnosticTimeline.COILS_BEGIN;
import static spindle.modes.internal.DiagnosticTimeline.PHASES_BEGIN;
import static spindle.modes.internal.DiagnosticTimeline.SLOT;
import static spindle.modes.internal.DiagnosticTimeline.VERDICTS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Diagnosis;
import spindle.adcs.internal.Finding;
import spindle.adcs.internal.Inertia;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.Sensor;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;
import spindle.modes.internal.DiagnosticTimeline;
import spindle.modes.internal.FerroPattern;
import spindle.wheel.internal.flight.FlightWheel;

/** Works each coil, ferrofluid phase and wheel in turn, by the diagnostic timeline, and judges what the sensors saw. */
final class DiagnosticControl implements Control {
    private static final double PULSE_SHARE = 0.25;
    // The most that one wheel's pulse, and one coil in the strongest field of a low orbit, may add to the body's rate.
    private static final double WHEEL_RAD_PER_SEC = Math.toRadians(2.2);
    private static final double COIL_RAD_PER_SEC = Math.toRadians(0.25);
    private static final double STRONGEST_FIELD_T = 50e-6;
    // A late magnetometer needs this many steps to show a coil, and to show that it is off.
    private static final int LEAST_COIL_STEPS = 10;

    private final Supplier<FlightConfig> settings;
    private final BiConsumer<String, Finding> verdicts;
    private final Diagnosis diagnosis = new Diagnosis(STEP_SECONDS);
    private final List<FerroPattern> phases = new ArrayList<>();
    private final Inertia inertia;
    private final int coilSteps;
    private long step;

    /** The verdicts are told each actuator's name. */
    DiagnosticControl(Supplier<FlightConfig> settings, BiConsumer<String, Finding> verdicts) {
        this.settings = settings;
        FlightConfig config = settings.get();
        this.verdicts = verdicts;
        inertia = config.adcs().inertia();
        double torqueNm = config.devices().maxDipoleAm2().getNormInf() * STRONGEST_FIELD_T;
        double steps = COIL_RAD_PER_SEC * inertia.least() / torqueNm / STEP_SECONDS;
        coilSteps = steps >= SLOT ? SLOT : (int) Math.max(LEAST_COIL_STEPS, Math.min(SLOT - LEAST_COIL_STEPS, steps));
        if (config.devices().has(Device.FERROFLUID)
                && config.devices().has(Device.THERMOMETER)
                && !config.ignores(Sensor.THERMOMETER)) {
            for (int phase = 0; phase < FerroPattern.PHASES; phase++) {
                double[] duties = new double[FerroPattern.PHASES];
                duties[phase] = 1;
                phases.add(new FerroPattern(config.ferrofluid().pattern().steady(duties)));
            }
        }
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        List<FlightWheel> wheels = actuators.wheels();
        if (step <= VERDICTS) {
            Vector3D corrected = actuators.gyroRateRadPerSec();
            diagnosis.add(
                    corrected.isNaN() ? measurements.rateRadPerSec() : corrected,
                    measurements.fieldT(),
                    actuators.wheelMomentaNms());
        }
        if (step == VERDICTS) {
            judge(actuators);
        }
        actuators.driveCoils(new Vector3D(duty(0), duty(1), duty(2)));
        FerroPattern on = null;
        for (int phase = 0; phase < phases.size(); phase++) {
            on = DiagnosticTimeline.phaseOn(phase, step) ? phases.get(phase) : on;
        }
        actuators.driveFerrofluid(on, Double.NaN);
        for (int i = 0; i < wheels.size(); i++) {
            wheels.get(i)
                    .applyTorque(
                            pulseNm(actuators, i) * DiagnosticTimeline.wheelPulse(i, wheels.size(), step),
                            STEP_SECONDS);
        }
        step++;
    }

    private void judge(Actuators actuators) {
        FlightConfig config = settings.get();
        DeviceConfig devices = config.devices();
        if (devices.has(Device.COILS)) {
            List<Finding> coils =
                    diagnosis.magnets(COILS_BEGIN, SLOT, coilSteps, devices.coilFields(), devices.leastFieldT());
            IntStream.range(0, coils.size()).forEach(i -> verdicts.accept("coil " + "xyz".charAt(i), coils.get(i)));
        }
        if (!phases.isEmpty()) {
            List<Finding> found = diagnosis.magnets(
                    PHASES_BEGIN, SLOT, SLOT, config.ferrofluid().fields(), devices.leastFieldT());
            IntStream.range(0, found.size()).forEach(i -> verdicts.accept("phase " + i, found.get(i)));
        }
        List<FlightWheel> wheels = actuators.wheels();
        int count = wheels.size();
        for (int i = 0; i < count; i++) {
            Finding finding = diagnosis.wheel(
                    i,
                    DiagnosticTimeline.middle(i, count, 0),
                    DiagnosticTimeline.middle(i, count, 2),
                    Math.min(VERDICTS, DiagnosticTimeline.middle(i, count, 4)),
                    actuators.axes(),
                    inertia,
                    pulseNm(actuators, i) * DiagnosticTimeline.fifth(count) * STEP_SECONDS);
            verdicts.accept("wheel " + wheels.get(i).settings().name(), finding);
        }
    }

    private double duty(int axis) {
        return DiagnosticTimeline.coilOn(axis, step, coilSteps) ? 1 : 0;
    }

    private double pulseNm(Actuators actuators, int wheel) {
        double seconds = DiagnosticTimeline.fifth(actuators.wheels().size()) * STEP_SECONDS;
        return Math.min(
                PULSE_SHARE * actuators.wheels().get(wheel).settings().limits().torqueNm(),
                WHEEL_RAD_PER_SEC / inertia.rateFor(actuators.axes().get(wheel)).getNorm() / seconds);
    }
}
