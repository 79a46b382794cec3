package spindle.app.internal.task;

import java.util.List;
import java.util.function.Function;
import spindle.app.internal.config.WheelConfig;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelArray;
import spindle.wheel.internal.flight.WheelListener;
import spindle.wheel.internal.flight.WheelState;

/** Starts a cycle on each wheel bus every period, and takes in its results. */
public final class WheelTask implements Task, WheelListener {
    private final TaskContext task;
    private final WheelArray array;
    private final Timer results;
    private final EventType running;
    private final EventType lost;
    private final EventType portFailed;
    private final EventType portRecovered;

    public WheelTask(
            TaskContext task, Dictionary dictionary, WheelConfig config, Function<BusSettings, FlightBus> open) {
        this.task = task;
        results = task.timer();
        running = dictionary.event("wheel.running", Severity.INFO, "A wheel follows set-points", "wheel", "reason");
        lost = dictionary.event(
                "wheel.state", Severity.WARNING, "A wheel is not running", "wheel", "from", "to", "reason");
        portFailed = dictionary.event("bus.failed", Severity.ERROR, "A bus's port cannot be used", "bus", "reason");
        portRecovered = dictionary.event("bus.recovered", Severity.INFO, "A bus's port works again", "bus");
        array = new WheelArray(config.buses().stream().map(open).toList(), config.wheels(), config.period(), this);
        array.wheels().forEach(wheel -> declare(dictionary, wheel));
        array.buses().forEach(bus -> declare(dictionary, bus));
    }

    public List<FlightWheel> wheels() {
        return array.wheels();
    }

    @Override
    public void step() {
        if (task.periodDue()) {
            array.launch(task.nanos());
            // Late enough for the cycle to have ended, and before the next ADCS step wants the speeds.
            results.start(task.spec().period().toNanos() * 3 / 4);
        } else {
            array.collect();
        }
    }

    @Override
    public void wheelChanged(String wheel, WheelState from, WheelState to, String reason) {
        if (to == WheelState.RUNNING) {
            running.raise(wheel, reason);
        } else {
            lost.raise(wheel, from, to, reason);
        }
    }

    @Override
    public void portFailed(String bus, String reason) {
        portFailed.raise(bus, reason);
    }

    @Override
    public void portRecovered(String bus) {
        portRecovered.raise(bus);
    }

    private void declare(Dictionary dictionary, FlightWheel wheel) {
        String name = "wheel." + wheel.settings().name();
        dictionary.real(name + ".speed", "rad/s", "Measured speed", () -> wheel.speedRadPerSec(task.nanos()));
        dictionary.real(name + ".setpoint", "rad/s", "Speed last commanded", wheel::setPointRadPerSec);
        dictionary.text(
                name + ".state",
                "The driver's view of the wheel",
                () -> wheel.state().name());
        dictionary.count(name + ".resets", "Resets seen since this start", wheel::resets);
    }

    private static void declare(Dictionary dictionary, FlightBus bus) {
        String name = "bus." + bus.settings().name();
        dictionary.count(name + ".cycles", "Cycles done", bus::cycles);
        dictionary.count(name + ".skipped", "Cycles left out because the last had not ended", bus::skipped);
        dictionary.count(name + ".timeouts", "Commands that got no reply", bus::timeouts);
        dictionary.count(name + ".bad_frames", "Damaged, late or stray frames", bus::badFrames);
    }
}
