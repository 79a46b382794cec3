package spindle.app.internal.adcs;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Adcs;
import spindle.adcs.AdcsSettings;
import spindle.adcs.Ephemeris;
import spindle.adcs.FieldModel;
import spindle.adcs.Goal;
import spindle.adcs.Readings;
import spindle.adcs.Surroundings;
import spindle.adcs.Tle;
import spindle.adcs.Wheel;

/** Runs the ADCS on made-up input and throws the result away, so that a worker loads its classes and not the flight thread. */
final class Warmup {
    private static final Instant WHEN = Instant.ofEpochSecond(1_780_000_000);

    private Warmup() {}

    static void run(FieldModel field) {
        Ephemeris ephemeris = new Ephemeris(field);
        ephemeris.fix(WHEN, new Vector3D(0, 7e6, 0), new Vector3D(0, 0, 7500));
        Optional<Surroundings> around = ephemeris.at(WHEN.plusSeconds(1));
        Vector3D ones = new Vector3D(1, 1, 1);
        List<Vector3D> axes = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K, ones);
        Adcs adcs = new Adcs(AdcsSettings.of(ones, axes, ones), (notice, reason) -> {});
        List<Wheel> wheels = Collections.nCopies(axes.size(), new Wheel(true, 0.1, 1, 0.1, 0.1, 0.1));
        List<Goal> goals = List.of(Goal.Plain.SUN, Goal.Plain.NADIR, Goal.Plain.NADIR, Goal.Plain.DETUMBLE);
        for (int step = 0; step < 4 * goals.size(); step++) {
            Surroundings truth = around.orElseThrow();
            adcs.observe(new Readings(step * Adcs.STEP_SECONDS, Vector3D.ZERO, truth.fieldT(), truth.sun()), around);
            adcs.steer(goals.get(step % goals.size()), wheels, step > goals.size());
        }
    }

    static void run(Tle tle) {
        Ephemeris ephemeris = new Ephemeris(FieldModel.wmm2025());
        ephemeris.useTle(tle);
        ephemeris.at(tle.epoch().plusSeconds(1));
    }
}
