package spindle.watchdog.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The kernel's watchdog, which restarts the computer. It is armed by the first feed. */
public final class WatchdogDevice implements OutsideWatchdog {
    private final Path path;
    private @Nullable OutputStream device;

    public WatchdogDevice(Path path) {
        this.path = path;
    }

    @Override
    public synchronized void feed() throws IOException {
        try {
            device = device == null ? Files.newOutputStream(path, StandardOpenOption.WRITE) : device;
            device.write('.');
        } catch (IOException e) {
            throw new IOException(path + " cannot be fed (" + e + "); run `obc doctor` to see how to fix it", e);
        }
    }

    /** Only a V before the close disarms it. For a restart it stays armed, in case nothing else starts the program. */
    @Override
    public synchronized void release(boolean restart) throws IOException {
        if (device != null && !restart) {
            device.write('V');
            device.close();
        }
    }
}
