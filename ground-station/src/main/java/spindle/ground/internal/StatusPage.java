package spindle.ground.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SpacecraftId;
import spindle.link.internal.Topic;

/** A read-only page on loopback with a spacecraft's link status, health and latest events. */
public final class StatusPage implements AutoCloseable {
    /** Another name here means that some web site has pointed its own name at this machine to read the page. */
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:[0-9]+)?");

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final long RETRY_MILLIS = 500;
    private static final int THREADS = 5;

    private final MqttSettings settings;
    private final String id;
    private final StatusView view;
    private final HttpServer server;
    private final ExecutorService threads;

    /**
     * Starts serving at once, whether or not the broker is there.
     *
     * @param port 0 for any free one
     * @throws java.net.BindException if the port is taken
     */
    public StatusPage(String broker, String id, int port) throws IOException {
        settings = new MqttSettings(broker);
        this.id = SpacecraftId.check(id);
        view = new StatusView(id);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        threads = Executors.newFixedThreadPool(THREADS, job -> BrokerConnection.daemon("status-page", job));
        threads.execute(this::listen);
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void listen() {
        try {
            while (!threads.isShutdown()) {
                listenOnce();
                view.link("no broker at " + settings.broker());
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void listenOnce() throws InterruptedException {
        try (BrokerConnection broker = new BrokerConnection(Json.MAX_BYTES, PATIENCE)) {
            broker.open(settings, this::receive);
            view.link("nothing heard yet");
            broker.subscribe(Topic.EVENT.under(id));
            broker.subscribe(Topic.HEALTH.under(id));
            broker.subscribe(Topic.STATUS.under(id));
            // Paho swallows an interrupt that comes during one of its waits.
            while (broker.isOpen() && !threads.isShutdown()) {
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (IOException | RuntimeException absent) {
            // The page says so, and the next attempt follows.
        }
    }

    private void receive(String topic, byte[] payload, boolean retained) {
        if (topic.equals(Topic.STATUS.under(id))) {
            view.link(new String(payload, UTF_8));
        } else if (topic.equals(Topic.HEALTH.under(id))) {
            view.health(Json.read(payload));
        } else {
            view.event(Json.read(payload));
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String host = exchange.getRequestHeaders().getFirst("Host");
            if (host == null || !LOOPBACK.matcher(host).matches()) {
                reply(exchange, 403, "text/plain", "Open this page as http://127.0.0.1:" + port() + "/\n");
            } else if (!"/".equals(exchange.getRequestURI().getPath())) {
                reply(exchange, 404, "text/plain", "The only page is /\n");
            } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                reply(exchange, 405, "text/plain", "This page is read-only; send commands with obc cmd\n");
            } else {
                reply(exchange, 200, "text/html", view.html());
            }
        }
    }

    private static void reply(HttpExchange exchange, int status, String type, String text) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'");
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        byte[] body = text.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
