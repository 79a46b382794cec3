package spindle.app.internal.flight;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Loaded;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/**
 * Takes this start's epoch, and says what the start found.
 *
 * <p>The record {@code epoch}, version 1, holds the next epoch as a big-endian u32. It is raised before anything else
 * happens, so a crash during start-up repeats none.
 */
final class Startup {
    private final List<String> storageProblems = new ArrayList<>();
    private long epoch;

    Startup(Disk disk) {
        DurableRecord record = new DurableRecord(disk, "epoch", 1);
        Loaded loaded = record.load();
        if (loaded instanceof Loaded.Found found && found.bytes().length == Integer.BYTES) {
            epoch = Integer.toUnsignedLong(ByteBuffer.wrap(found.bytes()).getInt());
            if (found.damaged()) {
                storageProblems.add("one copy of the epoch is damaged; the other was used");
            }
        } else if (loaded instanceof Loaded.Lost lost) {
            storageProblems.add("the epoch starts again from 0: " + lost.reason());
        }
        try {
            record.save(
                    ByteBuffer.allocate(Integer.BYTES).putInt((int) (epoch + 1)).array());
        } catch (IOException e) {
            storageProblems.add("the epoch cannot be saved, so the next start may repeat it: " + e);
        }
    }

    long epoch() {
        return epoch;
    }

    void announce(Dictionary dictionary, FlightConfig config) {
        dictionary
                .event("obc.start", Severity.INFO, "The flight program started", "id")
                .raise(config.id());
        EventType storage = dictionary.event("storage.problem", Severity.ERROR, "Stored state is at risk", "reason");
        storageProblems.forEach(storage::raise);
        EventType absent =
                dictionary.event("device.absent", Severity.INFO, "A device is not configured", "device", "effect");
        for (Device device : Device.values()) {
            if (!config.devices().has(device)) {
                absent.raise(device.key(), effectOfLacking(device));
            }
        }
    }

    private static String effectOfLacking(Device device) {
        return switch (device) {
            case GYRO -> "no mode that turns or tests the body will start";
            case MAGNETOMETER, COILS -> "magnetic detumbling will not start";
            case BATTERY -> "with no battery monitor, a good bench supply is assumed";
            case THERMOMETER -> "no mode has a condition on temperature";
        };
    }
}
