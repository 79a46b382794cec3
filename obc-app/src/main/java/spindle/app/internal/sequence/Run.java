package spindle.app.internal.sequence;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.dispatch.Sequence;
import spindle.link.internal.Ack;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.CommandType;

/**
 * One sequence on its way. A step is marked as taken on the disk before it runs, so no restart runs it again.
 *
 * <p>Its text is stored once, and its position in another record, under the run's id. A start ignores a text that has no
 * position, so a run whose text could not be saved can go on in memory alone, whatever a half-failed write has left.
 */
final class Run {
    /** What a run needs of its task. */
    interface Host {
        long nanos();

        Optional<Instant> utc();

        /** The listener hears why the runs' texts could not be saved, or nothing. */
        void saveTexts(Consumer<Optional<String>> then);

        /** The same for their positions. */
        void savePositions(Consumer<Optional<String>> then);

        void dispatch(Run run, String command, Dispatcher.Listener listener);

        void skipped(Run run, int line, String reason);

        void ended(Run run, boolean well, String reason);

        void wake();
    }

    private enum Keeping {
        PROVISIONAL,
        ON_DISK,
        IN_MEMORY
    }

    private final String id;
    private final String name;
    private final String text;
    private final Sequence sequence;
    private final Host host;
    private Keeping keeping = Keeping.PROVISIONAL;
    private int next;
    private long sinceNanos;
    private boolean busy = true;
    private boolean over;
    /** Whether the disk may still hold a position beside the text, as 0.1.0 wrote it and would resume from. */
    private boolean positionBesideText;

    Run(String id, String name, String text, Sequence sequence, Host host) {
        this.id = id;
        this.name = name;
        this.text = text;
        this.sequence = sequence;
        this.host = host;
    }

    String name() {
        return name;
    }

    String progress() {
        return name + " " + next + "/" + sequence.steps().size();
    }

    void begin(CommandType.Ending ending) {
        host.saveTexts(problem -> {
            keeping = problem.isEmpty() ? Keeping.ON_DISK : Keeping.IN_MEMORY;
            Runnable begun = () -> {
                proceed();
                ending.end(
                        true,
                        name + " has started, with " + sequence.steps().size() + " steps"
                                + problem.map(why -> "; but a restart would end it: " + why)
                                        .orElse(""));
            };
            if (problem.isEmpty()) {
                host.savePositions(again -> begun.run());
            } else {
                begun.run();
            }
        });
    }

    /** Goes on from the position that some fields hold under a prefix. */
    void resume(Fields fields, String prefix, boolean besideText) {
        positionBesideText = besideText;
        keeping = Keeping.ON_DISK;
        next = (int) Math.max(0, Math.min(sequence.steps().size(), fields.count(prefix + "next", Integer.MAX_VALUE)));
        proceed();
        sinceNanos -= fields.count(prefix + "waited_s", 0) * 1_000_000_000;
    }

    void saveText(Fields fields, String prefix) {
        if (keeping != Keeping.IN_MEMORY) {
            fields.put(prefix + "id", id).put(prefix + "name", name).put(prefix + "text", text);
        }
    }

    void savePosition(Fields fields) {
        if (keeping == Keeping.ON_DISK) {
            boolean delayed = !busy
                    && next < sequence.steps().size()
                    && sequence.steps().get(next).utc().isEmpty();
            fields.put(id + ".next", next)
                    .put(id + ".waited_s", delayed ? (host.nanos() - sinceNanos) / 1_000_000_000 : 0);
        }
    }

    void end(boolean well, String reason) {
        if (!over) {
            over = true;
            host.ended(this, well, reason);
        }
    }

    /** Takes the next step if it is due, and returns how long there is to wait. */
    long step() {
        if (busy || over) {
            return Long.MAX_VALUE;
        }
        if (next == sequence.steps().size()) {
            end(true, "its last step has ended");
            return Long.MAX_VALUE;
        }
        Sequence.Step step = sequence.steps().get(next);
        Optional<Duration> left = step.utc().isEmpty()
                ? Optional.of(step.delay().minusNanos(host.nanos() - sinceNanos))
                : host.utc().map(now -> Duration.between(now, step.utc().get()));
        if (left.isEmpty() || left.get().compareTo(Duration.ZERO) > 0) {
            return left.filter(wait -> wait.toDays() == 0)
                    .map(Duration::toNanos)
                    .orElse(Long.MAX_VALUE);
        }
        boolean late = step.utc().isPresent() && left.get().negated().compareTo(Sequence.GRACE) > 0;
        if (late && sequence.late() == Sequence.Late.STOP) {
            end(false, "line " + step.line() + ": its time has passed");
        } else if (late && sequence.late() == Sequence.Late.SKIP) {
            skip();
        } else {
            take(step);
        }
        return Long.MAX_VALUE;
    }

    /** The steps that are timed from a late one go with it. */
    private void skip() {
        do {
            host.skipped(this, sequence.steps().get(next++).line(), "its time has passed");
        } while (next < sequence.steps().size()
                && sequence.steps().get(next).utc().isEmpty());
        proceed();
    }

    private void take(Sequence.Step step) {
        busy = true;
        next++;
        if (keeping == Keeping.IN_MEMORY) {
            run(step);
            return;
        }
        Consumer<Optional<String>> marked = problem -> {
            if (problem.isPresent()) {
                end(false, "line " + step.line() + " is not run, since a restart might run it again: " + problem.get());
            } else if (!over) {
                positionBesideText = false;
                run(step);
            }
        };
        host.savePositions(problem -> {
            if (problem.isEmpty() && positionBesideText) {
                host.saveTexts(marked);
            } else {
                marked.accept(problem);
            }
        });
    }

    private void run(Sequence.Step step) {
        host.dispatch(this, step.command(), (status, words) -> {
            if (status == Ack.Status.DONE || (status != Ack.Status.ACCEPTED && !sequence.stopsOnFailure())) {
                proceed();
            } else if (status != Ack.Status.ACCEPTED) {
                end(false, "line " + step.line() + ": " + words);
            }
        });
    }

    private void proceed() {
        busy = false;
        sinceNanos = host.nanos();
        host.wake();
    }
}
