package spindle.ground.internal.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.alarm.AlarmTable;
import spindle.ground.internal.archive.Archive;
import spindle.ground.internal.archive.CommandTable;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.archive.History;
import spindle.ground.internal.archive.Timeline;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Order;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.CommandKey;
import spindle.link.internal.Topic;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.FolderInUseException;

/** Listens to one spacecraft, archives what it says, asks again for what was lost, and sends commands. */
public final class GroundStation implements AutoCloseable {
    /** The origin of the commands that the station sends unasked. */
    public static final String OWN_ORIGIN = "station";

    private static final int INBOX = 2048;

    private static final long POLL_MILLIS = 100;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(5);

    /** How much the station commands unasked. */
    public enum Initiative {
        NONE,
        FILL_GAPS,
        /** It also frees the experiment log on board, once all of it is in the archive. */
        FILL_AND_RELEASE
    }

    /**
     * What a station is told.
     *
     * @param keyFile is read for each command, so that a rotated key is used at once
     * @param keepLive how many records to keep of each group that is not stored on board
     */
    public record Settings(String id, Path keyFile, Path folder, Initiative initiative, long keepLive) {}

    /** The archive at one moment. */
    public record Holdings(Timeline timeline, Set<String> logs, JsonNode summary) {}

    private final Settings settings;
    private final Transport transport;
    private final Consumer<String> log;
    private final FolderDisk folder;
    private final Archive archive;
    private final Backfill backfill;
    private final Commander commander;
    private final CommandQueue queue;
    private final TransferQueue transfers;
    private final CommandTable commandTable;
    private final AlarmMonitor alarms;
    private final PassPredictor passes;
    private final BackfillSender backfillSender;
    private final CurrentValueTable currentValues = new CurrentValueTable();
    private final BlockingQueue<Entry> inbox = new ArrayBlockingQueue<>(INBOX);
    private final CommandLog commands = new CommandLog();
    private final AtomicBoolean linkChanged = new AtomicBoolean();
    private final Thread thread = BrokerConnection.daemon("ground-station", this::run);
    private volatile Consumer<byte[]> packets = packet -> {};
    private volatile Holdings holdings;
    private volatile boolean closing;

    private @Nullable String trouble;
    private @Nullable JsonNode keptDictionary;

    /** Opens the archive and starts the transport, which it closes in the end. The log gets a line for each trouble. */
    public GroundStation(Settings settings, Transport transport, PassPredictor passes, Consumer<String> log)
            throws IOException {
        this.passes = passes;
        this.settings = settings;
        this.transport = transport;
        this.log = log;
        commander = new Commander(settings.id(), transport, QUERY_TIMEOUT.plus(transport.lag()));
        PassDetector contact = new PassDetector(commander, transport, QUERY_TIMEOUT.plus(transport.lag()));
        transfers = new TransferQueue(settings, transport, commander, contact::inPass);
        folder = new FolderDisk(settings.folder());
        try {
            folder.lock();
            archive = new Archive(settings.folder(), settings.id(), settings.keepLive());
            alarms = new AlarmMonitor(archive, passes);
            recall();
            commandTable = new CommandTable(settings.folder());
            queue = new CommandQueue(settings, contact, text -> send(text, "queue"), log);
            transfers.start();
        } catch (IOException | FolderInUseException e) {
            folder.close();
            throw new IOException(e.getMessage(), e);
        }
        backfill = new Backfill(archive, settings.initiative() == Initiative.FILL_AND_RELEASE, transport::lag);
        backfillSender = new BackfillSender(backfill, order -> send(order, OWN_ORIGIN), log);
        holdings = takeStock();
        thread.start();
        queue.start();
        transport.start(this::heard);
    }

    /**
     * Sends a command for someone, and returns at once. The caller must wait for the command, or for its counter.
     *
     * @throws IllegalArgumentException if the text is not one line that fits in a command
     * @throws IOException if the key cannot be read
     */
    public Commander.Sent send(String text, String origin) throws IOException {
        return send(new Order(text, TIMEOUT.plus(transport.lag().multipliedBy(2))), origin);
    }

    /** Hands each space packet on, on the transport's thread. */
    public void onPacket(Consumer<byte[]> consumer) {
        packets = consumer;
    }

    /** Returns the commands that wait for a pass. */
    public CommandQueue queue() {
        return queue;
    }

    public TransferQueue transfers() {
        return transfers;
    }

    public AlarmTable alarms() {
        return alarms.table();
    }

    public PassPredictor passes() {
        return passes;
    }

    public CurrentValueTable currentValues() {
        return currentValues;
    }

    public Holdings holdings() {
        return holdings;
    }

    /** Opens a reader of the archive, which the caller closes. */
    public History history() throws IOException {
        return new History(settings.folder());
    }

    /** Returns the latest values, and the state of the link, the archive, the alarms, the transfers and the last commands. */
    public ObjectNode state() {
        ObjectNode state = currentValues.toJson().put("id", settings.id());
        state.put("lag_s", transport.lag().toSeconds());
        state.put("problem", transport.problem().orElse(null)).set("archive", holdings.summary());
        commands.writeTo(state.putArray("commands"));
        state.set("queue", queue.summary());
        state.put("history_revision", commands.revision());
        state.put("now", passes.now().toString()).put("contact_expected", alarms.contactExpected());
        state.set("alarms", alarms.table().toJson());
        transfers.writeTo(state.putArray("transfers"));
        return state;
    }

    /** Archives what has been heard, and ends. */
    @Override
    public void close() {
        transfers.close();
        try {
            // The queue ends first, while the folder is still locked and the transport still takes what it marks as
            // sent.
            queue.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        transport.close();
        closing = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Commander.Sent send(Order order, String origin) throws IOException {
        Commander.Sent sent = commander.send(order, CommandKey.read(settings.keyFile()));
        commands.add(passes.now(), origin, sent);
        return sent;
    }

    private void recall() throws IOException {
        try (History history = history()) {
            history.dictionary().ifPresent(currentValues::dictionary);
            Optional<History.Received> last = history.lastHealth();
            last.flatMap(it -> Entry.of(Topic.HEALTH, it.json())).ifPresent(entry -> {
                currentValues.heard(entry, Duration.between(last.orElseThrow().at(), Instant.now()));
                passes.heard(entry.json());
            });
        }
    }

    private void heard(Topic topic, byte[] payload) {
        if (topic.equals(Topic.PACKET)) {
            queue.heardTelemetry();
            packets.accept(payload);
        } else if (topic.equals(Topic.PIECE) || topic.equals(Topic.RECEIPT) || topic.equals(Topic.FILE)) {
            queue.heardTelemetry();
            transfers.heard(topic, payload);
        } else if (topic.equals(Topic.STATUS)) {
            linkChanged.set(true);
            commander.heard(topic, Messages.object());
            queue.heardStatus(!new String(payload, UTF_8).equals("offline"));
            currentValues.status(new String(payload, 0, Math.min(payload.length, 20), UTF_8));
        } else {
            JsonNode json = Messages.read(payload);
            commander.heard(topic, json);
            if (topic.equals(Topic.ACK)) {
                queue.heardAck(json);
                commands.heardAck(json);
            } else if (!topic.equals(Topic.DICTIONARY)) {
                queue.heardTelemetry();
            }
            if (topic.equals(Topic.HEALTH)) {
                passes.heard(json);
            }
            if (topic.equals(Topic.MINMAX)) {
                currentValues.extremes(json.path("values").isObject() ? json.path("values") : Messages.object());
            }
            if (topic.equals(Topic.DICTIONARY) && json.path("channels").isArray()) {
                currentValues.dictionary(json);
            }
            Entry.of(topic, json).ifPresent(entry -> {
                currentValues.heard(entry, Duration.ZERO);
                // A stored record that finds no room is a gap, and is asked for again.
                inbox.offer(entry);
            });
        }
    }

    private void run() {
        try (folder;
                archive;
                commandTable) {
            while (!closing || !inbox.isEmpty()) {
                try {
                    keep();
                    boolean linkUp = transport.problem().isEmpty();
                    backfillSender.step(
                            linkChanged.getAndSet(false) || !linkUp,
                            linkUp && settings.initiative() != Initiative.NONE && !closing);
                } catch (IOException e) {
                    if (!String.valueOf(e.getMessage()).equals(trouble)) {
                        trouble = String.valueOf(e.getMessage());
                        log.accept(trouble);
                    }
                }
                holdings = takeStock();
                // One commit serves all that comes meanwhile.
                Thread.sleep(POLL_MILLIS);
            }
            keep();
        } catch (IOException e) {
            log.accept(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keep() throws IOException {
        List<Entry> entries = new ArrayList<>();
        inbox.drainTo(entries);
        entries.forEach(alarms::heard);
        alarms.checkSilence(transport);
        if (!entries.isEmpty()) {
            try {
                archive.add(entries, Instant.now()).forEach(alarms::news);
            } catch (IOException e) {
                entries.forEach(alarms::news);
                throw e;
            }
            entries.forEach(entry -> backfill.heard(entry, System.nanoTime()));
            trouble = null;
        }
        alarms.store();
        commands.store(commandTable, passes.now());
        JsonNode dictionary = currentValues.dictionary();
        if (!dictionary.equals(keptDictionary)) {
            archive.keepDictionary(dictionary);
            keptDictionary = dictionary;
        }
    }

    private Holdings takeStock() {
        Map<String, Long> counts = archive.counts();
        ObjectNode summary = Messages.object().put("problem", trouble);
        ObjectNode logs = summary.putObject("logs");
        Entry.STORED.forEach(name -> counts.putIfAbsent(name, 0L));
        counts.forEach((name, count) -> {
            ObjectNode one = logs.putObject(name).put("records", count);
            backfill.missing(name)
                    .ifPresent(missing -> one.put("missing", missing).put("unavailable", backfill.unavailable(name)));
        });
        return new Holdings(archive.timeline(), counts.keySet(), summary);
    }
}
