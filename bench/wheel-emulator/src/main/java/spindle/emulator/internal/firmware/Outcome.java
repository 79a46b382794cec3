package spindle.emulator.internal.firmware;

/** How a command ends. */
enum Outcome {
    ACK,
    NACK,
    /** The processor faults before it can reply (RW4 ICD 13.2). */
    HARDFAULT
}
