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
        exchange.onAck(Messages.read(new Ack(OptionalLong.of(7), "noop", Status.DONE, null, 3, 1).toJson()));
        exchange.onAck(Messages.read(new Ack(OptionalLong.of(COUNTER), "other", Status.DONE, null, 3, 1).toJson()));
        for (String noise : new String[] {"", "{", "[]", "null", "{\"counter\":1e999,\"status\":\"done\"}"}) {
            exchange.onAck(json(noise));
        }
        assertThat(exchange.settled()).isEmpty();
        assertThat(exchange.giveUp("silence")).isInstanceOf(Outcome.Unanswered.class);
    }

    @Test
    void aRequestForTheNonceIsTheAnswerIfNothingBetterComes() {
        Ack refusal = hear(Status.REFUSED, "nonce required: ...");
        hear(Status.REFUSED, "counter used: ...");
        assertThat(exchange.settled()).isEmpty();
        assertThat(exchange.giveUp("silence")).isEqualTo(new Outcome.Answered(refusal));
    }

    private Ack hear(Status status, String reason) {
        Ack ack = new Ack(OptionalLong.of(COUNTER), "noop", status, reason, 3, 100);
        exchange.onAck(Messages.read(ack.toJson()));
        return ack;
    }

    static JsonNode json(String text) {
        return Messages.read(text.getBytes(UTF_8));
    }
}
