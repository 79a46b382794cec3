package spindle.ground.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides which requests come from the operator's own page or script. */
final class RequestAuthorizer {
    /** Another name here means that some web site has pointed its own name at this machine. */
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(127(\\.[0-9]{1,3}){3}|localhost|\\[::1]|\\[(0:){7}1])(:[0-9]+)?");

    private final Optional<String> token;

    RequestAuthorizer(Optional<String> token) {
        this.token = token;
    }

    /** Returns if the request may go on. The page's own files hold no secret, and need no token. */
    void admit(HttpExchange exchange, boolean api) throws Rejection {
        Headers headers = exchange.getRequestHeaders();
        String host = Objects.requireNonNullElse(headers.getFirst("Host"), "");
        if (token.isEmpty() && !LOOPBACK.matcher(host).matches()) {
            throw new Rejection(403, "without a token, this page answers only to 127.0.0.1 and localhost");
        }
        if (!api) {
            return;
        }
        String origin = headers.getFirst("Origin");
        String site = headers.getFirst("Sec-Fetch-Site");
        if ((origin != null
                        && !origin.equalsIgnoreCase("http://" + host)
                        && !origin.equalsIgnoreCase("https://" + host))
                || (site != null && !site.equals("same-origin") && !site.equals("none"))) {
            throw new Rejection(403, "a page from another origin may not use this station");
        }
        String shown = Objects.requireNonNullElse(headers.getFirst("Authorization"), "");
        if (token.isPresent()
                && !MessageDigest.isEqual(shown.getBytes(UTF_8), ("Bearer " + token.get()).getBytes(UTF_8))) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
            throw new Rejection(401, "this station needs its token");
        }
        // No HTML form can send these types. The server sends no CORS headers, so no script from another origin can
        // either.
        String wanted = exchange.getRequestURI().getPath().equals(WebPage.UPLOAD)
                ? "application/octet-stream"
                : "application/json";
        String type = Objects.requireNonNullElse(headers.getFirst("Content-Type"), "");
        if (exchange.getRequestMethod().equals("POST") && !type.matches("(?i)" + wanted + "\\s*(;.*)?")) {
            throw new Rejection(415, "send the body as " + wanted);
        }
    }
}
