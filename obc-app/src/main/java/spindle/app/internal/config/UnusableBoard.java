package spindle.app.internal.config;

import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.SpiAddress;

/** The board of a driver whose keys are being checked. Each use of it is a defect of that driver. */
final class UnusableBoard implements Board {
    private record Unusable(String name, int baud) implements I2cDevice, SerialLink {
        @Override
        public void write(byte... bytes) {
            throw used();
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            throw used();
        }

        @Override
        public void read(byte[] into) {
            throw used();
        }

        @Override
        public int read(byte[] into, int offset, int length, long deadlineNanos) {
            throw used();
        }

        @Override
        public void readRegisters(int register, byte[] into) {
            throw used();
        }

        @Override
        public long nanos() {
            return 0;
        }

        @Override
        public void close() {}
    }

    @Override
    public OutputPin output(int gpio) {
        return high -> {
            throw used();
        };
    }

    @Override
    public InputPin input(int gpio, boolean pullUp) {
        return () -> {
            throw used();
        };
    }

    @Override
    public I2cDevice i2c(I2cAddress address) {
        return new Unusable(address.toString(), 0);
    }

    @Override
    public SpiDevice spi(SpiAddress address, int hertz, int mode) {
        return bytes -> {
            throw used();
        };
    }

    @Override
    public SerialLink serial(String port, int baud) {
        return new Unusable(port, baud);
    }

    @Override
    public long nanos() {
        return 0;
    }

    @Override
    public void delay(long nanos) {
        throw used();
    }

    private static IllegalStateException used() {
        return new IllegalStateException("open() must not use the device or wait; do that in identify() or setUp()");
    }
}
