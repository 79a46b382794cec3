package spindle.board;

import java.time.Duration;
import java.util.List;

/**
 * What a {@link Driver} may use: its bus, its pins, the keys of its table, and time. Only Spindle implements this
 * interface, which may gain methods.
 *
 * <p>Call all methods but {@link #nanos} and {@link #delay} during {@link Driver#open}. A wrong value does not throw:
 * the method reports it as an error of the configuration, and returns a stand-in.
 */
public interface DriverContext {
    /** Returns the chip that the keys {@code i2c} (the bus, 1 by default) and {@code i2c_address} name. */
    I2cDevice i2c(int defaultAddress);

    /**
     * Returns the chip that the keys {@code spi} and {@code chip_select} name, both 0 by default. The key
     * {@code spi_hz} sets the clock rate.
     *
     * @param mode the clock's polarity and phase, from 0 to 3
     */
    SpiDevice spi(int defaultHertz, int mode);

    /** Returns the serial port that the keys {@code port} and {@code baud} name. */
    SerialLink serial(int defaultBaud);

    /** Returns the line that a required key names. End the key with {@code _pin}, so that the ground cannot change it. */
    OutputPin output(String key);

    /** Returns the line that a required key names. End the key with {@code _pin}, so that the ground cannot change it. */
    InputPin input(String key);

    /** Returns whether the table has a key. */
    boolean has(String key);

    /** Reads a number within limits. */
    double number(String key, double min, double max, double fallback);

    /** Reads a whole number within limits. */
    int integer(String key, int min, int max, int fallback);

    /** Reads true or false. */
    boolean flag(String key, boolean fallback);

    /** Reads a text. */
    String text(String key, String fallback);

    /** Reads a list in which each item is a list of {@code width} numbers. */
    List<double[]> rows(String key, int width, List<double[]> fallback);

    /** Reports a key as wrong, in words that follow its name, such as "must be 250 or 500". */
    void reject(String key, String reason);

    /** Returns the monotonic time, which is virtual in a simulation. Only differences have meaning. */
    long nanos();

    /** Waits. The other devices wait too, so give a wait of more than a few milliseconds as a settling time. */
    void delay(Duration time);
}
