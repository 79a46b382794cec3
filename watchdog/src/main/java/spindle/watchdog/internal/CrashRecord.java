package spindle.watchdog.internal;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;

/**
 * What the watchdog leaves for the next start.
 *
 * @param events the last ones before the bite, each as a line
 */
public record CrashRecord(long epoch, long millis, String task, String reason, String stack, List<String> events) {
    public static final String NAME = "crash";
    public static final int VERSION = 1;

    /** Returns nothing for a record that has been emptied. */
    public static Optional<CrashRecord> of(Fields fields) {
        return Optional.of(new CrashRecord(
                        fields.count("epoch", -1),
                        fields.count("millis", 0),
                        fields.text("task", ""),
                        fields.text("reason", ""),
                        fields.text("stack", ""),
                        List.copyOf(fields.under("event.").values())))
                .filter(crash -> crash.epoch() >= 0);
    }

    public Fields fields() {
        Fields fields = new Fields()
                .put("epoch", epoch)
                .put("millis", millis)
                .put("task", task)
                .put("reason", reason)
                .put("stack", stack);
        for (int i = 0; i < events.size(); i++) {
            fields.put(String.format(Locale.ROOT, "event.%02d", i), events.get(i));
        }
        return fields;
    }

    /** Blocks on the disk. */
    public void write(Disk disk) throws IOException {
        new DurableRecord(disk, NAME, VERSION).save(fields().bytes());
    }
}
