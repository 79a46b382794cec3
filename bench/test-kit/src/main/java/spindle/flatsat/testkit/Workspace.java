package spindle.flatsat.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import spindle.app.Extension;
import spindle.board.Driver;
import spindle.flatsat.Model;

/** One run's temporary folder. Until it is closed, this thread also finds the run's own classes as services. */
final class Workspace implements Closeable {
    private static final List<Class<?>> SERVICES = List.of(Extension.class, Driver.class, Model.class);

    private final ClassLoader before = Thread.currentThread().getContextClassLoader();
    private final Path folder;
    private final URLClassLoader loader;

    Workspace(List<Class<?>> classes) throws IOException {
        for (Class<?> type : classes) {
            if (SERVICES.stream().noneMatch(service -> service.isAssignableFrom(type))) {
                throw new IllegalArgumentException(type.getName() + " must implement Extension, Driver or Model");
            }
        }
        folder = Files.createTempDirectory("spindle-scenario");
        Path lists = Files.createDirectories(folder.resolve("META-INF/services"));
        for (Class<?> service : SERVICES) {
            Files.write(
                    lists.resolve(service.getName()),
                    classes.stream()
                            .filter(service::isAssignableFrom)
                            .map(Class::getName)
                            .toList());
        }
        loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before);
        Thread.currentThread().setContextClassLoader(loader);
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    @Override
    public void close() throws IOException {
        Thread.currentThread().setContextClassLoader(before);
        loader.close();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
