package spindle.app.internal.runtime;

import spindle.app.Pin;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.board.internal.Worker;

/** The computer's lines, buses and workers. Nothing is opened before its first use. */
public interface Peripherals {
    Worker worker(String name);

    /** Returns an output, without changing its state. */
    OutputPin output(Pin pin);

    InputPin input(Pin pin);

    I2cDevice i2c(int bus, int address);

    SpiDevice spi(int bus, int chipSelect, int hertz, int mode);

    SerialLink serial(String port, int baud);
}
