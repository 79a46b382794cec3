package spindle.flatsat.internal.demo;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Properties;

/** An MQTT broker inside this process, on loopback. */
public final class Broker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Server server = new Server();

    /**
     * Starts listening.
     *
     * @param port 0 for any free one
     * @throws BindException if the port is taken
     */
    public Broker(int port) throws IOException {
        // Moquette leaves threads behind when it cannot bind, so the port is tried first.
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        try {
            server.startServer(new MemoryConfig(settings(port)));
        } catch (RuntimeException e) {
            throw new IOException("the broker did not start on port " + port + ": " + e.getMessage(), e);
        }
    }

    /** Left alone, Moquette would bind every interface, report to its makers, and write to the current folder. */
    static Properties settings(int port) {
        Properties settings = new Properties();
        settings.setProperty("host", HOST);
        settings.setProperty("port", Integer.toString(port));
        settings.setProperty("websocket_port", "disabled");
        settings.setProperty("telemetry_enabled", "false");
        settings.setProperty("persistence_enabled", "false");
        settings.setProperty("allow_anonymous", "true");
        // mosquitto_sub gives no client id.
        settings.setProperty("allow_zero_byte_client_id", "true");
        settings.setProperty("netty.mqtt.message_size", Integer.toString(1 << 20));
        return settings;
    }

    public int port() {
        return server.getPort();
    }

    public String url() {
        return "tcp://" + HOST + ":" + port();
    }

    @Override
    public void close() {
        server.stopServer();
    }
}
