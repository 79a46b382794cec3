package spindle.link.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URL;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the broker is, and how to prove who is who.
 *
 * @param broker {@code tcp://host[:port]}, by default on 1883, or {@code ssl://host[:port]} for TLS, by default on 8883
 */
public record MqttSettings(String broker, MqttCredentials credentials, LinkBudget budget) {
    // java.net.URI would refuse the underscores that container host names often have.
    private static final Pattern URL = Pattern.compile(
            "(?i)(?:tcp|mqtt|ssl|tls|mqtts)://([a-z0-9_.-]{1,253}|\\[[0-9a-f:.]{2,45}])(?::([0-9]{1,5}))?/?");
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;

    public MqttSettings {
        parse(broker);
        if (!secure(broker)
                && (credentials.authority().isPresent()
                        || credentials.certificate().isPresent())) {
            throw new IllegalArgumentException(
                    "certificates are given, but " + broker + " has no TLS; write ssl://host:port");
        }
    }

    public MqttSettings(String broker, MqttCredentials credentials) {
        this(broker, credentials, LinkBudget.NONE);
    }

    public MqttSettings(String broker) {
        this(broker, MqttCredentials.NONE);
    }

    /** Reads the files that a connection will need, so that a fault in one is found early. */
    public void checkFiles() throws IOException {
        if (secure()) {
            BrokerTls.context(credentials);
        }
        BrokerSecrets.password(credentials);
    }

    boolean secure() {
        return secure(broker);
    }

    /** Returns the host and port, with the name not yet looked up. */
    InetSocketAddress address() {
        return parse(broker);
    }

    private static boolean secure(String broker) {
        return broker.matches("(?i)(ssl|tls|mqtts):.*");
    }

    private static InetSocketAddress parse(String broker) {
        if (broker.contains("@")) {
            // Not quoted, since it may hold a password.
            throw new IllegalArgumentException("a broker address takes no user or password; write tcp://host:port");
        }
        Matcher url = URL.matcher(broker);
        if (!url.matches()) {
            throw new IllegalArgumentException(
                    "\"" + broker
                            + "\" is not a broker address; write tcp://host:port, as in tcp://127.0.0.1:1883, or ssl:// for TLS");
        }
        int port = url.group(2) != null ? Integer.parseInt(url.group(2)) : secure(broker) ? TLS_PORT : PLAIN_PORT;
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException("broker " + broker + " has an impossible port; give 1 to 65535");
        }
        return InetSocketAddress.createUnresolved(url.group(1), port);
    }
}
