package spindle.app.internal.payload;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spindle.adcs.Goal;
import spindle.app.Modes;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.PayloadConfig;
import spindle.app.internal.dispatch.Interpreter;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.state.Saved;
import spindle.modes.internal.Action;
import spindle.modes.internal.ModeRow;
import spindle.modes.internal.PayloadMachine;
import spindle.modes.internal.PayloadTable;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Runs the payload's modes, and gives each its control. */
final class PayloadTask implements Task, PayloadMachine.Listener {
    // Time for the wheels to start and for a first health record, before the cycle begins.
    private static final long START_NANOS = 5_000_000_000L;
    private static final int MOST_HOOKS = 64;

    private final TaskContext task;
    private final Services services;
    private final AttitudeControl adcs;
    private final UserModes userModes;
    private final ExperimentLog log;
    private final Interpreter interpreter;
    private final PayloadSituation situation;
    private final PayloadMachine machine;
    private final DiagnosticReport verdicts;
    private final AttitudeRecovery recovery;
    private final Saved saved;
    private final Timer start;
    private final EventType changed;
    private final EventType waiting;
    private final EventType hookFailed;
    private final Deque<String> hooks = new ArrayDeque<>();
    private PayloadConfig config;
    private Optional<ManualControl> manual = Optional.empty();
    private final Optional<PayloadMachine.Position> stored;
    private Optional<UserControl> custom = Optional.empty();
    private boolean started;
    private boolean parked;

    PayloadTask(
            TaskContext task,
            Services services,
            Measurements measurements,
            AttitudeControl adcs,
            ExperimentLog log,
            Interpreter interpreter,
            UserModes userModes) {
        this.userModes = userModes;
        this.task = task;
        this.services = services;
        this.adcs = adcs;
        this.log = log;
        this.interpreter = interpreter;
        config = services.config().payload();
        situation = new PayloadSituation(
                services, measurements, adcs, log, task.spec().period(), () -> custom.flatMap(UserControl::finish));
        machine = new PayloadMachine(config.modes(), config.patience(), situation, this, task.nanos());
        saved = services.store().open("payload", 1);
        saved.from(this::fields, Duration.ofMinutes(1));
        parked = saved.fields().flag("parked", false);
        stored = resumable(saved.fields());
        recovery = new AttitudeRecovery(services, measurements, adcs, task.nanos());
        adcs.fly(idleControl());
        start = task.timer();
        start.start(START_NANOS);

        Dictionary dictionary = services.dictionary();
        verdicts = new DiagnosticReport(dictionary);
        changed = dictionary.event("payload.mode", Severity.INFO, "The payload changed mode", "from", "to", "reason");
        waiting = dictionary.event("payload.waiting", Severity.INFO, "IDLE waits to start a mode", "mode", "needs");
        hookFailed = dictionary.event(
                "payload.hook_failed",
                Severity.WARNING,
                "A command that is configured for a payload mode failed",
                "command",
                "reason");
        dictionary.text(
                "payload.mode", "The payload's mode", () -> machine.current().name());
        dictionary.count(
                "payload.mode_id",
                "The id of the payload's mode",
                () -> machine.current().spec().id());
        dictionary.text(
                "payload.waiting",
                "The condition that the payload is waiting for in IDLE",
                () -> machine.waitingFor().orElse(null));
        dictionary.real("payload.time_left", "s", "Time left in the mode", () -> machine.secondsLeft(task.nanos()));
        List<String> targets = Stream.concat(
                        config.modes().stream().map(ModeRow::name), Stream.of(PayloadTable.CURRENT_MODE))
                .toList();
        dictionary.longCommand(
                "payload mode",
                List.of(new Argument.Choice("NAME", targets)),
                "Starts a mode, or waits in IDLE for its entry conditions",
                (values, ending) -> commandMode(values.text(0), ending));
        dictionary.longCommand(
                "payload timer",
                List.of(new Argument.Real("SECONDS", "s", 0, 366 * 86_400)),
                "Sets the time left in the current payload mode",
                (values, ending) -> {
                    if (machine.current().name().equals(PayloadTable.IDLE)) {
                        throw new CommandRefusal("IDLE has no timer");
                    }
                    machine.setTimer(Math.round(values.real(0) * 1e9), task.nanos());
                    saved.changed(ending, machine.current().name() + " has its new timer value");
                });
        new ManualCommands(services, adcs.actuators(), measurements, task::nanos, () -> manual).declare();
    }

    /** Forgets the mode, so that the next start begins the cycle anew. */
    public void forget() {
        machine.command(PayloadTable.IDLE, task.nanos());
        started = true;
        parked = false;
        saved.changed();
    }

    @Override
    public void step() {
        PayloadConfig latest = services.config().payload();
        boolean switchedOn = latest.autostart() && !config.autostart();

        if (latest.modes() != config.modes()) {
            config = latest;
            machine.use(config.modes(), config.patience());
        }
        machine.cycle(config.autostart());
        if (!started
                && (start.expired()
                        || stored.filter(position -> machine.canStart(position.mode()))
                                .isPresent())) {
            resume();
        } else if (switchedOn && started) {
            parked = false;
            machine.startCycle(task.nanos());
        }
        if (task.periodDue()) {
            situation.sample();
            if (machine.current().spec().action() == Action.EXPERIMENT) {
                log.record();
            }
            machine.step(task.nanos());
            recovery.step(machine, config.autostart() && !parked, task.nanos());
            log.journal().flushIfDue();
        }
        // Hooks run outside the machine's step, since one may command a mode. Those that they cause wait a step.
        for (int left = hooks.size(); left > 0; left--) {
            runHook(hooks.remove());
        }
    }

    @Override
    public void changed(ModeRow from, ModeRow to, String reason) {
        custom.ifPresent(UserControl::end);
        custom = to.spec().action() == Action.CUSTOM
                ? Optional.of(userModes.control(to.name(), adcs))
                : Optional.empty();
        services.hooks().modeExit.run();
        FlightConfig all = services.config();
        manual = to.spec().action() == Action.MANUAL
                ? Optional.of(new ManualControl(services::config))
                : Optional.empty();
        adcs.fly(
                switch (to.spec().action()) {
                    case NONE -> idleControl();
                    case MANUAL -> manual.orElseThrow();
                    case CUSTOM -> custom.orElseThrow();
                    case DIAGNOSTIC -> new DiagnosticControl(services::config, verdicts);
                    case DETUMBLE -> Control.toward(Goal.Plain.DETUMBLE);
                    case WHEEL_DETUMBLE -> Control.toward(Goal.Plain.DAMP);
                    case EXPERIMENT ->
                        config.experiment() == PayloadConfig.Experiment.FERROFLUID
                                ? new FerroControl(
                                        all.ferrofluid().pattern(),
                                        all.ferrofluid().axis())
                                : new SlewTour(config.attitudesRad(), Duration.ofNanos(to.timerNanos()));
                });
        changed.raise(from.name(), to.name(), reason);
        userModes.changed(new Modes.Change(from.name(), to.name(), reason));
        saved.changed();
        if (from.spec().action() == Action.EXPERIMENT) {
            log.journal().flush();
        }
    }

    @Override
    public void waiting(ModeRow mode, String obstacle) {
        waiting.raise(mode.name(), obstacle);
    }

    @Override
    public void hook(ModeRow mode, List<String> commands) {
        for (String command : commands) {
            if (hooks.size() < MOST_HOOKS) {
                hooks.add(command);
            } else {
                hookFailed.raise(command, "too many of the mode's configured commands are waiting");
            }
        }
    }

    /** Nothing is steered between a start and the stored mode, which may have left the wheels to the operator. */
    private Control idleControl() {
        return new IdleControl(() -> !started && stored.isPresent() ? Optional.empty() : recovery.goal());
    }

    /** Without autostart, only a mode that moves nothing by itself is taken up again. */
    private Optional<PayloadMachine.Position> resumable(Fields fields) {
        String mode = fields.text("mode", PayloadTable.IDLE);
        Action action = machine.has(mode) ? machine.row(mode).spec().action() : null;
        return action != null
                        && !mode.equals(PayloadTable.IDLE)
                        && (config.autostart() || action == Action.NONE || action == Action.MANUAL)
                ? Optional.of(new PayloadMachine.Position(mode, fields.count("left_ms", 0) * 1_000_000))
                : Optional.empty();
    }

    private void resume() {
        started = true;
        if (stored.isPresent()) {
            machine.resume(stored.get(), task.nanos());
        } else if (config.autostart() && !parked) {
            machine.startCycle(task.nanos());
        }
    }

    private void runHook(String command) {
        try {
            interpreter.run(command, (done, words) -> {
                if (!done) {
                    hookFailed.raise(command, words);
                }
            });
        } catch (CommandRefusal e) {
            hookFailed.raise(command, e.getMessage());
        }
    }

    private void commandMode(String target, CommandType.Ending ending) throws CommandRefusal {
        String mode =
                target.equals(PayloadTable.CURRENT_MODE) ? machine.current().name() : target;
        Optional<String> missing = situation.lacks(machine.row(mode).spec().action());
        if (missing.isPresent()) {
            throw new CommandRefusal(mode + " needs " + missing.get() + ", which the configuration lacks");
        }
        started = true;
        parked = mode.equals(PayloadTable.IDLE);
        recovery.restart();
        machine.command(mode, task.nanos());
        saved.changed(
                ending,
                machine.waitingFor().map(what -> "waiting in IDLE: " + what).orElse("the payload is in " + mode));
    }

    private Fields fields() {
        PayloadMachine.Position position = machine.position(task.nanos());
        return !started
                ? saved.fields()
                : new Fields()
                        .put("mode", position.mode())
                        .put("left_ms", (position.nanosLeft() + 999_999) / 1_000_000)
                        .put("parked", parked);
    }
}
