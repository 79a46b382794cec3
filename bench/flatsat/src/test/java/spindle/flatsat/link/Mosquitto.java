package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A real broker on a free loopback port, which remembers nothing over a restart. */
public final class Mosquitto implements AutoCloseable {
    private final Path program;
    private final Path config;
    private final Path log;
    private final int port;
    private Process process;

    /** Starts the broker. Where it is not installed the test is skipped, or fails if CI is true. */
    public Mosquitto() throws IOException, InterruptedException {
        this("");
    }

    /** Takes more lines of its configuration. */
    Mosquitto(String settings) throws IOException, InterruptedException {
        program = find("mosquitto");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        log = Files.createTempFile("mosquitto", ".log");
        config = Files.createTempFile("mosquitto", ".conf");
        // With the default queue limit, a test's subscriber would lose messages on a busy machine.
        Files.writeString(
                config,
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n" + settings
                        // Started as root, it would become a user who cannot read the test's files.
                        + "user " + System.getProperty("user.name") + "\n");
        restart();
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    /** Kills the broker as a crash would, and returns once it is gone. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Kills the broker if it runs, starts it on the same port, and returns once it listens. */
    public void restart() throws IOException, InterruptedException {
        kill();
        process = new ProcessBuilder(program.toString(), "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Eventually.holds("Mosquitto runs or exits", () -> log().contains(" running") || !process.isAlive());
        assertThat(process.isAlive()).as("Mosquitto runs; it said: %s", log()).isTrue();
    }

    /** Freezes the broker with its sockets open. */
    public void stall() throws IOException, InterruptedException {
        signal("STOP");
    }

    public void resume() throws IOException, InterruptedException {
        signal("CONT");
    }

    /** Returns what the broker has logged since its last start. */
    public String log() throws IOException {
        return Files.readString(log);
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.delete(config);
        Files.delete(log);
    }

    private void signal(String name) throws IOException, InterruptedException {
        // The shell's kill, since a small system has no program of that name.
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.waitFor()).isZero();
    }

    /** Finds a program that a test needs. Where it is missing the test is skipped, or fails if CI is true. */
    public static Path find(String name) {
        String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
        Optional<Path> found = Arrays.stream(folders.split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        String missing = name + " is not on PATH or in /usr/sbin; .ci/run lists the packages to install";
        assumeTrue(found.isPresent() || "true".equals(System.getenv("CI")), missing);
        return found.orElseThrow(() -> new AssertionError(missing));
    }
}
