package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.station.TransferQueue;
import spindle.link.internal.Topic;

/** What the page asks of the station in a pass, and what of that outlives the station. */
class PassRoutesTest extends ServedStation {
    private static final String DICTIONARY = """
            {'channels':[], 'parameters':[{'name':'a.Gain','value':'2','default':'1'}, {'name':'b','value':'5'}],
             'commands':[{'name':'arm','arguments':[{'name':'COMMAND','type':'text'}]},
               {'name':'heater set','arguments':[{'name':'W','type':'number','min':0,'max':4}]},
               {'name':'heater burn','arguments':[],'hazardous':true}]}""";

    @Test
    void anEventThatComesTwiceRaisesOneAlarmWhichOutlivesTheStationUntilItIsAcknowledged() throws Exception {
        String event = "{'epoch':1,'seconds':5,'sequence':0,'severity':'ERROR','name':'heater.open','data':{}}";
        hear(Topic.EVENT, event);
        restart();
        JsonNode alarm = get("state").at("/alarms/0");
        assertThat(alarm.path("title").asText()).isEqualTo("heater.open");

        assertThat(send("alarms/acknowledge", "{'ids':[" + alarm.path("id") + "]}"))
                .isEmpty();
        hear(Topic.EVENT, event);
        restart();
        assertThat(get("state").path("alarms")).isEmpty();
    }

    @Test
    void theHistoryHasOtherProgramsCommandsAndAResultThatComesAfterARestart() throws Exception {
        String counter =
                send("command", "{'command':'heater set 1'}").path("counter").asText();
        hear(Topic.ACK, "{'counter':7,'command':'noop','status':'accepted'}");
        hear(Topic.ACK, "{'counter':7,'command':'noop','status':'done','reason':'ok'}");
        hear(Topic.ACK, "{'counter':7,'command':'noop','status':'refused','reason':'a copy'}");
        hear(Topic.ACK, "{'counter':1e999,'command':'noop','status':'done'}");
        hear(Topic.ACK, "{'counter':8,'command':null,'status':'refused','reason':'forged'}");
        restart();
        assertThat(get("commands?text=HEATER").findValuesAsText("status")).containsExactly("unanswered");

        hear(Topic.ACK, "{'counter':" + counter + ",'command':'heater set 1','status':'failed','reason':'open'}");
        restart();
        assertThat(get("commands")
                        .valueStream()
                        .map(it -> it.get("origin").asText() + " "
                                + it.get("status").asText() + " "
                                + it.get("reason").asText()))
                .containsExactly("other done ok", "page failed open");
    }

    @Test
    void tablesOfVersionOneAreRead() throws Exception {
        page.close();
        station.close();
        try (InputStream sample = getClass().getResourceAsStream("station-tables-v1.sql");
                Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("archive.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(new String(sample.readAllBytes(), UTF_8));
        }
        open();
        assertThat(get("commands").get(0))
                .isEqualTo(
                        json(
                                "{'time':'2026-06-01T00:00:00Z','origin':'page','command':'noop','counter':'18446744073709551615','status':'done','reason':'ok'}"));
        assertThat(get("state").at("/alarms/0"))
                .isEqualTo(
                        json(
                                "{'id':4,'key':'wheel w2','level':'critical','title':'Wheel w2 is ISOLATED','detail':'it is stuck','search':'w2','raised':'2026-06-01T00:06:13Z','epoch':0,'seconds':373.0,'active':true,'acknowledged':true}"));
    }

    @Test
    void parametersFollowTheChangesThatTheSpacecraftsChecksumBearsOut() throws Exception {
        hear(Topic.DICTIONARY, DICTIONARY);
        hear(Topic.EVENT, "{'epoch':1,'seconds':9,'sequence':0,'name':'param.changed','data':{'key':'b','to':'6'}}");
        hear(
                Topic.EVENT,
                "{'epoch':2,'seconds':2,'sequence':2,'name':'param.changed','data':{'key':'a.gain','to':'4'}}");
        hear(
                Topic.EVENT,
                "{'epoch':2,'seconds':1,'sequence':1,'name':'param.changed','data':{'key':'a.gain','to':'3'}}");
        // These are sums of zlib's CRC-32s: of a.gain=4, and of b=5, b=6 or b=7.
        assertThat(parameters(4, 2697136379L)).isEqualTo("true a.Gain 4 1, b 5 5");
        assertThat(parameters(8, 700045749L))
                .as("with a dictionary from a file")
                .isEqualTo("true a.Gain 4 1, b 6 5");
        assertThat(parameters(12, 2126572071L)).as("with an event missing").isEqualTo("false a.Gain 4 1, b 5 5");
    }

    private String parameters(int seconds, long checksum) throws IOException {
        hear(Topic.HEALTH, "{'epoch':2,'seconds':" + seconds + ",'values':{'param.checksum':" + checksum + "}}");
        restart();
        JsonNode answer = get("parameters");
        return answer.path("sure") + " "
                + answer.path("parameters")
                        .valueStream()
                        .map(it ->
                                it.get("name").asText() + " " + it.get("value").asText() + " "
                                        + it.get("default").asText())
                        .collect(Collectors.joining(", "));
    }

    @Test
    void aSequenceIsCheckedAgainstTheSpacecraftsOwnCommands() throws Exception {
        hear(Topic.DICTIONARY, DICTIONARY);
        assertThat(check("# warm\\r\\n+1:30 heater set 4\\n+0 arm heater burn\\n+120 heater burn")
                        .findValuesAsText("delay_s"))
                .containsExactly("90.0", "0.0", "120.0");
        assertThat(check("\\n+0 heater set 4.1").toString()).contains("\"line\":2", "from 0 to 4");
        assertThat(check("+0 arm heater burn\\n+121 heater burn").toString()).contains("\"line\":2", "arm heater burn");
        assertThat(check("2026-06-01 00:00:20 UTC heater set 1").toString()).contains("\"line\":1", "has passed");
        assertThat(send("sequence/rehearse", "{'name':'a','text':'+0 heater set 1'}")
                        .toString())
                .contains("--config");
        assertThat(sent).isEmpty();
    }

    @Test
    void plotsAndEventsGetTheirUtcFromRecordsEvenOnesThatComeLater() throws Exception {
        hear(Topic.HEALTH, "{'epoch':1,'seconds':4,'utc':null,'values':{'v':1}}");
        hear(Topic.EVENT, "{'epoch':1,'seconds':5,'sequence':0,'severity':'WARNING','name':'x.y','data':{}}");
        hear(Topic.HEALTH, "{'epoch':1,'seconds':600,'utc':'2027-01-01T00:10:00Z','values':{'v':2,'w':'=1'}}");
        hear(Topic.WOD, "{'epoch':1,'seconds':600,'sequence':0,'utc':'2027-01-01T00:10:00Z','values':{'v':2}}");
        hear(Topic.HEALTH, "{'epoch':2,'seconds':10,'utc':'2027-01-02T00:00:10Z','values':{'v':null}}");
        hear(Topic.HEALTH, "{'epoch':2,'seconds':20,'utc':'2027-01-02T00:00:20Z','values':{'v':4}}");
        restart();
        assertThat(get("events").findValuesAsText("utc")).containsExactly("2027-01-01T00:00:05Z");
        String span = "from=2027-001T00:00:03Z&to=2027-01-02T02:00:15%2B0200";
        JsonNode series = get("series?channels=v&" + span);
        // The second epoch begins a second after the first one's 600 s.
        assertThat(series.path("from").asDouble()).isEqualTo(3);
        assertThat(series.path("to").asDouble()).isEqualTo(616);
        assertThat(series.at("/epochs/1/unix").asLong())
                .isEqualTo(Instant.parse("2027-01-02T00:00:00Z").getEpochSecond());
        assertThat(series.path("marks").findValuesAsText("t")).containsExactly("5.0");
        assertThat(request("GET /api/csv?channels=v,w&" + span, "", HERE)).contains("""
                utc,epoch,seconds,v,w
                2027-01-01T00:00:04Z,1,4.0,1,
                2027-01-01T00:10:00Z,1,600.0,2,'=1
                2027-01-02T00:00:10Z,2,10.0,,
                """);
        assertThat(get("series?from=yesterday").toString()).contains("from must be a time");
    }

    @Test
    void anUploadWaitsForAPassAndOneWithABadNameOrLengthIsRefused() throws Exception {
        String bytes = "Content-Type: application/octet-stream";
        assertThat(request("POST /api/file/put?name=a", "x", HERE, "Content-Type: text/plain"))
                .startsWith("HTTP/1.1 415");
        assertThat(request("POST /api/file/put?name=..%2Fkey", "x", HERE, bytes))
                .contains("400", "cannot name a file");
        assertThat(send("file/get", "{'name':'../key'}").toString()).contains("cannot name a file");
        assertThatThrownBy(() -> TransferQueue.checkSize((64 << 20) + 1)).hasMessageContaining("obc file put");
        assertThat(request("POST /api/file/put?name=a.seq", "abc", HERE, bytes)).contains("waiting", "\"size\":3");
        assertThat(folder.resolve("uploads")).isNotEmptyDirectory();

        JsonNode id = get("state").at("/transfers/0/id");
        assertThat(request("GET /api/file?id=" + id, "", HERE)).startsWith("HTTP/1.1 404");
        assertThat(send("file/cancel", "{'id':" + id + "}").findValuesAsText("status"))
                .containsExactly("cancelled");
        assertThat(folder.resolve("uploads")).isEmptyDirectory();
        assertThat(sent).isEmpty();
    }

    /** A station that ends has archived all that it heard. */
    private void restart() throws IOException {
        page.close();
        station.close();
        open();
    }

    private void hear(Topic topic, String json) {
        downlink.heard(topic, json.replace('\'', '"').getBytes(UTF_8));
    }

    private JsonNode check(String text) throws IOException {
        return send("sequence/check", "{'name':'warm','text':'" + text + "'}");
    }

    private JsonNode get(String route) throws IOException {
        return body(request("GET /api/" + route, "", HERE));
    }

    private JsonNode send(String route, String json) throws IOException {
        return body(request("POST /api/" + route, json.replace('\'', '"'), HERE, JSON));
    }

    private static JsonNode body(String answer) {
        return Messages.read(answer.substring(answer.indexOf("\r\n\r\n")));
    }

    private static JsonNode json(String text) {
        return Messages.read(text.replace('\'', '"'));
    }
}
