package spindle.flatsat.internal.scenario;

import java.util.stream.Stream;
import spindle.app.internal.config.DeploymentConfig;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.physics.Spacecraft;

/** Follows the deployment as the release hardware and the sense lines show it. */
final class Stowage implements Observer {
    // A line must be asserted through the first 2 s of a start.
    private static final double DEBOUNCE_SECONDS = 1.8;
    private static final double MARGIN_SECONDS = 5;

    private final Bench bench;
    private final FaultHistory history;
    private final Deadlines deadlines;
    private final DeploymentConfig config;
    private final int all;
    private int tried;
    private boolean groundTest;
    private double attendedAt;
    private double clearSeconds;
    private boolean unburnable;
    private boolean declaredInOrbit;

    Stowage(Bench bench, FaultHistory history, Deadlines deadlines, boolean declaredInOrbit) {
        this.declaredInOrbit = declaredInOrbit;
        this.bench = bench;
        this.history = history;
        this.deadlines = deadlines;
        config = bench.config().deployment();
        all = (1 << bench.release().items().size()) - 1;
    }

    /** Returns the items that are still held, a bit for each. */
    int held() {
        return all & ~bench.release().released();
    }

    /** Returns whether the wait after release lasts, or an item is held that has not had its turn. */
    boolean stowed(double t) {
        return t < deadlines.releaseWait() || (held() & ~tried) != 0;
    }

    boolean groundTest() {
        return groundTest;
    }

    boolean declaredInOrbit() {
        return declaredInOrbit;
    }

    /** Returns whether flight's burns may have gone nowhere, because no bus took them. */
    boolean unburnable() {
        return unburnable;
    }

    boolean busesDead() {
        return !config.buses().isEmpty() && inUse().allMatch(bus -> history.inForceOn(bus, "release-dead"));
    }

    /** Returns whether nothing could tell flight that the release which its one sensor shows is false. */
    boolean falseRelease() {
        return all == 1 && inUse().allMatch(bus -> history.sinceOn(bus, 0, "release-reads-released"));
    }

    @Override
    public void started(double t, Flight flight) {
        groundTest = false;
        attendedAt = t;
        clearSeconds = 0;
    }

    @Override
    public void commanded(double t, String words) {
        attendedAt = t;
        clearSeconds = 0;
        declaredInOrbit |= words.equals("preflight in-orbit");
    }

    @Override
    public void inspect(double t) {
        if (config.settings().isEmpty()) {
            return;
        }
        tried |= bench.release().burning();
        unburnable |= t >= deadlines.releaseWait() && busesDead();
        boolean asserted = (config.umbilical().isPresent() && history.inForce("umbilical"))
                || (config.charger().isPresent() && history.inForce("charger"));
        groundTest |= asserted && history.running() && t - history.startedAt() <= DEBOUNCE_SECONDS;
        clearSeconds += asserted ? 0 : 1;
        // Two lines, or a field that stands still, show the ground for as long as they last.
        boolean limited = history.faults() <= 1 && bench.plant() instanceof Spacecraft;
        groundTest &= !limited
                || Double.isInfinite(deadlines.groundTest())
                || (t - attendedAt < deadlines.groundTest() + MARGIN_SECONDS
                        && clearSeconds < deadlines.pauseLimit() + MARGIN_SECONDS);
    }

    private Stream<String> inUse() {
        return config.buses().keySet().stream()
                .filter(bus -> config.use().equals(DeploymentConfig.ALL_BUSES)
                        || config.use().equals(bus));
    }
}
