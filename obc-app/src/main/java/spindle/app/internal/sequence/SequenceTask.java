package spindle.app.internal.sequence;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.dispatch.Sequence;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.runtime.Calendar;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.TextFile;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

/** Checks, starts and stops sequences, and keeps those that run over a restart. */
final class SequenceTask implements Task {
    private static final int MOST_ROUTINE_RUNS = 4;
    // Routine work must not crowd out the response to a limit, and neither may crowd out what would stop them.
    private static final int MOST_RUNS_WITH_RESPONSES = 7;
    private static final int MOST_RUNS = 8;
    private static final Argument NAME = new Argument.Text("NAME", false);

    private interface Use {
        void of(String text, Sequence sequence) throws CommandRefusal;
    }

    private final TaskContext task;
    private final Services services;
    private final Calendar calendar;

    private final Dispatcher dispatcher;
    private final FileFolder files;
    private final RunRecords records;
    private final Timer timer;
    private final List<Run> runs = new ArrayList<>();
    private final Run.Host host = new RunHost();
    private final EventType started;
    private final EventType finished;
    private final EventType stopped;
    private final EventType skipped;
    private final EventType unfit;
    private boolean looked;
    private long runsMade;
    /** The run whose step is being dispatched. */
    private @Nullable Run caller;

    /** Stored runs are not resumed if another computer may have taken their steps. */
    SequenceTask(
            TaskContext task,
            Services services,
            Calendar calendar,
            Dispatcher dispatcher,
            FileFolder files,
            boolean mayResume) {
        this.task = task;
        this.services = services;
        this.calendar = calendar;

        this.dispatcher = dispatcher;
        this.files = files;
        timer = task.timer();
        Dictionary dictionary = services.dictionary();
        started = dictionary.event(
                "sequence.started", Severity.INFO, "A sequence started, or resumed after a restart", "name", "resumed");
        finished = dictionary.event("sequence.finished", Severity.INFO, "A sequence ran to its end", "name");
        stopped = dictionary.event("sequence.stopped", Severity.WARNING, "A sequence ended early", "name", "reason");
        skipped = dictionary.event(
                "sequence.skipped", Severity.WARNING, "A step of a sequence was skipped", "name", "line", "reason");
        unfit = dictionary.event(
                "sequence.unfit", Severity.ERROR, "A configured sequence could not be started", "name", "reason");
        dictionary.text(
                "sequence.running",
                "Each running sequence, and how many of its steps have run",
                () -> runs.stream().map(Run::progress).collect(Collectors.joining(", ")));
        dictionary.longCommand(
                "sequence check",
                List.of(NAME),
                "Checks a configured sequence or a file, and runs nothing",
                (values, ending) -> load(
                        values.text(0),
                        true,
                        ending,
                        (text, sequence) ->
                                ending.end(true, "its " + sequence.steps().size() + " steps are valid")));
        dictionary.longCommand(
                "sequence start",
                List.of(NAME),
                "Checks a configured sequence or a file, and starts it",
                (values, ending) -> start(values.text(0), ending));
        dictionary.longCommand(
                "sequence stop",
                List.of(NAME),
                "Stops a sequence. `all` stops every sequence except the one that sent this command",
                this::stop);
        records = new RunRecords(services.store(), runs);
        records.found(MOST_RUNS).forEach(stored -> resume(stored, mayResume));
    }

    public void stopAll() {
        List.copyOf(runs).forEach(run -> run.end(false, "commanded"));
    }

    @Override
    public void step() {
        if (!looked) {
            looked = true;
            services.config().operations().sequences().forEach(this::checkConfigured);
        }
        long wait = Long.MAX_VALUE;
        for (Run run : List.copyOf(runs)) {
            wait = Math.min(wait, run.step());
        }
        if (wait != Long.MAX_VALUE) {
            timer.start(wait);
        }
    }

    private void start(String name, CommandType.Ending ending) throws CommandRefusal {
        load(name, false, ending, (text, sequence) -> {
            if (runs.stream().anyMatch(run -> run.name().equalsIgnoreCase(name))) {
                throw new CommandRefusal(name + " is running already");
            }
            if (runs.size() >= placesFor(name, sequence)) {
                throw new CommandRefusal(runs.size() + " sequences are running; stop one");
            }
            Run run = new Run(newId(), name, text, sequence, host);
            runs.add(run);
            started.raise(name, false);
            run.begin(ending);
        });
    }

    private int placesFor(String name, Sequence sequence) {
        boolean response = services.config().operations().monitors().values().stream()
                .flatMap(monitor -> monitor.sequences().values().stream())
                .anyMatch(name::equalsIgnoreCase);
        return sequence.stopsOthers() ? MOST_RUNS : response ? MOST_RUNS_WITH_RESPONSES : MOST_ROUTINE_RUNS;
    }

    private void stop(CommandType.Values values, CommandType.Ending ending) throws CommandRefusal {
        String name = values.text(0);
        boolean all = name.equalsIgnoreCase(Sequence.ALL);
        List<Run> named = runs.stream()
                .filter(run -> all ? run != caller : run.name().equalsIgnoreCase(name))
                .toList();
        if (named.isEmpty() && !all) {
            throw new CommandRefusal("no sequence of that name is running");
        }
        named.forEach(run -> run.end(false, "commanded"));
        records.savePositions(ending, named.size() + " stopped");
    }

    /** A configured sequence needs no disk, and so goes before a file of its name. */
    private void load(String name, boolean strict, CommandType.Ending ending, Use use) throws CommandRefusal {
        String configured = services.config().operations().sequences().get(name.toLowerCase(Locale.ROOT));
        if (configured != null) {
            use.of(configured, timely(sound(name, configured, strict)));
            return;
        }
        String file = FileFolder.checked(name);
        files.begin(store -> store.read(file, 4 * Sequence.MOST_BYTES), ending, bytes -> {
            try {
                String text = TextFile.decode(bytes, Path.of(file));
                use.of(text, timely(sound(name, text, strict)));
            } catch (CommandRefusal | InvalidFileException e) {
                ending.end(false, String.valueOf(e.getMessage()));
            }
        });
    }

    /** A strict check also refuses steps that can never work. A start does not, since the steps before them still can. */
    private Sequence sound(String name, String text, boolean strict) throws CommandRefusal {
        Sequence sequence = Sequence.parse(text);
        sequence.checkCommands(services.dictionary().commands(), strict);
        return strict ? sequence.checkedAs(name) : sequence;
    }

    private Sequence timely(Sequence sequence) throws CommandRefusal {
        for (Sequence.Step step : sequence.steps()) {
            if (step.utc().isPresent()) {
                Instant now = calendar.trusted()
                        .orElseThrow(() -> Sequence.refusal(
                                step.line(),
                                "UTC is unknown, or only an untrusted clock gives it; send `time set` first"));
                sequence.checkNotLate(now);
                break;
            }
        }
        return sequence;
    }

    private void checkConfigured(String name, String text) {
        try {
            sound(name, text, true);
        } catch (CommandRefusal e) {
            unfit.raise(name, e.getMessage());
        }
    }

    private void resume(RunRecords.Stored stored, boolean mayResume) {
        String name = stored.name();
        boolean besideText = stored.id().isEmpty();
        try {
            if (mayResume) {
                Run run = new Run(
                        besideText ? newId() : stored.id(), name, stored.text(), Sequence.parse(stored.text()), host);
                run.resume(stored.position(), stored.prefix(), besideText);
                runs.add(run);
                started.raise(name, true);
            } else {
                stopped.raise(name, "another computer may have run its steps");
            }
        } catch (CommandRefusal e) {
            stopped.raise(name, e.getMessage());
        }
        records.changed();
    }

    /** No position that an earlier run has left on a disk can pass for that of a later one. */
    private String newId() {
        Stamp now = services.dictionary().now();
        return now.epoch() + "-" + now.millis() + "-" + runsMade++;
    }

    private final class RunHost implements Run.Host {
        @Override
        public long nanos() {
            return task.nanos();
        }

        @Override
        public Optional<Instant> utc() {
            return calendar.trusted();
        }

        @Override
        public void saveTexts(Consumer<Optional<String>> then) {
            records.saveTexts(then);
        }

        @Override
        public void savePositions(Consumer<Optional<String>> then) {
            records.savePositions(then);
        }

        @Override
        public void dispatch(Run run, String command, Dispatcher.Listener listener) {
            Run outer = caller;
            caller = run;
            try {
                dispatcher.run("sequence " + run.name(), command, listener);
            } finally {
                caller = outer;
            }
        }

        @Override
        public void skipped(Run run, int line, String reason) {
            skipped.raise(run.name(), line, reason);
        }

        @Override
        public void ended(Run run, boolean well, String reason) {
            runs.remove(run);
            records.changed();
            if (well) {
                finished.raise(run.name());
            } else {
                stopped.raise(run.name(), reason);
            }
        }

        @Override
        public void wake() {
            task.wake();
        }
    }
}
