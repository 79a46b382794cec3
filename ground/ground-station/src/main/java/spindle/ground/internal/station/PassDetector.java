package spindle.ground.internal.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Order;
import spindle.ground.internal.command.Outcome;
import spindle.ground.internal.command.Transport;
import spindle.link.internal.CommandKey;

/**
 * Decides when a queued command may leave. Hearing the spacecraft is not enough: a broker's {@code online} outlives a
 * pass, and a downlink can work while the uplink does not. The spacecraft must also have just answered this station.
 */
final class PassDetector {
    /** Three health records have been missed. */
    static final Duration SILENCE = Duration.ofSeconds(13);

    private static final Duration NOOP_PERIOD = Duration.ofSeconds(30);

    private final Commander commander;
    private final Transport transport;
    private final Duration queryTimeout;
    private volatile @Nullable Long heardNanos;
    private @Nullable Long askingNanos;
    private Commander.@Nullable Sent noop;
    private long noopNanos;

    PassDetector(Commander commander, Transport transport, Duration queryTimeout) {
        this.commander = commander;
        this.transport = transport;
        this.queryTimeout = queryTimeout;
    }

    /** Notes a sign that the spacecraft is in reach, or that it has gone. Any thread may call this. */
    void heard(boolean present) {
        heardNanos = present ? Long.valueOf(System.nanoTime()) : null;
    }

    boolean inPass() {
        Long heard = heardNanos;
        return heard != null
                && System.nanoTime() - heard < SILENCE.plus(transport.lag()).toNanos()
                && transport.problem().isEmpty();
    }

    /** Says why the command cannot leave now, or nothing if it can. It asks the spacecraft as need be. */
    Optional<String> obstacle(String command, Path keyFile) throws IOException {
        Optional<Outcome> noopOutcome = Optional.ofNullable(noop).flatMap(Commander.Sent::outcome);
        if (!inPass()) {
            askingNanos = null;
            return Optional.of(transport.problem().orElse("the spacecraft is not heard"));
        }
        CommandKey key = CommandKey.read(keyFile);
        if (commander.checkContact(command, key)) {
            askingNanos = null;
            noop = null;
            return Optional.empty();
        }
        long now = System.nanoTime();
        long since = askingNanos == null ? now : askingNanos;
        askingNanos = since;
        Long heard = heardNanos;
        // Some brokers pass no query. A command that does nothing shows as well that the uplink works.
        if (heard != null
                && heard - since > queryTimeout.toNanos()
                && (noop == null || (noopOutcome.isPresent() && now - noopNanos > NOOP_PERIOD.toNanos()))) {
            noop = commander.send(new Order("noop", NOOP_PERIOD.plus(transport.lag())), key);
            noopNanos = now;
        }
        return Optional.of(noopOutcome
                .filter(outcome -> outcome instanceof Outcome.Answered && !outcome.done())
                .map(outcome -> "a noop was " + outcome.line())
                .orElse("the spacecraft has not answered yet"));
    }
}
