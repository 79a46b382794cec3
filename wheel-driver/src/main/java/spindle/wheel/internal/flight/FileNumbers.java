package spindle.wheel.internal.flight;

/** The files and modes that flight uses. They have these numbers in both families, unless marked. */
final class FileNumbers {
    static final int MODE = 0x00;
    static final int TEMP0 = 0x10;
    static final int TEMP2 = 0x12;
    static final int TEMP3 = 0x13;
    static final int SPEED = 0x15;
    static final int RW3_SEU_COUNT = 0x18;
    static final int INERTIA = 0x28;
    static final int MOTOR_KT = 0x29;
    static final int LIMIT_SPEED = 0x33;
    static final int LIMIT_CURRENT = 0x35;
    static final int SPEED_INTEGRATOR = 0x41;
    static final int ACCEL_TARGET = 0x43;
    /** The first of five: FAULT_OVERTEMP0, UNDERTEMP2, OVERTEMP3, TEMP_DELTA and OVERSPEED. */
    static final int RW4_THRESHOLDS = 0x70;

    static final int IDLE_MODE = 0x00;
    static final int SPEED_MODE = 0x03;
    static final int TORQUE_MODE = 0x12;

    private FileNumbers() {}
}
