package spindle.emulator.internal.nsp;

/** A wheel's communication ports. */
public enum Port {
    RS485_0,
    RS485_1,
    CAN_0
}
