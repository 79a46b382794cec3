package spindle.board;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CAN port names and bit rates. */
final class CanPorts {
    static final String SLCAN = "slcan:";
    static final String SOCKETCAN = "socketcan:";

    private static final int USUAL_BAUD = 115_200;
    private static final Pattern WITH_BAUD = Pattern.compile("(.+)@(\\d{1,9})");
    private static final Pattern INTERFACE = Pattern.compile("[!-~&&[^/:]]{1,15}");
    private static final int LEAST_BIT_RATE = 10_000;
    private static final int MOST_BIT_RATE = 1_000_000;

    /** An 11-bit identifier, eight bytes, the most stuff bits that they can need, and the gap after them. */
    private static final long LONGEST_FRAME_BITS = 135;

    private CanPorts() {}

    static CanLink open(String port, int bitRate) {
        String rest = port.substring(port.indexOf(':') + 1);
        if (port.startsWith(SLCAN) && !rest.isBlank()) {
            Matcher parts = WITH_BAUD.matcher(rest);
            SerialLink serial = parts.matches()
                    ? new SerialPortLink(parts.group(1), Integer.parseInt(parts.group(2)))
                    : new SerialPortLink(rest, USUAL_BAUD);
            return new SlcanLink(serial, bitRate);
        }
        if (port.startsWith(SOCKETCAN) && INTERFACE.matcher(rest).matches()) {
            // Not a method reference, which would load JNA before the port is used.
            return new SocketCanLink(port, bitRate, () -> CanSocket.bound(rest));
        }
        throw new IllegalArgumentException(
                "'" + port
                        + "' is not a CAN port; write slcan:PATH or socketcan:NAME, as in slcan:/dev/ttyACM0 or socketcan:can0");
    }

    static long frameNanos(String port, int bitRate) {
        if (bitRate < LEAST_BIT_RATE || bitRate > MOST_BIT_RATE) {
            throw new IllegalArgumentException(
                    port + " cannot run at " + bitRate + " bit/s; use " + LEAST_BIT_RATE + " to " + MOST_BIT_RATE);
        }
        return LONGEST_FRAME_BITS * 1_000_000_000 / bitRate;
    }
}
