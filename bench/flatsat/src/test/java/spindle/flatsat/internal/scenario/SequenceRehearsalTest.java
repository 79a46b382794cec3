package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import spindle.app.internal.dispatch.Sequence;
import spindle.flatsat.internal.bench.Home;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.sequence.Simulator;

class SequenceRehearsalTest {
    private static final String HEALTH = """
            {"values":{"spacecraft.mode":"HEALTH","payload.mode":"MANUAL","wheel.w1.speed":0,"wheel.w2.speed":0,
             "wheel.w2.state":"ISOLATED","wheel.w3.speed":0,"wheel.w4.speed":40}}""";

    @Test
    void aSequenceBeginsInOrbitWithTheModesWheelsAndParametersOfTheTelemetry() throws Exception {
        Simulator.Result result = rehearse(
                "+0 param get spacecraft.autosafe_v\n+1 wheel get w4 SPEED\n+1 wheel speed w1 10\n+5 wheel speed w2 10",
                "deployment={items=['antenna'], i2c.driver='sim'}");
        assertThat(result.events().stream()
                        .filter(event -> event.path("name").asText().equals("command.done"))
                        .map(event -> event.at("/data/result").asText()))
                .anyMatch(words -> words.endsWith("8.75"))
                .anyMatch(words -> words.matches(".*SPEED\":(39|40)\\..*"));
        assertThat(result.problems()).hasSize(2).allMatch(problem -> problem.contains("w2"));
    }

    @Test
    void aSequenceThatWouldTakeTooLongIsRefusedBeforeItRuns() {
        assertThatThrownBy(() -> rehearse("+13:00:00 noop")).hasMessageContaining("lasts 13 hours");
    }

    private static Simulator.Result rehearse(String text, String... settings) throws Exception {
        PassPredictor clock =
                new PassPredictor(() -> Instant.parse("2027-03-01T13:00:00Z"), Optional.empty(), Optional.empty());
        return new SequenceRehearsal(
                        Home.flatsatConfig(), document -> List.of(settings).forEach(document::set))
                .rehearse(new Simulator.Request(
                        "try",
                        text,
                        Sequence.parse(text),
                        Messages.read(HEALTH),
                        Map.of("spacecraft.autosafe_v", "8.75"),
                        clock));
    }
}
