package spindle.ground.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;

/** Reads what comes from the broker, where anyone may have published anything. */
final class Json {
    /** The longest message that is read whole. */
    static final int MAX_BYTES = 128 * 1024;

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    /** Returns the payload's value, or a node with no fields if it is not JSON. */
    static JsonNode read(byte[] payload) {
        try {
            return MAPPER.readTree(payload);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}
