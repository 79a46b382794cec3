package spindle.app.internal.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.Extension;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Installs components, and keeps the services that they provide to each other. */
public final class Components {
    private static final int MOST_EXTENSIONS = 100;

    final Core core;
    private final Map<Class<?>, Object> services = new HashMap<>();
    private final Map<Class<?>, String> providers = new HashMap<>();
    private final List<String> failures = new ArrayList<>();
    private final EventType failed;
    private @Nullable IoTask io;
    private boolean installing = true;

    public Components(Core core) {
        this.core = core;
        failed = core.dictionary()
                .event("obc.extension_failed", Severity.ERROR, "A user's extension has a fault", "error");
    }

    /** Offers a service before any component is installed. */
    public <T> void provide(Class<T> type, T service) {
        provide("the flight program", type, service);
    }

    public <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(type.cast(services.get(type)));
    }

    /** Installs a built-in component. Its exceptions are faults of the program, and are not caught. */
    public void install(Extension component) {
        component.install(new ComponentContext(this, component.getClass().getName()));
    }

    /** Installs the users' extensions. One that fails is left out: the spacecraft must start, so that it can be mended. */
    public void installExtensions() {
        Iterator<Extension> found = ServiceLoader.load(Extension.class).iterator();
        for (int i = 0; i < MOST_EXTENSIONS; i++) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                installExtension(found.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                report("an extension cannot be loaded: " + e.getMessage()
                        + (e.getCause() == null ? "" : ": " + e.getCause()));
            }
        }
    }

    /** Ends the declarations. */
    public void finish() {
        core.hooks().installed.run();
        installing = false;
    }

    /** Returns what was wrong with the extensions at the start, a line for each fault. */
    public List<String> failures() {
        return Collections.unmodifiableList(failures);
    }

    /** Reports a fault of an extension. One that is found while installing also fails {@code obc check}. */
    public void report(String fault) {
        if (installing) {
            failures.add(fault);
        }
        failed.raise(fault);
    }

    /** Runs an extension's code, whose exception must not harm the task that calls it. Returns whether it returned. */
    public boolean guarded(String what, Runnable code) {
        try {
            code.run();
            return true;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            report(what + " threw " + describe(e));
            return false;
        }
    }

    boolean installing() {
        return installing;
    }

    <T> void provide(String provider, Class<T> type, T service) {
        String earlier = providers.putIfAbsent(type, provider);
        if (earlier != null) {
            throw new IllegalArgumentException(type.getName() + " is provided by " + earlier + " already");
        }
        services.put(type, service);
    }

    /** The task exists only where a component has a line or a device. */
    IoTask io() {
        if (io == null) {
            io = core.scheduler().add(core.userTask().apply("io", IoTask.PERIOD), task -> new IoTask(task, this));
        }
        return io;
    }

    private void installExtension(Extension extension) {
        String name = extension.getClass().getName();
        ComponentContext context = new ComponentContext(this, name);
        try {
            extension.install(context);
        } catch (Throwable e) {
            context.disable();
            providers.keySet().removeIf(type -> name.equals(providers.get(type)) && services.remove(type) != null);
            report(name + " could not be installed: " + describe(e));
        }
    }

    /** Returns an exception with the line of the user's code that it came from. */
    public static String describe(Throwable thrown) {
        return thrown
                + Stream.of(thrown.getStackTrace())
                        .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*|spindle\\..*\\.internal\\..*"))
                        .findFirst()
                        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse("");
    }
}
