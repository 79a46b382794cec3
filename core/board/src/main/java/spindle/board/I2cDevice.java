package spindle.board;

import java.io.IOException;

/**
 * One chip on an I2C bus. Every call blocks until the transfer ends, and one thread uses the device at a time.
 *
 * <p>Each call throws {@link IOException} if the chip does not acknowledge, if the bus is missing, or if the transfer
 * does not end within the time-out of the bus. A later call tries the bus again.
 */
public interface I2cDevice {
    /** Writes all the bytes in one transfer. */
    void write(byte... bytes) throws IOException;

    /** Fills the array in one transfer. */
    void read(byte[] into) throws IOException;

    /** Writes a register's 8-bit address, and then fills the array after a repeated start. */
    void readRegisters(int register, byte[] into) throws IOException;

    /** Returns the value of one 8-bit register, from 0 to 255. */
    default int readRegister(int register) throws IOException {
        byte[] value = new byte[1];
        readRegisters(register, value);
        return value[0] & 0xFF;
    }

    /** Writes a register's 8-bit address and then the low 8 bits of each value, in one transfer. */
    default void writeRegisters(int register, int... values) throws IOException {
        byte[] bytes = new byte[1 + values.length];
        bytes[0] = (byte) register;
        for (int i = 0; i < values.length; i++) {
            bytes[1 + i] = (byte) values[i];
        }
        write(bytes);
    }
}
