package spindle.flatsat.compatibility;

import java.io.IOException;
import spindle.flatsat.internal.demo.Broker;

/** An MQTT broker on a free loopback port. */
final class LocalBroker implements AutoCloseable {
    private final Broker broker;

    LocalBroker() throws IOException {
        broker = new Broker(0);
    }

    String url() {
        return broker.url();
    }

    @Override
    public void close() {
        broker.close();
    }
}
