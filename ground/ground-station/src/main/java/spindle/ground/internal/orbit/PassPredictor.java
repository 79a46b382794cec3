package spindle.ground.internal.orbit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.errors.OrekitException;
import spindle.adcs.internal.orbit.Earth;
import spindle.adcs.internal.orbit.OrbitState;
import spindle.adcs.internal.orbit.TleText;
import spindle.ground.internal.command.Messages;
import spindle.settings.internal.Times;

/** Predicts the ground track and the passes, from a file of elements or else from the orbit in the last health record. */
public final class PassPredictor {
    private static final Duration BEHIND = Duration.ofMinutes(40);
    private static final Duration TRACK_AHEAD = Duration.ofMinutes(110);
    private static final Duration PASSES_AHEAD = Duration.ofHours(24);
    private static final Duration TRACK_STEP = Duration.ofSeconds(30);
    private static final double SAME_ORBIT_M = 20e3;
    private static final Duration RENEWAL = Duration.ofMinutes(10);

    /** This orbit is propagated with no drag at all, so it goes stale sooner than elements do. */
    private static final Duration STALE_TELEMETRY = Duration.ofDays(3);

    private static final Duration UNUSABLE_TELEMETRY = Duration.ofDays(30);
    /** The link needs some of the start of a pass to come up, and fades before its end. */
    private static final Duration MARGIN = Duration.ofSeconds(90);

    /** What is known of the orbit. */
    private sealed interface Basis {
        Instant epoch();

        /** Returns nothing if it is of no use at that time. */
        Optional<Trajectory> trajectory(Instant utc);
    }

    private record Elements(TleText text) implements Basis {
        @Override
        public Instant epoch() {
            return text.epoch();
        }

        @Override
        public Optional<Trajectory> trajectory(Instant utc) {
            return Optional.of(Trajectory.of(text));
        }
    }

    private record Fix(Instant epoch, OrbitState state) implements Basis {
        @Override
        public Optional<Trajectory> trajectory(Instant utc) {
            return Duration.between(epoch, utc).abs().compareTo(UNUSABLE_TELEMETRY) > 0
                    ? Optional.empty()
                    : Optional.of(Trajectory.of(state, epoch));
        }
    }

    private record Forecast(
            Instant made, Optional<Basis> basis, Optional<Trajectory> trajectory, List<Pass> passes, ObjectNode json) {}

    private final InstantSource clock;
    private final Optional<Site> site;
    private final Optional<OrbitFile> file;
    private volatile @Nullable Fix fix;
    private volatile boolean continuous;
    private @Nullable Forecast forecast;

    /** With no site, the link is taken to be up all the time, as on a bench. */
    public PassPredictor(InstantSource clock, Optional<Site> site, Optional<OrbitFile> file) {
        this.clock = clock;
        this.site = site;
        this.file = file;
        continuous = site.isEmpty();
    }

    /** Returns one for a bench: the system's clock, no site and no elements. */
    public static PassPredictor forBench() {
        return new PassPredictor(InstantSource.system(), Optional.empty(), Optional.empty());
    }

    /** Returns the station's UTC, which in the demo is simulated. */
    public Instant now() {
        return clock.instant();
    }

    /** Says whether the link is up between passes too, as the demo's can be. */
    public void setContinuous(boolean always) {
        continuous = always;
    }

    /** Takes the orbit from a health record, if that has one. */
    public void heard(JsonNode health) {
        OrbitState state = new OrbitState(vector(health, "orbit.position."), vector(health, "orbit.velocity."));
        if (state.positionM().getNorm() > Earth.RADIUS_M
                && !state.velocityMPerSec().isNaN()) {
            Times.utc(health.path("utc").asText()).ifPresent(utc -> fix = new Fix(utc, state));
        }
    }

    /** Returns whether silence now would be a fault. It would not be while the passes are unknown. */
    public boolean contactExpected() {
        Instant now = now();
        return continuous
                || forecast(now).passes().stream()
                        .anyMatch(pass -> now.isAfter(pass.rise().plus(MARGIN))
                                && now.isBefore(pass.set().minus(MARGIN)));
    }

    /** Returns the track, the passes, and what they rest on. */
    public ObjectNode toJson() {
        ObjectNode json = forecast(now()).json().deepCopy().put("continuous", continuous);
        file.flatMap(OrbitFile::problem).ifPresent(problem -> json.put("problem", problem));
        return json;
    }

    /** Returns the position and velocity at a time, if the orbit is known then. */
    public Optional<OrbitState> at(Instant utc) {
        try {
            return basis().flatMap(basis -> basis.trajectory(utc)).map(trajectory -> trajectory.at(utc));
        } catch (OrekitException | MathRuntimeException | IllegalArgumentException decayed) {
            return Optional.empty();
        }
    }

    private Optional<Basis> basis() {
        return file.<Basis>map(known -> new Elements(known.elements())).or(() -> Optional.ofNullable(fix));
    }

    private synchronized Forecast forecast(Instant now) {
        Optional<Basis> basis = basis();
        Forecast last = forecast;
        if (last == null
                || Duration.between(last.made(), now).abs().compareTo(RENEWAL) > 0
                || !stillHolds(last, basis)) {
            last = predict(basis, now);
        }
        forecast = new Forecast(last.made(), basis, last.trajectory(), last.passes(), last.json());
        return forecast;
    }

    /** Each health record brings a new fix, which is nearly always on the orbit that is known. */
    private static boolean stillHolds(Forecast last, Optional<Basis> basis) {
        try {
            return last.basis().equals(basis)
                    || (basis.orElse(null) instanceof Fix next
                            && Duration.between(last.made(), next.epoch()).abs().compareTo(RENEWAL) < 0
                            && last.trajectory()
                                    .filter(known -> known.at(next.epoch())
                                                    .positionM()
                                                    .distance(next.state().positionM())
                                            < SAME_ORBIT_M)
                                    .isPresent());
        } catch (OrekitException | MathRuntimeException e) {
            return false;
        }
    }

    private Forecast predict(Optional<Basis> basis, Instant now) {
        ObjectNode json = Messages.object().put("made", now.toString());
        site.ifPresent(place -> json.putObject("site")
                .put("latitude_deg", Math.toDegrees(place.latitudeRad()))
                .put("longitude_deg", Math.toDegrees(place.longitudeRad()))
                .put("min_elevation_deg", Math.toDegrees(place.leastElevationRad())));
        List<Pass> passes = List.of();
        Optional<Trajectory> forFixes = Optional.empty();
        try {
            Optional<Trajectory> trajectory = basis.flatMap(known -> known.trajectory(now));
            if (trajectory.isEmpty()) {
                json.put(
                        "problem",
                        "the orbit is not known; give the station --orbit FILE, or give the spacecraft its orbit");
            } else {
                describe(basis.orElseThrow().epoch(), now, json);
                json.set("track", track(trajectory.get(), now));
                passes = site.map(place -> trajectory.get().passes(place, now.minus(BEHIND), now.plus(PASSES_AHEAD)))
                        .orElse(List.of());
                forFixes = basis.flatMap(known -> known.trajectory(now));
            }
        } catch (OrekitException | MathRuntimeException | IllegalArgumentException e) {
            json.put("problem", "the orbit cannot be propagated to the present: " + e.getMessage());
        }
        json.putArray("passes").addAll(passes.stream().map(Pass::toJson).toList());
        return new Forecast(now, basis, forFixes, passes, json);
    }

    private void describe(Instant epoch, Instant now, ObjectNode json) {
        Duration age = Duration.between(epoch, now).abs();
        json.put("source", file.isPresent() ? "file" : "telemetry").put("epoch", epoch.toString());
        if (age.compareTo(file.isPresent() ? TleText.STALE : STALE_TELEMETRY) > 0) {
            json.put(
                    "problem",
                    "the orbit is " + age.toDays() + " days old, so the passes may be minutes off;"
                            + " give the station newer elements with --orbit FILE");
        }
    }

    /** Each point is Unix seconds, latitude and longitude in degrees, and height in metres. */
    private static ArrayNode track(Trajectory trajectory, Instant now) {
        ArrayNode track = JsonNodeFactory.instance.arrayNode();
        for (Instant at = now.minus(BEHIND); at.isBefore(now.plus(TRACK_AHEAD)); at = at.plus(TRACK_STEP)) {
            GeodeticPoint point = trajectory.subPoint(at);
            track.addArray()
                    .add(at.toEpochMilli() / 1e3)
                    .add(Math.toDegrees(point.getLatitude()))
                    .add(Math.toDegrees(point.getLongitude()))
                    .add(Math.round(point.getAltitude()));
        }
        return track;
    }

    private static Vector3D vector(JsonNode health, String prefix) {
        JsonNode values = health.path("values");
        return new Vector3D(Stream.of("x", "y", "z")
                .mapToDouble(axis -> values.path(prefix + axis).asDouble(Double.NaN))
                .toArray());
    }
}
