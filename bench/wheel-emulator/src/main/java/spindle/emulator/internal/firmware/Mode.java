package spindle.emulator.internal.firmware;

import java.util.Arrays;

/**
 * The command modes that do something (RW4 ICD 12.5, RW3 ICD 11.4). Every other number leaves the motor off, as IDLE
 * does: the switch modes, the factory scripts, and what neither ICD lists.
 */
enum Mode {
    IDLE(0x00, 0x00),
    PWM(0x01, 0x01),
    VOLTAGE(0x02, Mode.NONE),
    CURRENT(Mode.NONE, 0x02),
    SPEED(0x03, 0x03),
    PWM_H(0x04, 0x04, 6),
    VOLTAGE_H(0x0A, Mode.NONE, 6),
    CURRENT_H(Mode.NONE, 0x0A, 6),
    ACCEL(0x10, 0x10),
    MOMENTUM(0x11, 0x11),
    TORQUE(0x12, 0x12),
    STORE_FILES(0x16, 0x16),
    DEFAULT_FILES(0x17, 0x17),
    PWM_P(0x18, 0x18, 3),
    BRAKE(Mode.NONE, 0x26),
    BRAKE_H(Mode.NONE, 0x27, 6),
    BLEND(Mode.NONE, 0x2D),
    BLEND_H(Mode.NONE, 0x2E, 6),
    SINUSOID_SPEED(0x34, 0x34),
    SINUSOID_VOLTAGE(0x35, Mode.NONE),
    RUNDOWN(0x36, Mode.NONE);

    private static final int NONE = -1;

    private final int rw4Number;
    private final int rw3Number;
    private final int variants;

    Mode(int rw4Number, int rw3Number) {
        this(rw4Number, rw3Number, 1);
    }

    Mode(int rw4Number, int rw3Number, int variants) {
        this.rw4Number = rw4Number;
        this.rw3Number = rw3Number;
        this.variants = variants;
    }

    /** Returns the family's mode for each of the 256 numbers. */
    static Mode[] byNumber(Family family) {
        Mode[] modes = new Mode[256];
        Arrays.fill(modes, IDLE);
        for (Mode mode : values()) {
            int first = mode.number(family);
            if (first != NONE) {
                Arrays.fill(modes, first, first + mode.variants, mode);
            }
        }
        return modes;
    }

    /** Returns the mode's number, or that of its first variant. */
    int number(Family family) {
        return family == Family.RW3 ? rw3Number : rw4Number;
    }

    /** Returns whether the speed controller runs. */
    boolean servosSpeed() {
        return this == SPEED || this == MOMENTUM || this == SINUSOID_SPEED || accelerates();
    }

    boolean accelerates() {
        return this == ACCEL || this == TORQUE;
    }

    /** Returns whether the mode comes in six variants that each override the Hall sensors. */
    boolean holdsPhase() {
        return variants == 6;
    }
}
