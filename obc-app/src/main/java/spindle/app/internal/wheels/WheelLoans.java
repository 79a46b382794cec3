package spindle.app.internal.wheels;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import spindle.app.internal.runtime.Permits;
import spindle.app.internal.runtime.Permits.Load;
import spindle.scheduler.MonotonicClock;
import spindle.telemetry.internal.CommandRefusal;
import spindle.wheel.internal.flight.FlightWheel;

/** Decides when a wheel may be lent to the ground, and takes lent wheels back when the spacecraft is made safe. */
final class WheelLoans {
    private final List<FlightWheel> wheels;
    private final Permits permits;
    private final BooleanSupplier powerCycleDue;
    private final MonotonicClock clock;
    private boolean payloadAllowed;
    private boolean recoveryAllowed;

    WheelLoans(List<FlightWheel> wheels, Permits permits, BooleanSupplier powerCycleDue, MonotonicClock clock) {
        this.wheels = wheels;
        this.permits = permits;
        this.powerCycleDue = powerCycleDue;
        this.clock = clock;
    }

    void lend(FlightWheel wheel) throws CommandRefusal {
        // A safing that came just before this command must not end the new loan.
        step();
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            throw new CommandRefusal("no wheel can be lent now: " + obstacle.get());
        }
        wheel.isolate(true, clock.nanos());
    }

    /** Only the moment of safing ends a loan, so that a wheel can be examined in safe mode. */
    void step() {
        boolean before = payloadAllowed;
        payloadAllowed = permits.allows(Load.PAYLOAD);
        // A commanded safe mode takes this permit even where the payload had stopped before.
        boolean safed = recoveryAllowed && !permits.allows(Load.ATTITUDE_RECOVERY);
        recoveryAllowed = permits.allows(Load.ATTITUDE_RECOVERY);
        for (int i = 0; i < wheels.size(); i++) {
            if (wheels.get(i).lent()) {
                Optional<String> why = obstacle();
                if (why.isEmpty() && (safed || (before && !payloadAllowed))) {
                    why = permits.lacking(Load.PAYLOAD).map(need -> "the payload has stopped, and needs " + need);
                }
                if (why.isPresent()) {
                    wheels.get(i).reclaim(why.get(), clock.nanos());
                }
            }
        }
    }

    private Optional<String> obstacle() {
        return powerCycleDue.getAsBoolean()
                ? Optional.of("the computer is about to lose its power")
                : permits.lacking(Load.WHEELS).map(need -> "the wheels need " + need);
    }
}
