package spindle.app.internal.flight;

import spindle.app.Pin;
import spindle.app.internal.config.PinName;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.runtime.Peripherals;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.board.internal.Worker;

/** A platform's lines and buses, as components get them. */
record PlatformPeripherals(Platform platform) implements Peripherals {
    @Override
    public Worker worker(String name) {
        return platform.worker(name);
    }

    @Override
    public OutputPin output(Pin pin) {
        return platform.output(named(pin));
    }

    @Override
    public InputPin input(Pin pin) {
        return platform.input(named(pin));
    }

    @Override
    public I2cDevice i2c(int bus, int address) {
        return platform.i2c(bus, address);
    }

    @Override
    public SpiDevice spi(int bus, int chipSelect, int hertz, int mode) {
        return platform.spi(bus, chipSelect, hertz, mode);
    }

    @Override
    public SerialLink serial(String port, int baud) {
        return platform.serial(port, baud);
    }

    private static PinName named(Pin pin) {
        if (pin instanceof PinName name) {
            return name;
        }
        throw new IllegalArgumentException("a Pin comes from a component's settings, and cannot be made otherwise");
    }
}
