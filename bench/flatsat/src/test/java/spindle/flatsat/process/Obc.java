package spindle.flatsat.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spindle.flatsat.link.Eventually;

/** The packaged program, started as a user starts it, in a folder of the test's. */
public final class Obc implements AutoCloseable {
    public static final Path HOME = Path.of("../..").toAbsolutePath().normalize();

    private final Process process;
    private final Path out;
    private final Path err;

    public Obc(Path folder, String... args) throws IOException {
        this(
                folder,
                Stream.concat(Stream.of(HOME.resolve("obc").toString()), Stream.of(args))
                        .toList());
    }

    public Obc(Path folder, List<String> command) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    /** Runs a command that must succeed, and returns its output. */
    public static String ok(Path folder, String... args) throws IOException, InterruptedException {
        try (Obc obc = new Obc(folder, args)) {
            int status = obc.status();
            assertThat(status)
                    .as("%s: %s%s", List.of(args), obc.out(), obc.err())
                    .isZero();
            return obc.out();
        }
    }

    /** Waits for the program to end. */
    public int status() throws InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the program ends").isTrue();
        return process.exitValue();
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    /** Waits for a text on either output. */
    public Obc await(String text) throws IOException, InterruptedException {
        Eventually.holds(text, () -> (out() + err()).contains(text) || !process.isAlive());
        assertThat(out() + err()).contains(text);
        return this;
    }

    /** Waits for a pattern on standard output, and returns its first group. */
    public String find(String pattern) throws IOException, InterruptedException {
        Pattern wanted = Pattern.compile(pattern);
        Eventually.holds(pattern, () -> wanted.matcher(out()).find() || !process.isAlive());
        Matcher found = wanted.matcher(out());
        assertThat(found.find()).as("%s in %s%s", pattern, out(), err()).isTrue();
        return found.group(1);
    }

    /** Sends SIGKILL to the program and to all that it has started. */
    public void killWithChildren() {
        List<ProcessHandle> children = process.descendants().toList();
        children.forEach(ProcessHandle::destroyForcibly);
        kill();
    }

    public void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    /** Sends SIGTERM, and waits for the end. */
    public void terminate() throws InterruptedException {
        process.destroy();
        status();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
