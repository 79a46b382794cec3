package spindle.emulator.internal.firmware;

import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Port;

/** What the two families do differently, outside the control frame. */
sealed interface Firmware permits Rw4Firmware, Rw3Firmware {
    Application application();

    MemoryMap memory();

    /** Returns the longest data field that the running program takes or sends. */
    int maxData();

    boolean runsOn(double supplyVolts);

    /** Handles an INIT with an address, in the bootloader. The application has started if the chip is then in it. */
    Outcome init(long address);

    Outcome diagnostic(Port port, Message command, Message reply);

    /** Comes out of a reset in the bootloader, or in the application if that was asked for. */
    void reset(ResetCause cause, boolean applicationRan);

    boolean watchdogEnabled();

    boolean canTransmit(Port port);

    /** Suffers a single-event upset. */
    void upset(boolean programRam, boolean multiBit);

    /** Returns how often the flash block around the address was written. */
    int writeCycles(long address);
}
