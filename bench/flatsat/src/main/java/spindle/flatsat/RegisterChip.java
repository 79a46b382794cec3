package spindle.flatsat;

import java.io.IOException;
import spindle.board.I2cDevice;
import spindle.board.SpiDevice;

/**
 * A simulated chip with up to 256 registers. Give it its power-on values with {@link #preset}, and override
 * {@link #get} for the registers that measure and {@link #set} for those that act.
 *
 * <p>On I2C, the first byte written selects a register. On SPI the first byte does so too, and its top bit is set for
 * a read. A transfer then moves on from register to register, as {@link #registerAt} says.
 */
public class RegisterChip implements I2cDevice, SpiDevice {
    private static final int SPI_READ = 0x80;

    private final int width;
    private final int[] powerOn = new int[256];
    private final int[] values = new int[256];
    private int pointer;

    /** Makes a chip whose registers have 1 to 4 bytes each. The most significant byte is sent first. */
    public RegisterChip(int bytesPerRegister) {
        if (bytesPerRegister < 1 || bytesPerRegister > 4) {
            throw new IllegalArgumentException("a register has 1 to 4 bytes, not " + bytesPerRegister);
        }
        width = bytesPerRegister;
    }

    /** Returns a value in units of one count, as 16 bits of two's complement that saturate. NaN saturates too. */
    public static int counts(double value, double unit) {
        return Double.isNaN(value)
                ? 0x7FFF
                : (int) Math.max(-32768, Math.min(32767, Math.round(value / unit))) & 0xFFFF;
    }

    /** Sets the value that a register has now, and after each reset. */
    public final void preset(int register, int value) {
        powerOn[register] = value;
        values[register] = value;
    }

    /** Returns the value that a register holds. */
    public final int stored(int register) {
        return values[register];
    }

    /** Gives every register its power-on value. */
    public void reset() {
        System.arraycopy(powerOn, 0, values, 0, values.length);
        pointer = 0;
    }

    /** Returns what the computer reads from a register. Bits beyond the register's width are dropped. */
    protected int get(int register) throws IOException {
        return values[register];
    }

    /** Takes what the computer writes to a register, and stores it. */
    protected void set(int register, int value) throws IOException {
        values[register] = value;
    }

    /** Returns the register that a transfer reaches after it has passed {@code count} of them. */
    protected int registerAt(int first, int count) {
        return first + count;
    }

    @Override
    public void write(byte... bytes) throws IOException {
        if (bytes.length > 0) {
            pointer = bytes[0] & 0xFF;
        }
        for (int count = 0; 1 + (count + 1) * width <= bytes.length; count++) {
            int value = 0;
            for (int i = 0; i < width; i++) {
                value = value << 8 | (bytes[1 + count * width + i] & 0xFF);
            }
            set(registerAt(pointer, count) & 0xFF, value);
        }
    }

    @Override
    public void read(byte[] into) throws IOException {
        int value = 0;
        for (int i = 0; i < into.length; i++) {
            value = i % width == 0 ? get(registerAt(pointer, i / width) & 0xFF) : value;
            into[i] = (byte) (value >> (8 * (width - 1 - i % width)));
        }
    }

    @Override
    public void readRegisters(int register, byte[] into) throws IOException {
        write((byte) register);
        read(into);
    }

    @Override
    public byte[] transfer(byte... bytes) throws IOException {
        byte[] received = new byte[bytes.length];
        if (bytes.length > 0 && (bytes[0] & SPI_READ) != 0) {
            byte[] data = new byte[bytes.length - 1];
            readRegisters(bytes[0] & (SPI_READ - 1), data);
            System.arraycopy(data, 0, received, 1, data.length);
        } else {
            write(bytes);
        }
        return received;
    }
}
