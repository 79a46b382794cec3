package spindle.wheel.internal.flight;

import java.time.Duration;

/**
 * One RS485 bus.
 *
 * @param replyMargin how much longer than its time on the wire a reply may take
 * @param kernelDirection whether the kernel is asked to switch the transceiver with RTS
 */
public record BusSettings(
        String name, String port, int baud, int hostAddress, Duration replyMargin, boolean kernelDirection) {
    /** The port of a bus that exists only in a simulation. */
    public static final String SIMULATED = "sim";

    public boolean simulated() {
        return port.equalsIgnoreCase(SIMULATED);
    }
}
