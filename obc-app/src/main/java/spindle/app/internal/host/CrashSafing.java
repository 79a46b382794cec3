package spindle.app.internal.host;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.ProcessExit;
import spindle.app.internal.platform.Role;
import spindle.board.internal.ReleaseBus;
import spindle.storage.internal.Disk;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.ReadOnlyDisk;

/**
 * Does what a flight program would have done at its exit, for one that was killed first. It builds the same components,
 * so a mission's own loads are included, but it runs no task, opens no ground link and changes no stored state.
 */
public final class CrashSafing {
    private static final Duration DISK_PATIENCE = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Role NEVER_IN_CONTROL = new Role() {
        @Override
        public void whenInControl(Runnable action) {}
    };

    private CrashSafing() {}

    /** Switches the loads off and makes the wheels hold their speeds. Returns a sentence for each that is in doubt. */
    public static List<String> run(Configuration configuration, Path state) {
        Hardware hardware = new Hardware(configuration.config());
        Disk disk = new ReadOnlyDisk(new TimeoutDisk(new FolderDisk(state), DISK_PATIENCE));
        Flight flight = new Flight(
                configuration,
                new HostPlatform(configuration.config(), hardware, state, disk, Optional.empty(), event -> {}),
                NEVER_IN_CONTROL);

        // A hold allows no time for opening a port, which takes a new process long.
        flight.wheelBuses().forEach(bus -> bus.watch().listen());
        await(() -> flight.wheelBuses().stream().allMatch(bus -> bus.watch().idle()));
        List<Thread> actions =
                flight.exitActions().stream().map(ProcessExit::daemon).toList();

        List<String> doubts = new ArrayList<>(flight.extensionFailures());
        if (!await(() -> actions.stream().noneMatch(Thread::isAlive))) {
            doubts.add("a device has not answered in " + PATIENCE.toSeconds() + " s, so its load may still be on");
        }
        hardware.chips().forEach((name, chip) -> {
            if (!chip.trouble().isEmpty()) {
                doubts.add(name + " is not confirmed to be off: " + chip.trouble());
            }
        });
        // Its exit action has sent a reset, which no reply confirms.
        Optional<ReleaseBus> unit = hardware.releaseBus("can");
        try {
            if (unit.isPresent()) {
                unit.get().burn(0);
            }
        } catch (IOException e) {
            doubts.add("deployment.can is not confirmed to be off: " + e.getMessage());
        }
        hardware.lineTroubles().forEach((key, trouble) -> doubts.add(key + " is not confirmed to be off: " + trouble));
        flight.wheels().stream()
                .filter(wheel -> !wheel.holdsSpeed())
                .forEach(wheel -> doubts.add("wheel " + wheel.settings().name()
                        + " did not answer; unless its power is off, it may still be accelerating"));
        return doubts;
    }

    private static boolean await(BooleanSupplier done) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - end > 0) {
                return false;
            }
            LockSupport.parkNanos(5_000_000);
        }
        return true;
    }
}
