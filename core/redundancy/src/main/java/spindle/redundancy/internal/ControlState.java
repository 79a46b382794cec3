package spindle.redundancy.internal;

/** Where one of several computers stands, and what it does about the others, after Golf-TEE's coordination table. */
public enum ControlState {
    /** Silent, or on its way out. */
    FAILED,
    STANDBY,
    /** It means to drive, and is still listening for another that does. */
    CLAIMING,
    IN_CONTROL;

    /** What a computer does. */
    public enum Move {
        WAIT,
        /** Claims control, once the shared buses are quiet and those ahead of it have had their turn. */
        CLAIM,
        /** Takes control, once its calls on the shared buses have met no other's. */
        TAKE,
        KEEP,
        /** The one with the later epoch goes on, and the other yields. */
        CONTEST,
        /** Stops driving, and restarts as a standby. */
        YIELD
    }

    // A row for the foremost of the others, and a column for this computer, each in the order above.
    private static final Move[][] TABLE = {
        {Move.WAIT, Move.CLAIM, Move.TAKE, Move.KEEP},
        {Move.WAIT, Move.CLAIM, Move.TAKE, Move.KEEP},
        {Move.WAIT, Move.WAIT, Move.CONTEST, Move.KEEP},
        {Move.WAIT, Move.WAIT, Move.YIELD, Move.CONTEST},
    };

    @SuppressWarnings("EnumOrdinal") // The table is laid out in the constants' order.
    public Move facing(ControlState other) {
        return TABLE[other.ordinal()][ordinal()];
    }
}
