package spindle.app.internal.task;

import static spindle.modes.internal.PayloadTable.DETUMBLING;
import static spindle.modes.internal.PayloadTable.DETUMBLING_SR;
import static spindle.modes.internal.PayloadTable.DIAGNOSTIC;
import static spindle.modes.internal.PayloadTable.EXPERIMENT;
import static spindle.modes.internal.PayloadTable.MANUAL;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.control.Actuators;
import spindle.app.internal.control.Control;
import spindle.app.internal.control.DiagnosticControl;
import spindle.app.internal.control.MagneticDetumbling;
import spindle.app.internal.control.Measurements;
import spindle.app.internal.control.SlewTour;
import spindle.app.internal.control.WheelDamping;
import spindle.modes.internal.Equipment;
import spindle.modes.internal.ModeRow;
import spindle.modes.internal.PayloadMachine;
import spindle.modes.internal.PayloadTable;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.wheel.internal.flight.FlightWheel;

/** Runs the payload's modes, and gives each its control. */
public final class PayloadTask implements Task, PayloadMachine.Listener {
    // Time for the wheels to start and for a first health record, before anything moves.
    private static final long AUTOSTART_NANOS = 5_000_000_000L;

    private final TaskContext task;
    private final FlightConfig config;
    private final AdcsTask adcs;

    private final PayloadSituation situation;
    private final PayloadMachine machine;
    private final Timer autostart;
    private final EventType changed;
    private final EventType waiting;

    public PayloadTask(
            TaskContext task,
            Dictionary dictionary,
            FlightConfig config,
            Measurements measurements,
            AdcsTask adcs,
            Actuators actuators) {
        this.task = task;
        this.config = config;
        this.adcs = adcs;

        situation = new PayloadSituation(config, measurements, task.spec().period());
        List<ModeRow> table = PayloadTable.rows(situation.has(Equipment.THERMOMETER));
        machine = new PayloadMachine(table, situation, this);
        autostart = task.timer();
        if (config.payload().autostart()) {
            autostart.start(AUTOSTART_NANOS);
        }

        changed = dictionary.event("payload.mode", Severity.INFO, "The payload changed mode", "from", "to", "reason");
        waiting = dictionary.event("payload.waiting", Severity.INFO, "IDLE waits to start a mode", "mode", "needs");
        dictionary.text(
                "payload.mode", "The payload's mode", () -> machine.current().name());
        dictionary.text(
                "payload.waiting",
                "What IDLE waits for",
                () -> machine.waitingFor().orElse(null));
        dictionary.real("payload.time_left", "s", "Time left in the mode", () -> machine.secondsLeft(task.nanos()));
        dictionary.command(
                "payload mode",
                List.of(new Argument.Choice(
                        "NAME", table.stream().map(ModeRow::name).toList())),
                "Starts a mode, or waits in IDLE for its entry conditions",
                values -> commandMode(machine.row(values.choice(0))));
        List<String> wheels = actuators.wheels().stream()
                .map(wheel -> wheel.settings().name())
                .toList();
        dictionary.command(
                "wheel speed",
                List.of(new Argument.Choice("WHEEL", wheels), new Argument.Real("RAD_S", "rad/s", -10_000, 10_000)),
                "In MANUAL, takes a wheel to a speed within its torque limit",
                values -> commandWheel(actuators.wheels().get(wheels.indexOf(values.choice(0))), values.real(1)));
    }

    @Override
    public void step() {
        if (autostart.expired()) {
            autostart.cancel();
            machine.startCycle();
        }
        if (task.periodDue()) {
            situation.sample();
            machine.step(task.nanos());
        }
    }

    @Override
    public void changed(ModeRow from, ModeRow to, String reason) {
        adcs.fly(
                switch (to.name()) {
                    case DIAGNOSTIC -> new DiagnosticControl();
                    case DETUMBLING -> new MagneticDetumbling(config);
                    case DETUMBLING_SR -> new WheelDamping(config.adcs().slew());
                    case EXPERIMENT ->
                        new SlewTour(config.adcs().slew(), config.payload().attitudesRad(), to.timer());
                    default -> Control.HOLD;
                });
        changed.raise(from.name(), to.name(), reason);
    }

    @Override
    public void waiting(ModeRow mode, String obstacle) {
        waiting.raise(mode.name(), obstacle);
    }

    private String commandMode(ModeRow mode) throws CommandRefusal {
        Optional<String> missing = mode.missing(situation);
        if (missing.isPresent()) {
            throw new CommandRefusal(mode.name() + " needs " + missing.get() + ", which the configuration lacks");
        }
        machine.command(mode, task.nanos());
        return machine.waitingFor().map(what -> "waiting in IDLE: " + what).orElse("payload is in " + mode.name());
    }

    private String commandWheel(FlightWheel wheel, double radPerSec) throws CommandRefusal {
        String name = "wheel " + wheel.settings().name();
        if (!machine.current().name().equals(MANUAL)) {
            throw new CommandRefusal(
                    "the payload is in " + machine.current().name() + "; send `payload mode MANUAL` first");
        }
        if (!wheel.ready(task.nanos())) {
            throw new CommandRefusal(name + " is " + wheel.state() + ", and takes no set-point");
        }
        if (Math.abs(radPerSec) > wheel.limitRadPerSec()) {
            throw new CommandRefusal(
                    String.format(Locale.ROOT, "%s is limited to %.1f rad/s", name, wheel.limitRadPerSec()));
        }
        wheel.seek(radPerSec);
        return name + " is going to " + radPerSec + " rad/s";
    }
}
