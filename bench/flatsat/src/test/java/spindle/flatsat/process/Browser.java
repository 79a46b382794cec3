package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Mosquitto;

/** Headless Chromium, through the few calls of the W3C WebDriver protocol that the tests need. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Obc driver;
    private String root;

    Browser(Path folder) throws IOException, InterruptedException {
        String chromium = Mosquitto.find("chromium").toString();
        driver = new Obc(folder, List.of(Mosquitto.find("chromedriver").toString(), "--port=0"));
        root = "http://127.0.0.1:" + driver.find("started successfully on port (\\d+)") + "/session";
        // The sandbox cannot be had as root, and with no name resolving the page can reach no other host.
        List<String> flags = List.of(
                "--headless=new",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--window-size=1440,900",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("chromium"));
        Map<String, Object> wanted = Map.of(
                "goog:chromeOptions",
                Map.of("binary", chromium, "args", flags),
                "goog:loggingPrefs",
                Map.of("browser", "SEVERE"));
        root += "/"
                + call("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                        .path("sessionId")
                        .asText();
    }

    /** Has downloads saved in a folder. */
    void saveInto(Path folder) throws IOException, InterruptedException {
        devTools("Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    void open(String url) throws IOException, InterruptedException {
        call("/url", Map.of("url", url));
    }

    void type(String selector, String keys) throws IOException, InterruptedException {
        call(element(selector) + "/value", Map.of("text", keys));
    }

    /** Waits for the element to be there and enabled, and clicks it. */
    void click(String selector) throws IOException, InterruptedException {
        Eventually.holds(selector + " can be clicked", () -> {
            Thread.sleep(50);
            return evaluate("document.querySelector('" + selector + ":not(:disabled)')?.checkVisibility()")
                    .asBoolean();
        });
        call(element(selector) + "/click", Map.of());
    }

    JsonNode evaluate(String expression) throws IOException, InterruptedException {
        return call("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    /** Waits until an element shows text that holds a pattern. */
    void await(String selector, String pattern) throws IOException, InterruptedException {
        String text = "document.querySelector('" + selector + "')?.innerText";
        try {
            Eventually.holds(selector + " shows " + pattern, () -> {
                Thread.sleep(50);
                return Pattern.compile(pattern, Pattern.DOTALL)
                        .matcher(evaluate(text).asText())
                        .find();
            });
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "; it shows " + evaluate(text), e);
        }
    }

    void narrowTo(int width) throws IOException, InterruptedException {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Returns the console's errors, among them any load that failed or that the page's policy stopped. */
    JsonNode errors() throws IOException, InterruptedException {
        return call("/se/log", Map.of("type", "browser"));
    }

    @Override
    public void close() {
        driver.killWithChildren();
    }

    private void devTools(String command, Map<String, Object> parameters) throws IOException, InterruptedException {
        call("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private String element(String selector) throws IOException, InterruptedException {
        return "/element/"
                + call("/element", Map.of("using", "css selector", "value", selector))
                        .elements()
                        .next()
                        .asText();
    }

    private JsonNode call(String path, Object body) throws IOException, InterruptedException {
        JsonNode value = Http.post(root + path, JSON.writeValueAsString(body)).path("value");
        assertThat(value.has("error")).as("%s: %s", path, value).isFalse();
        return value;
    }
}
