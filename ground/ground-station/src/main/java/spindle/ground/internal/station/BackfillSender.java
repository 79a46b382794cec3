package spindle.ground.internal.station;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Order;
import spindle.ground.internal.command.Outcome;

/** Sends the commands that the backfill asks for, one at a time. The station's thread uses it. */
final class BackfillSender {
    /** Signs and sends a command, as the station does any other. */
    interface Sender {
        Commander.Sent send(Order order) throws IOException;
    }

    private final Backfill backfill;
    private final Sender sender;
    private final Consumer<String> log;
    private Commander.@Nullable Sent asked;

    BackfillSender(Backfill backfill, Sender sender, Consumer<String> log) {
        this.backfill = backfill;
        this.sender = sender;
        this.log = log;
    }

    /** Follows the command under way, and sends the next one if it may. */
    void step(boolean linkBroke, boolean maySend) throws IOException {
        if (asked != null) {
            if (linkBroke || backfill.stalled(System.nanoTime())) {
                asked.abandon(linkBroke ? "the link broke" : "nothing more came");
            }
            Optional<Outcome> outcome = asked.outcome();
            if (outcome.isEmpty()) {
                return;
            }
            if (!outcome.get().done()) {
                log.accept(asked.text() + ": " + outcome.get().line());
            }
            asked = null;
            backfill.ended(outcome.get().done(), System.nanoTime());
        }
        Optional<Order> order = backfill.next(System.nanoTime());
        if (order.isPresent() && maySend) {
            try {
                asked = sender.send(order.get());
            } catch (IOException noKey) {
                backfill.ended(false, System.nanoTime());
                throw noKey;
            }
        }
    }
}
