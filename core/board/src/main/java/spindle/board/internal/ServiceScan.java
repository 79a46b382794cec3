package spindle.board.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/**
 * The providers of a service that could be loaded, and a description of each that could not.
 *
 * @param found users' providers first, so that they replace built-in ones
 */
public record ServiceScan<T>(List<T> found, List<String> failures) {
    /* ServiceLoader promises only to try to go on after a failure, so a broken class path may fail for ever. */
    private static final int MOST_FAILURES = 20;

    /** Makes a new instance of each provider, and keeps those that the check accepts by not throwing. */
    public static <T> ServiceScan<T> of(Class<T> service, Consumer<T> check) {
        List<T> found = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Iterator<T> providers = ServiceLoader.load(service).iterator();
        while (failures.size() < MOST_FAILURES) {
            T provider = null;
            try {
                if (!providers.hasNext()) {
                    break;
                }
                provider = providers.next();
                check.accept(provider);
                found.add(provider);
            } catch (ServiceConfigurationError | RuntimeException | LinkageError e) {
                failures.add(
                        provider != null
                                ? threw(provider, e)
                                : e + (e.getCause() == null ? "" : ", because of " + e.getCause()));
            }
        }
        found.sort(Comparator.comparing(ServiceScan::builtIn));
        return new ServiceScan<>(List.copyOf(found), List.copyOf(failures));
    }

    public static boolean builtIn(Object provider) {
        String name = provider.getClass().getName();
        return name.startsWith("spindle.board.internal.") || name.startsWith("spindle.flatsat.internal.chip.");
    }

    /** Names a provider's class, what it threw, and the innermost line of its own package that led there. */
    public static String threw(Object provider, Throwable thrown) {
        return provider.getClass().getName() + " threw " + thrown
                + (thrown.getCause() == null ? "" : ", because of " + thrown.getCause())
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> frame.getClassName()
                                .startsWith(provider.getClass().getPackageName()))
                        .findFirst()
                        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                        .orElse("");
    }
}
