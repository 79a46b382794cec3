package spindle.app.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.platform.Terminal;
import spindle.link.internal.Ack;
import spindle.link.internal.SignedCommand;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Runs the lines typed at the console. Whoever can reach it is trusted, so they are not signed. */
final class ConsoleTask implements Task {
    private static final String SOURCE = "console";

    private final TaskContext task;
    private final Optional<Terminal> terminal;
    private final Dispatcher dispatcher;
    private final ConsoleViews views;
    private final EventType blocked;
    private boolean wasBlocked;

    /** The task is there with no terminal too, so that a simulation has the same dictionary. */
    ConsoleTask(TaskContext task, Dictionary dictionary, Dispatcher dispatcher, Optional<Terminal> terminal) {
        this.task = task;
        this.terminal = terminal;
        this.dispatcher = dispatcher;
        views = new ConsoleViews(dictionary);
        blocked =
                dictionary.event("console.blocked", Severity.WARNING, "The console's terminal is not accepting output");
    }

    @Override
    public void step() {
        boolean isBlocked = terminal.isPresent() && terminal.get().blocked();
        if (isBlocked && !wasBlocked) {
            blocked.raise();
        }
        wasBlocked = isBlocked;
        terminal.flatMap(Terminal::poll).ifPresent(line -> {
            task.wake();
            take(line);
        });
    }

    private void take(String line) {
        if (line.getBytes(UTF_8).length > SignedCommand.MAX_BYTES) {
            dispatcher.refuse(SOURCE, null, "the line is over " + SignedCommand.MAX_BYTES + " bytes", this::show);
        } else if (!line.strip().startsWith("#")) {
            views.of(line).ifPresentOrElse(this::print, () -> dispatcher.run(SOURCE, line.strip(), this::show));
        }
    }

    private void show(Ack.Status status, String words) {
        if (status != Ack.Status.ACCEPTED) {
            print(status.word() + ": " + words.replaceAll("\\p{Cc}", "?"));
        }
    }

    private void print(String text) {
        terminal.ifPresent(open -> open.print(text));
    }
}
