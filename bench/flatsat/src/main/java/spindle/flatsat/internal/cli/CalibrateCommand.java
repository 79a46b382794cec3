package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.app.internal.config.Calibration;
import spindle.flatsat.internal.calibration.FieldSample;
import spindle.flatsat.internal.calibration.MagnetometerFit;
import spindle.flatsat.internal.calibration.TelemetryLog;
import spindle.settings.internal.InvalidFileException;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

@Command(
        name = "calibrate",
        description = "Fits the magnetometer's calibration to logged telemetry.",
        sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "LOG",
            arity = "1..*",
            description = "Health or attitude telemetry: CSV, or lines of JSON.")
    private List<Path> logs = new ArrayList<>();

    @Option(
            names = "--field-ut",
            paramLabel = "X",
            description = "For a log from a bench: the strength of the local magnetic field, in microtesla.")
    private Optional<Double> fieldUt = Optional.empty();

    @Option(names = "--json", description = "Prints JSON instead of TOML.")
    private boolean json;

    @Override
    public Integer call() throws InvalidFileException, IOException {
        if (fieldUt.isPresent() && !(fieldUt.get() >= 1 && fieldUt.get() <= 1000)) {
            throw new ParameterException(
                    spec.commandLine(), "--field-ut takes 1 to 1000; the Earth's field is 25 to 65");
        }
        List<FieldSample> samples = new ArrayList<>();
        for (Path log : logs) {
            samples.addAll(TelemetryLog.read(log, fieldUt.isPresent()));
        }
        fieldUt.ifPresent(size ->
                samples.replaceAll(sample -> new FieldSample(sample.rawT(), size / 1e6, Vector3D.NaN, Double.NaN)));
        MagnetometerFit fit;
        try {
            fit = MagnetometerFit.of(samples);
        } catch (IllegalArgumentException e) {
            throw new IOException("there is no calibration: " + e.getMessage(), e);
        }
        Calibration found = fit.calibration();
        Map<String, @Nullable Object> keys =
                JsonForms.object("bias", brief(found.bias()), "scale", brief(found.scale()));
        if (fit.mounted()) {
            keys.put(
                    "mounting",
                    found.mounting().stream().map(CalibrateCommand::brief).toList());
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            keys.putAll(JsonForms.object(
                    "samples",
                    fit.samples(),
                    "outliers",
                    fit.outliers(),
                    "rms_before",
                    fit.beforeT(),
                    "rms_after",
                    fit.afterT()));
            out.println(Json.text(keys));
            return 0;
        }
        out.printf(
                Locale.ROOT,
                "# From %d readings, of which %d were outliers. The error in field strength was %.0f nT rms, and is now %.0f.%n",
                fit.samples() + fit.outliers(),
                fit.outliers(),
                fit.beforeT() * 1e9,
                fit.afterT() * 1e9);
        if (!fit.mounted()) {
            out.println("# The mounting is not fitted: that needs readings in orbit with the Sun in view.");
        }
        out.println("[magnetometer]");
        keys.forEach((key, value) -> out.println(key + " = " + value));
        return 0;
    }

    private static List<Double> brief(Vector3D vector) {
        return Arrays.stream(vector.toArray())
                .mapToObj(part -> new BigDecimal(part, new MathContext(6)).doubleValue())
                .toList();
    }
}
