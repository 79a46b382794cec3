package spindle.app.internal.flight;

import java.time.Duration;
import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.CommandBuilder;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.command.Dispatcher;
import spindle.app.internal.task.Services;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Installs the users' extensions, and keeps their slips from the rest of the program. */
final class Extensions implements Obc {
    private static final int MOST = 100;
    private static final int LONGEST_TEXT = 200;

    private final Scheduler scheduler;
    private final Services services;
    private final Dictionary dictionary;
    private final Dispatcher dispatcher;
    private final MonotonicClock clock;
    private boolean installing = true;

    private Extensions(Scheduler scheduler, Services services, Dispatcher dispatcher, MonotonicClock clock) {
        this.scheduler = scheduler;
        this.services = services;
        this.dispatcher = dispatcher;
        this.clock = clock;
        dictionary = services.dictionary();
    }

    /** An extension that fails is an event: the spacecraft must still start, so that it can be mended. */
    static void install(Scheduler scheduler, Services services, Dispatcher dispatcher, MonotonicClock clock) {
        EventType failed = services.dictionary()
                .event("obc.extension_failed", Severity.ERROR, "A user's extension could not be installed", "error");
        Extensions obc = new Extensions(scheduler, services, dispatcher, clock);
        Iterator<Extension> found = ServiceLoader.load(Extension.class).iterator();
        for (int i = 0; i < MOST; i++) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                found.next().install(obc);
            } catch (RuntimeException | ServiceConfigurationError | LinkageError e) {
                failed.raise(e);
            }
        }
        obc.installing = false;
    }

    @Override
    public void task(String name, Duration period, Task step) {
        scheduler.add(Rates.user(declared(name), period), task -> step);
    }

    @Override
    public MonotonicClock clock() {
        return clock;
    }

    @Override
    public void channel(String name, String unit, String description, DoubleSupplier source) {
        dictionary.real(declared(name), unit, description, () -> {
            try {
                return source.getAsDouble();
            } catch (RuntimeException e) {
                return Double.NaN;
            }
        });
    }

    @Override
    public void textChannel(String name, String description, Supplier<@Nullable String> source) {
        dictionary.text(declared(name), description, () -> {
            try {
                String text = source.get();
                return text == null || text.length() <= LONGEST_TEXT
                        ? text
                        : text.substring(0, text.offsetByCodePoints(LONGEST_TEXT, -1));
            } catch (RuntimeException e) {
                return null;
            }
        });
    }

    @Override
    public Consumer<String> event(String name, String description) {
        return dictionary.event(declared(name), Severity.INFO, description, "text")::raise;
    }

    @Override
    public CommandBuilder command(String words, String description) {
        if (!words.matches("[a-z0-9_-]{1,32}( [a-z0-9_-]{1,32}){0,2}")) {
            throw new IllegalArgumentException("command \"" + words + "\" must be one to three words in lower case");
        }
        requireInstalling(words);
        return new UserCommand(dictionary, words, description);
    }

    @Override
    public DoubleSupplier reader(String channel) {
        return () ->
                Dictionary.number(dictionary.reader(channel).map(Supplier::get).orElse(null));
    }

    @Override
    public DoubleSupplier parameter(String name, double fallback) {
        if (declared(name).contains(".")) {
            throw new IllegalArgumentException("parameter \"" + name + "\" must have no dot in its name");
        }
        return () -> services.config().operations().user().getOrDefault(name, fallback);
    }

    @Override
    public void send(String command) {
        dispatcher.run("extension", command, (status, words) -> {});
    }

    private String declared(String name) {
        if (!name.matches("[a-z][a-z0-9_.-]{0,63}")) {
            throw new IllegalArgumentException("\"" + name
                    + "\" must be up to 64 lower-case letters, digits, _, - and dots, and begin with a letter");
        }
        requireInstalling(name);
        return name;
    }

    private void requireInstalling(String name) {
        if (!installing) {
            throw new IllegalStateException(name + " comes too late; declare it in install");
        }
    }
}
