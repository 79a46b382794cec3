package spindle.emulator.internal.firmware;

import spindle.emulator.internal.nsp.Port;

/** The addresses that one wheel answers at, and on which ports. */
public final class Addressing {
    private static final int STRAP_BITS = 0x0F;
    private static final int RW3_UNCONNECTED = 6;
    private static final int NOT_FROZEN = -1;

    private final Family family;
    private final int built;
    private final boolean specialOrder;
    private final boolean can;
    private Port frozenPort = Port.RS485_0;
    private int pins;
    private int latched;
    private int frozen = NOT_FROZEN;

    Addressing(Family family, int address, boolean can) {
        this.can = can;
        this.family = family;
        built = address;
        specialOrder = !family.hasDefault(address) || (can && address > STRAP_BITS);
        repairStraps();
        latch();
    }

    /** Returns whether the address is one of this wheel's while its straps are sound. */
    public boolean owns(int address) {
        return matches(address, built & STRAP_BITS);
    }

    private boolean matches(int address, int straps) {
        return specialOrder
                ? address == built
                : (address & STRAP_BITS) == straps && (!can || address == straps) && family.hasDefault(address);
    }

    public Port commandPort(int address) {
        return specialOrder || can ? Port.RS485_0 : family.commandPort(address);
    }

    public Port telemetryPort(int address) {
        return specialOrder || can ? Port.RS485_0 : family.telemetryPort(address);
    }

    /** Returns an address of this wheel that is two-wire on the port which the given address leaves free. */
    public int onOtherPort(int address) {
        if (specialOrder || commandPort(address) != telemetryPort(address)) {
            throw new IllegalArgumentException(String.format(
                    "the wheel at 0x%02X has no free port for a second bus; give it a default two-wire address",
                    address));
        }
        return address ^ 0x30;
    }

    /** Returns whether a message to the address, arriving on the port, is for this wheel now. */
    public boolean accepts(Port port, int address) {
        return matches(address, latched)
                && (port == Port.CAN_0 ? can : commandPort(address) == port)
                && (frozen == NOT_FROZEN || address == frozen);
    }

    /** Inverts one of an RW4's three pins, or leaves an RW3's only pin unconnected. It shows at the next reset. */
    public void breakStrap(int pin) {
        if (specialOrder) {
            throw new IllegalArgumentException(String.format(
                    "the wheel at 0x%02X is a special order and has no straps; give it a default address", built));
        }
        pins = family == Family.RW3 ? RW3_UNCONNECTED : (built & STRAP_BITS) ^ (1 << pin);
    }

    public void repairStraps() {
        pins = built & STRAP_BITS;
    }

    boolean monitors(Port port) {
        return frozen == NOT_FROZEN || frozenPort == port;
    }

    /** Reads the straps, as at every reset. */
    void latch() {
        latched = pins;
        frozen = NOT_FROZEN;
    }

    /** Keeps only this address and its ports (RW3 ICD 9.4). */
    void freeze(int address, Port port) {
        frozenPort = port;
        frozen = address;
    }

    /** Returns the address on the CAN port (RW3 ICD table 25). */
    public int canAddress() {
        return specialOrder ? built : latched;
    }
}
