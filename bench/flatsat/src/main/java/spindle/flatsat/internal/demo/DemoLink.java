package spindle.flatsat.internal.demo;

import java.time.Instant;
import java.util.Optional;
import spindle.app.internal.config.LinkModelConfig;
import spindle.flatsat.internal.channel.Passes;
import spindle.flatsat.internal.physics.Reading;
import spindle.ground.internal.orbit.PassPredictor;
import spindle.ground.internal.orbit.Site;

/** Decides when the demo's link is up. The bench's thread calls {@link #step}, and any thread the rest. */
final class DemoLink {
    /** Svalbard sees a polar orbit on nearly every revolution, so a visitor need not wait long for a pass. */
    private static final LinkModelConfig.Station USUAL_SITE =
            new LinkModelConfig.Station(Math.toRadians(78.2), Math.toRadians(15.4), Math.toRadians(5));

    private static final double LONGEST_SKIP_SECONDS = 86_400;

    private final Optional<LinkModelConfig> schedule;
    private final LinkModelConfig.Station site;
    private final boolean realTime;
    private final PassPredictor predictor;
    private volatile Instant utc;
    private volatile boolean passesOnly;
    private volatile boolean skipping;
    private boolean wasInView;
    private double pacedUntilSeconds;

    /** The link is up only in passes if the model has a station or a list of passes. */
    DemoLink(Optional<LinkModelConfig> model, Instant start, boolean realTime) {
        this.realTime = realTime;
        schedule = model.filter(link -> !link.passes().isEmpty());
        site = model.flatMap(LinkModelConfig::station).orElse(USUAL_SITE);
        utc = start;
        predictor = new PassPredictor(
                () -> utc,
                Optional.of(new Site(site.latitudeRad(), site.longitudeRad(), 0, site.leastElevationRad()))
                        .filter(any -> schedule.isEmpty()),
                Optional.empty());
        setPassesOnly(
                schedule.isPresent() || model.flatMap(LinkModelConfig::station).isPresent());
    }

    /** Returns the station's predictor, which runs on the simulated clock. */
    PassPredictor predictor() {
        return predictor;
    }

    /** Returns whether the link is up at the end of one of the plant's steps. */
    boolean step(double seconds, Reading now) {
        now.utc().ifPresent(time -> utc = time);
        boolean inView =
                schedule.map(model -> Passes.inView(model, seconds, now)).orElseGet(() -> Passes.inView(site, now));
        if (!skipping) {
            pacedUntilSeconds = seconds;
        } else if ((inView && !wasInView) || seconds - pacedUntilSeconds > LONGEST_SKIP_SECONDS) {
            skipping = false;
        }
        wasInView = inView;
        return !skipping && (inView || !passesOnly);
    }

    boolean passesOnly() {
        return passesOnly;
    }

    void setPassesOnly(boolean only) {
        passesOnly = only;
        skipping = false;
        predictor.setContinuous(!only);
    }

    boolean skipping() {
        return skipping;
    }

    void skipToPass() {
        if (realTime) {
            throw new IllegalArgumentException("real devices live in real time, so this demo cannot skip ahead");
        }
        setPassesOnly(true);
        skipping = true;
    }
}
