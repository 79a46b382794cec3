package spindle.app.internal.update;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import spindle.app.internal.platform.ProcessExit;
import spindle.board.internal.TimeoutExecutor;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.FolderInUseException;

/**
 * The first thing that {@code obc run} does: it chooses the jar, and runs an update in this same process, with a class
 * loader that sees nothing of the installed jar. What it promises the update is in docs/formats.md.
 */
public final class Boot {
    /** Holds the SHA-256 of the update that runs, or nothing for the installed jar. It is unset outside a boot. */
    static final String RUNNING = "spindle.update";

    private static final int MOST_FAILED_STARTS = 10;
    private static final long EXPLANATION_MILLIS = 5_000;
    private static final long FAREWELL_MILLIS = 10_000;

    /** @param trial how long the jar may run unconfirmed, if it is on trial */
    record Choice(String jar, String mainClass, Optional<Duration> trial) {}

    private Boot() {}

    /** Returns whether a state folder has ever been sent an update. */
    public static boolean hasUpdates(Path state) {
        return Files.isDirectory(state.resolve(UpdateFolder.NAME));
    }

    /** Returns whether this jar is the first in the process, and so is the one to boot. */
    public static boolean first() {
        return System.getProperties().putIfAbsent(RUNNING, "") == null;
    }

    /** Runs the update that is due, and then never returns. It returns if the installed jar is to run. */
    public static void handOver(Path state, String[] args) {
        UpdateFolder folder = new UpdateFolder(state);
        Optional<Choice> choice;
        /* Without the lock, a second start by mistake would count as the end of the first one's trial. */
        Callable<Optional<Choice>> choosing = () -> {
            try (FolderDisk lock = new FolderDisk(state)) {
                lock.lock();
                return choose(folder, FlightJar.sha256(installedJar()));
            } catch (FolderInUseException reportedByTheRun) {
                return Optional.empty();
            } catch (IOException cannotBeWritten) {
                return confirmedOnly(folder);
            }
        };
        try {
            choice = new TimeoutExecutor("the disk", Duration.ofSeconds(30)).call(choosing);
        } catch (IOException e) {
            System.err.println(
                    "obc: update: the installed jar runs, since the updates cannot be read: " + e.getMessage());
            return;
        }
        choice.ifPresent(chosen -> run(folder, chosen, args));
    }

    /** Counts a start of the jar that is due, after giving up each that has failed. */
    static Optional<Choice> choose(UpdateFolder folder, String installed) throws IOException {
        Slots before = folder.load();
        Slots slots = before;
        while (!slots.current().isEmpty()) {
            if (!slots.installed().equals(installed)) {
                slots = slots.back("another jar has been installed since");
            } else if (!slots.trial().isEmpty() && slots.tried()) {
                slots = slots.back(folder.explanation().orElse("it ended before it was confirmed"));
            } else if (slots.failedStarts() >= MOST_FAILED_STARTS) {
                slots = slots.back("it failed to start " + MOST_FAILED_STARTS + " times in a row");
            } else {
                String main;
                try {
                    main = FlightJar.verify(folder.jar(slots.current()), slots.current());
                } catch (IOException e) {
                    slots = slots.back("its jar is damaged: " + e.getMessage());
                    continue;
                }
                folder.save(slots.started());
                Optional<Duration> trial = Optional.of(Duration.ofSeconds(slots.confirmSeconds()));
                return Optional.of(
                        new Choice(slots.current(), main, slots.trial().isEmpty() ? Optional.empty() : trial));
            }
        }
        if (!slots.equals(before)) {
            folder.save(slots);
        }
        return Optional.empty();
    }

    static Path installedJar() {
        return Path.of(classPath().get(0));
    }

    /* A trial whose start cannot be recorded could crash for ever, but what was confirmed needs no writing. */
    private static Optional<Choice> confirmedOnly(UpdateFolder folder) throws IOException {
        Slots slots = folder.load();
        String jar = slots.confirmed();
        return jar.isEmpty() || !slots.installed().equals(FlightJar.sha256(installedJar()))
                ? Optional.empty()
                : Optional.of(new Choice(jar, FlightJar.verify(folder.jar(jar), jar), Optional.empty()));
    }

    private static List<String> classPath() {
        return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    }

    private static void run(UpdateFolder folder, Choice choice, String[] args) {
        System.setProperty(RUNNING, choice.jar());
        choice.trial().ifPresent(time -> ProcessExit.daemon(() -> endUnconfirmed(folder, choice.jar(), time)));
        try {
            List<URL> urls =
                    new ArrayList<>(List.of(folder.jar(choice.jar()).toUri().toURL()));
            for (String entry : classPath().subList(1, classPath().size())) {
                urls.add(Path.of(entry).toUri().toURL());
            }
            ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass(choice.mainClass())
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args);
        } catch (ReflectiveOperationException | IOException | LinkageError e) {
            Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
            end(folder, "it crashed: " + cause);
        }
        System.exit(ProcessExit.RESTART_STATUS);
    }

    private static void endUnconfirmed(UpdateFolder folder, String jar, Duration time) {
        try {
            Thread.sleep(time.toMillis());
            if (confirmed(folder, jar)) {
                return;
            }
            ProcessExit.daemon(() -> end(folder, "it was not confirmed in " + time.toSeconds() + " s"));
            // A blocked log or disk must not cost the orderly end, which makes the wheels and coils safe.
            Thread.sleep(EXPLANATION_MILLIS);
            ProcessExit.daemon(() -> System.exit(ProcessExit.RESTART_STATUS));
            Thread.sleep(FAREWELL_MILLIS);
            Runtime.getRuntime().halt(ProcessExit.RESTART_STATUS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean confirmed(UpdateFolder folder, String jar) {
        try {
            return new TimeoutExecutor("the disk", Duration.ofSeconds(30))
                    .call(() -> !folder.load().trial().equals(jar));
        } catch (IOException e) {
            return false;
        }
    }

    private static void end(UpdateFolder folder, String why) {
        System.setProperty(ProcessExit.RESTARTING, "true");
        System.err.println("obc: update: " + why);
        try {
            folder.explain(why);
        } catch (IOException e) {
            System.err.println("obc: update: that cannot be recorded: " + e.getMessage());
        }
        System.exit(ProcessExit.RESTART_STATUS);
    }
}
