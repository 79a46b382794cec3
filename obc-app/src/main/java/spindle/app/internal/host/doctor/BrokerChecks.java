package spindle.app.internal.host.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import spindle.app.internal.host.doctor.BrokerProbe.Result;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.BrokerPermission;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.Topic;

/**
 * Tries what the link needs from a broker, and leaves a running flight program alone. It never uses that program's
 * client id. It publishes on a topic that nobody reads, and on {@code query} and {@code report}, whose readers ignore
 * all but a counter query and its answer.
 */
public final class BrokerChecks {
    private static final String SUBJECT = "broker";
    private static final Topic TRIAL = new Topic("doctor");
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int COMPACT_HEALTH_BYTES = 2_000;
    private static final int HEALTH_BYTES = 12_000;
    private static final int DICTIONARY_BYTES = 80_000;
    /** A link that takes longer for a health record would be blocked for many seconds by the dictionary. */
    private static final Duration FAST = Duration.ofSeconds(1);

    /**
     * How long to wait for what may never come.
     *
     * @param echo for a confirmed message to come back
     * @param clash for flight programs to connect again, which each does half a second after it is thrown off
     */
    public record Waits(Duration echo, Duration clash) {
        public static final Waits USUAL = new Waits(Duration.ofSeconds(1), Duration.ofSeconds(3));
    }

    private final MqttSettings settings;
    private final String id;
    private final boolean compact;
    private final Waits waits;
    private final Consumer<Finding> report;
    private final AtomicInteger connects = new AtomicInteger();
    private volatile boolean online;

    /** With {@code compact}, the link sends health only as packets. */
    public BrokerChecks(MqttSettings settings, String id, boolean compact, Waits waits, Consumer<Finding> report) {
        this.settings = settings;
        this.id = id;
        this.compact = compact;
        this.waits = waits;
        this.report = report;
    }

    public void check() {
        try (BrokerConnection watch = new BrokerConnection(1024, PATIENCE);
                BrokerProbe probe = new BrokerProbe(settings, PATIENCE, waits.echo())) {
            if (connect(watch)) {
                long began = System.nanoTime();
                boolean watching = watch.subscribeIfAllowed(Topic.STATUS.under(id));
                watch.subscribe(Topic.CMD.under(id));
                boolean retains = messages(probe);
                if (watching) {
                    clientId(began, retains);
                }
                watch.disconnect();
            }
        } catch (IOException e) {
            failed("the trial ended early: " + e.getMessage(), "see the broker's log. " + allow());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean connect(BrokerConnection watch) {
        String refusal = settings.broker() + " takes no connection: ";
        try {
            watch.open(settings, this::heard);
            report.accept(Finding.ok(SUBJECT, settings.broker() + " takes a connection"));
            return true;
        } catch (UnknownHostException e) {
            failed(refusal + "its host name is not known", "correct mqtt.broker, or this computer's name service");
        } catch (ConnectException e) {
            failed(refusal + e.getMessage(), "start a broker there (sudo apt install mosquitto), or correct [mqtt]");
        } catch (IOException e) {
            String[] parts = String.valueOf(e.getMessage()).split("; ", 2);
            failed(refusal + parts[0], parts.length > 1 ? parts[1] : "check [mqtt], the network and the broker's log");
        }
        return false;
    }

    private void heard(String topic, byte[] payload, boolean retained) {
        if (topic.equals(Topic.STATUS.under(id)) && new String(payload, UTF_8).equals("online")) {
            online = true;
            connects.addAndGet(retained ? 0 : 1);
        }
    }

    /** Returns false if the broker is known to refuse retained messages. */
    private boolean messages(BrokerProbe probe) throws IOException, InterruptedException {
        String topic = TRIAL.under(id);
        Result small = probe.publish(topic, 0, 1);
        if (small == Result.TIMED_OUT) {
            failed("it confirmed no message in " + PATIENCE.toSeconds() + " s", "check its load, and the network");
            return true;
        } else if (small == Result.HUNG_UP && probe.publish(topic, 0, 0) != Result.HUNG_UP) {
            failed(
                    "it hangs up on a message at QoS 1, which commands, results and events need",
                    "allow QoS 1; in Mosquitto, remove max_qos or set it to 1");
            return true;
        }
        if (!permissions(probe, small == Result.DELIVERED)) {
            return true;
        }
        if (small == Result.HUNG_UP) {
            // Some brokers deny a message in this way, which then says nothing of its size or its flags.
            untried("retained messages and sizes were not tried");
            return true;
        }
        boolean retains = !probe.refusesRetain(topic);
        report.accept(
                retains
                        ? Finding.ok(SUBJECT, "it takes QoS 1 and retained messages")
                        : Finding.warning(
                                SUBJECT,
                                "it refuses retained messages, so a station that connects later gets no status or dictionary",
                                "in Mosquitto, set retain_available true"));
        sizes(probe, small);
        return retains;
    }

    /** Returns false if the link cannot work. */
    private boolean permissions(BrokerProbe probe, boolean trialDelivered) throws IOException, InterruptedException {
        String query = Topic.QUERY.under(id);
        if (trialDelivered || probe.publish(query, 0, 1) == Result.DELIVERED) {
            report.accept(Finding.ok(SUBJECT, "this user may publish and read under obc/" + id + "/"));
            return true;
        }
        BrokerPermission down = BrokerPermission.ask(settings, Topic.REPORT.under(id), PATIENCE);
        if (down == BrokerPermission.DENIED) {
            failed(
                    "its access list (ACL) denies this user publishing on " + Topic.REPORT.under(id)
                            + ", and so most likely telemetry",
                    allow());
        } else if (down == BrokerPermission.UNKNOWN) {
            failed("no message comes back, so its access list (ACL) denies this user publishing or reading", allow());
        } else if (BrokerPermission.ask(settings, query, PATIENCE) == BrokerPermission.ALLOWED) {
            failed(
                    "its access list (ACL) denies this user reading " + query + ", and so most likely commands",
                    allow());
        } else {
            report.accept(Finding.warning(
                    SUBJECT,
                    "this user may publish, but its access list (ACL) leaves no topic on which to try reading",
                    "send `obc cmd noop` to the running program, or add `topic readwrite " + TRIAL.under(id) + "`"));
            return true;
        }
        return false;
    }

    /** A size passes if it fares as the small message did. */
    private void sizes(BrokerProbe probe, Result small) throws IOException, InterruptedException {
        String topic = TRIAL.under(id);
        String raise = "raise its limit; in Mosquitto, max_packet_size and message_size_limit";
        int needed = compact ? COMPACT_HEALTH_BYTES : HEALTH_BYTES;
        long began = System.nanoTime();
        Result health = probe.publish(topic, needed, 1);
        if (health != small && health != Result.TIMED_OUT) {
            boolean compactFits = !compact && probe.publish(topic, COMPACT_HEALTH_BYTES, 1) == small;
            failed(
                    "it refuses a message of " + size(needed) + ", the size of a health record",
                    raise + (compactFits ? ". Or set mqtt.compact = true, which makes the messages small enough" : ""));
            return;
        }
        boolean slow = small == Result.DELIVERED && System.nanoTime() - began > FAST.toNanos();
        Result dictionary =
                slow || health == Result.TIMED_OUT ? Result.TIMED_OUT : probe.publish(topic, DICTIONARY_BYTES, 1);
        if (dictionary == Result.TIMED_OUT) {
            report.accept(Finding.warning(
                    SUBJECT,
                    "the link is too slow to try a message of "
                            + size(health == Result.TIMED_OUT ? needed : DICTIONARY_BYTES),
                    "run this again over a faster link, or read the broker's size limit"));
        } else if (dictionary != small) {
            report.accept(Finding.warning(
                    SUBJECT,
                    "it refuses a message of " + size(DICTIONARY_BYTES)
                            + ", the size of the dictionary; the link still works without the dictionary",
                    raise));
        } else if (small == Result.DELIVERED) {
            report.accept(Finding.ok(SUBJECT, "it passes a message of " + size(DICTIONARY_BYTES)));
        } else {
            untried("a size limit that drops messages silently cannot be seen");
        }
    }

    private void untried(String what) {
        report.accept(Finding.warning(
                SUBJECT,
                what + ", since this user may not use " + TRIAL.under(id),
                "add `topic readwrite " + TRIAL.under(id) + "` to the broker's access list"));
    }

    /** Each program publishes "online" when it connects, so programs that throw each other off do it again and again. */
    private void clientId(long beganNanos, boolean retains) throws InterruptedException {
        while ((online || !retains)
                && connects.get() < 2
                && System.nanoTime() - beganNanos < waits.clash().toNanos()) {
            Thread.sleep(20);
        }
        String cure = "stop the other program, or give each spacecraft its own spacecraft.id";
        if (connects.get() >= 2) {
            failed(
                    "the client id obc-" + id
                            + " connects again and again, as when two programs share it and disconnect each other",
                    cure + ". If only one runs, the broker's log says why it is dropped");
        } else if (online) {
            report.accept(Finding.warning(
                    SUBJECT,
                    "a program is connected with the client id obc-" + id + ", and a second one would clash with it",
                    "unless that is this spacecraft, " + cure));
        }
    }

    private String allow() {
        return "let this user publish under obc/" + id + "/ and read cmd and query there; in Mosquitto's acl_file,"
                + " `topic readwrite obc/" + id + "/#`";
    }

    private void failed(String what, String cure) {
        report.accept(Finding.failed(SUBJECT, what, cure));
    }

    private static String size(int bytes) {
        return bytes / 1000 + " kB";
    }
}
