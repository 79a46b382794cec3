package spindle.app.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import spindle.link.internal.Ack;
import spindle.link.internal.SignedCommand;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Dictionary;

/** Runs the lines typed at the console. Whoever can reach it is trusted, so they are not signed. */
public final class ConsoleTask implements Task {
    private static final String SOURCE = "console";

    private final TaskContext task;
    private final Terminal terminal;
    private final Dispatcher dispatcher;
    private final ConsoleViews views;

    public ConsoleTask(TaskContext task, Dictionary dictionary, Dispatcher dispatcher, Terminal terminal) {
        this.task = task;
        this.terminal = terminal;
        this.dispatcher = dispatcher;
        views = new ConsoleViews(dictionary);
    }

    @Override
    public void step() {
        terminal.poll().ifPresent(line -> {
            task.wake();
            take(line);
        });
    }

    private void take(String line) {
        if (line.getBytes(UTF_8).length > SignedCommand.MAX_BYTES) {
            dispatcher.refuse(SOURCE, null, "the line is over " + SignedCommand.MAX_BYTES + " bytes", this::show);
        } else if (!line.strip().startsWith("#")) {
            views.of(line).ifPresentOrElse(terminal::print, () -> dispatcher.run(SOURCE, line.strip(), this::show));
        }
    }

    private void show(Ack.Status status, String words) {
        if (status != Ack.Status.ACCEPTED) {
            terminal.print(status.word() + ": " + words.replaceAll("\\p{Cc}", "?"));
        }
    }
}
