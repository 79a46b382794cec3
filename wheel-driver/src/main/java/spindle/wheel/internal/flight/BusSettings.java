package spindle.wheel.internal.flight;

import java.time.Duration;

/**
 * One bus of wheels.
 *
 * @param baud or, on CAN, the bit rate
 * @param replyMargin how much longer than its time on the wire a reply may take
 */
public record BusSettings(String name, String port, int baud, int hostAddress, Duration replyMargin, Link link) {
    /** The port of a bus that exists only in a simulation. */
    public static final String SIMULATED = "sim";

    /** CAN, or else RS485 and what switches its direction. */
    public enum Link {
        ADAPTER,
        KERNEL,
        CAN
    }

    public boolean simulated() {
        return port.equalsIgnoreCase(SIMULATED);
    }
}
