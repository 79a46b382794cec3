package spindle.flatsat.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A ground client of {@code sat1} that is written from docs/formats.md, and shares no code with the program. */
final class MqttProbe implements AutoCloseable {
    private static final String ID = "sat1";
    private static final String ROOT = "obc/" + ID + "/";

    private final Map<String, Queue<MqttMessage>> heard = new ConcurrentHashMap<>();
    private final MqttClient subscriber;
    // The broker may drop its acknowledgement to a client that is behind with reading, so commands go separately.
    private final MqttClient publisher;

    MqttProbe(String broker) throws MqttException {
        subscriber = connect(broker);
        publisher = connect(broker);
        subscriber.subscribe(
                ROOT + "#",
                1,
                (topic, message) -> queue(topic.substring(ROOT.length())).add(message));
    }

    Optional<MqttMessage> first(String topic) {
        return Optional.ofNullable(queue(topic).peek());
    }

    Stream<JsonNode> on(String topic) {
        return queue(topic).stream().map(message -> json(message.getPayload()));
    }

    void send(byte[] key, long counter, String text) throws GeneralSecurityException, MqttException {
        publishSigned("cmd", key, counter, text);
    }

    void queryCounter(byte[] key) throws GeneralSecurityException, MqttException {
        publishSigned("query", key, 0, "counter query 0000000000000001");
    }

    private void publishSigned(String topic, byte[] key, long counter, String text)
            throws GeneralSecurityException, MqttException {
        byte[] words = text.getBytes(UTF_8);
        byte[] body = ByteBuffer.allocate(10 + words.length)
                .put(new byte[] {1, 0})
                .putLong(counter)
                .put(words)
                .array();
        byte[] tag = hmac(key, new byte[] {(byte) ID.length()}, ID.getBytes(UTF_8), body);
        publisher.publish(
                ROOT + topic,
                ByteBuffer.allocate(body.length + tag.length).put(body).put(tag).array(),
                1,
                false);
    }

    static byte[] hmac(byte[] key, byte[]... parts) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        Stream.of(parts).forEach(mac::update);
        return mac.doFinal();
    }

    static JsonNode json(byte[] bytes) {
        try {
            return ObcCommand.JSON.readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static MqttClient connect(String broker) throws MqttException {
        MqttClient client = new MqttClient(broker, MqttClient.generateClientId(), new MemoryPersistence());
        client.setTimeToWait(60_000);
        client.connect();
        return client;
    }

    private Queue<MqttMessage> queue(String topic) {
        return heard.computeIfAbsent(topic, name -> new ConcurrentLinkedQueue<>());
    }

    @Override
    public void close() throws MqttException {
        for (MqttClient client : List.of(subscriber, publisher)) {
            try {
                if (client.isConnected()) {
                    client.disconnect(0);
                }
            } catch (MqttException e) {
                // The broker may close the socket before the client has noted that its DISCONNECT went out.
                if (e.getReasonCode() != MqttException.REASON_CODE_CONNECTION_LOST) {
                    throw e;
                }
            }
            client.close();
        }
    }
}
