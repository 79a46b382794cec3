package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;
import spindle.settings.internal.Times;

/** An operator flies a pass of the demo in Chromium. */
class PageIT {
    private static final String TAB = "\uE004";
    private static final String ENTER = "\uE007";
    private static final String BACKSPACE = "\uE003";
    private static final String SEQUENCE = "+0 payload mode IDLE\n+1 noop";

    @TempDir
    Path folder;

    private Browser browser;

    @Test
    void anOperatorFliesAPass() throws Exception {
        // The first pass comes after 21 simulated minutes, which at this speed leaves even a busy machine the time.
        try (Obc demo = new Obc(
                        folder,
                        "demo",
                        "--state",
                        "demo",
                        "--mqtt-port",
                        "0",
                        "--http-port",
                        "0",
                        "--speed",
                        "5",
                        "--set",
                        "payload.autostart=false",
                        "--set",
                        "flatsat.rate_deg_s=[0,0,0]");
                Browser opened = new Browser(folder)) {
            browser = opened;
            browser.saveInto(folder);
            browser.open(demo.find("(http://127\\.0\\.0\\.1:\\d+/)"));
            browser.await("#summary", "Healthy\\s+Live.*HEALTH . IDLE.*Next pass in\\s+0:\\d\\d:");
            browser.await("#attitude-figures", "Uncertainty\\s+\\d");

            seizeAWheelAndAcknowledgeItsAlarm();
            changeAParameter();
            writeRehearseAndStartASequence();
            queueACommandForTheNextPass();
            downloadAFile();
            markupInACommandStaysText();
            everyViewFitsAPhone();
            // A quarter turn about Z takes the body's X to the inertial Y.
            assertThat(browser.evaluate(
                                    "import('./attitude.js').then(it => it.rotate([Math.SQRT1_2, 0, 0, Math.SQRT1_2], [1, 0, 0])[1])")
                            .asDouble())
                    .isCloseTo(1, within(1e-9));
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void seizeAWheelAndAcknowledgeItsAlarm() throws Exception {
        browser.type("#command", "payload mo" + TAB + "man" + TAB + ENTER);
        browser.await("#results li", "payload mode MANUAL\\s+done");
        browser.await("#event-list", "2026-06-01 00:\\S+\\s+IDLE \u2192 MANUAL");
        browser.type("#command", "wheel speed w4 50" + ENTER);
        browser.await("#wheel-w4 .speed", "^(49|50)\\.");
        browser.await("#plots", "wheel\\.w4\\.speed\\s*(49|50)\\b");
        String healthy = headerColour();
        browser.click("#wheel-w4 button");
        browser.await("#alarms", "Wheel w4 is (ISOLATED|FAULTED)\\s+critical\\s+Acknowledge\\b");
        browser.await("#health", "1 critical.*to acknowledge");
        assertThat(headerColour()).isNotEqualTo(healthy);
        browser.click("#alarms [data-acknowledge]");
        browser.await("#alarms", "Wheel w4 is \\w+\\s+critical\\s+acknowledged.*still active");
        assertThat(headerColour()).isNotEqualTo(healthy);
    }

    private void changeAParameter() throws Exception {
        browser.type("nav a", "3");
        browser.type("#parameter-text", "autosafe");
        browser.click("[data-parameter=\"spacecraft.autosafe_v\"]");
        browser.type("#parameter-value", "8.75" + ENTER);
        browser.await("#parameter-table", "spacecraft\\.autosafe_v\\s+8\\.75\\s+8\\.5");
        browser.await("#parameter-changes", "8\\.5 \u2192 8\\.75");
        show("overview");
        browser.await("#modes", "under 8\\.75 V");
    }

    private void writeRehearseAndStartASequence() throws Exception {
        show("sequences");
        browser.type("#sequence", SEQUENCE + "s");
        browser.await("#sequence-check", "Line 2: .*no such command");
        browser.type("#sequence", BACKSPACE);
        browser.click("#sequence-rehearse");
        browser.await("#rehearsal-verdict", "^passed");
        browser.await("#rehearsal", "MANUAL \u2192 IDLE.*sequence\\.finished");
        browser.await("#figures", "HEALTH . MANUAL");
        browser.click("#sequence-upload");
        browser.click("#sequence-start");
        browser.await("#figures", "HEALTH . IDLE");
    }

    private void queueACommandForTheNextPass() throws Exception {
        show("overview");
        browser.click("#passes-only");
        browser.await("#link", "Out of contact");
        browser.type("#command", "spacecraft mode science");
        browser.click("#enqueue");
        browser.await("#results li", "spacecraft mode science\\s+Cancel\\s+queued");
        String rise =
                browser.evaluate("document.querySelector('#passes time').title").asText();
        browser.click("#skip");
        browser.await("#figures", "SCIENCE.*Pass ends in");
        show("commands");
        browser.type("#history-text", "science");
        browser.await("#history tbody", "^\\S+ \\S+\\s+spacecraft mode science\\s+queue\\s+done[^\\n]*$");
        // The bench opens the link by its own orbit, so this also checks the station's prediction.
        String sent = browser.evaluate("document.querySelector('#history time').innerText")
                .asText();
        assertThat(Duration.between(
                                Times.utc(rise).orElseThrow(), Times.utc(sent).orElseThrow())
                        .toSeconds())
                .isBetween(-5L, 120L);
    }

    private void downloadAFile() throws Exception {
        show("files");
        browser.click("#files-list");
        browser.click("[data-fetch=\"pass.seq\"]");
        browser.click("#transfers [data-save]");
        Path saved = folder.resolve("pass.seq");
        Eventually.holds("the browser saves the file", () -> Files.exists(saved) && Files.size(saved) > 0);
        assertThat(saved).hasContent(SEQUENCE);
    }

    private void markupInACommandStaysText() throws Exception {
        show("commands");
        browser.type("#command", "wheel speed <img/src=x> 1");
        browser.click("#enqueue");
        browser.await("#queue li", "<img/src=x> 1\\s+refused.*<img/src=x>");
        browser.await("#results li", "refused.*<img/src=x>");
        show("events");
        browser.await("#event-list", "<img/src=x>");
        assertThat(browser.evaluate("document.querySelectorAll('main img').length")
                        .asInt())
                .isZero();
    }

    private void everyViewFitsAPhone() throws Exception {
        browser.narrowTo(360);
        Map<String, String> views = Map.of(
                "overview",
                "#wheels",
                "commands",
                "#history",
                "parameters",
                "#parameter-table",
                "sequences",
                "#rehearsal",
                "files",
                "#file-table",
                "telemetry",
                "#channels",
                "events",
                "#event-list",
                "system",
                "#tasks");
        for (var view : views.entrySet()) {
            show(view.getKey());
            browser.await(view.getValue(), "\\d");
            Eventually.holds(
                    view.getKey() + " fits a phone",
                    () -> browser.evaluate("document.documentElement.scrollWidth <= innerWidth")
                            .asBoolean());
        }
        show("telemetry");
        assertThat(browser.evaluate(
                                "Math.max(...[...document.querySelectorAll('#channels .number')].map(it => new Set([...it.getClientRects()].map(box => box.top)).size))")
                        .asInt())
                .as("lines that a number takes")
                .isOne();
    }

    private void show(String view) throws Exception {
        browser.click("nav a[href=\"#" + view + "\"]");
    }

    private String headerColour() throws Exception {
        return browser.evaluate("getComputedStyle(document.querySelector('#summary')).backgroundColor")
                .asText();
    }
}
