package spindle.app;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.board.I2cDevice;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Task;

/**
 * The flight program, as a component sees it. A name is up to 64 lower-case letters, digits, {@code _}, {@code -} and
 * dots. Nothing that is handed in may block, sleep or read the system's clock, except a {@link Device}'s jobs.
 *
 * <p>Spindle implements every method. The default bodies exist only so that a test's own {@code Obc} needs no more
 * methods than its component calls.
 */
public interface Obc {
    /** Adds a task, which runs after those that control the spacecraft, and is under the watchdog. */
    void task(String name, Duration period, Task step);

    /** Returns the monotonic clock, which is virtual in a simulation. */
    MonotonicClock clock();

    /** Adds a channel. NaN, or an exception, makes it invalid. */
    void channel(String name, String unit, String description, DoubleSupplier source);

    /** Adds a channel of up to 200 characters. Null, or an exception, makes it invalid. */
    void textChannel(String name, String description, Supplier<@Nullable String> source);

    /** Adds a channel that is true or false. An exception makes it false. */
    default void flagChannel(String name, String description, BooleanSupplier source) {
        throw unsupported();
    }

    /** Adds a channel of whole numbers. An exception makes it -1. */
    default void countChannel(String name, String description, LongSupplier source) {
        throw unsupported();
    }

    /** Adds an event, and returns what raises it with a text. */
    Consumer<String> event(String name, String description);

    /** The same, for an event whose severity is WARNING. */
    default Consumer<String> warning(String name, String description) {
        throw unsupported();
    }

    /** Adds a command of one to three words, such as {@code heater target}. */
    CommandBuilder command(String words, String description);

    /**
     * Returns the source of any channel's number, which is NaN while it is invalid. A flag is 0 or 1. A name that no
     * channel has, or that of a text channel, is an error that {@code obc check} reports.
     */
    DoubleSupplier reader(String channel);

    /** The same, for a text channel. It is empty while it is invalid. */
    default Supplier<Optional<String>> textReader(String channel) {
        throw unsupported();
    }

    /** Returns whether a built-in component, or one that was installed before this one, has a channel. */
    default boolean hasChannel(String channel) {
        throw unsupported();
    }

    /** Returns the source of the number {@code user.NAME}, which the configuration and {@code param set} can give. */
    DoubleSupplier parameter(String name, double fallback);

    /**
     * Returns the source of a component's {@link Settings}. Ask it at each use, since {@code param set} changes them.
     *
     * @throws IllegalStateException if they are not {@link #configured}
     */
    default <S extends Record> Supplier<S> settings(Class<S> type) {
        throw unsupported();
    }

    /** Returns whether the configuration has the table of some settings, or every key in it has a default. */
    default boolean configured(Class<? extends Record> settings) {
        throw unsupported();
    }

    /** Runs a command, from a task's step. Its outcome is an event. */
    void send(String command);

    /** The same, and the listener hears the command's answer, or why it was refused or failed. */
    default void send(String command, Consumer<Result<String>> then) {
        throw unsupported();
    }

    /** Adds a load that a line switches. Its state is the channel {@code load.NAME}. */
    default Load load(String name, Pin pin) {
        throw unsupported();
    }

    /** Adds a line that stays as it was set, in a safe mode and at exit too. For anything that draws power, use a load. */
    default OutputLine output(String name, Pin pin) {
        throw unsupported();
    }

    /** Adds a line that is read ten times a second. */
    default InputLine input(String name, Pin pin) {
        throw unsupported();
    }

    /** Adds a chip on {@code /dev/i2c-BUS}. */
    default Device<I2cDevice> i2c(String name, int bus, int address) {
        throw unsupported();
    }

    /** Adds a chip on {@code /dev/spidevBUS.CHIP_SELECT}, in SPI mode 0 to 3. */
    default Device<SpiDevice> spi(String name, int bus, int chipSelect, int hertz, int mode) {
        throw unsupported();
    }

    /** Adds a serial port, 8N1. */
    default Device<SerialLink> serial(String name, String port, int baud) {
        throw unsupported();
    }

    /**
     * Adds a value that outlives restarts and power cuts. Its components may be numbers, flags, texts and enums. One
     * that the stored value lacks, as after an update that adds it, is taken from {@code initial}.
     */
    default <R extends Record> Durable<R> durable(String name, R initial) {
        throw unsupported();
    }

    /** Offers a service to the components that are installed after this one. */
    default <T> void provide(Class<T> type, T service) {
        throw unsupported();
    }

    /** Returns a service, such as {@link Sensors}, {@link Modes} or {@link DataFiles}, if a component provides it. */
    default <T> Optional<T> find(Class<T> type) {
        throw unsupported();
    }

    /**
     * Returns a service that this component cannot do without.
     *
     * @throws IllegalStateException if no component that was installed before provides it
     */
    default <T> T require(Class<T> type) {
        throw unsupported();
    }

    private static UnsupportedOperationException unsupported() {
        return new UnsupportedOperationException("this Obc is not Spindle's, and does not implement the method");
    }
}
