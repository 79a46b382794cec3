package spindle.app;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Task;

/**
 * The flight program, as an {@link Extension} sees it. A name is up to 64 lower-case letters, digits, {@code _},
 * {@code -} and dots. Nothing that is handed in may block, sleep or read the system's clock.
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

    /** Adds an event, and returns what raises it with a text. */
    Consumer<String> event(String name, String description);

    /** Adds a command of one to three words, such as {@code heater target}. */
    CommandBuilder command(String words, String description);

    /** Returns the source of any channel's number, which is NaN while it is invalid or unknown. A flag is 0 or 1. */
    DoubleSupplier reader(String channel);

    /** Returns the source of the number {@code user.NAME}, which the configuration and {@code param set} can give. */
    DoubleSupplier parameter(String name, double fallback);

    /** Runs a command, from a task's step. Its outcome is an event. */
    void send(String command);
}
