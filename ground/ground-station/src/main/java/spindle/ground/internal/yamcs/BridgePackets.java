package spindle.ground.internal.yamcs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The two CCSDS packets that exist only between Yamcs and the bridge. All is big-endian.
 *
 * <pre>
 * a command   primary header, APID 100 | u8 0 | u8 checksum | u32 signature | the arguments
 * a result    primary header, APID 101 | u16 the command's count | u8 status | text command | text reason
 *
 * number  IEEE 754, 64 bits      integer  i64      choice  u16 index      word, text  u16 length | UTF-8
 * </pre>
 *
 * <p>The checksum is cFS's, which Yamcs can fill in: all the packet's bytes XOR to 0xFF.
 */
final class BridgePackets {
    static final int COMMAND_APID = 100;
    static final int RESULT_APID = 101;
    /** Version 0, a telecommand, with a secondary header. */
    static final int COMMAND_ID = 0x1800 | COMMAND_APID;

    static final int HEADER = 6;
    static final int MAX_COMMAND_BYTES = 2048;
    static final List<String> STATUSES = List.of("done", "failed", "refused", "unanswered");

    private static final int SIGNATURE_AT = 8;
    private static final int LONGEST_TEXT = 4000;

    private BridgePackets() {}

    /** Ties a packet to one command's name and arguments, so that an outdated XTCE cannot mean another by it. */
    static long signature(JsonNode command) {
        StringBuilder text = new StringBuilder(command.path("name").asText());
        for (JsonNode argument : command.path("arguments")) {
            text.append('\n').append(argument.path("type").asText());
            argument.path("options").forEach(option -> text.append(' ').append(option.asText()));
        }
        CRC32 crc = new CRC32();
        crc.update(text.toString().getBytes(UTF_8));
        return crc.getValue();
    }

    /** Returns a command's words, or throws an IllegalArgumentException that says what is wrong. */
    static String words(byte[] packet, JsonNode dictionary) {
        int sum = 0;
        for (byte each : packet) {
            sum ^= each & 0xFF;
        }
        if (packet.length < SIGNATURE_AT + Integer.BYTES || sum != 0xFF) {
            throw new IllegalArgumentException(
                    "the packet is short or its checksum wrong; Yamcs needs CfsCommandPostprocessor");
        }
        ByteBuffer in = ByteBuffer.wrap(packet).position(SIGNATURE_AT);
        long signature = Integer.toUnsignedLong(in.getInt());
        for (JsonNode command : dictionary.path("commands")) {
            if (signature(command) == signature) {
                return words(command, in);
            }
        }
        throw new IllegalArgumentException(
                dictionary.has("commands")
                        ? "the spacecraft has no such command; export the XTCE again"
                        : "the spacecraft's dictionary has not been received yet");
    }

    static byte[] result(byte[] command, int count, String status, String words, String reason) {
        ByteBuffer out = ByteBuffer.allocate(2 * LONGEST_TEXT + 32);
        out.putShort((short) RESULT_APID).putShort((short) (0xC000 | count)).putShort((short) 0);
        out.putShort((short) (ByteBuffer.wrap(command).getShort(2) & 0x3FFF)).put((byte) STATUSES.indexOf(status));
        for (String text : List.of(words, reason)) {
            byte[] bytes = text.getBytes(UTF_8);
            int length = Math.min(bytes.length, LONGEST_TEXT);
            out.putShort((short) length).put(bytes, 0, length);
        }
        out.putShort(4, (short) (out.position() - HEADER - 1));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static String words(JsonNode command, ByteBuffer in) {
        String name = command.path("name").asText();
        StringBuilder words = new StringBuilder(name);
        try {
            for (JsonNode argument : command.path("arguments")) {
                words.append(' ').append(word(argument, in));
            }
        } catch (BufferUnderflowException | CharacterCodingException e) {
            throw new IllegalArgumentException(name + ": the packet's arguments are damaged", e);
        }
        if (in.hasRemaining()) {
            throw new IllegalArgumentException(name + ": the packet has extra bytes after its arguments");
        }
        return words.toString();
    }

    private static String word(JsonNode argument, ByteBuffer in) throws CharacterCodingException {
        String type = argument.path("type").asText();
        String word = switch (type) {
            case "number" -> Double.toString(in.getDouble());
            case "integer" -> Long.toString(in.getLong());
            case "choice" ->
                argument.path("options")
                        .path(Short.toUnsignedInt(in.getShort()))
                        .asText();
            default -> {
                byte[] text = new byte[Short.toUnsignedInt(in.getShort())];
                in.get(text);
                yield UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(text))
                        .toString()
                        .strip();
            }
        };
        // A word that is empty or several would shift the arguments after it.
        if (word.isEmpty() || (!type.equals("text") && word.matches("(?s).*[\\s\\h].*"))) {
            throw new IllegalArgumentException(
                    argument.path("name").asText() + " must be one word, and one of the allowed values");
        }
        return word;
    }
}
