package spindle.app.internal.platform;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import spindle.app.internal.state.Journal;
import spindle.app.internal.state.Starts;
import spindle.app.internal.state.Store;
import spindle.link.internal.CommandGate;
import spindle.scheduler.Scheduler;
import spindle.wheel.internal.flight.FlightBus;

/** What the flight program does differently as one of several computers. The defaults are those of one alone. */
public interface Role extends Store.Sharing {
    Role ALONE = new Role() {};

    /** The parts of a flight program that its role works on. */
    record Parts(
            Scheduler scheduler,
            Services services,
            Starts starts,
            Optional<CommandGate> gate,
            List<FlightBus> buses,
            List<Journal> logs) {}

    /** Returns the epoch that the computers have agreed on. */
    default OptionalLong epoch() {
        return OptionalLong.empty();
    }

    /** Returns whether the stored state is known to hold all that has happened. */
    default boolean sure() {
        return true;
    }

    /** Returns how much longer a backup waits before it deploys. */
    default Optional<Duration> backupWait() {
        return Optional.empty();
    }

    /** Returns the CAN task, if it is running already. */
    default Optional<CanPort> can() {
        return Optional.empty();
    }

    /** Returns whether a command's counter is wherever it must be before the command runs. */
    default boolean counterShared(long counter) {
        return true;
    }

    /** Hears of {@code preflight init}. */
    default void beginAnew() {}

    /** Adds the role's own tasks, channels and commands. */
    default void declare(Parts parts) {}

    /** Runs something once, when this computer may first drive. All tasks have been added by now. */
    default void whenInControl(Runnable action) {
        action.run();
    }
}
