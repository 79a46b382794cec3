package spindle.ground.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** Reads what comes down, where anyone may have published anything. */
public final class Messages {
    /** The longest message that is read whole. */
    public static final int MAX_BYTES = 1 << 20;

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Messages() {}

    /** Returns the payload's value, or a node with no fields if it is not JSON. */
    public static JsonNode read(byte[] payload) {
        try {
            return MAPPER.readTree(payload);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    public static JsonNode read(String text) {
        return read(text.getBytes(UTF_8));
    }

    /** Returns a message's unsigned counter, or 0 if that is no whole number. */
    public static long counter(JsonNode message) {
        JsonNode counter = message.path("counter");
        return counter.isIntegralNumber() ? counter.bigIntegerValue().longValue() : 0;
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** What comes down is unsigned, and must not be able to steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
