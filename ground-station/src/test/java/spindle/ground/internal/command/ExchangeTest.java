package spindle.ground.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import spindle.link.internal.Ack;
import spindle.link.internal.Ack.Status;

class ExchangeTest {
    private static final long COUNTER = -2;

    private final Exchange exchange = new Exchange(COUNTER, "noop");

    @Test
    void theRefusalOfASecondDeliveryDoesNotMaskTheResultWhicheverComesFirst() {
        hear(Status.REFUSED, "counter used: ...");
        assertThat(exchange.settled()).isEmpty();
        hear(Status.ACCEPTED, null);
        hear(Status.REFUSED, "expired: ...");
        assertThat(exchange.giveUp("silence").toString()).contains("accepted, but silence");
        Ack done = hear(Status.DONE, null);
        assertThat(exchange.settled()).contains(new Outcome.Answered(done));
    }

    @Test
    void aUsedCounterIsTheAnswerIfNothingBetterComes() {
        Ack refusal = hear(Status.REFUSED, "counter used: ...");
        assertThat(exchange.giveUp("silence")).isEqualTo(new Outcome.Answered(refusal));
    }

    @Test
    void otherStationsAnswersAndNoiseAreIgnored() {
        exchange.onAck(Messages.read(new Ack(OptionalLong.of(7), "noop", Status.DONE, null, 3, 1).toJson()), 0);
        exchange.onAck(Messages.read(new Ack(OptionalLong.of(COUNTER), "other", Status.DONE, null, 3, 1).toJson()), 0);
        for (String noise : new String[] {"", "{", "[]", "null", "{\"counter\":1e999,\"status\":\"done\"}"}) {
            exchange.onAck(json(noise), 0);
        }
        assertThat(exchange.settled()).isEmpty();
        assertThat(exchange.giveUp("silence")).isInstanceOf(Outcome.Unanswered.class);
    }

    @Test
    void theNonceIsTakenOnceFromTheHealthAfterTheRefusal() {
        assertThat(exchange.onHealth(health(3, 99), 0.5)).isEmpty();
        hear(Status.REFUSED, "nonce required: ...");
        assertThat(exchange.onHealth(health(3, 103), 4)).hasValue(0xF123456789ABCDEFL);
        hear(Status.REFUSED, "nonce required: ...");
        assertThat(exchange.onHealth(health(3, 107), 8)).isEmpty();
        assertThat(exchange.giveUp("silence")).isInstanceOf(Outcome.Unanswered.class);
    }

    @Test
    void aStartYoungerThanTheCommandGetsNoSecondCopy() {
        Ack refusal = new Ack(OptionalLong.of(COUNTER), null, Status.REFUSED, "nonce required: ...", 3, 2);
        exchange.onAck(Messages.read(refusal.toJson()), 2);
        assertNotResent(health(3, 100));
    }

    @Test
    void aRestartAfterTheRefusalGetsNoSecondCopy() {
        hear(Status.REFUSED, "nonce required: ...");
        assertNotResent(health(4, 100));
    }

    @Test
    void aRestartThatCouldNotRaiseTheEpochGetsNoSecondCopy() {
        hear(Status.REFUSED, "nonce required: ...");
        assertNotResent(health(3, 2));
    }

    private void assertNotResent(JsonNode health) {
        assertThat(exchange.onHealth(health, 4)).isEmpty();
        assertThat(((Outcome.Answered) exchange.settled().orElseThrow()).ack().reason())
                .contains("has restarted");
    }

    private Ack hear(Status status, String reason) {
        Ack ack = new Ack(OptionalLong.of(COUNTER), "noop", status, reason, 3, 100);
        exchange.onAck(Messages.read(ack.toJson()), 1);
        return ack;
    }

    private static JsonNode health(int epoch, int seconds) {
        return json("{\"epoch\":%d,\"seconds\":%d,\"values\":{\"command.nonce\":\"f123456789abcdef\"}}"
                .formatted(epoch, seconds));
    }

    static JsonNode json(String text) {
        return Messages.read(text.getBytes(UTF_8));
    }
}
