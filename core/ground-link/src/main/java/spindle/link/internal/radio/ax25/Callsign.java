package spindle.link.internal.radio.ax25;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An AX.25 address: up to six letters and digits, and a secondary station identifier from 0 to 15. */
public record Callsign(String base, int ssid) {
    /** The address of a frame that is for whoever hears it. */
    public static final Callsign CQ = new Callsign("CQ", 0);

    static final int BYTES = 7;

    private static final int LETTERS = 6;
    private static final Pattern FORM = Pattern.compile("([A-Za-z0-9]{1,6})(?:-(1[0-5]|[0-9]))?");

    /** Reads {@code N0CALL} or {@code N0CALL-11}, or throws an IllegalArgumentException that says what to give. */
    public static Callsign parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "is not a callsign; give up to six letters and digits, and -1 to -15 if wanted, such as N0CALL-11");
        }
        return new Callsign(
                parts.group(1).toUpperCase(Locale.ROOT), parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)));
    }

    static Callsign read(byte[] frame, int at) {
        StringBuilder base = new StringBuilder();
        for (int i = 0; i < LETTERS; i++) {
            base.append((char) ((frame[at + i] & 0xFF) >> 1));
        }
        return new Callsign(base.toString().stripTrailing(), frame[at + LETTERS] >> 1 & 0xF);
    }

    /** The flags are the bits of the last byte that are not the identifier's. */
    void write(ByteBuffer frame, int flags) {
        for (int i = 0; i < LETTERS; i++) {
            frame.put((byte) ((i < base.length() ? base.charAt(i) : ' ') << 1));
        }
        frame.put((byte) (flags | ssid << 1));
    }

    @Override
    public String toString() {
        return ssid == 0 ? base : base + "-" + ssid;
    }
}
