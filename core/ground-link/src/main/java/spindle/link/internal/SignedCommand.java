package spindle.link.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import javax.crypto.Mac;

/**
 * A command on the wire, big-endian:
 *
 * <pre>
 * version u8 | flags u8 | counter u64 | [nonce u64] | [epoch u32 | seconds u32] | UTF-8 text | tag, 32 bytes
 * </pre>
 *
 * <p>The tag is the HMAC-SHA256 of the id's length as a u8, the spacecraft's id, and every byte before the tag.
 */
public final class SignedCommand {
    public static final int MAX_BYTES = 1024;

    private static final byte VERSION = 1;
    private static final int HAS_NONCE = 1;
    private static final int HAS_EXPIRY = 2;
    private static final int COUNTER_AT = 2;
    private static final int HEADER = COUNTER_AT + Long.BYTES;
    private static final int TAG = 32;

    private SignedCommand() {}

    /** Returns the bytes to send, or throws an IllegalArgumentException if they would be over {@link #MAX_BYTES}. */
    public static byte[] sign(Command command, String id, CommandKey key) {
        int flags = (command.nonce().isPresent() ? HAS_NONCE : 0)
                | (command.expiry().isPresent() ? HAS_EXPIRY : 0);
        byte[] text = command.text().getBytes(UTF_8);
        int room = MAX_BYTES - HEADER - Long.BYTES * Integer.bitCount(flags) - TAG;
        if (text.length > room) {
            throw new IllegalArgumentException(
                    "the command has " + text.length + " bytes of text; shorten it to " + room + " at most");
        }
        ByteBuffer out = ByteBuffer.allocate(MAX_BYTES - room + text.length);
        out.put(VERSION).put((byte) flags).putLong(command.counter());
        command.nonce().ifPresent(out::putLong);
        command.expiry().ifPresent(expiry -> out.putInt((int) expiry.epoch()).putInt((int) expiry.seconds()));
        out.put(text);
        return out.put(tag(out.array(), SpacecraftId.check(id), key)).array();
    }

    /** Returns whether the bytes have the counter 0, authentic or not. */
    public static boolean hasQueryCounter(byte[] bytes) {
        return bytes.length >= HEADER + TAG
                && bytes[0] == VERSION
                && ByteBuffer.wrap(bytes).getLong(COUNTER_AT) == CounterReport.QUERY_COUNTER;
    }

    /** Returns whether the bytes have the form of a counter query, authentic or not. */
    public static boolean isQuery(byte[] bytes) {
        return hasQueryCounter(bytes)
                && bytes[1] == 0
                && new String(bytes, HEADER, bytes.length - HEADER - TAG, US_ASCII).startsWith(CounterReport.QUERY);
    }

    /** Checks form and signature only: whether the command is new is the gate's question. */
    static Verdict open(byte[] bytes, String id, CommandKey key) {
        if (bytes.length < HEADER + TAG || bytes[0] != VERSION) {
            return new Verdict.Refused(
                    OptionalLong.empty(), "malformed: not a signed command of version 1; send it with obc cmd");
        }
        OptionalLong counter = OptionalLong.of(ByteBuffer.wrap(bytes).getLong(COUNTER_AT));
        if (bytes.length > MAX_BYTES) {
            return new Verdict.Refused(counter, "malformed: over " + MAX_BYTES + " bytes; shorten the command");
        }
        int end = bytes.length - TAG;
        if (!MessageDigest.isEqual(tag(bytes, id, key), Arrays.copyOfRange(bytes, end, bytes.length))) {
            return new Verdict.Refused(counter, CommandGate.BAD_SIGNATURE + "sign with the key and the id of " + id);
        }
        int flags = bytes[1];
        if ((flags & ~(HAS_NONCE | HAS_EXPIRY)) != 0) {
            return new Verdict.Refused(counter, "malformed: unknown flags; set only bit 0 (nonce) and bit 1 (expiry)");
        }
        try {
            return new Verdict.Authentic(read(flags, ByteBuffer.wrap(bytes, COUNTER_AT, end - COUNTER_AT)));
        } catch (BufferUnderflowException | CharacterCodingException | IllegalArgumentException e) {
            return new Verdict.Refused(
                    counter, "malformed: give the fields that the flags name, then one line of UTF-8 text");
        }
    }

    private static Command read(int flags, ByteBuffer in) throws CharacterCodingException {
        long counter = in.getLong();
        OptionalLong nonce = (flags & HAS_NONCE) == 0 ? OptionalLong.empty() : OptionalLong.of(in.getLong());
        Optional<Expiry> expiry = (flags & HAS_EXPIRY) == 0
                ? Optional.empty()
                : Optional.of(new Expiry(Integer.toUnsignedLong(in.getInt()), Integer.toUnsignedLong(in.getInt())));
        return new Command(counter, nonce, expiry, UTF_8.newDecoder().decode(in).toString());
    }

    private static byte[] tag(byte[] message, String id, CommandKey key) {
        return tag(message, TAG, id, key);
    }

    /** Returns the tag of a message whose last bytes, of this length, are the place for it. */
    static byte[] tag(byte[] message, int length, String id, CommandKey key) {
        Mac mac = key.mac();
        mac.update((byte) id.length());
        mac.update(id.getBytes(US_ASCII));
        mac.update(message, 0, message.length - length);
        return Arrays.copyOf(mac.doFinal(), length);
    }
}
