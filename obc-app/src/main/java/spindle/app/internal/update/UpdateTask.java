package spindle.app.internal.update;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.UpdateConfig;
import spindle.app.internal.platform.Services;
import spindle.board.internal.Worker;
import spindle.scheduler.Scheduler;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** The ground's side of an update: it offers a jar for trial, and confirms it or gives it up. */
final class UpdateTask implements Task {
    private interface Change {
        void make(UpdateFolder folder) throws IOException;
    }

    /* Time for a command's answer to leave. */
    private static final long FAREWELL_NANOS = 1_500_000_000;
    private static final long POLL_NANOS = 50_000_000;

    private final TaskContext task;
    private final Scheduler scheduler;
    private final UpdateConfig config;
    private final Optional<UpdateFolder> folder;
    private final String running = System.getProperty(Boot.RUNNING, "");
    private final Worker worker;
    private final Runnable restart;
    private final Timer poll;
    private final Timer restarting;
    private final EventType rolledBack;
    private final EventType onTrial;
    private final long startNanos;
    private CommandType.@Nullable Ending ending;
    private volatile String failure = "";
    private volatile Slots slots = Slots.NONE;
    private volatile String news = "";
    private boolean looked;
    private boolean leaving;

    UpdateTask(
            TaskContext task,
            Scheduler scheduler,
            Services services,
            Optional<UpdateFolder> folder,
            Worker worker,
            Runnable restart) {
        this.task = task;
        this.scheduler = scheduler;
        this.folder = folder;
        this.worker = worker;
        this.restart = restart;
        config = services.config().survival().update();
        poll = task.timer();
        restarting = task.timer();
        startNanos = task.nanos();
        Dictionary dictionary = services.dictionary();
        rolledBack = dictionary.event(
                "update.rolled_back", Severity.ERROR, "An update was rolled back", "reason", "running");
        onTrial = dictionary.event(
                "update.trial",
                Severity.INFO,
                "An update is on trial, and waits for `update confirm`",
                "jar",
                "seconds");
        dictionary.text(
                "update.jar",
                "The first digits of the running jar's SHA-256, or `installed` if no update is in use",
                () -> Slots.label(running));
        dictionary.count(
                "update.trial_left_s",
                "Seconds until an unconfirmed update is rolled back; -1 if there is none",
                () -> trial() ? Math.max(0, slots.confirmSeconds() - upSeconds()) : -1);
        dictionary.longCommand(
                "update install",
                List.of(new Argument.Text("FILE", false), new Argument.Text("SHA256", false)),
                "Verifies an uploaded flight jar or patch, and restarts to run it on trial",
                this::install);
        dictionary.longCommand(
                "update confirm",
                List.of(),
                "Makes the update that is on trial permanent, if it is healthy",
                this::confirm);
        dictionary.longCommand("update revert", List.of(), "Restarts with the previous flight jar", this::revert);
        dictionary.hazardous("update install", "update revert");
    }

    @Override
    public void step() {
        if (!looked && folder.isPresent() && ending == null) {
            start(this::cameUp, (done, words) -> announce());
        }
        CommandType.Ending ended = ending;
        if (ended != null && worker.idle()) {
            ending = null;
            ended.end(failure.isEmpty(), failure);
        } else if (ended != null) {
            poll.start(POLL_NANOS);
        }
        if (restarting.expired()) {
            restarting.cancel();
            restart.run();
        }
    }

    private void cameUp(UpdateFolder updates) throws IOException {
        slots = updates.load();
        news = slots.news();
        if (!slots.equals(slots.cameUp())) {
            updates.save(slots.cameUp());
        }
    }

    private void announce() {
        looked = true;
        if (!news.isEmpty()) {
            rolledBack.raise(news, Slots.label(running));
        }
        if (trial()) {
            onTrial.raise(Slots.label(running), slots.confirmSeconds());
        }
    }

    private void install(CommandType.Values values, CommandType.Ending answer) throws CommandRefusal {
        String file = values.text(0);
        String sha256 = values.text(1).toLowerCase(Locale.ROOT);
        requireReady();
        require(!trial(), "a jar is on trial; confirm it or revert first");
        require(file.matches("[^/\\x00]{1,255}"), "FILE must be the name of a file in the files folder, with no path");
        require(sha256.matches("[0-9a-f]{64}"), "SHA256 must be the 64 digits that sha256sum prints");
        require(!sha256.equals(running), "that jar is running already");
        start(
                updates -> updates.offer(file, sha256, Boot.installedJar(), config.confirm()),
                thenRestart(answer, file + " is not installed: ", "verified; restarting to try it"));
    }

    private void confirm(CommandType.Values values, CommandType.Ending answer) throws CommandRefusal {
        requireReady();
        require(trial(), "no jar is on trial");
        long needed = config.healthy().toSeconds();
        require(
                upSeconds() >= needed,
                "it has run for " + upSeconds() + " s of the " + needed
                        + " s that it must run before it can be confirmed");
        for (TaskContext each : scheduler.tasks()) {
            require(each.stats().failures() == 0, "it is not healthy: task " + each.name() + " has failed");
        }
        start(
                updates -> updates.save(updates.load().confirm()),
                (done, why) ->
                        answer.end(done, done ? Slots.label(running) + " is kept" : "it is still on trial: " + why));
    }

    private void revert(CommandType.Values values, CommandType.Ending answer) throws CommandRefusal {
        requireReady();
        require(!running.isEmpty(), "the installed jar is running, and there is none before it");
        start(
                updates -> updates.save(updates.load().back("it was reverted by command")),
                thenRestart(answer, "nothing is reverted: ", "restarting with the previous jar"));
    }

    private CommandType.Ending thenRestart(CommandType.Ending answer, String otherwise, String words) {
        return (done, why) -> {
            answer.end(done, done ? words : otherwise + why);
            leaving = done;
            if (done) {
                restarting.start(FAREWELL_NANOS);
            }
        };
    }

    private void start(Change change, CommandType.Ending then) {
        ending = then;
        failure = "it was cut short";
        poll.start(POLL_NANOS);
        worker.start(() -> {
            try {
                change.make(folder.orElseThrow());
                slots = folder.orElseThrow().load();
                failure = "";
            } catch (IOException e) {
                failure = e instanceof FileSystemException ? e.toString() : String.valueOf(e.getMessage());
            }
        });
    }

    private boolean trial() {
        return !running.isEmpty() && running.equals(slots.trial());
    }

    private long upSeconds() {
        return (task.nanos() - startNanos) / 1_000_000_000;
    }

    private void requireReady() throws CommandRefusal {
        require(folder.isPresent(), "only the flight jar, under `obc run`, can be updated");
        require(looked && ending == null && !leaving, "the updates are being read or changed; try again");
    }

    private static void require(boolean sound, String otherwise) throws CommandRefusal {
        if (!sound) {
            throw new CommandRefusal(otherwise);
        }
    }
}
