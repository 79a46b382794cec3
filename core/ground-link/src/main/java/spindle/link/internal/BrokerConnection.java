package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * One clean MQTT session, for either end of the link, in which every wait and every received message is bounded. It
 * never reconnects: a Paho client that has failed once is not used again.
 */
public final class BrokerConnection implements AutoCloseable {
    /** How many publications may be unfinished at once: under the 20 that Mosquitto allows a subscriber. */
    public static final int WINDOW = 16;

    private static final int KEEP_ALIVE_SECONDS = 4;
    private static final int GOODBYE_MILLIS = 300;
    private static final int SUBSCRIPTION_REFUSED = 0x80;

    /** Paho prints failures that callers get as exceptions. The JDK forgets the level of a logger nobody holds. */
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

    /** Takes messages on Paho's thread, and must return quickly. */
    public interface Receiver {
        void receive(String topic, byte[] payload, boolean retained);
    }

    /** A retained text that the broker publishes if the connection breaks. */
    public record Will(String topic, String text) {}

    private final BrokerSocket socket;
    private final long patienceMillis;
    private final int keepAliveSeconds;
    private final ScheduledThreadPoolExecutor pings;
    private volatile @Nullable MqttAsyncClient client;

    /**
     * Touches nothing yet.
     *
     * @param packetLimit received messages are cut to this many bytes, their topic included
     * @param patience the longest wait for each step of connecting and subscribing
     */
    public BrokerConnection(int packetLimit, Duration patience) {
        this(packetLimit, patience, KEEP_ALIVE_SECONDS);
    }

    /** The same for a slow link, which needs longer to answer a ping. */
    public BrokerConnection(int packetLimit, Duration patience, int keepAliveSeconds) {
        this.keepAliveSeconds = keepAliveSeconds;
        PAHO_LOG.setLevel(Level.OFF);
        socket = new BrokerSocket(packetLimit);
        patienceMillis = Math.max(1, Math.min(patience.toMillis(), Integer.MAX_VALUE));
        // Paho's own ping timer is no daemon, and would keep a finished program alive.
        pings = new ScheduledThreadPoolExecutor(
                1, job -> daemon("mqtt-ping", job), new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Connects as a ground station does: under a name of its own, with no last will. */
    public void open(MqttSettings settings, Receiver receiver) throws IOException {
        open(settings, "ground" + Long.toHexString(new SecureRandom().nextLong()), null, receiver);
    }

    public void open(MqttSettings settings, String clientId, @Nullable Will will, Receiver receiver)
            throws IOException {
        Optional<SSLContext> tls =
                settings.secure() ? Optional.of(BrokerTls.context(settings.credentials())) : Optional.empty();
        Optional<String> password = BrokerSecrets.password(settings.credentials());
        InetSocketAddress named = settings.address();
        InetAddress host = InetAddress.getByName(named.getHostString());
        socket.connect(new InetSocketAddress(host, named.getPort()), (int) patienceMillis);
        if (tls.isPresent()) {
            Future<?> impatience = pings.schedule(this::close, patienceMillis, TimeUnit.MILLISECONDS);
            socket.secure(tls.get(), named.getHostString());
            impatience.cancel(false);
        }

        MqttConnectOptions options = new MqttConnectOptions();
        settings.credentials().user().ifPresent(options::setUserName);
        password.ifPresent(text -> options.setPassword(text.toCharArray()));
        options.setSocketFactory(socket.asFactory());
        // With no version named, Paho follows each failure with a second attempt in MQTT 3.1.
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(keepAliveSeconds);
        // Paho frees a place only some time after it reports the publication finished.
        options.setMaxInflight(2 * WINDOW);
        if (will != null) {
            options.setWill(will.topic(), will.text().getBytes(UTF_8), 1, true);
        }
        String address = host.getHostAddress();
        String url = "tcp://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + named.getPort();
        try {
            MqttAsyncClient opened =
                    new MqttAsyncClient(url, clientId, new MemoryPersistence(), new ScheduledExecutorPingSender(pings));
            opened.setCallback(new Callback(receiver));
            client = opened;
            opened.connect(options).waitForCompletion(patienceMillis);
        } catch (MqttException e) {
            throw new IOException(e.getMessage() + advice(e, settings), e);
        }
    }

    /** Returns once the broker has granted the subscription, at QoS 1. */
    public void subscribe(String topic) throws IOException {
        if (!subscribeIfAllowed(topic)) {
            throw new IOException("the broker does not allow reading " + topic);
        }
    }

    /** The same for a topic that the caller can do without. Returns whether the broker allows reading it. */
    public boolean subscribeIfAllowed(String topic) throws IOException {
        return subscribeIfAllowed(List.of(topic));
    }

    /** The same for several, in one round trip. Returns whether it allows all. */
    public boolean subscribeIfAllowed(List<String> topics) throws IOException {
        try {
            IMqttToken token = client().subscribe(
                            topics.toArray(String[]::new),
                            topics.stream().mapToInt(topic -> 1).toArray());
            token.waitForCompletion(patienceMillis);
            return Arrays.stream(token.getGrantedQos()).noneMatch(granted -> granted == SUBSCRIPTION_REFUSED);
        } catch (MqttException e) {
            throw failure(e);
        }
    }

    /** Starts a publication. The result completes when it is written (QoS 0) or acknowledged (QoS 1), or fails. */
    public CompletableFuture<Void> publish(String topic, byte[] payload, int qos, boolean retained) throws IOException {
        CompletableFuture<Void> result = new CompletableFuture<>();
        try {
            client().publish(topic, payload, qos, retained, null, new IMqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    result.complete(null);
                }

                @Override
                public void onFailure(IMqttToken token, Throwable cause) {
                    result.completeExceptionally(cause);
                }
            });
        } catch (MqttException e) {
            throw failure(e);
        }
        return result;
    }

    /** Returns false once the broker has hung up, or has let a ping go unanswered. */
    public boolean isOpen() {
        MqttAsyncClient opened = client;
        return opened != null && opened.isConnected();
    }

    /** Takes leave of the broker, which then discards the last will. */
    public void disconnect() {
        try {
            client().disconnect(0).waitForCompletion(GOODBYE_MILLIS);
        } catch (MqttException | IOException alreadyGone) {
            // Closing the socket tells the broker the same.
        }
    }

    /** Breaks the connection at once, from any thread and in any state. */
    @Override
    public void close() {
        pings.shutdownNow();
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // The descriptor is released all the same.
        }
    }

    /** Returns an unstarted thread. Paho's threads are daemons only if the one that connects is. */
    public static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }

    private MqttAsyncClient client() throws IOException {
        MqttAsyncClient opened = client;
        if (opened == null) {
            throw new IOException("not connected");
        }
        return opened;
    }

    /** A broker that dislikes a client's certificate, or wants TLS, often just hangs up. */
    private static String advice(MqttException e, MqttSettings settings) {
        return switch (e.getReasonCode()) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "; check the user name and the password";
            case MqttException.REASON_CODE_CLIENT_TIMEOUT -> "";
            case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "; the broker must take MQTT 3.1.1";
            case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "; let the broker take this client id";
            case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "; see the broker's log";
            default ->
                (e.getCause() instanceof SSLException tls ? ": " + tls.getMessage() : "")
                        + (settings.secure()
                                ? "; the broker may want a client certificate, or another one"
                                : "; if this port wants TLS, write ssl://");
        };
    }

    private static IOException failure(MqttException e) {
        return new IOException(e.getMessage(), e);
    }

    private record Callback(Receiver receiver) implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            receiver.receive(topic, message.getPayload(), message.isRetained());
        }

        @Override
        public void connectionLost(Throwable cause) {}

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
