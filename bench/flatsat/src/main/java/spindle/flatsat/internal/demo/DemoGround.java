package spindle.flatsat.internal.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import spindle.flatsat.internal.bench.Bench;
import spindle.ground.internal.compact.BrokerTransport;
import spindle.ground.internal.sequence.Simulator;
import spindle.ground.internal.station.GroundStation;
import spindle.ground.internal.web.WebPage;
import spindle.link.internal.MqttSettings;

/** The demo's ground station, whose page can also do harm to the bench. */
final class DemoGround implements AutoCloseable {
    /** A day of health at the demo's usual speed would otherwise take gigabytes. */
    private static final long KEEP_LIVE = 10_000;

    private final BenchControls controls;
    private final WebPage page;
    private final GroundStation station;

    DemoGround(String broker, String id, Path keyFile, Path folder, int httpPort, DemoLink link, Simulator simulator)
            throws IOException {
        controls = new BenchControls(link);
        page = new WebPage(new InetSocketAddress(InetAddress.getLoopbackAddress(), httpPort), Optional.empty());
        try {
            station = new GroundStation(
                    new GroundStation.Settings(
                            id, keyFile, folder, GroundStation.Initiative.FILL_AND_RELEASE, KEEP_LIVE),
                    BrokerTransport.forStation(new MqttSettings(broker), id, false),
                    link.predictor(),
                    line -> System.err.println("ground: " + line));
        } catch (IOException e) {
            page.close();
            throw e;
        }
        page.serve(station, Optional.of(simulator), Optional.of(controls));
    }

    int port() {
        return page.port();
    }

    /** Is called on the bench's thread between two slices of the run. */
    void serve(Bench bench) {
        controls.serve(bench);
    }

    @Override
    public void close() {
        page.close();
        station.close();
    }
}
