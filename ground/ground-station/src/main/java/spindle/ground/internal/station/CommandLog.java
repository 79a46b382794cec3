package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Outcome;

/** The last commands of each origin, so that the station's own do not push out the operator's. Any thread may call it. */
final class CommandLog {
    private static final int REMEMBERED = 50;

    private record Logged(String origin, Commander.Sent sent) {}

    private final Deque<Logged> commands = new ArrayDeque<>();

    synchronized void add(String origin, Commander.Sent sent) {
        commands.addFirst(new Logged(origin, sent));
        // A command stays until it has ended, so that a burst cannot hide what became of its first ones.
        commands.removeAll(commands.stream()
                .filter(each -> each.origin().equals(origin))
                .skip(REMEMBERED)
                .filter(each -> each.sent().outcome().isPresent())
                .toList());
    }

    /** Lists them, newest first. */
    synchronized void writeTo(ArrayNode list) {
        for (Logged each : commands) {
            Optional<Outcome> outcome = each.sent().outcome();
            list.addObject()
                    .put("counter", Long.toUnsignedString(each.sent().counter()))
                    .put("origin", each.origin())
                    .put("command", each.sent().text())
                    .put(
                            "status",
                            outcome.map(Outcome::status).orElse(each.sent().accepted() ? "accepted" : "sent"))
                    .put("reason", outcome.map(Outcome::words).orElse(""));
        }
    }
}
