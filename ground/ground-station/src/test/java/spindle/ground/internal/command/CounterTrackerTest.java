package spindle.ground.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.ground.internal.command.ExchangeTest.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.UsedCounters;
import spindle.link.internal.Verdict;
import spindle.storage.internal.MemoryDisk;

class CounterTrackerTest {
    private static final CommandKey KEY = CommandKey.of(new byte[32]);
    private static final long SECOND = 1_000_000_000;
    private static final long CLOCK = 1_780_272_000_000_000L;
    private static final long DAY = 86_400_000_000L;

    private final CounterTracker tracker = new CounterTracker(Duration.ZERO);

    @Test
    void onlyTheSignedReportForThisQueryMovesTheCounter() {
        JsonNode old =
                answer(new CounterTracker(Duration.ZERO).query("noop", KEY, 0).orElseThrow(), 5);
        JsonNode report = answer(tracker.query("noop", KEY, 0).orElseThrow(), CLOCK + DAY);
        tracker.onAck(old, false, 0);
        tracker.onAck(json(report.toString().replace("" + (CLOCK + DAY), "" + (CLOCK + 2 * DAY))), false, 0);
        assertThat(tracker.known(0)).isFalse();
        tracker.onAck(report, false, 0);
        assertThat(tracker.known(0)).isTrue();
        assertThat(tracker.nextCounter(CLOCK, 0)).isBetween(CLOCK + DAY + 1, CLOCK + DAY + 1000);
        assertThat(tracker.nonce(0)).hasValue(0xAB);
    }

    @Test
    void anotherStationsCommandOrAPauseMakesTheNextCommandAskAgain() {
        tracker.onAck(answer(tracker.query("noop", KEY, 0).orElseThrow(), 5), false, 0);
        assertThat(tracker.known(3 * SECOND)).isFalse();
        tracker.onAck(json("{\"counter\":9,\"status\":\"accepted\"}"), true, 3 * SECOND);
        assertThat(tracker.known(3 * SECOND)).isTrue();
        tracker.onAck(json("{\"counter\":10,\"status\":\"accepted\"}"), false, 3 * SECOND);
        assertThat(tracker.known(3 * SECOND)).isFalse();
    }

    @Test
    void healthStandsInForAFlightProgramThatGivesNoReportButCannotUseUpTheCounters() {
        assertThat(tracker.query("noop", KEY, 0)).isPresent();
        tracker.onAck(json("{\"counter\":0,\"status\":\"refused\",\"reason\":\"counter used: ...\"}"), false, 0);
        assertThat(tracker.known(2 * SECOND)).isFalse();
        tracker.onHealth(health(CLOCK + 900 * DAY), 2 * SECOND);
        assertThat(tracker.known(2 * SECOND)).isTrue();
        assertThat(tracker.nextCounter(CLOCK, 2 * SECOND)).isEqualTo(CLOCK);
        tracker.onHealth(health(CLOCK + DAY), 2 * SECOND);
        assertThat(tracker.nextCounter(CLOCK, 2 * SECOND)).isGreaterThan(CLOCK + DAY);
        assertThat(tracker.nonce(2 * SECOND)).hasValue(0xF123456789ABCDEFL);
        assertThat(tracker.nonce(60 * SECOND))
                .as("blind, once health has stopped")
                .isEmpty();
    }

    @Test
    void aQueryThatGetsNoAnswerAtAllWaitsOnlyASecondIfHealthHasACredibleCounter() {
        tracker.onHealth(health(CLOCK + DAY), 0);
        assertThat(tracker.healthServes(CLOCK, 2 * SECOND)).as("before a query").isFalse();
        assertThat(tracker.query("noop", KEY, 0)).isPresent();
        assertThat(tracker.healthServes(CLOCK, SECOND / 2)).isFalse();
        assertThat(tracker.healthServes(CLOCK, 2 * SECOND)).isTrue();
        tracker.onHealth(health(CLOCK + 900 * DAY), 2 * SECOND);
        assertThat(tracker.healthServes(CLOCK, 2 * SECOND)).isFalse();
    }

    private static JsonNode health(long counter) {
        return json("{\"values\":{\"command.nonce\":\"f123456789abcdef\",\"command.counter\":" + counter + "}}");
    }

    private static JsonNode answer(Command query, long counter) {
        CommandGate gate = new CommandGate("sat1", KEY, new MemoryDisk(), 0xAB);
        gate.merge(UsedCounters.upTo(counter), false);
        Verdict.Query verdict = (Verdict.Query) gate.check(SignedCommand.sign(query, "sat1", KEY), 0, 0);
        return Messages.read(
                new Ack(OptionalLong.of(0), query.text(), Ack.Status.REFUSED, "", 0, 0, Optional.of(verdict.report()))
                        .toJson());
    }
}
