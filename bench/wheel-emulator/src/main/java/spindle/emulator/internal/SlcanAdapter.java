package spindle.emulator.internal;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Lawicel adapter with the commands S, O, C, t and T. At another bit rate than the bus's, nothing crosses. */
final class SlcanAdapter extends CanNode implements SerialEnd {
    private static final Pattern FRAME =
            Pattern.compile("(t[0-7]\\p{XDigit}{2}|T[01]\\p{XDigit}{7})([0-8])(\\p{XDigit}*)");
    private static final int LONGEST_LINE = 26;
    private static final int MAX_QUEUED = 256;
    private static final int MAX_UNREAD = 1 << 17;

    private final EmulatedCanBus bus;
    private final StringBuilder line = new StringBuilder();
    private final TimedBytes unread = new TimedBytes();
    private boolean open;
    private boolean rateFits = true;
    private long lastNanos;

    SlcanAdapter(EmulatedCanBus bus) {
        this.bus = bus;
    }

    @Override
    public void send(byte[] bytes, int offset, int length, long nanos) {
        for (int i = offset; i < offset + length && !bus.conditions.unplugged; i++) {
            if (bytes[i] == '\r') {
                say(obey(line.toString(), nanos), nanos);
                line.setLength(0);
            } else if (bytes[i] != '\n' && line.length() <= LONGEST_LINE) {
                line.append((char) bytes[i]);
            }
        }
    }

    private String obey(String command, long nanos) {
        Matcher parts = FRAME.matcher(command);
        if (open && parts.matches() && outgoing.size() < MAX_QUEUED) {
            int length = Integer.parseInt(parts.group(2));
            if (parts.group(3).length() == 2 * length) {
                boolean extended = command.startsWith("T");
                long data = Long.reverseBytes(HexFormat.fromHexDigitsToLong(parts.group(3) + "00".repeat(8 - length)));
                int id = HexFormat.fromHexDigits(parts.group(1).substring(1));
                if (rateFits) {
                    outgoing.add(new Frame(nanos, id, extended, length, data));
                }
                return extended ? "Z\r" : "z\r";
            }
        } else if (command.equals(open ? "C" : "O")) {
            open = !open;
            return "\r";
        } else if (!open && command.matches("S[0-8]")) {
            rateFits = EmulatedCanBus.BIT_RATES.get(command.charAt(1) - '0') == bus.bitRate;
            return "\r";
        }
        return command.isEmpty() ? "\r" : "\007";
    }

    @Override
    void hear(Frame frame) {
        if (open && rateFits && !bus.conditions.unplugged) {
            String data =
                    String.format("%016X", Long.reverseBytes(frame.data())).substring(0, 2 * frame.length());
            String id = String.format(frame.extended() ? "T%08X" : "t%03X", frame.id());
            say(id + frame.length() + data + "\r", frame.nanos());
        }
    }

    private void say(String text, long nanos) {
        lastNanos = Math.max(lastNanos, nanos + bus.conditions.latencyNanos);
        if (unread.size() < MAX_UNREAD) {
            text.chars().forEach(c -> unread.add(lastNanos, c, 0));
        }
    }

    /** The serial side takes no time, and a full queue refuses frames instead of holding the host back. */
    @Override
    public long sentUntilNanos() {
        return 0;
    }

    @Override
    public long nextArrivalNanos() {
        return unread.firstNanos();
    }

    @Override
    public long burstEndNanos(int maxBytes) {
        return unread.firstNanos();
    }

    @Override
    public int receive(byte[] into, int offset, int length, long nanos) {
        int count = 0;
        while (count < length && unread.size() > 0 && unread.firstNanos() <= nanos) {
            into[offset + count++] = (byte) unread.value(0);
            unread.removeFirst();
        }
        return count;
    }
}
