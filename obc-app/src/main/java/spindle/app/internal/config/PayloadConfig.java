package spindle.app.internal.config;

import java.time.Duration;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.toml.Section;

/**
 * The payload's settings.
 *
 * @param attitudesRad the experiment's targets, as turns from where it began
 */
public record PayloadConfig(boolean autostart, Duration rateWindow, List<Vector3D> attitudesRad) {
    private static final List<double[]> TOUR =
            List.of(new double[] {90, 0, 0}, new double[] {0, 90, 0}, new double[] {0, 0, 90}, new double[] {0, 0, 0});

    static PayloadConfig read(Section payload) {
        boolean autostart = payload.flag("autostart", false);
        Duration window = FlightConfig.seconds(payload.number("rate_window_s", 1, 600, 30));
        Section slew = payload.table("slew");
        List<double[]> attitudes = slew.rows("attitudes_deg", 3, TOUR);
        if (attitudes.isEmpty() && slew.sound("attitudes_deg")) {
            slew.fault("attitudes_deg", "needs at least one attitude, such as [[90, 0, 0]]");
        }
        return new PayloadConfig(
                autostart,
                window,
                attitudes.stream()
                        .map(degrees -> new Vector3D(degrees).scalarMultiply(Math.PI / 180))
                        .toList());
    }
}
