package spindle.flatsat.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * A scenario to run from a test, as {@code obc sim} runs it. The extensions, drivers and models that are listed in
 * {@code META-INF/services} on the test's class path take part. A scenario is immutable: each option returns a new one.
 */
public final class Scenario {
    final Optional<Path> file;
    final String text;
    final Optional<Path> config;
    final List<String> settings;
    final OptionalLong seed;
    final List<Class<?>> classes;
    final Optional<Path> output;

    private Scenario(
            Optional<Path> file,
            String text,
            Optional<Path> config,
            List<String> settings,
            OptionalLong seed,
            List<Class<?>> classes,
            Optional<Path> output) {
        this.file = file;
        this.text = text;
        this.config = config;
        this.settings = settings;
        this.seed = seed;
        this.classes = classes;
        this.output = output;
    }

    public static Scenario fromFile(Path file) {
        return of(Optional.of(file), "");
    }

    /** Takes the text of a scenario file. Its {@code config_file} is relative to the working folder. */
    public static Scenario fromText(String toml) {
        return of(Optional.empty(), toml);
    }

    /** Names the configuration. The default is the scenario's {@code config_file}, or else the reference spacecraft. */
    public Scenario config(Path configuration) {
        return new Scenario(file, text, Optional.of(configuration), settings, seed, classes, output);
    }

    /** Overrides a key of the configuration, as {@code --set KEY=VALUE} does. */
    public Scenario set(String key, Object value) {
        return new Scenario(file, text, config, plus(settings, key + "=" + value), seed, classes, output);
    }

    /** Chooses the noise and the errors. The default is the scenario's {@code seed}, or else 0. */
    public Scenario seed(long number) {
        return new Scenario(file, text, config, settings, OptionalLong.of(number), classes, output);
    }

    /** Adds an extension, a driver or a model that no services file lists. It must be a public class. */
    public Scenario with(Class<?> type) {
        return new Scenario(file, text, config, settings, seed, plus(classes, type), output);
    }

    /** Keeps the five files of {@code obc sim} in a folder. Without this, the run leaves no file. */
    public Scenario output(Path folder) {
        return new Scenario(file, text, config, settings, seed, classes, Optional.of(folder));
    }

    /**
     * Flies the scenario to its end.
     *
     * @throws AssertionError if an expectation or an invariant fails, or a driver throws an unchecked exception
     * @throws IllegalArgumentException if the scenario or its configuration is wrong, or a class cannot be installed
     */
    public ScenarioResult run() {
        try (Workspace workspace = new Workspace(classes)) {
            return new ScenarioRunner(this, workspace).run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Scenario of(Optional<Path> file, String text) {
        return new Scenario(file, text, Optional.empty(), List.of(), OptionalLong.empty(), List.of(), Optional.empty());
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
