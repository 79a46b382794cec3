package spindle.app.internal.deployment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.DeploymentConfig;
import spindle.app.internal.config.Sensor;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.runtime.Permits.Load;
import spindle.app.internal.state.Saved;
import spindle.board.internal.ReleaseBus;
import spindle.board.internal.Worker;
import spindle.modes.internal.Deployment;
import spindle.modes.internal.DeploymentInterlock;
import spindle.modes.internal.DeploymentInterlock.State;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Waits after release, burns the wires, and keeps the transmitter, wheels and coils off until that is over. */
final class DeploymentTask implements Task {
    private final TaskContext task;
    private final DeploymentConfig config;
    private final GroundLines lines;
    private final Services services;
    private final Measurements measurements;
    private final DeploymentInterlock interlock;
    private final RestDetector rest = new RestDetector();
    private final List<ReleaseJob> buses = new ArrayList<>();
    private final Saved saved;
    private final EventType stepped;
    private final EventType worry;
    private final Timer commandedBurn;
    private @Nullable Deployment deployment;
    private Deployment.@Nullable Memory frozen;
    private boolean inOrbit;
    private boolean backup;
    private int commandedMask;
    private String commandedBus = DeploymentConfig.ALL_BUSES;

    DeploymentTask(
            TaskContext task,
            Services services,
            GroundLines lines,
            Map<String, ReleaseBus> release,
            Function<String, Worker> workers,
            Measurements measurements,
            Optional<Duration> backupWait) {
        this.task = task;
        this.config = services.config().deployment();
        this.lines = lines;
        this.services = services;
        this.measurements = measurements;
        release.forEach((name, bus) -> buses.add(new ReleaseJob(name, bus, workers.apply("release " + name))));
        commandedBurn = task.timer();
        saved = services.store().open("deployment", 1);
        Fields fields = saved.fields();
        inOrbit = fields.flag("in_orbit", false);
        backup = backupWait.isPresent();
        interlock = new DeploymentInterlock(
                config.lineLimits(), Duration.ofSeconds(fields.count("held_s", 0)), task.nanos());
        config.settings()
                .filter(settings -> !inOrbit || fields.count("round", 0) > 0)
                .ifPresent(settings -> {
                    Duration longer = backupWait.orElse(Duration.ZERO);
                    Deployment.Memory memory = memory(fields, settings);
                    deployment = new Deployment(
                            settings.later(longer),
                            backup && !fields.flag("backup", false) ? memory.inherited(longer) : memory,
                            this::stepped,
                            task.nanos());
                });
        // Often enough for the wait to end even if the computer resets several times a minute.
        saved.from(this::fields, Duration.ofSeconds(10));
        // Until the lines are read, spinning wheels on a bench must not be taken for ones that should be off.
        services.permits()
                .require(
                        "to know whether it is on the ground",
                        () -> over() || interlock.state() != State.UNDECIDED,
                        Load.WHEEL_BUSES);
        services.permits()
                .require(
                        "the deployment to be over",
                        this::over,
                        Load.PAYLOAD,
                        Load.WHEELS,
                        Load.TRANSMITTER,
                        Load.ATTITUDE_RECOVERY);

        Dictionary dictionary = services.dictionary();
        stepped =
                dictionary.event("deployment.step", Severity.INFO, "The deployment has reached its next step", "what");
        worry = dictionary.event("deployment.problem", Severity.ERROR, "A fault occurred in the deployment", "what");
        dictionary.flag("umbilical", "Whether the umbilical is attached", lines::umbilical);
        if (config.charger().isPresent()) {
            dictionary.flag("charger", "Whether the charger is attached", lines::charger);
        }
        dictionary.flag(
                "in_orbit", "Whether the wait after launch and the deployment are permanently over", () -> inOrbit);
        config.settings().ifPresent(settings -> declare(dictionary, settings));
    }

    /** Ends any burn for good. It blocks on the buses, and any thread may call it. */
    public void burnOffForGood() {
        buses.forEach(ReleaseJob::offForGood);
    }

    /** An authentic command has come from the ground. */
    public void heardGround() {
        interlock.heardGround();
    }

    boolean onUmbilical() {
        return lines.umbilical() && !services.config().ignores(Sensor.UMBILICAL);
    }

    /** Sets the in-orbit flag; or clears it, so that the next start away from the umbilical waits and burns. */
    public void setInOrbit(boolean set, CommandType.Ending ending, String words) {
        inOrbit = set;
        backup = false;
        deployment = null;
        frozen = config.settings()
                .map(settings -> Deployment.Memory.atFirst(settings, true))
                .orElse(null);
        saved.changed(problem -> ending.end(
                problem.isEmpty(),
                problem.map(why -> "it could not be saved: " + why).orElse(words)));
    }

    @Override
    public void step() {
        long now = task.nanos();
        lines.poll(now);
        for (int i = 0; i < buses.size(); i++) {
            ReleaseJob bus = buses.get(i);
            bus.collect().ifPresent(failure -> worry.raise("bus " + bus.name + ": " + failure));
        }
        if (deployment != null && lines.known()) {
            advance(deployment, now);
        }
        commandedMask = commandedBurn.expired() ? 0 : commandedMask;
        int mask = deployment == null ? 0 : deployment.burnMask();
        for (int i = 0; i < buses.size(); i++) {
            ReleaseJob bus = buses.get(i);
            bus.start((used(bus, config.use()) ? mask : 0) | (used(bus, commandedBus) ? commandedMask : 0), now);
        }
    }

    private void advance(Deployment running, long now) {
        stepInterlock(now);
        if (interlock.holds()) {
            running.hold(now);
        } else if (task.stats().runs() >= 3) {
            // The sensors' first reading takes a step or two, and a burn that a reset cut short is judged by it.
            boolean low = measurements.supplyV()
                    < services.config().survival().modes().autosafeV();
            running.step(sensed(now), !low, now);
        }
        if (running.firstRoundOver() && !inOrbit) {
            inOrbit = true;
            stepped("the deployment is over", false);
        }
        if (running.phase() == Deployment.Phase.DONE) {
            deployment = null;
            saved.changed();
        }
    }

    private void stepInterlock(long now) {
        State before = interlock.state();
        int ignored = (services.config().ignores(Sensor.UMBILICAL) ? DeploymentInterlock.UMBILICAL : 0)
                | (services.config().ignores(Sensor.CHARGER) ? DeploymentInterlock.CHARGER : 0);
        interlock.step(lines.asserted(), ignored, rest.atRest(measurements.fieldT(), now), now);
        if (interlock.state() == before) {
            return;
        }
        String line = lines.umbilical() ? "the umbilical" : lines.charger() ? "the charger" : "a sense line";
        switch (interlock.state()) {
            case GROUND_TEST ->
                stepped("the wait and the deployment are skipped in this boot, because of " + line, false);
            case PAUSED -> stepped("the deployment is paused by " + line, true);
            case OVERRULED -> stepped(line + " has held the deployment for too long, and is overruled", true);
            default -> {
                if (before != State.UNDECIDED) {
                    stepped("no sense line pauses the deployment, so it continues", false);
                }
            }
        }
    }

    private boolean over() {
        return deployment == null || inOrbit || interlock.state() == State.GROUND_TEST;
    }

    private Deployment.Sensed sensed(long now) {
        int onAll = -1;
        int onAny = 0;
        for (ReleaseJob bus : buses) {
            if (used(bus, config.use()) && !services.config().ignores(Sensor.ofReleaseBus(bus.name))) {
                int released = Math.max(0, bus.sensed(now));
                onAll &= released;
                onAny |= released;
            }
        }
        return new Deployment.Sensed(onAll & onAny, onAny);
    }

    private static boolean used(ReleaseJob bus, String choice) {
        return choice.equals(DeploymentConfig.ALL_BUSES) || choice.equals(bus.name);
    }

    private void stepped(String words, boolean worrying) {
        (worrying ? worry : stepped).raise(words);
        saved.changed();
    }

    private void declare(Dictionary dictionary, Deployment.Settings settings) {
        dictionary.text(
                "deployment.phase",
                "WAITING, PAUSED, BURNING, DONE or SKIPPED",
                () -> deployment != null && !over() ? deployment.phase().name() : inOrbit ? "DONE" : "SKIPPED");
        dictionary.text(
                "deployment.interlock",
                "What the sense lines do to the deployment: GROUND_TEST, PAUSED, OVERRULED or CLEAR",
                () -> deployment == null ? null : interlock.state().name());
        dictionary.count(
                "deployment.retry_in_s",
                "Seconds until the items that no sensor shows as released are burned again; -1 if they will not be",
                () -> deployment != null && inOrbit
                        ? deployment.memory(task.nanos()).waitLeftSeconds()
                        : -1);
        dictionary.count(
                "deployment.wait_left_s",
                "Seconds of the wait that are left",
                () -> deployment == null || over()
                        ? 0
                        : deployment.memory(task.nanos()).waitLeftSeconds());
        buses.forEach(bus -> dictionary.count(
                "deployment." + bus.name + ".released",
                "A bit for each item; -1 if unread",
                () -> bus.sensed(task.nanos())));
        List<String> choices = Stream.concat(
                        Stream.of(DeploymentConfig.ALL_BUSES), buses.stream().map(bus -> bus.name))
                .toList();
        dictionary.command(
                "deploy burn",
                List.of(
                        new Argument.Choice("ITEM", settings.items()),
                        new Argument.Choice("BUS", choices),
                        new Argument.Real("SECONDS", "s", 0.1, 120)),
                "Burns one wire for a set time, whatever the sensors say",
                values -> {
                    commandedMask = 1 << settings.items().indexOf(values.text(0));
                    commandedBus = values.text(1);
                    commandedBurn.start(Math.round(values.real(2) * 1e9));
                    task.wake();
                    return values.text(0) + " is burning";
                });
        dictionary.hazardous("deploy burn");
    }

    private static Deployment.Memory memory(Fields fields, Deployment.Settings settings) {
        return new Deployment.Memory(
                fields.flag("stowed", false),
                fields.count("wait_left_s", settings.delay().toSeconds()),
                (int) fields.count("item", -1),
                (int) fields.count("begun", 0),
                (int) fields.count("ended", 0),
                fields.flag("distrust", false),
                (int) fields.count("round", 0),
                (int) fields.count("released", 0));
    }

    private Fields fields() {
        Deployment.Memory memory = deployment == null ? frozen : deployment.memory(task.nanos());
        Fields fields = new Fields().put("in_orbit", inOrbit);
        return memory == null
                ? fields
                : fields.put("stowed", memory.stowed())
                        .put("wait_left_s", memory.waitLeftSeconds())
                        .put("item", memory.item())
                        .put("begun", memory.begun())
                        .put("ended", memory.ended())
                        .put("distrust", memory.distrust())
                        .put("round", memory.round())
                        .put("released", memory.released())
                        .put("held_s", deployment == null ? 0 : interlock.held().toSeconds())
                        .put("backup", backup);
    }
}
