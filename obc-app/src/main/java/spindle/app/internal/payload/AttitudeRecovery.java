package spindle.app.internal.payload;

import java.time.Duration;
import java.util.Optional;
import spindle.adcs.Goal;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.runtime.Permits;
import spindle.app.internal.runtime.Permits.Load;
import spindle.modes.internal.AttitudeDeadline;
import spindle.modes.internal.AttitudeDeadline.Stage;
import spindle.modes.internal.PayloadMachine;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Detumbles and points, with the payload idle, once the {@link AttitudeDeadline} has passed. */
final class AttitudeRecovery {
    private static final int MOST_RESETS = 3;

    private final Services services;
    private final Permits permits;
    private final AttitudeControl adcs;
    private final Measurements measurements;
    private final AttitudeDeadline deadline;
    private final EventType changed;
    private boolean holdsPayload;
    private int resets;

    AttitudeRecovery(Services services, Measurements measurements, AttitudeControl adcs, long nowNanos) {
        this.measurements = measurements;
        this.services = services;
        this.adcs = adcs;
        permits = services.permits();
        deadline = new AttitudeDeadline(nowNanos);
        // A mode that starts and ends again and again would interrupt the coils each time.
        permits.require("the end of a tumble that has lasted too long", () -> !holdsPayload, Load.PAYLOAD);
        Dictionary dictionary = services.dictionary();
        dictionary.text(
                "spacecraft.attitude_recovery",
                "DETUMBLE or POINT while that runs because the attitude deadline has passed; otherwise NONE",
                () -> deadline.stage().name());
        changed = dictionary.event(
                "spacecraft.attitude_recovery",
                Severity.WARNING,
                "Detumbling or pointing started outside the payload's modes because the attitude deadline passed, or it ended",
                "from",
                "to");
    }

    /** Returns what to steer for while the payload is idle. */
    Optional<Goal> goal() {
        Optional<Goal> idle = services.config().adcs().idle();
        return switch (deadline.stage()) {
            case NONE -> idle;
            // Where the wheels cannot be used, DAMP also falls back to the coils.
            case DETUMBLE -> Optional.of(coilsUsable() ? Goal.Plain.DETUMBLE : Goal.Plain.DAMP);
            case POINT -> idle.map(goal -> batteryLow() && points(goal) ? Goal.Plain.SUN : goal);
        };
    }

    /** The operator has chosen a mode, which gets the whole time. */
    void restart() {
        Stage before = deadline.stage();
        deadline.restart();
        apply(before, false);
    }

    /** {@code cycling} says whether the mode cycle is meant to run. */
    void step(PayloadMachine machine, boolean cycling, long nowNanos) {
        FlightConfig config = services.config();
        boolean idleGoal = config.adcs().idle().isPresent();
        Stage before = deadline.stage();
        boolean allowed = (cycling || idleGoal) && permits.allows(Load.ATTITUDE_RECOVERY);
        boolean unattended = switch (machine.current().spec().action()) {
            case NONE -> true;
            case DIAGNOSTIC, EXPERIMENT, CUSTOM -> machine.stalled();
            case DETUMBLE, WHEEL_DETUMBLE, MANUAL -> false;
        };
        deadline.step(
                new AttitudeDeadline.Conditions(
                        Math.toDegrees(adcs.estimate().rateRadPerSec().getNormInf()),
                        unattended,
                        idleGoal && !holdsPayload && permits.lacking(Load.COILS).isPresent(),
                        batteryLow() ? measurements.batteryV() : Double.NaN),
                allowed ? config.survival().attitudeDeadline() : Duration.ZERO,
                nowNanos);
        apply(before, machine.stalled());
    }

    private void apply(Stage before, boolean stalled) {
        Stage stage = deadline.stage();
        holdsPayload = stage == Stage.DETUMBLE && stalled;
        permits.waive(Load.COILS, stage != Stage.NONE);
        permits.waive(
                Load.WHEELS,
                stage == Stage.POINT
                        && goal().filter(goal -> goal != Goal.Plain.DETUMBLE).isPresent());
        if (stage == before) {
            return;
        }
        changed.raise(before, stage);

        // The fault that had them stopped may have passed. If it has not, they are soon stopped again.
        if (stage == Stage.DETUMBLE && (adcs.coilsStopped() || adcs.wheelsStopped()) && resets++ < MOST_RESETS) {
            adcs.reset();
        }
    }

    /** Of the needs that can be waived, only the battery's is one of the wheels. */
    private boolean batteryLow() {
        return permits.lacking(Load.WHEELS).isPresent();
    }

    private boolean coilsUsable() {
        return services.config().devices().has(Device.COILS)
                && !deadline.coilsOverdue()
                && !measurements.fieldT().isNaN()
                && !adcs.coilsStopped();
    }

    private static boolean points(Goal goal) {
        return goal != Goal.Plain.DETUMBLE && goal != Goal.Plain.DAMP;
    }
}
