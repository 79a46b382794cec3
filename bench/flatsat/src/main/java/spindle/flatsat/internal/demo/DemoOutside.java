package spindle.flatsat.internal.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.platform.TelemetryTap;
import spindle.flatsat.internal.bench.Outside;
import spindle.flatsat.internal.channel.LinkRelay;
import spindle.flatsat.internal.physics.Reading;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.LinkBudget;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.downlink.MqttLink;
import spindle.storage.internal.Disk;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.Severity;

/** A state folder, a real MQTT link, and a line of output for what a visitor should notice. */
final class DemoOutside implements Outside, TelemetryTap {
    private final String runId = UUID.randomUUID().toString();
    private final String id;
    private final Disk disk;
    private final Disk files;
    private final CommandKey key;
    private final LinkRelay relay;
    private final LinkBudget budget;
    private final DemoLink passes;
    private final Optional<Hardware> hardware;
    private final PrintWriter out;
    private final PrintWriter err;
    private @Nullable MqttLink link;

    DemoOutside(
            String id,
            Disk disk,
            Disk files,
            CommandKey key,
            LinkRelay relay,
            LinkBudget budget,
            DemoLink passes,
            Optional<Hardware> hardware,
            PrintWriter out,
            PrintWriter err) {
        this.files = files;
        this.id = id;
        this.disk = disk;
        this.key = key;
        this.relay = relay;
        this.budget = budget;
        this.passes = passes;
        this.hardware = hardware;
        this.out = out;
        this.err = err;
    }

    @Override
    public Disk disk() {
        return disk;
    }

    @Override
    public CommandKey key() {
        return key;
    }

    @Override
    public String runId() {
        return runId;
    }

    @Override
    public long nonce() {
        return new SecureRandom().nextLong();
    }

    @Override
    public GroundLink openLink(byte[] dictionaryJson, Consumer<byte[]> commands) {
        link = new MqttLink(new MqttSettings(relay.url(), MqttCredentials.NONE, budget), id, dictionaryJson, commands);
        return link;
    }

    @Override
    public void step(double seconds, Reading now) {
        relay.inView(passes.step(seconds, now));
    }

    @Override
    public void closeLink() {
        try {
            if (hardware.isPresent()) {
                hardware.get().switchOff();
            }
        } catch (IOException e) {
            err.println("obc: a coil or burn wire is not confirmed to be off: " + e.getMessage());
        }

        if (link != null) {
            link.close();
            link = null;
        }
    }

    @Override
    public TelemetryTap tap() {
        return this;
    }

    @Override
    public void happened(Severity severity, String name, Map<String, @Nullable Object> data) {
        err.println(severity + " " + name + " " + Json.text(data));
    }

    @Override
    public void event(Event event) {
        Map<String, @Nullable Object> data = event.data();
        if (event.name().endsWith(".mode")) {
            out.printf(
                    Locale.ROOT,
                    "%8.1f s  %s %s -> %s%s%n",
                    event.stamp().seconds(),
                    event.name().replace(".mode", ""),
                    data.get("from"),
                    data.get("to"),
                    data.containsKey("reason") ? " (" + data.get("reason") + ")" : "");
        } else if (event.severity() != Severity.INFO || event.name().equals("payload.waiting")) {
            err.println(event.line());
        }
    }

    @Override
    public Disk files() {
        return files;
    }

    @Override
    public Optional<Hardware> hardware() {
        return hardware;
    }
}
