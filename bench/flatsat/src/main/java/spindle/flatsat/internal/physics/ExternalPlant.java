package spindle.flatsat.internal.physics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.settings.internal.Times;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** Another simulator, over TCP. Each step it sends a line of JSON with the sensors, and gets one with the actuators. */
public final class ExternalPlant implements Plant, Closeable {
    private static final int LONGEST_LINE = 65_536;
    private static final int CONNECT_MILLIS = 5000;
    private static final double STEP_TOLERANCE_SECONDS = 0.01;

    private final ObjectMapper json = new ObjectMapper();
    private final Socket socket = new Socket();
    private final String name;
    private final InputStream in;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long lines;
    private double lastSeconds = Double.NaN;
    private boolean closed;

    public ExternalPlant(String host, int port) throws IOException {
        name = "the plant at " + host + ":" + port;
        try {
            socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            socket.setTcpNoDelay(true);
            in = new BufferedInputStream(socket.getInputStream());
        } catch (IOException e) {
            socket.close();
            String why = e instanceof UnknownHostException ? "no such host" : e.getMessage();
            throw new IOException(name + " cannot be reached (" + why + "); start it first", e);
        }
    }

    @Override
    public Optional<Reading> sense() throws IOException {
        String text = "";
        while (text.isEmpty()) {
            if (closed || !readLine()) {
                return Optional.empty();
            }
            text = line.toString(UTF_8).replace("\uFEFF", "").strip();
        }
        JsonNode sent;
        try {
            sent = json.readTree(text);
        } catch (JsonProcessingException e) {
            if (closed) {
                return Optional.empty();
            }
            throw refusal("is not JSON: " + e.getOriginalMessage());
        }
        if (!sent.path("t").isNumber()) {
            throw refusal("is no object with a number \"t\"");
        }
        double seconds = sent.get("t").asDouble();
        if (Math.abs(seconds - lastSeconds - STEP_SECONDS) > STEP_TOLERANCE_SECONDS) {
            throw refusal("has t = " + seconds + " after " + lastSeconds + "; each step must be 0.1 s");
        }
        lastSeconds = seconds;
        return Optional.of(new Reading(
                utc(sent.path("utc")),
                vector(sent, "gyro"),
                vector(sent, "mag"),
                vector(sent, "sun"),
                vector(sent, "position"),
                vector(sent, "velocity"),
                number(sent.path("battery_v"), "battery_v"),
                number(sent.path("payload_temp_c"), "payload_temp_c")));
    }

    @Override
    public void step(Actuation actuation) throws IOException {
        List<Double> dipole =
                Arrays.stream(actuation.dipoleAm2().toArray()).boxed().toList();
        String answer = Json.text(JsonForms.object("wheel_torque", actuation.wheelTorquesNm(), "dipole", dipole));
        try {
            socket.getOutputStream().write((answer + "\n").getBytes(UTF_8));
        } catch (SocketException e) {
            closed = true;
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    /* A plant that closes with an answer unread resets the connection, which is an end like any other. */
    private boolean readLine() throws IOException {
        line.reset();
        lines++;
        try {
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0) {
                    closed = true;
                    return line.size() > 0;
                }
                if (line.size() == LONGEST_LINE) {
                    throw refusal("is longer than " + LONGEST_LINE + " bytes");
                }
                line.write(next);
            }
            return true;
        } catch (SocketException e) {
            return false;
        }
    }

    private Optional<Instant> utc(JsonNode value) throws IOException {
        return absent(value)
                ? Optional.empty()
                : Optional.of(Times.utc(value.asText())
                        .orElseThrow(() -> refusal("has a \"utc\" that is not like 2026-06-01T00:00:00.000Z")));
    }

    private Vector3D vector(JsonNode sent, String key) throws IOException {
        JsonNode value = sent.path(key);
        if (absent(value)) {
            return Vector3D.NaN;
        }
        if (!value.isArray() || value.size() != 3) {
            throw refusal("has a \"" + key + "\" that is neither three numbers nor null");
        }
        return new Vector3D(number(value.get(0), key), number(value.get(1), key), number(value.get(2), key));
    }

    private double number(JsonNode value, String key) throws IOException {
        if (!absent(value) && !value.isNumber()) {
            throw refusal("has something in \"" + key + "\" that is neither a number nor null");
        }
        return absent(value) ? Double.NaN : value.asDouble();
    }

    private static boolean absent(JsonNode value) {
        return value.isNull() || value.isMissingNode();
    }

    private IOException refusal(String why) {
        return new IOException("line " + lines + " from " + name + " " + why);
    }
}
