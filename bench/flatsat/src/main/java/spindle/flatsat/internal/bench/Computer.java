package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.PinName;
import spindle.app.internal.coordination.Takeover;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.Role;
import spindle.board.CanLink;
import spindle.flatsat.internal.physics.Plant;
import spindle.scheduler.Scheduler;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;
import spindle.watchdog.internal.Watchdog;

/** The flight computer: it runs the flight program, loses it to a watchdog or a power cut, and starts it again. */
public final class Computer {
    /** The message of an exception that the fault {@code task-throw} has caused. */
    public static final String MADE_TO_THROW = "made to throw";

    private static final double WATTS = 3;
    private static final long SECOND = 1_000_000_000;
    private static final long RESTART_NANOS = 2 * SECOND;
    private static final long EXTERNAL_WATCHDOG_NANOS = 30 * SECOND;
    private static final double BROWN_OUT_V = 7;
    private static final double POWER_GOOD_V = 7.5;

    private final Bench bench;
    private final Outside outside;
    private final Set<String> attached = new HashSet<>();
    private final List<Runnable> monitors = new ArrayList<>();
    private @Nullable Flight flight;
    private @Nullable CanRig can;
    private long startNanos;
    private Stamp lastStamp = new Stamp(0, 0);
    private boolean restartAsked;
    private boolean frozen;
    private boolean brownedOut;
    private boolean failsSelfTest;
    private long pulseNanos;
    private Duration clockError = Duration.ZERO;
    private boolean clockLost;

    Computer(Bench bench, Outside outside) {
        this.bench = bench;
        this.outside = outside;
    }

    /** Returns the flight program, unless it is between two starts. */
    public Optional<Flight> flight() {
        return Optional.ofNullable(flight);
    }

    /** Returns the flight program's time, which stands still between two starts. */
    public Stamp stamp() {
        return flight == null ? lastStamp : flight.dictionary().now();
    }

    /** Returns whether the flight program lets its transmitter be on. */
    public boolean transmitting() {
        return flight != null
                && flight.dictionary()
                        .reader("radio.transmitting")
                        .map(Supplier::get)
                        .filter(Boolean.TRUE::equals)
                        .isPresent();
    }

    /** Ends the program in order, as SIGTERM does. */
    public void shutDown() {
        if (flight != null && !frozen) {
            flight.switchOffs().forEach(Runnable::run);
            flight.finish();
        }
        stop(RESTART_NANOS);
    }

    void offer(FaultCatalogue faults) {
        faults.add("task-hang", "TASK", words -> toTask(words.choice(taskNames()), Scheduler::suspend));
        faults.add("task-throw", "TASK [STEPS]", words -> {
            String name = words.choice(taskNames());
            int steps = (int) words.number(1, 1e9, 1);
            return toTask(name, (scheduler, task) -> scheduler.intercept(task, step -> throwing(step, steps)));
        });
        faults.add("power-cut", "[SECONDS]", words -> {
            long nanos = Math.round(words.number(0, 1e7, 2) * 1e9);
            return Fault.once(() -> stop(nanos));
        });
        Optional.ofNullable(can).ifPresent(rig -> rig.offer(faults));
        faults.add("freeze", "", words -> Fault.once(() -> frozen = flight != null));
        faults.add("selftest-fail", "", words -> new Fault(() -> failsSelfTest = true, () -> failsSelfTest = false));
        faults.add("clock-jump", "SECONDS", words -> {
            Duration jump = Duration.ofMillis(Math.round(1000 * words.number(-1e9, 1e9, 3600)));
            return new Fault(() -> clockError = clockError.plus(jump), () -> clockError = Duration.ZERO);
        });
        faults.add("clock-lost", "", words -> new Fault(() -> clockLost = true, () -> clockLost = false));
        for (String line : List.of("umbilical", "charger")) {
            faults.add(
                    line,
                    "",
                    words -> new Fault(() -> attached.add(line + ".pin"), () -> attached.remove(line + ".pin")));
        }
    }

    /** Returns the computer's own place on the bus that the configuration's [can] names. */
    CanLink canLink() {
        if (can == null) {
            can = new CanRig(bench);
        }
        return can.link();
    }

    boolean asserted(PinName pin) {
        return attached.contains(pin.key());
    }

    Optional<Instant> utc(Instant truth) {
        return clockLost ? Optional.empty() : Optional.of(truth.plus(clockError));
    }

    boolean failsSelfTest() {
        return failsSelfTest;
    }

    /** Runs a check at each step of the plant, as a thread of the present program would. */
    void monitor(Runnable check) {
        monitors.add(check);
    }

    void askRestart() {
        restartAsked = true;
    }

    void pulse() {
        pulseNanos = bench.nanos();
    }

    double watts() {
        return flight == null ? 0 : WATTS;
    }

    /** Starts the program, if it is time to. */
    void startIfDue() {
        if (flight == null && bench.nanos() >= startNanos && !brownedOut) {
            pulse();
            flight = new Flight(
                    bench.configuration(),
                    new BenchPlatform(bench, outside),
                    bench.config()
                            .coordination()
                            .map(Takeover::alone)
                            .orElse(Role.ALONE));
        }
    }

    /** Does all that is due now, and returns how long it is until more is. */
    long run() {
        startIfDue();
        if (flight == null || frozen) {
            return bench.nanos() < startNanos ? startNanos - bench.nanos() : Plant.STEP_NANOS;
        }
        flight.scheduler().runReady();
        return flight.scheduler().idleNanos();
    }

    /** Does what the supply, the supervisor and both watchdogs do to a real computer. */
    void supervise(double batteryV) {
        if (brownedOut ? batteryV > POWER_GOOD_V : batteryV < BROWN_OUT_V) {
            brownedOut = !brownedOut;
            bench.wheels().supply(!brownedOut);
            if (brownedOut) {
                outside.happened(Severity.ERROR, "bench.brown_out", Map.of());
            }
            stop(RESTART_NANOS);
        }
        Flight watched = flight;
        if (watched == null) {
            return;
        }
        if (restartAsked) {
            shutDown();
        } else if (bench.config().survival().watchdogPin().isPresent()
                && bench.nanos() - pulseNanos > EXTERNAL_WATCHDOG_NANOS) {
            outside.happened(Severity.ERROR, "bench.power_cycle", Map.of());
            stop(RESTART_NANOS);
        } else if (!frozen) {
            monitors.forEach(Runnable::run);
            watched.watchdog().check().ifPresent(bite -> bitten(watched, bite));
        }
    }

    private void bitten(Flight watched, Watchdog.Bite bite) {
        watched.switchOffs().forEach(Runnable::run);
        String reason = bite.reason();
        try {
            watched.recordCrash(bite, List.of());
        } catch (IOException e) {
            reason += "; no crash record could be saved";
        }
        outside.happened(Severity.ERROR, "bench.watchdog", JsonForms.object("task", bite.task(), "reason", reason));
        stop(RESTART_NANOS);
    }

    /** The task is looked up when the fault comes, since each start has its own. */
    private Fault toTask(String name, BiConsumer<Scheduler, TaskContext> harm) {
        return Fault.once(() -> tasks().stream()
                .filter(task -> task.name().equals(name))
                .forEach(task -> harm.accept(flight().orElseThrow().scheduler(), task)));
    }

    private List<String> taskNames() {
        return tasks().stream().map(TaskContext::name).toList();
    }

    private List<TaskContext> tasks() {
        return flight == null ? List.of() : flight.scheduler().tasks();
    }

    // The magnets' drivers are enabled by a line that falls with the computer. So do its other lines, but no
    // expander's.
    private void stop(long forNanos) {
        if (flight != null) {
            lastStamp = stamp();
            flight = null;
            monitors.clear();
            outside.closeLink();
        }
        bench.coils().drive(0, 0, 0);
        bench.ferrofluid().drive(new double[4]);
        bench.board().board().computerStopped();
        frozen = false;
        restartAsked = false;
        // The sensors are a step behind the plant, so a program out of step with it would read its coils in a quiet
        // field.
        long steps = (bench.nanos() + forNanos + Plant.STEP_NANOS - 1) / Plant.STEP_NANOS;
        startNanos = Math.max(startNanos, steps * Plant.STEP_NANOS);
    }

    private static Task throwing(Task task, int steps) {
        int[] left = {steps};
        return () -> {
            if (left[0] > 0) {
                left[0]--;
                throw new IllegalStateException(MADE_TO_THROW);
            }
            task.step();
        };
    }
}
