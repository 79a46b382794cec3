package spindle.flatsat.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** Reads a stored log as docs/formats.md describes it, with none of the program's code. */
final class StoredLogReader {
    private static final int MARK_VERSION_AND_SEQUENCE_BYTES = 13;

    private StoredLogReader() {}

    static List<JsonNode> entries(Path state, String log) throws IOException {
        List<JsonNode> entries = new ArrayList<>();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(state.resolve(log + ".0000000000000000.log")));
        while (bytes.hasRemaining()) {
            bytes.position(bytes.position() + MARK_VERSION_AND_SEQUENCE_BYTES);
            byte[] content = new byte[Short.toUnsignedInt(bytes.getShort())];
            bytes.get(content);
            bytes.position(bytes.position() + Integer.BYTES);
            entries.add(MqttProbe.json(content[0] == '{' ? content : inflate(content)));
        }
        return entries;
    }

    private static byte[] inflate(byte[] content) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(content))) {
            return in.readAllBytes();
        }
    }
}
