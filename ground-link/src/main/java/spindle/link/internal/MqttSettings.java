package spindle.link.internal;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the broker is.
 *
 * @param broker {@code tcp://host[:port]} or {@code mqtt://host[:port]}; the port is 1883 unless given
 */
public record MqttSettings(String broker) {
    // java.net.URI would refuse the underscores that container host names often have.
    private static final Pattern URL =
            Pattern.compile("(?i)(?:tcp|mqtt)://([a-z0-9_.-]{1,253}|\\[[0-9a-f:.]{2,45}])(?::([0-9]{1,5}))?/?");
    private static final int DEFAULT_PORT = 1883;

    public MqttSettings {
        parse(broker);
    }

    /** Returns the host and port, with the name not yet looked up. */
    InetSocketAddress address() {
        return parse(broker);
    }

    private static InetSocketAddress parse(String broker) {
        if (broker.contains("@")) {
            // Not quoted, since it may hold a password.
            throw new IllegalArgumentException("a broker address takes no user or password; write tcp://host:port");
        }
        Matcher url = URL.matcher(broker);
        if (!url.matches()) {
            throw new IllegalArgumentException(
                    "\"" + broker + "\" is not a broker address; write tcp://host:port, as in tcp://127.0.0.1:1883");
        }
        int port = url.group(2) == null ? DEFAULT_PORT : Integer.parseInt(url.group(2));
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException("broker " + broker + " has an impossible port; give 1 to 65535");
        }
        return InetSocketAddress.createUnresolved(url.group(1), port);
    }
}
