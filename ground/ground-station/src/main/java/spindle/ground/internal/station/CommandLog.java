package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.archive.CommandTable;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Outcome;

/**
 * The command history. The last commands of each origin are in memory, so that the station's own do not push out the
 * operator's, and all of them go to the archive. Any thread may call it, but only one may call {@link #store}.
 */
final class CommandLog {
    private static final int REMEMBERED = 50;
    private static final int INBOX = 1024;
    /** One transfer has hundreds of these. */
    private static final Pattern TRANSFER = Pattern.compile("file (begin|receive|put|finish|info|send|fetch) .*");

    private static final class Logged {
        final Instant time;
        final String origin;
        final Commander.Sent sent;
        long row;
        volatile CommandTable.@Nullable Progress stored;

        Logged(Instant time, String origin, Commander.Sent sent) {
            this.time = time;
            this.origin = origin;
            this.sent = sent;
        }

        CommandTable.Progress progress() {
            Optional<Outcome> outcome = sent.outcome();
            return new CommandTable.Progress(
                    Long.toUnsignedString(sent.counter()),
                    outcome.map(Outcome::status).orElse(sent.accepted() ? "accepted" : "sent"),
                    outcome.map(Outcome::words).orElse(""));
        }
    }

    private final Deque<Logged> commands = new ArrayDeque<>();
    private final Deque<Logged> unfinished = new ArrayDeque<>();
    private final BlockingQueue<JsonNode> acks = new ArrayBlockingQueue<>(INBOX);
    /** Starts anywhere, so that a page which outlives the station sees a change. */
    private final AtomicLong revision = new AtomicLong(System.currentTimeMillis());

    synchronized void add(Instant time, String origin, Commander.Sent sent) {
        Logged logged = new Logged(time, origin, sent);
        commands.addFirst(logged);
        // While the disk fails, the history loses commands before the station runs out of memory.
        if (unfinished.size() < INBOX) {
            unfinished.add(logged);
        }
        // A command stays until it has ended, so that a burst cannot hide what became of its first ones.
        commands.removeAll(commands.stream()
                .filter(each -> each.origin.equals(origin))
                .skip(REMEMBERED)
                .filter(each -> each.sent.outcome().isPresent())
                .toList());
    }

    /** Takes any answer. Only one to an authentic command has the command's text. */
    void heardAck(JsonNode ack) {
        if (ack.path("command").isTextual()
                && Messages.counter(ack) != 0
                && !TRANSFER.matcher(ack.path("command").asText()).matches()) {
            acks.offer(ack);
        }
    }

    /** Returns a number that changes whenever the archive's history does. */
    long revision() {
        return revision.get();
    }

    /** Writes what is new. */
    void store(CommandTable table, Instant now) throws IOException {
        // These are taken first, so that the station's own command has its row before its answer is looked up.
        List<JsonNode> answers = new ArrayList<>();
        acks.drainTo(answers);
        Map<Logged, CommandTable.Progress> changed = changed();
        if (changed.isEmpty() && answers.isEmpty()) {
            return;
        }
        table.together(() -> {
            for (var each : changed.entrySet()) {
                Logged logged = each.getKey();
                if (logged.stored == null) {
                    logged.row = table.add(logged.time, logged.origin, logged.sent.text(), each.getValue());
                } else {
                    table.update(logged.row, each.getValue());
                }
            }
            for (JsonNode ack : answers) {
                table.answer(
                        now,
                        ack.path("command").asText(),
                        new CommandTable.Progress(
                                ack.path("counter").asText(),
                                ack.path("status").asText(),
                                ack.path("reason").asText("")));
            }
        });
        changed.forEach((logged, progress) -> logged.stored = progress);
        revision.incrementAndGet();
    }

    /** Lists those in memory, newest first. */
    synchronized void writeTo(ArrayNode list) {
        for (Logged each : commands) {
            CommandTable.Progress progress = each.progress();
            list.addObject()
                    .put("counter", progress.counter())
                    .put("time", each.time.toString())
                    .put("origin", each.origin)
                    .put("command", each.sent.text())
                    .put("status", progress.status())
                    .put("reason", progress.reason());
        }
    }

    private synchronized Map<Logged, CommandTable.Progress> changed() {
        unfinished.removeIf(
                each -> each.sent.outcome().isPresent() && each.progress().equals(each.stored));
        Map<Logged, CommandTable.Progress> changed = new LinkedHashMap<>();
        unfinished.forEach(each -> changed.put(each, each.progress()));
        changed.entrySet().removeIf(each -> each.getValue().equals(each.getKey().stored));
        return changed;
    }
}
