package spindle.emulator.internal.firmware;

import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.nsp.LinkEvent;
import spindle.emulator.internal.nsp.Port;
import spindle.emulator.internal.physics.Mechanism;
import spindle.emulator.internal.physics.Noise;

/** The state that all parts of one wheel's firmware share. */
final class Chip {
    enum State {
        OFF,
        BOOTLOADER,
        APPLICATION,
        /** Spinning with interrupts off. */
        HUNG
    }

    private static final int PORTS = Port.values().length;
    private static final int EVENTS = LinkEvent.values().length;

    final Family family;
    final Mechanism mechanism;
    final Noise noise;
    final Edac edac = new Edac();
    State state = State.BOOTLOADER;
    long nowNanos;
    long resetNanos;
    ResetCause lastReset = ResetCause.POWER;
    int resetsSincePowerOn;
    /** A reset that happens when the present command or frame is over. */
    @Nullable
    ResetCause dueReset;

    private int[] linkCounts = new int[PORTS * EVENTS];

    Chip(Family family, Mechanism mechanism, Noise noise) {
        this.family = family;
        this.mechanism = mechanism;
        this.noise = noise;
    }

    boolean inApplication() {
        return state == State.APPLICATION;
    }

    void count(Port port, LinkEvent event) {
        linkCounts[slot(port, event)]++;
    }

    int counted(Port port, LinkEvent event) {
        return linkCounts[slot(port, event)];
    }

    void clearLinkCounts() {
        linkCounts = new int[PORTS * EVENTS];
    }

    @SuppressWarnings("EnumOrdinal") // The slots never leave this class.
    private static int slot(Port port, LinkEvent event) {
        return port.ordinal() * EVENTS + event.ordinal();
    }
}
