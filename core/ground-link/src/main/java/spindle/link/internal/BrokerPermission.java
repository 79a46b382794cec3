package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;

/**
 * Asks a broker whether it lets this user publish on a topic. In MQTT 3.1.1, which the link speaks, a broker may
 * acknowledge a message that it denies. MQTT 5 gives the reason, so this sends that version's CONNECT and PUBLISH.
 */
public enum BrokerPermission {
    ALLOWED,
    DENIED,
    /** The broker does not speak MQTT 5, or gave another answer. */
    UNKNOWN;

    private static final int CONNECT = 0x10;
    private static final int CONNACK = 0x20;
    private static final int PUBLISH_QOS_1 = 0x32;
    private static final int PUBACK = 0x40;
    private static final int DISCONNECT = 0xE0;
    private static final int FIRST_ERROR = 0x80;
    private static final int NOT_AUTHORIZED = 0x87;
    /** Under 128, the length of a received packet is one byte. */
    private static final int PACKET_LIMIT = 100;

    /** Publishes an empty JSON object, not retained, in a session of its own. */
    public static BrokerPermission ask(MqttSettings settings, String topic, Duration patience) {
        try (BrokerSocket socket = new BrokerSocket(PACKET_LIMIT)) {
            InetSocketAddress named = settings.address();
            socket.connect(new InetSocketAddress(named.getHostString(), named.getPort()), (int) patience.toMillis());
            socket.limitReads(patience);
            if (settings.secure()) {
                socket.secure(BrokerTls.context(settings.credentials()), named.getHostString());
            }
            OutputStream out = socket.getOutputStream();
            InputStream in = socket.getInputStream();
            send(out, CONNECT, connect(settings.credentials()));
            // MQTT 5, section 3.2.2: flags, then the reason code.
            if (reason(in, CONNACK, 1) != 0) {
                return UNKNOWN;
            }
            ByteArrayOutputStream publish = new ByteArrayOutputStream();
            text(publish, topic);
            // Section 3.3.2: the packet identifier 1, and no properties.
            publish.writeBytes(new byte[] {0, 1, 0, '{', '}'});
            send(out, PUBLISH_QOS_1, publish);
            // Section 3.4.2: the packet identifier, then the reason code.
            int reason = reason(in, PUBACK, 2);
            send(out, DISCONNECT, new ByteArrayOutputStream());
            return reason == NOT_AUTHORIZED ? DENIED : reason < FIRST_ERROR ? ALLOWED : UNKNOWN;
        } catch (IOException e) {
            return UNKNOWN;
        }
    }

    /** Section 3.1.2: version 5, a clean start, a keep-alive of 30 s, and no properties. */
    private static ByteArrayOutputStream connect(MqttCredentials credentials) throws IOException {
        Optional<String> user = credentials.user();
        Optional<String> password = BrokerSecrets.password(credentials);
        int flags = 0x02 | (user.isPresent() ? 0x80 : 0) | (password.isPresent() ? 0x40 : 0);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        text(body, "MQTT");
        body.writeBytes(new byte[] {5, (byte) flags, 0, 30, 0});
        text(body, "ground" + Long.toHexString(new SecureRandom().nextLong()));
        user.ifPresent(name -> text(body, name));
        password.ifPresent(secret -> text(body, secret));
        return body;
    }

    private static void text(ByteArrayOutputStream body, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        body.write(bytes.length >> Byte.SIZE);
        body.write(bytes.length);
        body.writeBytes(bytes);
    }

    private static void send(OutputStream out, int type, ByteArrayOutputStream body) throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(type);
        packet.writeBytes(MqttWireMessage.encodeMBI(body.size()));
        body.writeTo(packet);
        packet.writeTo(out);
        out.flush();
    }

    /** Reads a packet, and returns its reason code, which a broker may leave out for success. */
    private static int reason(InputStream in, int type, int offset) throws IOException {
        if (in.read() != type) {
            throw new IOException("the broker sent another packet, or none");
        }
        byte[] body = in.readNBytes(in.read());
        return body.length > offset ? Byte.toUnsignedInt(body[offset]) : 0;
    }
}
