package spindle.app.internal.config;

import java.time.Duration;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.modes.internal.ModeRow;
import spindle.settings.internal.Section;

/**
 * The payload's settings.
 *
 * @param patience how long a sensor may keep a mode waiting before it falls back
 * @param attitudesRad the slew experiment's targets, as turns from where it began
 */
public record PayloadConfig(
        boolean autostart,
        Duration rateWindow,
        Duration patience,
        Experiment experiment,
        List<Vector3D> attitudesRad,
        int logRecords,
        List<ModeRow> modes) {

    /** What EXPERIMENT does. */
    public enum Experiment {
        SLEW,
        FERROFLUID
    }

    private static final List<double[]> TOUR =
            List.of(new double[] {90, 0, 0}, new double[] {0, 90, 0}, new double[] {0, 0, 90}, new double[] {0, 0, 0});

    static PayloadConfig read(Section payload) {
        boolean autostart = payload.flag("autostart", false);
        Duration window = FlightConfig.seconds(payload.number("rate_window_s", 1, 600, 30));
        Section slew = payload.table("slew");
        List<double[]> attitudes = slew.rows("attitudes_deg", 3, TOUR);
        if (slew.sound("attitudes_deg")
                && (attitudes.isEmpty() || attitudes.stream().anyMatch(row -> new Vector3D(row).getNormInf() > 360))) {
            slew.fault("attitudes_deg", "needs at least one attitude, such as [[90, 0, 0]], and no angle over 360");
        }
        return new PayloadConfig(
                autostart,
                window,
                FlightConfig.seconds(payload.number("sensor_patience_s", 1, 1e6, 600)),
                payload.choice("experiment", Experiment.SLEW),
                attitudes.stream()
                        .map(degrees -> new Vector3D(degrees).scalarMultiply(Math.PI / 180))
                        .toList(),
                (int) payload.integer("log_records", 1, 1_000_000, 900),
                ModesConfig.read(payload));
    }
}
