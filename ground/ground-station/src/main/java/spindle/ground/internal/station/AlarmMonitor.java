package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Set;
import spindle.ground.internal.alarm.AlarmTable;
import spindle.ground.internal.archive.Archive;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.orbit.PassPredictor;

/** Feeds the alarm table, and keeps it in the archive. The station's thread uses it. */
final class AlarmMonitor {
    private final Archive archive;
    private final PassPredictor passes;
    private final AlarmTable table;
    private JsonNode kept;
    private long quietSinceNanos = System.nanoTime();
    private boolean beaconOnly;
    private volatile boolean contactExpected;

    AlarmMonitor(Archive archive, PassPredictor passes) throws IOException {
        this.archive = archive;
        this.passes = passes;
        table = new AlarmTable(archive.alarms());
        kept = table.toStored();
    }

    AlarmTable table() {
        return table;
    }

    /** Any thread may call this. */
    boolean contactExpected() {
        return contactExpected;
    }

    /** Takes a record before it is archived, so that a full disk hides no alarm. */
    void heard(Entry entry) {
        quietSinceNanos = System.nanoTime();
        if (entry.log().equals("health")) {
            beaconOnly = !Set.of("HEALTH", "SCIENCE")
                    .contains(entry.json().at("/values/spacecraft.mode").asText("HEALTH"));
            table.onHealth(entry.json(), passes.now());
        }
    }

    /** Takes an entry that the archive did not have. Events come twice after an outage, and are not raised twice. */
    void news(Entry entry) {
        if (entry.log().equals("event")) {
            table.onEvent(entry.json());
        }
    }

    void checkSilence(Transport transport) {
        contactExpected = passes.contactExpected();
        // In a safe mode, which has its own alarm, a radio is silent between beacons.
        if (!contactExpected || (beaconOnly && transport.lossy())) {
            quietSinceNanos = System.nanoTime();
        }
        table.onSilence(
                System.nanoTime() - quietSinceNanos
                        > PassDetector.SILENCE.plus(transport.lag()).toNanos(),
                passes.now());
    }

    void store() throws IOException {
        JsonNode now = table.toStored();
        if (!now.equals(kept)) {
            archive.keepAlarms(now);
            kept = now;
        }
    }
}
