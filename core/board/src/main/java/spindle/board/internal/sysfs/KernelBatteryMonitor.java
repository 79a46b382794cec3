package spindle.board.internal.sysfs;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spindle.board.BatteryMonitor;
import spindle.board.DriverContext;

/** A power monitor in IIO or hwmon, such as an INA2xx. Its channel 0 is the shunt, and its channel 1 is the bus. */
public final class KernelBatteryMonitor extends KernelSensor implements BatteryMonitor {
    /* Where the shunt's range ends, in mV, less one step of rounding. sysfs does not tell it. */
    private static final Map<String, Double> SHUNT_LIMITS_MV =
            Map.of("ina219", 319.9, "ina220", 319.9, "ina226", 81.8, "ina230", 81.8, "ina231", 81.8, "ina3221", 163.7);

    private final Subsystem subsystem;
    private final DeviceSelector selector;
    private final String channel;
    private final double givenOhm;
    private double shuntOhm = Double.NaN;
    /* What turns the second channel's value into the shunt's mV. */
    private double toShuntMv;
    private double limitMv;
    private double amps = Double.NaN;

    public KernelBatteryMonitor(Subsystem subsystem, DriverContext context, Sysfs sysfs) {
        super(context, sysfs, IioSettings.NONE);
        this.subsystem = subsystem;
        selector = new DeviceSelector(sysfs, subsystem, "the key device", context.text("device", ""));
        String type = subsystem == Subsystem.IIO ? "voltage" : "in";
        channel = context.text("channel", type + "1");
        if (!channel.matches(type + "\\d+")) {
            context.reject("channel", "must be the name of a voltage channel, such as \"" + type + "1\"");
        }
        givenOhm = context.has("shunt_ohm") ? context.number("shunt_ohm", 1e-5, 100, 1) : Double.NaN;
    }

    @Override
    List<SysfsChannel> findChannels() throws IOException {
        KernelDevice device = selector.find(
                List.of(channel), each -> each.channels().stream().anyMatch(name -> name.startsWith("curr")));
        SysfsChannel volts = new SysfsChannel(device, channel);
        String number = channel.replaceAll("\\D", "");
        boolean iio = subsystem == Subsystem.IIO;
        // IIO's current reads 0 after the chip has reset, and hwmon's shunt voltage is rounded to whole mV.
        String second = iio ? "voltage0" : "curr" + number;
        Optional<String> resistor = iio
                ? device.first("in_shunt_resistor")
                : device.first("shunt" + number + "_resistor", "shunt_resistor");
        if (resistor.isPresent() && second.equals(iio ? channel : "curr0")) {
            throw new IOException(channel + " is the voltage across the shunt; remove the key channel to read the bus");
        } else if (!device.channels().contains(second) || (iio && resistor.isEmpty())) {
            return List.of(volts);
        } else if (resistor.isEmpty() && !Double.isNaN(givenOhm)) {
            throw new IOException(
                    "its driver does not report which shunt it assumes; remove the key shunt_ohm, and give"
                            + " the shunt in the device tree");
        }
        // IIO gives ohms, and hwmon micro-ohms. A resistor that is not told cancels out.
        double kernelOhm = resistor.isEmpty() ? 1 : device.number(resistor.get()) * (iio ? 1 : 1e-6);
        toShuntMv = iio ? 1 : kernelOhm;
        shuntOhm = Double.isNaN(givenOhm) ? kernelOhm : givenOhm;
        limitMv = SHUNT_LIMITS_MV.getOrDefault(resistor.isEmpty() ? "" : device.name(), Double.POSITIVE_INFINITY);
        // hwmon rounds the current's step to whole microamperes, which can lower the highest reading by some per cent.
        limitMv *= iio ? 1 : 0.95;
        return List.of(volts, new SysfsChannel(device, second));
    }

    @Override
    public double readVolts() throws IOException {
        double[] values = sample(false);
        double shuntMv = values.length > 1 ? values[1] * toShuntMv : Double.NaN;
        amps = Math.abs(shuntMv) < limitMv && shuntOhm > 0 ? shuntMv / 1000 / shuntOhm : Double.NaN;
        return values[0] / 1000;
    }

    @Override
    public double readAmps() {
        return amps;
    }
}
