package spindle.flatsat.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import spindle.app.Extension;

/** Runs {@code obc} from the test's class path in a process of its own, for the subcommands that do not end. */
final class ObcProcess implements AutoCloseable {
    /** The command key that {@code record-state} starts from. */
    static final String KEY = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

    private static final String EXTENSIONS = "extensions";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Process process;
    private final Path output;

    ObcProcess(Path folder, List<String> args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + folder.resolve(EXTENSIONS),
                ObcCommand.MAIN.getName()));
        command.addAll(args);
        output = folder.resolve("output.txt");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    /** Starts {@code obc run} on the state folder {@code state} within a scratch folder, with {@link NoteExtension}. */
    static ObcProcess flight(Path configuration, Path folder, LocalBroker broker) throws IOException {
        Path services = Files.createDirectories(folder.resolve(EXTENSIONS).resolve("META-INF/services"));
        Files.writeString(services.resolve(Extension.class.getName()), NoteExtension.class.getName());
        Path key = Files.writeString(folder.resolve("command.key"), KEY);
        List<String> args = new ArrayList<>(List.of(
                "run",
                "--config",
                configuration.toString(),
                "--state",
                "state",
                "--set",
                "mqtt.broker=" + broker.url(),
                "--set",
                "command.key_file=" + key));
        // A busy build machine can stall the program for seconds.
        args.addAll(List.of("--set", "watchdog.timeout_s=60"));
        return new ObcProcess(folder, args);
    }

    /** Waits for something that the program should bring about, and fails with its name and the program's output. */
    <T> T await(String what, Callable<Optional<T>> attempt) throws Exception {
        long began = System.nanoTime();
        while (process.isAlive() && System.nanoTime() - began < PATIENCE.toNanos()) {
            Optional<T> found = attempt.call();
            if (found.isPresent()) {
                return found.get();
            }
            Thread.sleep(20);
        }
        throw new AssertionError(
                "The test waited for " + what + ", which did not come. The program printed:\n" + output());
    }

    /** Waits for a pattern in the output, and returns its first group. */
    String awaitOutput(String pattern) throws Exception {
        return await(
                        pattern,
                        () -> Pattern.compile(pattern)
                                .matcher(output())
                                .results()
                                .findFirst())
                .group(1);
    }

    /** Sends SIGTERM, and waits for the orderly end. */
    void terminate() throws InterruptedException {
        process.destroy();
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("the program ends")
                .isTrue();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
