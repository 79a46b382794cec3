package spindle.flatsat.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A plain MQTT client that shares no code with the link. Its topics are those under {@code obc/sat1/}. */
public final class Observer implements AutoCloseable {
    private static final String ROOT = "obc/sat1/";

    public record Heard(String topic, String text, int qos, boolean retained) {}

    private final Queue<Heard> heard = new ConcurrentLinkedQueue<>();
    private final MqttClient client;

    public Observer(Mosquitto broker, String... topics) throws MqttException {
        this(broker.url(), topics);
    }

    public Observer(String url, String... topics) throws MqttException {
        client = new MqttClient(url, MqttClient.generateClientId(), new MemoryPersistence());
        client.setTimeToWait(60_000);
        client.connect();
        for (String filter : topics) {
            client.subscribe(
                    ROOT + filter,
                    1,
                    (topic, message) -> heard.add(new Heard(
                            topic.substring(ROOT.length()),
                            new String(
                                    message.getPayload(), topic.endsWith("/cmd") ? StandardCharsets.ISO_8859_1 : UTF_8),
                            message.getQos(),
                            message.isRetained())));
        }
    }

    public void publish(String topic, byte[] payload, boolean retained) throws MqttException {
        client.publish(ROOT + topic, payload, 1, retained);
    }

    public List<String> texts(String topic) {
        return heard.stream()
                .filter(message -> message.topic().equals(topic))
                .map(Heard::text)
                .toList();
    }

    /** Returns the first such message, once there is one. */
    public Heard await(String topic, String text) throws IOException, InterruptedException {
        Eventually.holds(text + " on " + topic, () -> texts(topic).contains(text));
        return heard.stream()
                .filter(message ->
                        message.topic().equals(topic) && message.text().equals(text))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() throws MqttException {
        if (client.isConnected()) {
            client.disconnect(0);
        }
        client.close();
    }
}
