package spindle.app.internal.task;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.command.Interpreter;
import spindle.board.internal.Worker;
import spindle.link.internal.Ack;
import spindle.link.internal.Ack.Status;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.Verdict;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

/** Authenticates commands one at a time, has each counter made durable, and only then runs the command. */
public final class CommandTask implements Task {
    private static final int QUEUE = 64;
    private static final long POLL_NANOS = 2_000_000;
    private static final long DISK_PATIENCE_NANOS = 3_000_000_000L;

    private final TaskContext task;
    private final Dictionary dictionary;
    private final Optional<CommandGate> gate;
    private final Worker disk;
    private final Consumer<Ack> acks;
    private final MessageQueue<byte[]> queue;
    private final Timer poll;
    private final EventType done;
    private final EventType refused;
    private final EventType failed;
    private final Interpreter interpreter;
    private final Runnable heard;
    private @Nullable Command awaitingDisk;
    private long diskSinceNanos;
    private long accepted;
    private long refusals;

    /** Without a gate there is no key, and so no way in. The last argument hears of each authentic command. */
    public CommandTask(
            TaskContext task,
            Dictionary dictionary,
            Optional<CommandGate> gate,
            Worker disk,
            Interpreter interpreter,
            Consumer<Ack> acks,
            Runnable heard) {
        this.interpreter = interpreter;
        this.heard = heard;
        this.task = task;
        this.dictionary = dictionary;
        this.gate = gate;
        this.disk = disk;
        this.acks = acks;
        queue = task.queue(QUEUE, MessageQueue.WhenFull.DROP_NEWEST);
        poll = task.timer();
        done = dictionary.event("command.done", Severity.INFO, "A command ran", "command", "result");
        refused = dictionary.event("command.refused", Severity.WARNING, "A command did not run", "command", "reason");
        dictionary.count("command.accepted", "Commands accepted since this start", () -> accepted);
        dictionary.count("command.refused", "Commands refused since this start", () -> refusals);
        gate.ifPresent(it -> {
            dictionary.count("command.counter", "The next command's counter must be above this", it::lastCounter);
            dictionary.text("command.nonce", "This start's nonce", it::nonceText);
            dictionary.flag("command.nonce_required", "Whether commands must carry the nonce", it::nonceRequired);
        });
        failed = dictionary.event("command.failed", Severity.ERROR, "A command ran, and failed", "command", "reason");
    }

    /** Queues the bytes of a command. Any thread may call this. */
    public void receive(byte[] bytes) {
        queue.offer(bytes);
    }

    @Override
    public void step() {
        if (gate.isEmpty()) {
            return;
        }
        if (awaitingDisk == null) {
            admit(gate.get());
        }
        Command command = awaitingDisk;
        if (command != null) {
            if (!disk.idle()) {
                if (task.nanos() - diskSinceNanos < DISK_PATIENCE_NANOS) {
                    poll.start(POLL_NANOS);
                    return;
                }
                gate.get().diskStalled();
            }
            awaitingDisk = null;
            gate.get().refusal(command).ifPresentOrElse(reason -> refuse(command, reason), () -> run(command));
        }
        if (!queue.isEmpty()) {
            task.wake();
        }
    }

    private void admit(CommandGate guard) {
        byte[] bytes = queue.poll();
        if (bytes == null) {
            return;
        }
        Stamp now = dictionary.now();
        Verdict verdict = guard.check(bytes, now.epoch(), now.seconds());
        if (verdict instanceof Verdict.Refused no) {
            refuse(no.counter(), null, no.reason());
        } else if (verdict instanceof Verdict.Authentic yes) {
            awaitingDisk = yes.command();
            // A worker still stuck on an earlier counter has used up its patience already.
            if (disk.idle()) {
                diskSinceNanos = task.nanos();
                disk.start(() -> guard.record(yes.command()));
            }
        }
    }

    private void run(Command command) {
        heard.run();
        Running running = new Running(command);
        try {
            interpreter.run(command.text(), running);
            running.accept();
        } catch (CommandRefusal e) {
            refuse(command, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            running.end(false, e.toString());
            throw e;
        }
    }

    /** A command is accepted once it has started without a refusal, which may be after it has ended. */
    private final class Running implements CommandType.Ending {
        private final Command command;
        private boolean told;

        Running(Command command) {
            this.command = command;
        }

        void accept() {
            if (!told) {
                told = true;
                accepted++;
                answer(OptionalLong.of(command.counter()), command.text(), Status.ACCEPTED, null);
            }
        }

        @Override
        public void end(boolean well, String words) {
            accept();
            answer(OptionalLong.of(command.counter()), command.text(), well ? Status.DONE : Status.FAILED, words);
            (well ? done : failed).raise(command.text(), words);
        }
    }

    private void refuse(Command command, String reason) {
        refuse(OptionalLong.of(command.counter()), command.text(), reason);
    }

    private void refuse(OptionalLong counter, @Nullable String text, String reason) {
        refusals++;
        answer(counter, text, Status.REFUSED, reason);
        refused.raise(text, reason);
    }

    private void answer(OptionalLong counter, @Nullable String text, Status status, @Nullable String reason) {
        Stamp now = dictionary.now();
        acks.accept(new Ack(counter, text, status, reason, now.epoch(), now.seconds()));
    }
}
