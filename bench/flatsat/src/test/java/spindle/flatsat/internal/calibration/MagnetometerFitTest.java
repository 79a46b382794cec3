package spindle.flatsat.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.adcs.internal.Attitudes;

class MagnetometerFitTest {
    private static final Vector3D BIAS = new Vector3D(12e-6, -30e-6, 4e-6);

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    @Test
    void aSensorThatIsTurnedStretchedAndBiasedIsMended() {
        Rotation turn = Attitudes.turn(new Vector3D(1.5, 0.2, -0.4));
        List<FieldSample> samples = samples(turn, this::direction);
        samples.set(7, new FieldSample(BIAS, 4e-5, Vector3D.NaN, Double.NaN));
        MagnetometerFit fit = MagnetometerFit.of(samples);
        Vector3D field = new Vector3D(2e-5, -1e-5, 3e-5);
        assertThat(fit.calibration().apply(raw(turn, field)).distance(field)).isLessThan(100e-9);
        assertThat(fit.calibration().scale().toArray())
                .containsExactly(new double[] {1 / 1.1, 1 / 0.95, 1}, within(0.003));
        assertThat(fit.outliers()).isOne();
    }

    @Test
    void withoutTheSunOnlyBiasAndScaleAreFitted() {
        MagnetometerFit fit = MagnetometerFit.of(samples(Rotation.IDENTITY, this::direction).stream()
                .map(sample -> new FieldSample(sample.rawT(), sample.sizeT(), Vector3D.NaN, Double.NaN))
                .toList());
        assertThat(fit.mounted()).isFalse();
        assertThat(fit.calibration().bias().distance(BIAS)).isLessThan(60e-9);
    }

    @Test
    void aFieldThatStaysInOnePlaneIsRefused() {
        assertThatThrownBy(() ->
                        MagnetometerFit.of(samples(Rotation.IDENTITY, () -> new Vector3D(random.nextDouble(7), 0))))
                .hasMessageContaining("did not turn enough");
    }

    @Test
    void aSpreadsheetsCsvReadsLikeLinesOfJson() throws Exception {
        Path csv = Files.writeString(
                folder.resolve("a.csv"),
                "\uFEFFnote;mag.quiet.x;mag.quiet.y;mag.quiet.z\r\n\"a;b\";1,5E-05;0;-2e-5\r\n;;;\r\n");
        Path json = Files.writeString(
                folder.resolve("a.jsonl"),
                "obc/sat1/tm/health {\"values\":{\"mag.quiet.x\":1.5e-5,\"mag.quiet.y\":0,\"mag.quiet.z\":-2e-5}}\n");
        assertThat(TelemetryLog.read(csv, true))
                .isEqualTo(TelemetryLog.read(json, true))
                .extracting(FieldSample::rawT)
                .containsExactly(new Vector3D(1.5e-5, 0, -2e-5));
    }

    @Test
    void aListFromPythonAndACellOfTwoLinesLoseNoReading() throws Exception {
        Path json = Files.writeString(folder.resolve("a.json"), """
                [{"values": {"mag.quiet.x": NaN, "mag.quiet.y": 0, "mag.quiet.z": 0}},
                 {"values": {
                   "mag.quiet.x": 1e-5, "mag.quiet.y": 0, "mag.quiet.z": 0, "other": Infinity,
                 }}, {"values": {"mag.quiet.x": 2e-5, "mag.quiet.y": 0, "mag.quiet.z": 0}}]
                """);
        Path csv = Files.writeString(
                folder.resolve("a.csv"),
                "note,mag.quiet.x,mag.quiet.y,mag.quiet.z\n\"a,\nb\",1e-5,0,0\n12\" cable,2e-5,0,0\n");
        for (Path log : List.of(csv, json)) {
            assertThat(TelemetryLog.read(log, true))
                    .extracting(sample -> sample.rawT().getX())
                    .containsExactly(1e-5, 2e-5);
        }
        Files.writeString(json, "\n{\"values\": {\"mag.quiet.x\": 1", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> TelemetryLog.read(json, true)).hasMessageContaining(":6: this JSON record is damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mag.quiet.x,mag.quiet.z,mag.model.size                       | 2e-5,2e-5,3e-5         | has no channel mag.quiet.y;
            mag.quiet.x,mag.quiet.y,mag.quiet.z                          | 2e-5,0,2e-5            | has no channel mag.model.size; on a bench
            mag.quiet.x,mag.quiet.y,mag.quiet.z,mag.model.size,mag.sun.x | 2e-5,0,2e-5,3e-5,1     | mag.sun.y, mag.sun.z, mag.model.sunward
            mag.quiet.x,mag.quiet.y,mag.quiet.z,mag.model.size           | 20,0,20,3e-5           | looks like microtesla
            mag.quiet.x,mag.quiet.y,mag.quiet.z,mag.model.size           | 0.2,0,0.2,3e-5         | looks like gauss
            mag.quiet.x,mag.quiet.y,mag.quiet.z,mag.model.size           | 2e-5,0,2e-5,30000      | mag.model.size must be in tesla
            """)
    void aMissingColumnOrAnotherUnitIsNamed(String header, String row, String words) throws Exception {
        Path csv = Files.writeString(folder.resolve("a.csv"), header + "\n" + row + "\n");
        assertThatThrownBy(() -> TelemetryLog.read(csv, false)).hasMessageContaining(words);
    }

    private List<FieldSample> samples(Rotation turn, Supplier<Vector3D> directions) {
        List<FieldSample> samples = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            Vector3D field = directions.get().scalarMultiply(random.nextDouble(2e-5, 5e-5));
            Vector3D sun = direction();
            samples.add(new FieldSample(
                    raw(turn, field).add(200e-9, direction()), field.getNorm(), sun, sun.dotProduct(field)));
        }
        return samples;
    }

    private static Vector3D raw(Rotation turn, Vector3D field) {
        Vector3D turned = turn.applyTo(field);
        return new Vector3D(1.1 * turned.getX(), 0.95 * turned.getY(), turned.getZ()).add(BIAS);
    }

    private Vector3D direction() {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalize();
    }
}
