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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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

    private static final List<Vector3D> FACES = List.of(
            Vector3D.PLUS_I, Vector3D.MINUS_I, Vector3D.PLUS_J, Vector3D.MINUS_J, Vector3D.PLUS_K, Vector3D.MINUS_K);

    private final List<Vector3D> cellNormals;
    private final ObjectMapper json = new ObjectMapper();
    private final Socket socket = new Socket();
    private final String name;
    private final InputStream in;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long lines;
    private double lastSeconds = Double.NaN;
    private boolean closed;

    /** The normals are those of the configuration's Sun cells. */
    public ExternalPlant(String host, int port, List<Vector3D> cellNormals) throws IOException {
        this.cellNormals = cellNormals;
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
            throw refusal("is not a JSON object with a number \"t\"");
        }
        double seconds = sent.get("t").asDouble();
        if (Math.abs(seconds - lastSeconds - STEP_SECONDS) > STEP_TOLERANCE_SECONDS) {
            throw refusal("has t = " + seconds + " after " + lastSeconds + "; each step must be 0.1 s");
        }
        lastSeconds = seconds;
        return Optional.of(new Reading(
                utc(sent.path("utc")),
                new Reading.Attitude(
                        vector(sent, "gyro"),
                        vector(sent, "mag"),
                        vector(sent, "sun"),
                        cells(numbers(sent, "sun_cells", FACES.size(), "six")),
                        number(sent.path("gyro_temp_c"), "gyro_temp_c"),
                        number(sent.path("mag_temp_c"), "mag_temp_c"),
                        stars(numbers(sent, "attitude", 4, "four"))),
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
        double[] parts = numbers(sent, key, 3, "three");
        return parts.length == 0 ? Vector3D.NaN : new Vector3D(parts);
    }

    private List<Double> cells(double[] faces) throws IOException {
        List<Double> outputs = new ArrayList<>();
        for (int cell = 0; faces.length > 0 && cell < cellNormals.size(); cell++) {
            Vector3D normal = cellNormals.get(cell);
            Vector3D nearest = Collections.max(FACES, Comparator.comparingDouble(normal::dotProduct));
            if (nearest.dotProduct(normal) < 0.99) {
                throw refusal(
                        "has \"sun_cells\", which are on the six faces, but a cell in sun_sensor.normals is not on a face");
            }
            outputs.add(faces[FACES.indexOf(nearest)]);
        }
        return outputs;
    }

    private static Optional<Quaternion> stars(double[] q) {
        return q.length == 0 ? Optional.empty() : Optional.of(new Quaternion(q[0], q[1], q[2], q[3]));
    }

    /** Returns no numbers for a field that is absent. */
    private double[] numbers(JsonNode sent, String key, int count, String inWords) throws IOException {
        JsonNode value = sent.path(key);
        if (!absent(value) && (!value.isArray() || value.size() != count)) {
            throw refusal("has a \"" + key + "\" that is neither " + inWords + " numbers nor null");
        }
        double[] parts = new double[value.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = number(value.get(i), key);
        }
        return parts;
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
