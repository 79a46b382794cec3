package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.station.GroundStation;
import spindle.link.internal.CommandKey;

/** The page's server, on a station whose transport only notes what it is given. */
abstract class ServedStation {
    static final String JSON = "Content-Type: application/json";
    static final String HERE = "Host: localhost:1";

    final List<byte[]> sent = new CopyOnWriteArrayList<>();

    Transport.Listener downlink;

    @TempDir
    Path folder;

    @AutoClose
    GroundStation station;

    @AutoClose
    WebPage page;

    @BeforeEach
    void start() throws IOException {
        CommandKey.create(folder.resolve("key"));
        open();
    }

    void open() throws IOException {
        station = new GroundStation(
                new GroundStation.Settings("sat1", folder.resolve("key"), folder, GroundStation.Initiative.NONE, 10),
                new Transport() {
                    @Override
                    public void start(Listener listener) {
                        downlink = listener;
                    }

                    @Override
                    public boolean answersExpected() {
                        return false;
                    }

                    @Override
                    public void send(byte[] command) {
                        sent.add(command);
                    }

                    @Override
                    public Optional<String> problem() {
                        return Optional.empty();
                    }

                    @Override
                    public void close() {}
                },
                PassPredictor.forBench(),
                line -> {});
        serve(Optional.empty());
    }

    void serve(Optional<String> token) throws IOException {
        page = new WebPage(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), token);
        page.serve(station, Optional.empty(), Optional.empty());
    }

    String post(String body, String... headers) throws IOException {
        return request("POST /api/command", body, headers);
    }

    /** The JDK's client will not send a Host header of the caller's choice. */
    String request(String line, String body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), page.port())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nContent-Length: "
                                    + body.length() + "\r\nConnection: close\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
