package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import spindle.link.internal.Topic;

/** Who may use the page's server, and what it makes of bad requests. */
class WebPageTest extends ServedStation {
    private static final String NOOP = "{\"command\":\"noop\"}";

    @Test
    void aCommandIsTakenFromThePageOrAScriptAndFromNoOtherOrigin() throws IOException {
        assertThat(post(NOOP, HERE, JSON, "Origin: http://localhost:2")).startsWith("HTTP/1.1 403");
        assertThat(post(NOOP, HERE, JSON, "Origin: null")).startsWith("HTTP/1.1 403");
        assertThat(post(NOOP, HERE, JSON, "Sec-Fetch-Site: same-site")).startsWith("HTTP/1.1 403");
        assertThat(post(NOOP, "Host: localhost.example", JSON, "Origin: http://localhost.example"))
                .startsWith("HTTP/1.1 403");
        assertThat(post(NOOP, HERE, "Content-Type: text/plain")).startsWith("HTTP/1.1 415");
        assertThat(request("GET /api/command?command=noop", "", HERE)).startsWith("HTTP/1.1 404");
        assertThat(request("OPTIONS /api/command", "", HERE))
                .startsWith("HTTP/1.1 405")
                .doesNotContainIgnoringCase("access-control");
        assertThat(sent).isEmpty();
        assertThat(post(NOOP, HERE, JSON, "Origin: http://localhost:1")).startsWith("HTTP/1.1 200");
        assertThat(post(NOOP, HERE, JSON)).startsWith("HTTP/1.1 200");
        assertThat(sent).hasSize(2);
    }

    @Test
    void withATokenNothingIsToldOrTakenWithoutIt() throws IOException {
        page.close();
        serve(Optional.of("0123456789abcdef"));
        assertThat(request("GET /", "", "Host: station.example"))
                .startsWith("HTTP/1.1 200")
                .doesNotContain("sat1");
        for (String path : List.of("state", "csv?log=event", "xtce")) {
            assertThat(request("GET /api/" + path, "", HERE)).startsWith("HTTP/1.1 401");
        }
        assertThat(post(NOOP, HERE, JSON, "Authorization: Bearer 0123456789abcde"))
                .startsWith("HTTP/1.1 401");
        assertThat(sent).isEmpty();
        assertThat(post(NOOP, "Host: station.example", JSON, "Authorization: Bearer 0123456789abcdef"))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void anAddressThatOthersCanReachIsRefusedWithoutATokenBeforeItIsBound() {
        assertThatThrownBy(() -> new WebPage(new InetSocketAddress(0), Optional.empty()))
                .hasMessageContaining("--token-file");
    }

    @Test
    void aRequestThatComesWhileTheStationStartsWaitsForIt() throws Exception {
        page.close();
        page = new WebPage(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Optional.empty());
        FutureTask<String> early = new FutureTask<>(() -> request("GET /api/state", "", HERE));
        new Thread(early).start();
        assertThat(request("GET /", "", HERE)).startsWith("HTTP/1.1 200");
        page.serve(station, Optional.empty(), Optional.empty());
        assertThat(early.get()).startsWith("HTTP/1.1 200").contains("sat1");
    }

    @Test
    void aStationThatStartsBetweenPassesShowsWhatWasLastHeard() throws IOException {
        downlink.heard(Topic.DICTIONARY, "{\"channels\":[{\"name\":\"a.b\"}]}".getBytes(UTF_8));
        downlink.heard(Topic.HEALTH, "{\"epoch\":2,\"seconds\":8,\"values\":{\"a.b\":1.5}}".getBytes(UTF_8));
        downlink.heard(Topic.WOD, "{\"epoch\":2,\"seconds\":4,\"sequence\":0,\"values\":{\"a.b\":9}}".getBytes(UTF_8));
        page.close();
        station.close();
        open();
        assertThat(request("GET /api/state", "", HERE)).contains("\"values\":{\"a.b\":1.5}");
        assertThat(request("GET /api/xtce", "", HERE)).contains("name=\"a_b\"");
        assertThat(request("GET /api/csv?log=wod", "", HERE)).contains("2,4,0,,9");
    }

    @Test
    void badInputIsRefusedWithItsCause() throws IOException {
        assertThat(post("noop", HERE, JSON)).startsWith("HTTP/1.1 400").contains("JSON object");
        assertThat(post("{\"command\":\"a\\nb\"}", HERE, JSON))
                .startsWith("HTTP/1.1 400")
                .contains("one line");
        assertThat(post(" ".repeat(8193), HERE, JSON)).startsWith("HTTP/1.1 413");
        assertThat(request("GET /api/series?channels=a&span=NaN", "", HERE))
                .startsWith("HTTP/1.1 400")
                .contains("span");
        assertThat(request("GET /api/csv?log=nothing", "", HERE))
                .startsWith("HTTP/1.1 404")
                .contains("wod");
        assertThat(request("POST /api/fault", "{\"fault\":\"power-cut\"}", HERE, JSON))
                .contains("only in the demo");
        assertThat(request("GET /WebPage.class", "", HERE)).startsWith("HTTP/1.1 404");
        assertThat(sent).isEmpty();
    }

    @Test
    void theQueueTakesListsAndCancelsCommandsAndRefusesBadInputWithItsCause() throws IOException {
        assertThat(queue("", "{'command':'noop <b>','expires_in_s':60}")).contains("200 OK", "\"id\":1,", "queued");
        assertThat(queue("/cancel", "{'id':1}")).contains("200 OK", "cancelled");
        assertThat(queue("/cancel", "{'id':2}")).contains("404", "no command 2");
        assertThat(queue("/cancel", "{'id':'1'}")).contains("400", "whole number");
        assertThat(queue("", "{'command':'a\\nb'}")).contains("400", "one line");
        assertThat(queue("", "{'command':'noop','expiry':5}")).contains("400", "may have only");
        assertThat(queue("", "{'command':'noop','expires_in_s':'5'}")).contains("400", "must be a number");
        assertThat(queue("", "{'command':'noop','expires':'tomorrow'}")).contains("400", "with its zone");
        assertThat(queue("", "{'command':'noop','expires':'2020-01-01T00:00:00Z'}"))
                .contains("400", "has passed");
        assertThat(request("GET /api/queue", "", HERE))
                .contains("\"command\":\"noop <b>\"", "cancelled")
                .doesNotContain("\"id\":2");
        assertThat(request("GET /api/queue?most=0", "", HERE)).contains("\"commands\":[]");
        assertThat(sent).isEmpty();
    }

    private String queue(String route, String body) throws IOException {
        return request("POST /api/queue" + route, body.replace('\'', '"'), HERE, JSON);
    }
}
