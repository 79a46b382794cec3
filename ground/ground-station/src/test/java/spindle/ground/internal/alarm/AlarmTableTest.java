package spindle.ground.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.ground.internal.command.Messages;

class AlarmTableTest {
    private AlarmTable table;
    private double seconds = 100;
    private double eventSeconds = 90;

    @BeforeEach
    void open() throws IOException {
        table = new AlarmTable(Messages.read(""));
    }

    @Test
    void anAlarmEndsOnlyWhenItIsBothOverAndAcknowledged() {
        health(1, "'wheel.w1.state':'ISOLATED','limit.volts':'YELLOW'");
        acknowledge("wheel w1");
        assertThat(alarms()).containsExactly("limit volts warning active", "wheel w1 critical active acknowledged");
        health(1, "'wheel.w1.state':'RUNNING','limit.volts':'GREEN'");
        assertThat(alarms()).containsExactly("limit volts warning");
        acknowledge("limit volts");
        assertThat(alarms()).isEmpty();
    }

    @Test
    void anAlarmThatGetsWorseMustBeAcknowledgedAgainAndKeepsItsWorstLevelUntilThen() {
        health(1, "'limit.volts':'YELLOW'");
        Set<Long> seen = ids("limit volts");
        table.acknowledge(seen);
        health(1, "'limit.volts':'RED'");
        health(1, "'limit.volts':'YELLOW'");
        table.acknowledge(seen);
        assertThat(alarms()).containsExactly("limit volts critical active");
        acknowledge("limit volts");
        health(1, "'limit.volts':'YELLOW'");
        assertThat(alarms()).containsExactly("limit volts warning active acknowledged");
    }

    @Test
    void aFaultBetweenPassesLatchesFromItsEventAndMakesNoSecondAlarmBesideItsValue() {
        health(1, "'wheel.w2.state':'SILENT'");
        event("WARNING", "wheel.state", "'wheel':'w2','to':'SILENT'");
        event("ERROR", "limit.red", "'limit':'volts'");
        event("WARNING", "heater.slow", "");
        assertThat(alarms())
                .containsExactly("limit volts critical", "wheel w2 critical active", "event heater.slow warning");
    }

    @Test
    void anAlarmThatIsAcknowledgedBetweenItsEventAndTheNextHealthRecordStaysAcknowledged() {
        health(1, "'wheel.w2.state':'RUNNING'");
        eventSeconds = 101;
        event("WARNING", "wheel.state", "'wheel':'w2','to':'ISOLATED'");
        acknowledge("wheel w2");
        health(1, "'wheel.w2.state':'ISOLATED'");
        assertThat(alarms()).containsExactly("wheel w2 critical active acknowledged");
    }

    @Test
    void theEndOfAPassAWheelSwitchedOffAndAMistypedCommandAreNoAlarms() {
        event("WARNING", "link.down", "");
        event("WARNING", "wheel.state", "'wheel':'w2','to':'OFF'");
        event("WARNING", "command.refused", "");
        event("INFO", "spacecraft.mode", "'to':'SCIENCE'");
        assertThat(alarms()).isEmpty();
    }

    @Test
    void aValueIsLostIfItHasEverBeenGoodUntilItsDeviceIsNoLongerConfigured() throws IOException {
        health(1, "'adcs.q.w':null,'adcs.gyro_trusted':false,'battery.voltage':0");
        assertThat(alarms()).isEmpty();
        table = new AlarmTable(table.toStored());
        seconds = 4;
        health(2, "'battery.voltage':null");
        assertThat(alarms()).as("just after a start").isEmpty();
        seconds = 100;
        health(2, "'battery.voltage':null");
        assertThat(alarms()).containsExactly("battery critical active");
        event("INFO", "device.absent", "'device':'battery'");
        event("ERROR", "adcs.gyro_distrusted", "");
        health(2, "'battery.voltage':null,'adcs.gyro_trusted':false");
        assertThat(alarms()).containsExactly("gyro critical active", "battery critical");
    }

    @Test
    void aFaultThatCameAgainBetweenPassesIsNewButItsOwnLateEventIsNot() {
        health(1, "'spacecraft.mode':'AUTOSAFE'");
        acknowledge("mode");
        event("INFO", "spacecraft.mode", "'to':'AUTOSAFE'");
        assertThat(alarms()).containsExactly("mode critical active acknowledged");
        seconds = 5000;
        health(1, "'spacecraft.mode':'AUTOSAFE'");
        eventSeconds = 3000;
        event("INFO", "spacecraft.mode", "'to':'AUTOSAFE'");
        assertThat(alarms()).containsExactly("mode critical active");
        assertThat(table.toJson().at("/0/raised").asText())
                .isEqualTo(Instant.EPOCH.minusSeconds(2000).toString());
    }

    @Test
    void anAbridgedRecordRaisesWhatItShowsAndEndsNothingElse() {
        health(1, "'limit.volts':'YELLOW'");
        table.onHealth(Messages.read("{\"abridged\":true,\"values\":{\"wheel.w1.state\":\"SILENT\"}}"), Instant.EPOCH);
        assertThat(alarms()).containsExactly("wheel w1 critical active", "limit volts warning active");
    }

    @Test
    void silenceIsAnAlarmAndAFloodOfWarningsPushesOutNoCriticalOne() {
        table.onSilence(true, Instant.EPOCH);
        assertThat(alarms()).containsExactly("silence warning active");
        event("ERROR", "first", "");
        for (int i = 0; i < 300; i++) {
            event("WARNING", "flood" + i, "");
        }
        assertThat(alarms()).hasSize(200).startsWith("event first critical");
    }

    @Test
    void alarmsOfALaterVersionAreRefused() {
        assertThatThrownBy(() -> new AlarmTable(Messages.read("{\"version\":2}")))
                .hasMessageContaining("of version 2");
    }

    private void health(int epoch, String values) {
        table.onHealth(
                Messages.read(("{'epoch':" + epoch + ",'seconds':" + seconds + ",'values':{" + values + "}}")
                        .replace('\'', '"')),
                Instant.EPOCH);
    }

    private void event(String severity, String name, String data) {
        String json = "{'epoch':1,'seconds':" + eventSeconds + ",'severity':'" + severity + "','name':'" + name
                + "','data':{" + data + "}}";
        table.onEvent(Messages.read(json.replace('\'', '"')));
    }

    private Set<Long> ids(String key) {
        return table.toJson()
                .valueStream()
                .filter(it -> it.get("key").asText().equals(key))
                .map(it -> it.get("id").asLong())
                .collect(Collectors.toSet());
    }

    private void acknowledge(String key) {
        table.acknowledge(ids(key));
    }

    private List<String> alarms() {
        return table.toJson()
                .valueStream()
                .map(it -> it.get("key").asText() + " " + it.get("level").asText()
                        + (it.get("active").asBoolean() ? " active" : "")
                        + (it.get("acknowledged").asBoolean() ? " acknowledged" : ""))
                .toList();
    }
}
