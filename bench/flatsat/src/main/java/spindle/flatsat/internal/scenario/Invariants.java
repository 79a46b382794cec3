package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Stamp;

/** The rules that every run is held to, and the two among them that are about the program itself. */
final class Invariants {
    private Invariants() {}

    /**
     * Returns a list that the caller may add to.
     *
     * @param usualErrors whether the sensors and the body have the errors that the deadlines allow for
     * @param probeSeconds how often the ground asks for an answer; NaN if never
     */
    static List<Invariant> of(Evidence evidence, boolean usualErrors, double probeSeconds) {
        List<Invariant> all = new ArrayList<>(List.of(new TasksRun(evidence), new TimeRises(evidence)));
        all.addAll(WheelRules.of(evidence));
        all.addAll(LoadRules.of(evidence));
        all.addAll(CommandRules.of(evidence));
        all.addAll(DataRules.of(evidence));
        if (evidence.bench().redundant()) {
            all.add(new OneDriver(evidence));
        }
        all.add(new Deploys(evidence));
        all.addAll(AttitudeProgress.of(evidence, usualErrors));
        all.add(new Answers(evidence, probeSeconds));
        return all;
    }

    /** It watches each task's steps itself. A fault is put around this watch, so what it throws is not seen here. */
    private static final class TasksRun extends Invariant {
        private static final String CONSOLE = "console";
        private static final double MARGIN_SECONDS = 5;

        private final class Watch implements Task {
            final TaskContext context;
            final Task task;
            boolean stepped;
            double steppedAt = bench.seconds();

            Watch(TaskContext context, Task task) {
                this.context = context;
                this.task = task;
            }

            @Override
            public void step() {
                try {
                    task.step();
                    stepped = true;
                } catch (RuntimeException | Error e) {
                    StackTraceElement[] stack = e.getStackTrace();
                    breach(
                            bench.seconds(),
                            context.name() + " threw " + e + (stack.length == 0 ? "" : " in " + stack[0]));
                    throw e;
                }
            }
        }

        private final List<Watch> watches = new ArrayList<>();

        TasksRun(Evidence evidence) {
            super(Rule.TASKS_RUN, evidence);
        }

        @Override
        public void started(double t, Flight flight) {
            watches.clear();
            for (TaskContext context : flight.scheduler().tasks()) {
                flight.scheduler().intercept(context, task -> {
                    Watch watch = new Watch(context, task);
                    watches.add(watch);
                    return watch;
                });
            }
        }

        @Override
        public void event(double t, Event event) {
            // The runtime catches what an extension's listener or mode throws, so no step shows it.
            if (event.name().equals("obc.extension_failed")) {
                breach(t, String.valueOf(event.data().get("error")));
            }
            if (event.name().equals("bench.watchdog")
                    && watches.stream()
                            .noneMatch(watch ->
                                    madeToFail(watch) && !watch.context.name().equals(CONSOLE))) {
                breach(
                        t,
                        "the watchdog restarted the program for " + event.data().get("task"));
            }
        }

        @Override
        public void inspect(double t) {
            if (!history.running() || exempt(t, Exemption.PROGRAM_STALLED, history.frozen())) {
                return;
            }
            for (Watch watch : watches) {
                if (watch.stepped) {
                    watch.stepped = false;
                    watch.steppedAt = t;
                } else if (!(watch.context.name().equals(CONSOLE) && madeToFail(watch))) {
                    double period = watch.context.spec().period().toMillis() / 1e3;
                    double most = 2 * period + evidence.deadlines().watchdog() + MARGIN_SECONDS;
                    if (t - watch.steppedAt > most
                            && !exempt(t, Exemption.COMMANDED, evidence.orders().settingsChanged())) {
                        breach(t, watch.context.name() + " had hung, and no restart came", t - watch.steppedAt, most);
                    }
                }
            }
        }

        private boolean madeToFail(Watch watch) {
            return history.sinceOn(watch.context.name(), history.startedAt(), "task-");
        }
    }

    /** It is about the stamps that flight gives the ground. Only the disk's bytes can excuse a step back. */
    private static final class TimeRises extends Invariant {
        private Stamp last = new Stamp(-1, 0);
        private double stampedStartAt;
        private boolean epochLost;
        private boolean launchAsked;
        private Optional<Exemption> excuse = Optional.empty();

        TimeRises(Evidence evidence) {
            super(Rule.TIME_RISES, evidence);
        }

        @Override
        public void commanded(double t, String words) {
            launchAsked |= words.equals("preflight init");
        }

        @Override
        public void stopped(double t) {
            readDisk();
        }

        @Override
        public void faultChanged(double t, FaultCatalogue.Named fault, boolean injected) {
            if (!history.running()) {
                readDisk();
            }
        }

        @Override
        public void started(double t, Flight flight) {
            if (launchAsked || epochLost) {
                excuse = Optional.of(launchAsked ? Exemption.COMMANDED : Exemption.RECORD_LOST);
            }
            launchAsked = false;
        }

        @Override
        public void inspect(double t) {
            exempt(t, excuse);
        }

        @Override
        public void telemetry(double t, Sample sample) {
            Stamp now = sample.stamp();
            if (excuse.isEmpty()
                    && (now.epoch() < last.epoch() || (now.epoch() == last.epoch() && now.millis() <= last.millis()))) {
                breach(t, now + " followed " + last);
            }
            last = now;
            stampedStartAt = history.startedAt();
            excuse = Optional.empty();
        }

        private void readDisk() {
            long next = evidence.stored("starts")
                    .map(fields -> fields.count("next_epoch", 0))
                    .orElse(0L);
            epochLost = next <= last.epoch() && history.since(stampedStartAt, "disk-");
        }
    }
}
