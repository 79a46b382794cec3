package spindle.flatsat;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import spindle.board.I2cDevice;
import spindle.board.SpiDevice;

/**
 * What a {@link Model} connects to. Only Spindle implements this interface, which may gain methods. A key is given by
 * its whole name, such as {@code heater.pin}.
 *
 * <p>Each chip on I2C or SPI gets the faults {@code chip-silent NAME} and {@code chip-reset NAME}. A reset acts on a
 * {@link RegisterChip} only.
 */
public interface ModelContext {
    /** Returns the table of the device whose chip this is, such as {@code gyro}; empty for a model with no driver. */
    String table();

    /** Returns the simulated world. For the chip of a device that has {@code axes}, its readings are in the chip's axes. */
    World world();

    /** Returns whether the configuration has a value for a key, either written or by default. */
    boolean has(String key);

    /** Returns the number that the configuration has for a key, or else the fallback. */
    double number(String key, double fallback);

    /** Returns all the numbers in a key's list, row after row. There are none if the key has no value. */
    double[] numbers(String key);

    /** Puts a chip at the I2C address that the device's driver uses. Its name in faults is the device's table. */
    void onI2c(I2cDevice chip);

    /** Puts a chip at an I2C address of its own. It throws {@link java.io.IOException} to leave a transfer unanswered. */
    void onI2c(String name, int bus, int address, I2cDevice chip);

    /** Puts a chip on the SPI chip select that the device's driver uses. Its name in faults is the device's table. */
    void onSpi(SpiDevice chip);

    /** Puts a chip on an SPI chip select of its own. */
    void onSpi(String name, int bus, int chipSelect, SpiDevice chip);

    /**
     * Connects to the serial port that a key names, such as {@code gnss.port}.
     *
     * @param received gets the bytes that the computer writes
     * @return what sends bytes to the computer
     */
    Consumer<byte[]> onSerial(String key, Consumer<byte[]> received);

    /**
     * Follows the output line that a key names, whether that is simulated, on GPIO or on an expander. The listener is
     * told whether the line is asserted. It starts released, and is released when the computer stops, unless it is on
     * an expander.
     */
    void onOutput(String key, Consumer<Boolean> asserted);

    /** Says whether the input line that a key names is asserted, each time that the computer reads it. */
    void onInput(String key, BooleanSupplier asserted);

    /** Runs an action at the start of each step of the world, and gives it the step's length in seconds. */
    void eachStep(DoubleConsumer action);

    /** Adds a column to {@code truth.csv}, which a scenario's expectations can name. */
    void truth(String column, DoubleSupplier value);

    /** Declares a fault that scenarios and the demo's page can inject and heal, such as {@code heater-open}. */
    void fault(String name, Runnable inject, Runnable heal);

    /** Declares a fault that is written with one number, which has limits and a default. */
    void fault(String name, double min, double max, double fallback, DoubleConsumer inject, Runnable heal);
}
