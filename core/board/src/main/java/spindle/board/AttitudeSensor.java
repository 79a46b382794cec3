package spindle.board;

import java.io.IOException;
import java.util.Map;

/** A sensor that the attitude is estimated from. Implement one of the interfaces that extend this one. */
public interface AttitudeSensor extends Peripheral {
    /**
     * Returns this kind of chip's noise, delay and other errors, as defaults for the keys of its table. An example is
     * {@code Map.of("noise_deg_s", 0.08, "delay_s", 0.02)}. It must not use the chip.
     */
    default Map<String, Double> typicalErrors() {
        return Map.of();
    }

    /** Returns the temperature of a gyro's or a magnetometer's own chip; NaN if it has no thermometer. */
    default double readChipCelsius() throws IOException {
        return Double.NaN;
    }
}
