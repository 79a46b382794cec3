package spindle.app.internal.command;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.runtime.TokenBucket;
import spindle.board.internal.Worker;
import spindle.link.internal.Ack;
import spindle.link.internal.Ack.Status;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CounterReport;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Verdict;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

/**
 * Authenticates commands one at a time, has each counter made durable, and only then runs the command. What is not
 * both authentic and new waits in a queue of its own, so that no flood of it can keep a good command out.
 */
public final class CommandTask implements Task {
    private static final String SOURCE = "ground";
    private static final int QUEUE = 256;
    private static final double REFUSALS_A_SECOND = 100;
    private static final long POLL_NANOS = 2_000_000;
    private static final long REFUSAL_POLL_NANOS = 50_000_000;
    private static final long DISK_PATIENCE_NANOS = 3_000_000_000L;
    private static final long DISK_RETRY_NANOS = 5_000_000_000L;

    private final TaskContext task;
    private final Dictionary dictionary;
    private final Optional<CommandGate> gate;
    private final Worker disk;
    private final Dispatcher dispatcher;
    private final Consumer<Ack> acks;
    private final Runnable heard;
    private final LongPredicate shared;
    private final MessageQueue<byte[]> promising;
    private final MessageQueue<byte[]> doubtful;
    private final MessageQueue<Command> surplus;
    private final TokenBucket refusals = new TokenBucket(QUEUE);
    private final Timer poll;
    private final EventType replayable;
    private @Nullable Command awaitingDisk;
    private boolean writeBegun;
    private @Nullable Command lastTaken;
    private long diskSinceNanos;

    /**
     * Without a gate there is no key, and so no way in.
     *
     * @param heard hears of each authentic command
     * @param shared says whether the other computers, if any, have a counter
     */
    public CommandTask(
            TaskContext task,
            Dictionary dictionary,
            Optional<CommandGate> gate,
            Worker disk,
            Dispatcher dispatcher,
            Consumer<Ack> acks,
            Runnable heard,
            LongPredicate shared) {
        this.shared = shared;
        this.task = task;
        this.dictionary = dictionary;
        this.gate = gate;
        this.disk = disk;
        this.dispatcher = dispatcher;
        this.acks = acks;
        this.heard = heard;
        promising = task.queue(QUEUE, MessageQueue.WhenFull.DROP_NEWEST);
        doubtful = task.queue(QUEUE, MessageQueue.WhenFull.DROP_NEWEST);
        surplus = task.queue(QUEUE, MessageQueue.WhenFull.DROP_NEWEST);
        poll = task.timer();
        replayable = dictionary.event(
                "command.replayable",
                Severity.WARNING,
                "A command was signed with and without the nonce, and the disk cannot record that it ran",
                "counter");
        gate.ifPresent(it -> {
            dictionary.count("command.counter", "The next command's counter must be above this", it::lastCounter);
            dictionary.text("command.nonce", "The nonce, a value that is new at each boot", it::nonceText);
            dictionary.flag("command.nonce_required", "Whether commands must carry the nonce", it::nonceRequired);
        });
    }

    /** Sorts the bytes of a command into a queue, on the caller's thread, which may be any. */
    public void receive(byte[] bytes) {
        gate.flatMap(guard -> guard.screen(bytes))
                .ifPresentOrElse(
                        command -> {
                            if (!promising.offer(bytes)) {
                                surplus.offer(command);
                            }
                        },
                        () -> doubtful.offer(bytes));
    }

    @Override
    public void step() {
        if (gate.isEmpty()) {
            return;
        }
        Command tooMany = surplus.poll();
        if (tooMany != null) {
            refuse(
                    tooMany,
                    "busy: " + QUEUE
                            + " commands are waiting; send it again, with a new counter, when they are answered");
            task.wake();
        }
        if (awaitingDisk == null) {
            admit(gate.get());
        }
        Command command = awaitingDisk;
        if (command == null) {
            retryWrite(gate.get());
        } else {
            // A worker still stuck on an earlier counter has used up its patience already.
            if (!writeBegun && disk.idle()) {
                writeBegun = true;
                write(gate.get(), command);
            }
            if (!disk.idle()) {
                if (task.nanos() - diskSinceNanos < DISK_PATIENCE_NANOS) {
                    poll.start(POLL_NANOS);
                    return;
                }
                gate.get().diskStalled();
            }
            if (!shared.test(command.counter())) {
                poll.start(POLL_NANOS);
                return;
            }
            awaitingDisk = null;
            task.wake();
            if (gate.get().replayable(command)) {
                replayable.raise(Long.toUnsignedString(command.counter()));
            }
            gate.get().refusal(command).ifPresentOrElse(reason -> refuse(command, reason), () -> run(command));
        }
    }

    private void admit(CommandGate guard) {
        byte[] bytes = next();
        if (bytes == null) {
            return;
        }
        task.wake();
        Stamp now = dictionary.now();
        Verdict verdict = guard.check(bytes, now.epoch(), now.seconds());
        // Each client asks before it commands, so a query is neither counted nor logged as a refusal.
        if (verdict instanceof Verdict.Refused no && SignedCommand.isQuery(bytes)) {
            acks.accept(new Ack(no.counter(), null, Status.REFUSED, no.reason(), now.epoch(), now.seconds()));
        } else if (verdict instanceof Verdict.Refused no) {
            dispatcher.refuse(SOURCE, no.command(), no.reason(), answers(no.counter(), no.command()));
        } else if (verdict instanceof Verdict.Query query) {
            acks.accept(new Ack(
                    OptionalLong.of(CounterReport.QUERY_COUNTER),
                    query.text(),
                    Status.REFUSED,
                    query.reason(),
                    now.epoch(),
                    now.seconds(),
                    Optional.of(query.report())));
        } else if (verdict instanceof Verdict.Authentic yes) {
            awaitingDisk = yes.command();
            lastTaken = yes.command();
            writeBegun = false;
        }
    }

    /** A disk that works again gets the counter at once, and not only with the next command. */
    private void retryWrite(CommandGate guard) {
        Command last = lastTaken;
        if (last != null && !guard.recorded(last) && disk.idle() && task.nanos() - diskSinceNanos >= DISK_RETRY_NANOS) {
            write(guard, last);
        }
    }

    private void write(CommandGate guard, Command command) {
        diskSinceNanos = task.nanos();
        disk.start(() -> guard.record(command));
    }

    private byte @Nullable [] next() {
        byte[] bytes = promising.poll();
        if (bytes != null || doubtful.isEmpty()) {
            return bytes;
        }
        if (!refusals.ready(REFUSALS_A_SECOND, task.nanos())) {
            poll.start(REFUSAL_POLL_NANOS);
            return null;
        }
        refusals.take(REFUSALS_A_SECOND, task.nanos());
        return doubtful.poll();
    }

    private void run(Command command) {
        heard.run();
        dispatcher.run(SOURCE, command.text(), answers(OptionalLong.of(command.counter()), command.text()));
    }

    private void refuse(Command command, String reason) {
        dispatcher.refuse(SOURCE, command.text(), reason, answers(OptionalLong.of(command.counter()), command.text()));
    }

    private Dispatcher.Listener answers(OptionalLong counter, @Nullable String text) {
        return (status, words) -> {
            Stamp now = dictionary.now();
            acks.accept(new Ack(
                    counter, text, status, status == Status.ACCEPTED ? null : words, now.epoch(), now.seconds()));
        };
    }
}
