package spindle.flatsat.internal.demo;

import java.io.IOException;
import java.nio.file.Path;
import spindle.flatsat.internal.bench.Bench;
import spindle.ground.internal.StatusPage;
import spindle.link.internal.CommandKey;

/** The demo's ground station. */
final class DemoGround implements AutoCloseable {
    private final StatusPage page;

    DemoGround(String broker, String id, CommandKey key, Path state, int httpPort) throws IOException {
        page = new StatusPage(broker, id, httpPort);
    }

    int port() {
        return page.port();
    }

    /** Is called on the bench's thread between two slices of the run. */
    void serve(Bench bench) {}

    @Override
    public void close() {
        page.close();
    }
}
