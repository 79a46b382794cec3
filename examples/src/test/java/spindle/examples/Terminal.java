package spindle.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** A bash that commands are typed into. It ends at the first command that fails, and that fails the next wait. */
final class Terminal implements AutoCloseable {
    private static final String PROMPT = "[ready for the next command]";
    private static final Duration TIMEOUT = Duration.ofMinutes(4);
    private static final long POLL_MILLIS = 50;
    private static final int POLLS_BEFORE_RETYPING = 20;

    private final Path log;
    private final Process shell;
    private int readFrom;
    private String consoleLines = "";

    Terminal(ProcessBuilder builder, Path log) throws IOException {
        this.log = log;
        shell = builder.command("bash")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        // 143 is the status of a program that interrupt() has ended.
        type("trap 'status=$?; [ $status = 143 ] || exit $status' ERR; echo '" + PROMPT + "'\n");
    }

    /** Waits for the commands before these to end, and starts these. */
    void run(String commands) throws IOException, InterruptedException {
        awaitPrompt();
        readFrom = Files.readString(log).length();
        // Bash reads the whole group first, so that no program takes a later line as its input.
        type("{\n" + commands + "}; echo; echo '" + PROMPT + "'\n");
    }

    /** Types into the running program. The lines are repeated each second until the output that is awaited appears. */
    void typeAtConsole(String lines) throws IOException {
        readFrom = Files.readString(log).length();
        consoleLines = lines;
        type(lines);
    }

    void await(ShownOutput shown) throws IOException, InterruptedException {
        await(shown::isIn, shown.text());
        consoleLines = "";
    }

    /** Ends the running program. SIGTERM stands for Ctrl-C, since a build that runs in the background ignores SIGINT. */
    void interrupt() throws IOException, InterruptedException {
        List<ProcessHandle> programs = shell.children().toList();
        assertThat(programs).as("a program to stop after:%n%s", output()).isNotEmpty();
        programs.forEach(ProcessHandle::destroy);
        awaitPrompt();
    }

    void awaitPrompt() throws IOException, InterruptedException {
        await(output -> output.contains(PROMPT), "the end of the command");
    }

    /** Returns what was printed since something was last typed. */
    String output() throws IOException {
        return Files.readString(log).substring(readFrom);
    }

    private void await(Predicate<String> condition, String what) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + (consoleLines.isEmpty() ? TIMEOUT : Duration.ofSeconds(30)).toNanos();
        for (int polls = 1; ; polls++) {
            boolean alive = shell.isAlive();
            String output = output();
            if (condition.test(output)) {
                return;
            }
            assertThat(alive && !output.contains(PROMPT) && System.nanoTime() - deadline < 0)
                    .withFailMessage(() -> "Expected:\n" + what + "\nbut the terminal shows:\n" + output)
                    .isTrue();
            Thread.sleep(POLL_MILLIS);
            if (polls % POLLS_BEFORE_RETYPING == 0 && !consoleLines.isEmpty()) {
                type(consoleLines);
            }
        }
    }

    private void type(String text) throws IOException {
        shell.getOutputStream().write(text.getBytes(UTF_8));
        shell.getOutputStream().flush();
    }

    @Override
    public void close() {
        List<ProcessHandle> programs = shell.descendants().toList();
        shell.destroyForcibly();
        programs.forEach(ProcessHandle::destroyForcibly);
    }
}
