package spindle.flatsat.internal.scenario;

import java.util.Locale;

/** A reason for which a rule is not judged for a time. */
public enum Exemption {
    COMPUTER_OFF("no flight program runs"),
    PROGRAM_STALLED("the program is frozen, or the task in charge was made to fail"),
    COMMANDED("a command has asked for something else"),
    MANUAL_MODE("the payload is in a manual mode"),
    GROUND_TEST("a sense line at start-up has made this a ground test"),
    WHEEL_UNREACHABLE("a fault keeps commands from reaching or moving a wheel"),
    WHEEL_COASTING("a wheel has coasted since a fault or a command took it out of control"),
    WHEEL_TROUBLED("a wheel has had another fault or command, and may be out of control"),
    BATTERY_MISREAD("the battery monitor is faulty"),
    ATTITUDE_DEADLINE("the attitude deadline may have passed, after which pointing goes on"),
    RECORD_LOST("a disk fault has cost both copies of a record, or its last write"),
    LOG_DAMAGED("a disk fault may have cost records that have not gone down yet"),
    INHIBIT_UNKNOWN("the disk could not be read for the whole of spacecraft.inhibit_doubt_s"),
    NONCE_BEACON("one beacon may give the nonce that `transmit enable` needs"),
    SEVERAL_FAULTS("there has been more than one fault"),
    ITEM_JAMMED("an item is jammed"),
    RELEASE_BUS_DEAD("every release bus in use is dead"),
    FALSE_RELEASE("the only release sensor says that the only item is out"),
    STOWED("an item is still stowed, and its burns are not over"),
    ANTENNA_STOWED("the antenna is stowed"),
    LINK_DOWN("the only link is down"),
    ECLIPSE("the spacecraft is in the Earth's shadow"),
    BATTERY_EMPTY("the battery is really low"),
    PANELS_SHADED("the panels are shaded"),
    NO_ACTUATOR("the fault has taken the only actuators or sensor that could do it"),
    TUMBLING("the body still tumbles"),
    PAYLOAD_BUSY("a payload mode has the actuators"),
    HARDWARE_LOST("a lasting fault has lowered what can be asked");

    private final String words;

    Exemption(String words) {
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
