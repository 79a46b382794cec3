package spindle.app.internal.port;

import java.util.function.Consumer;
import spindle.app.Modes;
import spindle.modes.internal.DownlinkState;

/** The spacecraft's state, which is above the payload's modes. */
public interface SpacecraftMode {
    DownlinkState state();

    /** A frame of telemetry has left the transmitter. */
    void frameSent();

    void onChange(Consumer<Modes.Change> listener);
}
