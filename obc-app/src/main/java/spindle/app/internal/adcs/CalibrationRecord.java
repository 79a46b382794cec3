package spindle.app.internal.adcs;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spindle.adcs.internal.estimation.LearnedCalibration;
import spindle.app.internal.config.SensorConfig;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.settings.internal.Numbers;
import spindle.storage.internal.Fields;

/** Keeps what the filter has learnt of the sensors over restarts, as the stored record {@code adcs-calibration}. */
final class CalibrationRecord {
    private static final Duration EVERY = Duration.ofMinutes(10);
    private static final String FINGERPRINT = "fixed";
    private static final String TERM = "term.";

    private final Saved saved;
    private final Supplier<SensorConfig> sensors;
    private Fields fields;

    /** The source gives nothing while the filter is unsure, and the last calibration then stays. */
    CalibrationRecord(Store store, Supplier<SensorConfig> sensors, Supplier<Optional<LearnedCalibration>> source) {
        this.sensors = sensors;
        saved = store.open("adcs-calibration", 1);
        fields = saved.fields();
        saved.from(
                () -> {
                    source.get().ifPresent(this::take);
                    return fields;
                },
                EVERY);
    }

    /** Returns nothing if it was learnt on top of another fixed calibration. */
    Optional<LearnedCalibration> stored() {
        if (!fields.text(FINGERPRINT, "").equals(sensors.get().fingerprint())) {
            return Optional.empty();
        }
        Map<String, List<LearnedCalibration.Value>> terms = new TreeMap<>();
        fields.under(TERM).forEach((term, text) -> {
            double[] numbers = Arrays.stream(text.split(" ", -1))
                    .mapToDouble(word -> Numbers.real(word).orElse(Double.NaN))
                    .toArray();
            terms.put(
                    term,
                    IntStream.range(0, numbers.length / 2)
                            .mapToObj(i -> new LearnedCalibration.Value(numbers[2 * i], numbers[2 * i + 1]))
                            .toList());
        });
        return Optional.of(new LearnedCalibration(terms));
    }

    void forget() {
        fields = new Fields();
        saved.changed();
    }

    private void take(LearnedCalibration learned) {
        fields = new Fields().put(FINGERPRINT, sensors.get().fingerprint());
        learned.terms()
                .forEach((term, values) -> fields.put(
                        TERM + term,
                        values.stream()
                                .map(one -> (float) one.value() + " " + (float) one.sigma())
                                .collect(Collectors.joining(" "))));
    }
}
