package spindle.app.internal.config;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.Extension;
import spindle.app.Settings;

/**
 * The records marked {@link Settings} in the extensions on the class path.
 *
 * @param complete false if an extension's class could not be loaded
 */
record SettingsTypes(ClassLoader loader, List<Class<?>> types, boolean complete) {
    private static final int MOST_EXTENSIONS = 100;

    // Each `param set` reads the configuration again, on the flight thread, which must not wait for a jar on the disk.
    private static volatile @Nullable SettingsTypes last;

    static SettingsTypes find() {
        ServiceLoader<Extension> extensions = ServiceLoader.load(Extension.class);
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        SettingsTypes known = last;
        if (known == null || known.loader() != loader) {
            known = search(loader, extensions.stream().iterator());
            last = known;
        }
        return known;
    }

    private static SettingsTypes search(ClassLoader loader, Iterator<ServiceLoader.Provider<Extension>> found) {
        List<Class<?>> types = new ArrayList<>();
        boolean complete = true;
        for (int i = 0; i < MOST_EXTENSIONS; i++) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                Stream.of(found.next().type().getDeclaredClasses())
                        .filter(type -> type.isRecord() && type.isAnnotationPresent(Settings.class))
                        .forEach(types::add);
            } catch (ServiceConfigurationError | LinkageError e) {
                complete = false;
            }
        }
        return new SettingsTypes(loader, List.copyOf(types), complete);
    }
}
