package spindle.app.internal.wheels;

import java.util.List;
import java.util.Map;
import spindle.app.internal.config.WheelConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Permits;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelArray;
import spindle.wheel.internal.flight.WheelHealth;

/** Starts a cycle on each wheel bus every period, and takes in its results. */
final class WheelTask implements Task {
    private static final long POLL_NANOS = 1_000_000;
    // Three cycles at the lowest rate; and well under the time after which another computer may claim the buses.
    private static final long STALL_NANOS = 300_000_000;
    private static final int MOST_HOLD_TRIES = 20;

    private final TaskContext task;
    private final WheelArray array;
    private final Timer results;
    private final Permits permits;
    private final WheelLoans loans;
    private final WheelCommands commands;

    private boolean powerCycleDue;
    private volatile boolean started;
    private volatile long cycleNanos;
    private int holdTries;

    /** The switches are those of the wheels that have one, by name. */
    WheelTask(
            TaskContext task,
            Services services,
            List<FlightBus> buses,
            Map<String, OutputPin> switches,
            Worker switching) {
        this.task = task;
        results = task.timer();
        permits = services.permits();
        Dictionary dictionary = services.dictionary();
        services.hooks().powerCycle.add(() -> powerCycleDue = true);
        WheelConfig config = services.config().wheels();
        array = new WheelArray(
                buses, config.wheels(), config.cycle(), switches, switching, new WheelEvents(dictionary), task.nanos());
        array.wheels().forEach(wheel -> declare(dictionary, wheel));
        array.buses().forEach(bus -> declare(dictionary, bus));
        loans = new WheelLoans(array.wheels(), permits, () -> powerCycleDue, task::nanos);
        commands = new WheelCommands(dictionary, array.wheels(), loans, task::nanos);
        WheelOperations.declare(commands, dictionary);
    }

    public WheelCommands commands() {
        return commands;
    }

    public List<FlightWheel> wheels() {
        return array.wheels();
    }

    /** Returns what leaves the wheels holding their speeds at the program's end. Each blocks, and any thread may run it. */
    public List<Runnable> lastHolds() {
        return array.lastHolds();
    }

    /** Makes the wheels hold their speeds if the cycles have stopped. One other thread calls this, again and again. */
    public void holdIfStalled() {
        if (!started || task.nanos() - cycleNanos < STALL_NANOS) {
            holdTries = 0;
        } else if (holdTries < MOST_HOLD_TRIES) {
            holdTries++;
            array.holdSpeeds();
        }
    }

    @Override
    public void step() {
        if (!started) {

            cycleNanos = task.nanos();
            started = true;
        }
        loans.step();
        if (!permits.allows(Permits.Load.WHEEL_BUSES)) {
            return;
        }
        boolean allowed = permits.allows(Permits.Load.WHEELS);
        for (int i = 0; i < wheels().size(); i++) {
            wheels().get(i).allow(allowed);
            if (powerCycleDue) {
                wheels().get(i).forbidTorque();
            }
        }
        boolean behind = task.periodDue() ? array.launch(task.nanos()) : array.poll(task.nanos());
        cycleNanos = task.nanos();
        if (behind) {
            results.start(POLL_NANOS);
        } else if (task.periodDue()) {
            // Late enough for the cycle to have ended, and before the next ADCS step wants the speeds.
            results.start(task.spec().period().toNanos() * 3 / 4);
        }
    }

    private void declare(Dictionary dictionary, FlightWheel wheel) {
        String name = "wheel." + wheel.settings().name();
        WheelHealth health = wheel.health();
        dictionary.real(name + ".speed", "rad/s", "Measured speed", () -> wheel.speedRadPerSec(task.nanos()));
        dictionary.real(name + ".setpoint", "rad/s", "Speed last commanded", wheel::setPointRadPerSec);
        dictionary.text(
                name + ".state",
                "The wheel's state, as the driver sees it",
                () -> wheel.state().name());
        dictionary.text(
                name + ".bus",
                "The bus on which the wheel last answered",
                () -> wheel.route().bus());
        dictionary.count(
                name + ".address",
                "The address at which the wheel last answered",
                () -> wheel.route().address());
        dictionary.text(name + ".flags", "Fault flags that are set", wheel::flags);
        dictionary.real(name + ".winding_temp_c", "C", "Temperature of the windings", health::windingC);
        dictionary.real(name + ".drive_temp_c", "C", "Temperature of the drive transistors", health::transistorsC);
        dictionary.real(name + ".friction", "N m", "Torque that held the last steady speed", health::frictionNm);
        dictionary.real(
                name + ".friction_ratio",
                "",
                "The friction divided by the first friction measured at a similar speed",
                health::frictionRatio);
        dictionary.count(name + ".resets", "Resets of the wheel since the computer's last boot", wheel::resets);
        dictionary.count(name + ".seu", "Single-event upsets that the wheel has counted", health::upsets);
        dictionary.count(name + ".link_errors", "Damaged frames that the wheel has counted", health::damagedFrames);
        dictionary.count(name + ".missed", "Polls that the wheel did not answer", wheel::missed);
    }

    private static void declare(Dictionary dictionary, FlightBus bus) {
        String name = "bus." + bus.settings().name();
        dictionary.flag(
                name + ".suspected",
                "Whether the bus's port has failed, or none of its wheels answers",
                bus::suspected);
        dictionary.count(name + ".cycles", "Bus cycles completed", bus::cycles);
        dictionary.count(name + ".skipped", "Bus cycles skipped because the previous cycle ran too long", bus::skipped);
        dictionary.count(name + ".timeouts", "Commands that got no reply", bus::timeouts);
        dictionary.count(name + ".bad_frames", "Damaged, late or stray frames", bus::badFrames);
    }
}
