package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.ground.internal.archive.History;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.station.GroundStation;
import spindle.ground.internal.yamcs.Xtce;
import spindle.link.internal.BrokerConnection;

/** Serves the operator's page, which needs nothing from any other host. */
public final class WebPage implements AutoCloseable {
    private static final int THREADS = 12;
    private static final int MAX_BODY_BYTES = 8192;
    private static final Pattern OWN_FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> LIBRARIES =
            Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final HttpServer server;
    private final RequestAuthorizer authorizer;
    private final ExecutorService threads =
            Executors.newFixedThreadPool(THREADS, job -> BrokerConnection.daemon("ground-page", job));

    /**
     * Takes the port, and serves nothing yet.
     *
     * @throws IllegalArgumentException if other machines could reach the address, and there is no token
     * @throws BindException if the port is taken
     */
    public WebPage(InetSocketAddress address, Optional<String> token) throws IOException {
        if (token.isEmpty() && !address.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException("whoever reaches " + address.getHostString()
                    + " could command the spacecraft; make a token with `obc keygen FILE`, and give --token-file FILE");
        }
        authorizer = new RequestAuthorizer(token);
        // Without these, a client that stalls keeps a thread for ever, and each small answer waits 40 ms.
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        System.setProperty("sun.net.httpserver.maxRspTime", "600");
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(address, 0);
        server.setExecutor(threads);
        server.start();
    }

    public void serve(GroundStation station, Optional<FaultPanel> faults) {
        Api api = new Api(station, faults);
        server.createContext("/", exchange -> answer(exchange, station, api));
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange, GroundStation station, Api api) throws IOException {
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
        try {
            authorizer.admit(exchange, path.startsWith("/api/"));
            if (exchange.getRequestMethod().equals("POST") && path.startsWith("/api/")) {
                reply(exchange, 200, api.post(path.substring("/api/".length()), body(exchange)));
            } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
                throw new Rejection(405, "only GET is served here");
            } else if (path.equals("/api/csv")) {
                csv(exchange, station);
            } else if (path.equals("/api/xtce")) {
                reply(
                        exchange,
                        200,
                        "application/xml",
                        Xtce.of(station.currentValues().dictionary()).getBytes(UTF_8));
            } else if (path.startsWith("/api/")) {
                reply(exchange, 200, api.get(path.substring("/api/".length()), query(exchange)));
            } else {
                file(exchange, path.equals("/") ? "/index.html" : path);
            }
        } catch (Rejection | IllegalArgumentException | IOException e) {
            // Once an answer has begun this throws, and the broken connection tells the client that it is not whole.
            int status = e instanceof Rejection rejection ? rejection.status : e instanceof IOException ? 500 : 400;
            reply(exchange, status, Messages.object().put("error", e.getMessage()));
        }
        exchange.close();
    }

    private static void file(HttpExchange exchange, String path) throws IOException, Rejection {
        Matcher name = OWN_FILE.matcher(path);
        try (InputStream in = name.matches()
                ? WebPage.class.getResourceAsStream(LIBRARIES.getOrDefault(name.group(1), name.group(1)))
                : null) {
            if (in == null) {
                throw new Rejection(404, "there is no such page");
            }
            reply(exchange, 200, Objects.requireNonNull(TYPES.get(name.group(2))), in.readAllBytes());
        }
    }

    private static void csv(HttpExchange exchange, GroundStation station) throws IOException, Rejection {
        String log = query(exchange).getOrDefault("log", "");
        if (!station.holdings().logs().contains(log)) {
            throw new Rejection(
                    404,
                    "the archive's logs are: "
                            + String.join(", ", station.holdings().logs()));
        }
        try (History history = station.history()) {
            if (begin(exchange, 200, "text/csv", 0)) {
                Writer out = new BufferedWriter(new OutputStreamWriter(exchange.getResponseBody(), UTF_8));
                history.csv(log, out);
                out.flush();
            }
        }
    }

    private static JsonNode body(HttpExchange exchange) throws IOException, Rejection {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new Rejection(413, "a request may have " + MAX_BODY_BYTES + " bytes");
        }
        return Messages.read(body);
    }

    private static Map<String, String> query(HttpExchange exchange) {
        Map<String, String> query = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                .split("&", -1)) {
            String[] parts = pair.split("=", 2);
            query.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
        }
        return query;
    }

    private static void reply(HttpExchange exchange, int status, JsonNode json) throws IOException {
        reply(exchange, status, "application/json", json.toString().getBytes(UTF_8));
    }

    private static void reply(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        if (begin(exchange, status, type, body.length)) {
            exchange.getResponseBody().write(body);
        }
    }

    /** Sends the headers, and returns whether a body is to follow. */
    private static boolean begin(HttpExchange exchange, int status, String type, long length) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type + "; charset=utf-8");
        headers.set(
                "Content-Security-Policy",
                "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, head ? -1 : length);
        return !head;
    }
}
