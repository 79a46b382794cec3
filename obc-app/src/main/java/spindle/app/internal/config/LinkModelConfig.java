package spindle.app.internal.config;

import java.util.List;
import java.util.Optional;
import spindle.settings.internal.Section;

/**
 * The simulated link between the spacecraft and the broker.
 *
 * @param loss the share of its frames that are lost, and so sent again
 * @param station the ground station, over which the link is up; without one or {@code passes}, it always is
 * @param passes the start and the length of each pass, in seconds of the run, in place of a station
 */
public record LinkModelConfig(
        double bytesPerSec,
        double roundTripSeconds,
        double loss,
        Optional<Station> station,
        List<List<Double>> passes) {
    /** A place on the ground, and the elevation above which it hears the spacecraft. */
    public record Station(double latitudeRad, double longitudeRad, double leastElevationRad) {}

    static Optional<LinkModelConfig> read(Section link) {
        if (!link.present()) {
            return Optional.empty();
        }
        Optional<Station> station = Optional.empty();
        if (link.has("station_deg")) {
            double[] place = link.numbers("station_deg", 2);
            if (Math.abs(place[0]) > 90 || Math.abs(place[1]) > 360) {
                link.fault("station_deg", "must be [latitude, longitude], within 90 and 360 degrees");
            }
            station = Optional.of(new Station(
                    Math.toRadians(place[0]),
                    Math.toRadians(place[1]),
                    Math.toRadians(link.number("min_elevation_deg", 0, 89, 5))));
        }
        List<double[]> passes = link.rows("passes_s", 2, List.of());
        if (passes.stream().anyMatch(pass -> pass[0] < 0 || pass[1] <= 0)
                || (station.isPresent() && !passes.isEmpty())) {
            link.fault("passes_s", "must be a [start, length] for each pass, and takes the place of station_deg");
        }
        return Optional.of(new LinkModelConfig(
                link.number("bit_rate", 300, 1e9, 9600) / Byte.SIZE,
                link.number("round_trip_s", 0, 10, 0.1),
                link.number("loss", 0, 0.5, 0),
                station,
                passes.stream().map(pass -> List.of(pass[0], pass[1])).toList()));
    }
}
