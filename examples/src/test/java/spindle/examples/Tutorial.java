package spindle.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Follows a page of docs/tutorials from top to bottom, as its reader does.
 *
 * <ul>
 *   <li>The words "terminal 2" choose the terminal for what follows, and "press Ctrl-C" stops its program.
 *   <li>An {@code sh} block is run, and each of its commands must succeed.
 *   <li>A {@code console} block is typed into the running program.
 *   <li>A {@code text} block is {@link ShownOutput output} to wait for.
 * </ul>
 */
final class Tutorial {
    /** What the reader does outside the terminals, or a further check. It gets the current terminal. */
    interface Action {
        void run(Terminal terminal) throws Exception;
    }

    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final String STEPS = "(?s)```(\\w*)\n(.*?)```|[Tt]erminal\\s(\\d)|(press\\sCtrl-C)";

    private final Map<String, Action> actions = new LinkedHashMap<>();
    private final Map<String, Terminal> terminals = new HashMap<>();
    private final HttpClient browser = HttpClient.newHttpClient();
    private final ProcessBuilder shell;
    private final Path logs;
    private String page;
    private int httpPort;

    /** Each terminal starts with the folder and the environment of {@code shell}. */
    Tutorial(String name, ProcessBuilder shell, Path logs) throws IOException {
        this.page = Files.readString(ROOT.resolve("docs/tutorials").resolve(name));
        this.shell = shell;
        this.logs = logs;
    }

    /** Returns the environment of a user who has set none of Spindle's variables. */
    static ProcessBuilder userIn(Path folder) {
        ProcessBuilder builder = new ProcessBuilder().directory(folder.toFile());
        builder.environment().remove("SPINDLE_JARS");
        builder.environment().remove("OBC_CLASSPATH");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        // These programs end before a second compiler has repaid its work.
        builder.environment().put("OBC_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return builder;
    }

    /** Puts another port or folder in the place of one that the page names. */
    Tutorial substitute(String written, String used) {
        assertThat(page).contains(written);
        page = page.replace(written, used);
        return this;
    }

    /** Moves the demo from its default ports to free ones. */
    Tutorial onFreePorts() throws IOException {
        try (ServerSocket mqtt = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket http = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            httpPort = http.getLocalPort();
            return substitute("127.0.0.1:1883", "127.0.0.1:" + mqtt.getLocalPort())
                    .substitute("127.0.0.1:8080", "127.0.0.1:" + httpPort)
                    .substitute(
                            "./obc demo", "./obc demo --mqtt-port " + mqtt.getLocalPort() + " --http-port " + httpPort);
        }
    }

    /** Runs an action on reaching a phrase, which must be in the page's prose once. */
    Tutorial at(String phrase, Action action) {
        assertThat(page.replaceAll("(?s)```.*?```", "")).containsOnlyOnce(phrase);
        actions.put(phrase, action);
        return this;
    }

    void follow() throws Exception {
        StringBuilder steps = new StringBuilder(STEPS);
        actions.keySet().forEach(phrase -> steps.append('|').append(Pattern.quote(phrase)));
        try {
            Terminal terminal = terminal("1");
            for (MatchResult step :
                    Pattern.compile(steps.toString()).matcher(page).results().toList()) {
                if (step.group(1) != null) {
                    followBlock(terminal, step.group(1), step.group(2));
                } else if (step.group(3) != null) {
                    terminal = terminal(step.group(3));
                } else if (step.group(4) != null) {
                    terminal.interrupt();
                } else {
                    actions.get(step.group()).run(terminal);
                }
            }
            for (Terminal each : terminals.values()) {
                each.awaitPrompt();
            }
        } finally {
            terminals.values().forEach(Terminal::close);
        }
    }

    private static void followBlock(Terminal terminal, String language, String text) throws Exception {
        switch (language) {
            case "sh" -> terminal.run(text);
            case "console" -> terminal.typeAtConsole(text);
            case "text" -> terminal.await(new ShownOutput(text));
            default -> throw new AssertionError("mark this block as sh, console or text:\n" + text);
        }
    }

    private Terminal terminal(String number) throws IOException {
        if (!terminals.containsKey(number)) {
            terminals.put(number, new Terminal(shell, logs.resolve("terminal-" + number + ".txt")));
        }
        return terminals.get(number);
    }

    /** Waits until a path of the demo's web server gives a text that has a match of a regular expression. */
    void awaitOnPage(String path, String regex) throws IOException, InterruptedException {
        Pattern wanted = Pattern.compile(regex);
        String body = send(request(path)).body();
        for (int tries = 0; tries < 300 && !wanted.matcher(body).find(); tries++) {
            Thread.sleep(100);
            body = send(request(path)).body();
        }
        assertThat(body).containsPattern(wanted);
    }

    /** Sends the request that a button of the demo's page sends. */
    void post(String path, String json) throws IOException, InterruptedException {
        HttpResponse<String> response = send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
                .timeout(Duration.ofMinutes(1));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return browser.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
