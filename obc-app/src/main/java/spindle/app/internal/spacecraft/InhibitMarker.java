package spindle.app.internal.spacecraft;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Store;

/**
 * Keeps a transmit inhibit a third time, as the existence of an empty file. No damage to the contents of files can
 * change that, so it decides when neither copy of the spacecraft's record can be read.
 */
final class InhibitMarker {
    private static final String FILE = "transmit-inhibit";
    private static final long RETRY_NANOS = 10_000_000_000L;

    private final Store store;
    // Null until the disk has answered.
    private @Nullable Boolean onDisk;
    private boolean busy;
    private long dueNanos;

    /** Looks for the file, at start-up. */
    InhibitMarker(Store store, long nowNanos) {
        this.store = store;
        dueNanos = nowNanos;
        try {
            onDisk = exists();
        } catch (IOException e) {
            onDisk = null;
        }
    }

    /** Returns whether the file exists, unless the disk has not been able to say. */
    Optional<Boolean> found() {
        return Optional.ofNullable(onDisk);
    }

    /** Looks for the file again if that has failed, and otherwise makes it agree with the mode. */
    void keep(boolean inhibited, long nowNanos) {
        if (busy || nowNanos - dueNanos < 0 || Objects.equals(onDisk, inhibited)) {
            return;
        }
        boolean looking = onDisk == null;
        boolean[] result = {inhibited};
        busy = true;
        store.submit(
                FILE,
                () -> {
                    if (looking) {
                        result[0] = exists();
                    } else if (inhibited) {
                        store.disk().write(FILE, new byte[0]);
                    } else {
                        store.disk().delete(FILE);
                    }
                },
                problem -> {
                    busy = false;
                    if (problem.isEmpty()) {
                        onDisk = result[0];
                    } else {
                        dueNanos = nowNanos + RETRY_NANOS;
                    }
                });
    }

    private boolean exists() throws IOException {
        return store.disk().read(FILE, 1).isPresent();
    }
}
