package spindle.modes.internal;

import java.util.List;

/** The spacecraft's seven states against its nine messages, after Golf-TEE's downlink control. */
public enum DownlinkState {
    HEALTH,
    SCIENCE,
    /** Commanded safe, with the carrier off. */
    SAFE,
    SAFE_BEACON,
    /** Safe for a low battery, with the carrier off. */
    AUTOSAFE,
    AUTOSAFE_BEACON,
    TRANSMIT_INHIBIT;

    /** What can move the spacecraft from one state to another. */
    public enum Message {
        /** The quiet time between beacons is over. */
        IDLE_TIMEOUT,
        /** A beacon has taken too long. */
        BEACON_TIMEOUT,
        /** A beacon's two frames have left. */
        TELEM_DONE,
        ENTER_SAFE,
        ENTER_HEALTH,
        ENTER_AUTOSAFE,
        INHIBIT_TX,
        ENABLE_TX,
        ENTER_SCIENCE
    }

    // A row for each message, and a column for each state in the order above. A dash leaves the state as it is.
    private static final List<List<String>> TABLE =
            """
            IDLE_TIMEOUT    -                -                SAFE_BEACON      -                AUTOSAFE_BEACON  -                -
            BEACON_TIMEOUT  -                -                -                SAFE             -                AUTOSAFE         -
            TELEM_DONE      -                -                -                SAFE             -                AUTOSAFE         -
            ENTER_SAFE      SAFE_BEACON      SAFE_BEACON      -                -                SAFE_BEACON      SAFE_BEACON      -
            ENTER_HEALTH    -                HEALTH           HEALTH           HEALTH           HEALTH           HEALTH           -
            ENTER_AUTOSAFE  AUTOSAFE_BEACON  AUTOSAFE_BEACON  -                -                -                -                -
            INHIBIT_TX      TRANSMIT_INHIBIT TRANSMIT_INHIBIT TRANSMIT_INHIBIT TRANSMIT_INHIBIT TRANSMIT_INHIBIT TRANSMIT_INHIBIT -
            ENABLE_TX       -                -                -                -                -                -                SAFE_BEACON
            ENTER_SCIENCE   SCIENCE          -                SCIENCE          SCIENCE          SCIENCE          SCIENCE          -
            """.lines().map(line -> List.of(line.split(" +", -1))).toList();

    @SuppressWarnings("EnumOrdinal") // The table is laid out in the constants' order.
    public DownlinkState after(Message message) {
        String cell = TABLE.get(message.ordinal()).get(1 + ordinal());
        return cell.equals("-") ? this : valueOf(cell);
    }

    /** Returns the state without its beacon, which is what operators call the mode. */
    public DownlinkState mode() {
        return this == SAFE_BEACON ? SAFE : this == AUTOSAFE_BEACON ? AUTOSAFE : this;
    }

    public boolean beacon() {
        return mode() != this;
    }

    /** Returns whether the payload and the transponder may run, and the transmitter is at full power. */
    public boolean operating() {
        return this == HEALTH || this == SCIENCE;
    }

    public boolean transmits() {
        return operating() || beacon();
    }
}
