package spindle.flatsat.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.internal.config.FlightConfig;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.settings.internal.Document;

/** Times DETUMBLING against the plain five-step law on the same spacecraft and seeds. It runs only when named. */
class DetumbleBenchmark {
    private static final int SEEDS = 20;

    @TempDir
    Path folder;

    @Test
    void flightTakesAtMostATenthLongerThanThePlainLaw() throws Exception {
        Path scenario = Home.flatsatConfig().resolveSibling("scenarios/long/detumble.toml");
        FlightConfig config = FlightConfig.read(Document.read(Home.flatsatConfig()));
        List<Double> ratios = new ArrayList<>();
        for (long seed = 0; seed < SEEDS; seed++) {
            Simulation.Options options =
                    new Simulation.Options(Optional.empty(), OptionalLong.of(seed), settings -> {});
            double flight = new Simulation(scenario, options)
                    .run(folder, (t, event) -> {})
                    .verdicts()
                    .get(0)
                    .figure();
            Start start = Start.read(Document.read(scenario).root().table("initial"), config, seed);
            double plain = plainSeconds(new Spacecraft(config, start, Collections.nCopies(4, 0.0), seed));
            System.out.printf(
                    Locale.ROOT,
                    "seed %d: flight %.0f s, plain law %.0f s, ratio %.3f%n",
                    seed,
                    flight,
                    plain,
                    flight / plain);
            ratios.add(flight / plain);
        }
        assertThat(ratios).allMatch(ratio -> ratio <= 1.1);
    }

    private static double plainSeconds(Spacecraft craft) {
        double gain = 2 * 1.107e-3 * (1 + Math.sin(Math.toRadians(97.4))) * 0.17;
        Vector3D field = Vector3D.ZERO;
        int step = 0;
        for (; Math.toDegrees(craft.body().rateRadPerSec().getNormInf()) > 5; step++) {
            Reading now = craft.sense().orElseThrow();
            field = step % 5 == 0
                    ? now.attitude().mag()
                    : Quaternion.turn(now.attitude().gyro().scalarMultiply(0.2)).toBody(field);
            double[] dipole = now.attitude()
                    .gyro()
                    .crossProduct(field)
                    .scalarMultiply(step % 5 == 4 ? 0 : gain / field.getNormSq())
                    .toArray();
            Actuation held = new Actuation(
                    Collections.nCopies(4, 0.0),
                    new Vector3D(Arrays.stream(dipole)
                            .map(part -> Math.max(-1.2, Math.min(1.2, part)))
                            .toArray()),
                    new FerroRing.Drive(0, 0, 0, Vector3D.ZERO),
                    0);
            craft.step(held);
            craft.step(held);
        }
        return step * 0.2;
    }
}
