package spindle.app.internal.dispatch;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Runs a command from the ground, the console, a sequence or a user's task, and makes an event of its outcome. */
public final class Dispatcher {
    /** Hears that a command is refused, or that it is accepted and then done or failed. */
    public interface Listener {
        void heard(Ack.Status status, String words);
    }

    private final Interpreter interpreter;
    private final EventType done;
    private final EventType refused;
    private final EventType failed;
    private long accepted;
    private long refusals;

    public Dispatcher(Dictionary dictionary, Interpreter interpreter) {
        this.interpreter = interpreter;
        done = dictionary.event("command.done", Severity.INFO, "A command ran", "command", "result", "source");
        refused = dictionary.event(
                "command.refused", Severity.WARNING, "A command did not run", "command", "reason", "source");
        failed = dictionary.event(
                "command.failed", Severity.ERROR, "A command ran, and failed", "command", "reason", "source");
        dictionary.count("command.accepted", "Commands accepted since the last boot", () -> accepted);
        dictionary.count("command.refused", "Commands refused since the last boot", () -> refusals);
    }

    public void run(String source, String line, Listener listener) {
        Running running = new Running(source, line, listener);
        try {
            interpreter.run(line, running);
            running.accept();
        } catch (CommandRefusal e) {
            refuse(source, line, String.valueOf(e.getMessage()), listener);
        } catch (RuntimeException e) {
            running.end(false, e.toString());
            throw e;
        }
    }

    /** The line is null unless it is known to be the operator's. */
    public void refuse(String source, @Nullable String line, String reason, Listener listener) {
        refusals++;
        refused.raise(line == null ? null : interpreter.quietName(line).orElse(line), reason, source);
        listener.heard(Ack.Status.REFUSED, reason);
    }

    /** A command is accepted once it has started without a refusal, which may be after it has ended. */
    private final class Running implements CommandType.Ending {
        private final String source;
        private final String line;
        private final Listener listener;
        private boolean told;

        Running(String source, String line, Listener listener) {
            this.source = source;
            this.line = line;
            this.listener = listener;
        }

        void accept() {
            if (!told) {
                told = true;
                accepted++;
                listener.heard(Ack.Status.ACCEPTED, "");
            }
        }

        @Override
        public void end(boolean well, String words) {
            accept();
            Optional<String> quiet = interpreter.quietName(line);
            if (!well || quiet.isEmpty()) {
                (well ? done : failed).raise(quiet.orElse(line), words, source);
            }
            listener.heard(well ? Ack.Status.DONE : Ack.Status.FAILED, words);
        }
    }
}
