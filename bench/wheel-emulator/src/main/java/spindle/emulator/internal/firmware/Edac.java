package spindle.emulator.internal.firmware;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The memory that holds commands, parameters and telemetry, and the places in it that both families share. */
final class Edac {
    static final int SIZE = 1536;

    // Files, which are four bytes each (RW4 ICD table 18, RW3 ICD table 32).
    static final int COMMAND = 0x00;
    static final int VDD = 0x07;
    static final int VCC = 0x08;
    static final int TEMP0 = 0x10;
    static final int TEMP2 = 0x12;
    static final int TEMP3 = 0x13;
    static final int SPEED = 0x15;
    static final int MOMENTUM = 0x16;
    static final int PWM = 0x1A;
    static final int HALL_DIGITAL = 0x1B;
    static final int SPEED_P_GAIN = 0x20;
    static final int SPEED_I_GAIN = 0x21;
    static final int SPEED_D_GAIN = 0x22;
    static final int MAX_GAIN_SPEED = 0x25;
    static final int MIN_GAIN_SPEED = 0x26;
    static final int INERTIA = 0x28;
    static final int MOTOR_KT = 0x29;
    static final int GAIN_SCHEDULE1 = 0x2A;
    static final int GAIN_SCHEDULE2 = 0x2B;
    static final int GAIN_SCHEDULE3 = 0x2C;
    static final int GAIN_SCHEDULE4 = 0x2D;
    static final int PROPORTIONAL_OVERRIDE = 0x2E;
    static final int CONTROL_TYPE = 0x2F;
    static final int MAX_SPEED_AGE = 0x32;
    /** LIMIT_SPEED1 on an RW3. */
    static final int LIMIT_SPEED = 0x33;

    static final int LIMIT_CURRENT = 0x35;
    static final int SINUSOID_PHASE = 0x3B;
    static final int SINUSOID_FREQ = 0x3C;
    static final int SINUSOID_OFFSET = 0x3D;
    static final int PREVIOUS_SPEED = 0x40;
    static final int SPEED_INTEGRATOR = 0x41;
    static final int SPEED_LAST_ERROR = 0x42;
    static final int ACCEL_TARGET = 0x43;
    static final int TORQUE_T0 = 0x4B;
    static final int TORQUE_T4 = 0x4F;

    // Single bytes, by address.
    static final int MODE = 0x5C3;
    static final int HALL_IMPOSSIBLE = 0x5CE;
    static final int HALL_SKIP = 0x5CF;
    static final int CONTROL_OVERFLOW = 0x5D0;
    static final int SPEED_TABLE_SIZE = 0x5D1;
    static final int USED_TABLE_SIZE = 0x5D2;
    static final int IDLE_INHIBIT = 0x5D6;

    private final byte[] bytes = new byte[SIZE];
    private final ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

    double get(int file) {
        return words.getFloat(4 * file);
    }

    /** Stores the nearest float; every NaN as the same bits, whatever the host processor made of it. */
    void set(int file, double value) {
        setBits(file, Float.floatToIntBits((float) value));
    }

    int bits(int file) {
        return words.getInt(4 * file);
    }

    void setBits(int file, int bits) {
        words.putInt(4 * file, bits);
    }

    int u8(int address) {
        return bytes[address] & 0xFF;
    }

    void setU8(int address, int value) {
        bytes[address] = (byte) value;
    }

    /** Adds to a counter that wraps from 255 to 0. */
    void count(int address, int events) {
        setU8(address, u8(address) + events);
    }

    /** Zeroes the bytes from one address to another, both included. */
    void clear(int first, int last) {
        Arrays.fill(bytes, first, last + 1, (byte) 0);
    }

    byte[] bytes() {
        return bytes;
    }
}
