package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.app.internal.dispatch.Sequence;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.sequence.Simulator;
import spindle.ground.internal.station.GroundStation;
import spindle.ground.internal.station.TransferQueue;
import spindle.link.internal.BrokerConnection;

/** Serves the operator's page, which needs nothing from any other host. */
public final class WebPage implements AutoCloseable {
    static final String UPLOAD = "/api/file/put";

    private static final int THREADS = 12;
    private static final int MAX_BODY_BYTES = 8192;
    /** JSON can spell one byte of a sequence with six. */
    private static final int MAX_SEQUENCE_BODY_BYTES = MAX_BODY_BYTES + 6 * Sequence.MOST_BYTES;

    private static final long START_SECONDS = 30;
    private static final Pattern OWN_FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> LIBRARIES =
            Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final HttpServer server;
    private final RequestAuthorizer authorizer;
    private final CompletableFuture<Api> ready = new CompletableFuture<>();
    private final ExecutorService threads =
            Executors.newFixedThreadPool(THREADS, job -> BrokerConnection.daemon("ground-page", job));

    /**
     * Takes the port. A request for the station waits until {@link #serve} is called.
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
        System.setProperty("sun.net.httpserver.maxReqTime", "60");
        System.setProperty("sun.net.httpserver.maxRspTime", "600");
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(address, 0);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public void serve(GroundStation station, Optional<Simulator> simulator, Optional<DemoControls> demo) {
        ready.complete(new Api(station, simulator, demo));
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
        try {
            authorizer.admit(exchange, path.startsWith("/api/"));
            boolean post = exchange.getRequestMethod().equals("POST") && path.startsWith("/api/");
            if (!post && !exchange.getRequestMethod().matches("GET|HEAD")) {
                throw new Rejection(405, "only GET is served here");
            } else if (!path.startsWith("/api/")) {
                file(exchange, path.equals("/") ? "/index.html" : path);
            } else if (post) {
                reply(exchange, 200, post(exchange, path));
            } else {
                get(exchange, path.substring("/api/".length()));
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

    private void get(HttpExchange exchange, String route) throws IOException, Rejection {
        Query query = Query.of(exchange.getRequestURI());
        Optional<Download> download = api().download(route, query);
        if (download.isEmpty()) {
            reply(exchange, 200, api().get(route, query));
        } else if (begin(exchange, 200, download.get().type(), 0)) {
            download.get().body().writeTo(exchange.getResponseBody());
        }
    }

    private JsonNode post(HttpExchange exchange, String path) throws IOException, Rejection {
        if (path.equals(UPLOAD)) {
            String length =
                    Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Length"), "0");
            TransferQueue.checkSize(Long.parseLong(length.strip()));
            return api().upload(Query.of(exchange.getRequestURI()), exchange.getRequestBody());
        }
        int most = path.startsWith("/api/sequence/") ? MAX_SEQUENCE_BODY_BYTES : MAX_BODY_BYTES;
        byte[] body = exchange.getRequestBody().readNBytes(most + 1);
        if (body.length > most) {
            throw new Rejection(413, "a request may have " + most + " bytes");
        }
        return api().post(path.substring("/api/".length()), Messages.read(body));
    }

    private Api api() throws Rejection {
        try {
            return ready.get(START_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            throw new Rejection(503, "the station is still opening its archive; try again");
        }
    }

    private static void reply(HttpExchange exchange, int status, JsonNode json) throws IOException {
        reply(exchange, status, "application/json", json.toString().getBytes(UTF_8));
    }

    private static void reply(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        if (begin(exchange, status, type + "; charset=utf-8", body.length)) {
            exchange.getResponseBody().write(body);
        }
    }

    /** Sends the headers, and returns whether a body is to follow. */
    private static boolean begin(HttpExchange exchange, int status, String type, long length) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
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
