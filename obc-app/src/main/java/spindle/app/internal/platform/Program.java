package spindle.app.internal.platform;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.scheduler.Scheduler;
import spindle.watchdog.internal.Watchdog;

/** What a computer runs: the flight program, or a standby that may lead to it. */
public interface Program {
    Scheduler scheduler();

    Watchdog watchdog();

    /** Returns what switches the coils, phases and burn wires off for good, and leaves each wheel holding a speed. Each blocks, and any thread may run it. */
    default List<Runnable> switchOffs() {
        return List.of();
    }

    /** Saves the state at an orderly end, on the flight thread, once the scheduler has stopped. False asks for another try. */
    boolean finish();

    /** Leaves the next start a record of a bite. It blocks, and any thread may call it. */
    default void recordCrash(Watchdog.Bite bite, List<StackTraceElement> flightThread) throws IOException {}

    /** Returns what builds the program that is to follow, if this one has stopped its scheduler for that. */
    default Optional<Supplier<Program>> successor() {
        return Optional.empty();
    }
}
