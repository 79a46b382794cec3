package spindle.app.internal.adcs;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Ephemeris;
import spindle.adcs.FieldModel;
import spindle.adcs.Surroundings;
import spindle.adcs.Tle;
import spindle.adcs.internal.orbit.TleText;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.runtime.Calendar;
import spindle.board.internal.Gnss;
import spindle.board.internal.Worker;
import spindle.scheduler.MonotonicClock;
import spindle.settings.internal.TextFile;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/**
 * Keeps the orbit, the field model and the time that they go by. All that is slow to load, the ADCS's own classes and
 * Orekit among it, is loaded by a worker once the wheels have had their first cycle.
 */
final class References {
    private static final long GNSS_TIME_NANOS = Duration.ofHours(3).toNanos();
    private static final double OLD_TLE_SECONDS = TleText.STALE.toSeconds();

    private final Services services;
    private final Calendar calendar;
    private final MonotonicClock clock;
    private final Loader loader;

    private final EventType changed;
    private final EventType problem;
    private @Nullable Ephemeris ephemeris;
    private @Nullable FieldModel field;
    private boolean begun;
    private Optional<String> tle = Optional.empty();
    private String object = "";
    private @Nullable Instant fixUtc;
    private long fixNanos;
    private Ephemeris.Source source = Ephemeris.Source.NONE;
    private Optional<Surroundings> latest = Optional.empty();
    private boolean fieldWarned;
    private boolean tleWarned;
    private long refusedFixes;

    References(Services services, Calendar calendar, MonotonicClock clock, Worker worker) {
        this.services = services;
        this.calendar = calendar;
        this.clock = clock;

        loader = new Loader(worker);
        Dictionary dictionary = services.dictionary();
        changed = dictionary.event(
                "orbit.source", Severity.INFO, "The source of the orbit changed to GNSS, a TLE or none", "source");
        problem = dictionary.event(
                "orbit.problem", Severity.WARNING, "A TLE or the field model is old or unusable", "what");
        dictionary.text("orbit.source", "Where the orbit comes from", () -> source.name());
        dictionary.real(
                "orbit.age",
                "s",
                "Time since the last GNSS fix, or since the TLE's epoch",
                () -> ephemeris == null || latest.isEmpty() ? Double.NaN : ephemeris.ageSeconds());
        dictionary.real(
                "orbit.eclipse",
                "",
                "1 in the Earth's shadow, and 0 in sunlight",
                () -> latest.map(around -> around.eclipsed() ? 1.0 : 0.0).orElse(Double.NaN));
        declare(dictionary, "orbit.position", "m", "Position in TEME", Surroundings::positionM);
        declare(dictionary, "orbit.velocity", "m/s", "Velocity in TEME", Surroundings::velocityMPerSec);
        dictionary.count(
                "orbit.refused_fixes",
                "GNSS fixes rejected as not in orbit, or as too far from the previous fix in position or time",
                () -> refusedFixes);
    }

    boolean loaded() {
        return ephemeris != null;
    }

    void step(Measurements measurements) {
        /* The first step comes just before the first wheel cycle, and does no more than this. */
        if (!begun) {
            begun = true;
            loader.add(this::builtIn, problem::raise);
            return;
        }
        loader.step();
        Ephemeris known = ephemeris;
        if (known != null) {
            measurements.takeFix().ifPresent(fix -> take(known, fix, measurements.fixNanos()));
            if (!tle.equals(services.config().adcs().tle())
                    || !object.equals(services.config().adcs().orbitObject())) {
                loadTle(known);
            }
        }
    }

    /** Returns the surroundings at a recent time. An orbit from recent fixes goes by their time, even after `time set`. */
    Optional<Surroundings> at(long nanos) {
        Optional<Instant> utc = fixUtc != null && nanos - fixNanos < GNSS_TIME_NANOS
                ? Optional.of(fixUtc.plusNanos(nanos - fixNanos))
                : calendar.trusted().map(now -> now.plusNanos(nanos - clock.nanos()));
        Ephemeris known = requireNonNull(ephemeris);
        latest = utc.flatMap(known::at);
        Ephemeris.Source now = latest.isPresent() ? known.source() : Ephemeris.Source.NONE;
        if (now != source) {
            source = now;
            changed.raise(now);
        }
        if (latest.isPresent() && !fieldWarned && !requireNonNull(field).covers(utc.orElseThrow())) {
            fieldWarned = true;
            problem.raise("the date is outside the years of the field model (" + field
                    + "); set adcs.field_file to a newer model");
        }
        if (source == Ephemeris.Source.TLE && !tleWarned && known.ageSeconds() > OLD_TLE_SECONDS) {
            tleWarned = true;
            problem.raise("the TLE's epoch is " + Math.round(known.ageSeconds() / 86_400)
                    + " days from now; send a newer TLE");
        }
        return latest;
    }

    private void declare(
            Dictionary dictionary, String name, String unit, String what, Function<Surroundings, Vector3D> part) {
        for (int i = 0; i < 3; i++) {
            int axis = i;
            dictionary.real(
                    name + "." + "xyz".charAt(axis),
                    unit,
                    what,
                    () -> latest.map(around -> part.apply(around).toArray()[axis])
                            .orElse(Double.NaN));
        }
    }

    private Runnable builtIn() {
        FieldModel model = FieldModel.wmm2025();
        Warmup.run(model);
        return () -> {
            Ephemeris known = new Ephemeris(model);
            ephemeris = known;
            field = model;
            loadTle(known);
            services.config().adcs().fieldFile().ifPresent(file -> loadField(known, file));
        };
    }

    private void loadField(Ephemeris known, Path file) {
        loader.add(
                () -> {
                    FieldModel model = FieldModel.parse(TextFile.read(file));
                    return () -> {
                        known.useField(model);
                        field = model;
                        fieldWarned = false;
                    };
                },
                why -> problem.raise("WMM2025 is used, because adcs.field_file cannot be used: " + why));
    }

    private void loadTle(Ephemeris known) {
        tle = services.config().adcs().tle();
        object = services.config().adcs().orbitObject();
        Optional<String> text = tle;
        String chosen = object;
        Optional<Path> file = services.config().adcs().tleFile();
        loader.add(
                () -> {
                    Tle elements = text.isPresent() || file.isPresent()
                            ? Tle.parse(text.isPresent() ? text.get() : TextFile.read(file.get()), chosen)
                            : null;
                    if (elements != null) {
                        Warmup.run(elements);
                    }
                    return () -> {
                        known.useTle(elements);
                        tleWarned = false;
                    };
                },
                why -> problem.raise((text.isPresent() ? "orbit.tle" : "orbit.tle_file") + " is not used: " + why));
    }

    private void take(Ephemeris known, Gnss.Fix fix, long nanos) {
        /* The calendar is asked first, because a receiver on a bench is in no orbit, but still knows the time. */
        if (!calendar.takeFix(fix.utc(), nanos)) {
            refusedFixes++;
            return;
        }
        Vector3D position = vector(fix.position());
        Vector3D velocity = fix.velocity().map(References::vector).orElse(Vector3D.NaN);
        boolean believed = fix.frame() == Gnss.Frame.TEME
                ? known.fix(fix.utc(), position, velocity)
                : known.earthFixedFix(fix.utc(), position, velocity);
        refusedFixes += believed ? 0 : 1;
        if (believed) {
            fixUtc = fix.utc();
            fixNanos = nanos;
        }
    }

    private static Vector3D vector(Gnss.Triple triple) {
        return new Vector3D(triple.x(), triple.y(), triple.z());
    }
}
