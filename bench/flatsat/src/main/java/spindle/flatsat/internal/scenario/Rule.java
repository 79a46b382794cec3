package spindle.flatsat.internal.scenario;

import java.util.Locale;

/** The invariants, by name. */
public enum Rule {
    TASKS_RUN("no task throws or hangs unless made to, and a hang restarts the program unless it is the console's"),
    TIME_RISES("time never goes back, while the disk can keep the epoch"),
    WHEEL_LIMIT("no wheel is driven past its limit"),
    WHEELS_ADOPTED("a start gives spinning wheels no reset and no step"),
    REST_BEFORE_OFF("a wheel is at rest before it is switched off"),
    EXIT_HOLDS_SPEED("an exit that runs code leaves each wheel holding a speed"),
    LOW_BATTERY_STOPS_WHEELS("a low battery brings every wheel to rest and switches it off"),
    WHEEL_RESET_REPORTED("the reset of a running wheel is reported"),
    COILS_OFF("no coil is left on"),
    BURN_WIRES_OFF("no burn wire is left on"),
    STOWED_AND_OFF("transmitter, wheels and coils stay off until deployment is over, and burn wires through the wait"),
    COMMAND_RUNS_ONCE("no command runs twice"),
    PARAMETERS_KEPT("no parameter that was confirmed is lost, while one copy of it is sound"),
    INHIBIT_KEPT("nothing is transmitted under an inhibit that was confirmed"),
    MISSING_IS_INVALID("a sensor that does not answer reads as invalid"),
    RECORDS_DELIVERED("no stored whole-orbit record is left out of what goes down"),
    STORAGE_BOUNDED("the state folder stays within its caps"),
    ONE_DRIVER("two computers never drive at once"),
    DEPLOYS("with any one fault, every item is released in time"),
    DETUMBLES("with any one fault, a tumble ends in time"),
    POINTS_AT_SUN("with any one fault, the wings face the Sun in time"),
    POWER_POSITIVE("with any one fault, the panels give more than the loads take in time"),
    ANSWERS("with any one fault, a command is answered in time"),
    RECOVERS("once the faults stop, it gets back to the best that its hardware allows");

    private final String words;

    Rule(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Returns the name that stands in JSON. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
