package spindle.app.internal.devices;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Vectors;
import spindle.telemetry.internal.Dictionary;

/** Declares the channels of the sensors that are fitted. They show each reading, even if it is ignored. */
final class SensorChannels {
    private SensorChannels() {}

    static void declare(Dictionary dictionary, Devices devices, int cells, Supplier<Measurements.Sample> read) {
        if (devices.gyro() != null) {
            Vectors.declare(
                    dictionary, "gyro", "rad/s", "Body rate", () -> read.get().gyro());
            dictionary.real(
                    "gyro.temp_c",
                    "C",
                    "The gyro's own temperature, if it gives one",
                    () -> read.get().gyroC());
        }
        if (devices.magnetometer() != null) {
            Vectors.declare(
                    dictionary,
                    "mag",
                    "T",
                    "Magnetic field, including the coils' field",
                    () -> read.get().magnetometer());
            dictionary.real(
                    "mag.temp_c",
                    "C",
                    "The magnetometer's own temperature, if it gives one",
                    () -> read.get().magnetometerC());
        }
        if (devices.sunSensor() != null) {
            Vectors.declare(
                    dictionary,
                    "sun",
                    "",
                    "The Sun's direction, while it is seen",
                    () -> read.get().sun());
            IntStream.range(0, cells)
                    .forEach(cell -> dictionary.real(
                            "sun.cell." + cell,
                            "",
                            "A cell's output, as a fraction of its output in full Sun",
                            () -> cell < read.get().cells().size()
                                    ? read.get().cells().get(cell)
                                    : Double.NaN));
        }
        if (devices.battery() != null) {
            dictionary.real(
                    "battery.voltage", "V", "Battery voltage", () -> read.get().volts());
        }
        if (devices.thermometer() != null) {
            dictionary.real(
                    "payload.temp_c",
                    "C",
                    "Payload temperature",
                    () -> read.get().celsius());
        }
    }
}
