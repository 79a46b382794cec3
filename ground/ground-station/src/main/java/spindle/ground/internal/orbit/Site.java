package spindle.ground.internal.orbit;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.settings.internal.Numbers;

/** Where the station's antenna is, and the elevation above which it reaches the spacecraft. */
public record Site(double latitudeRad, double longitudeRad, double heightM, double leastElevationRad) {
    private static final Pattern PLACE = Pattern.compile(
            "(?i)([-+]?[0-9.]+)\u00b0? ?([NS]?)[, ;]+([-+]?[0-9.]+)\u00b0? ?([EW]?)(?:[, ;]+([-+]?[0-9.]+) ?m?)?");

    /**
     * Reads a latitude and a longitude in degrees, and perhaps a height in metres.
     *
     * @throws IllegalArgumentException if the text is no place on Earth, or the elevation is out of range
     */
    public static Site parse(String text, double leastElevationDeg) {
        if (!(leastElevationDeg >= 0 && leastElevationDeg <= 89)) {
            throw new IllegalArgumentException("--min-elevation must be from 0 to 89 degrees");
        }
        Matcher place = PLACE.matcher(text.strip().replace('\u2212', '-'));
        if (place.matches()) {
            double latitude = signed(place.group(1), place.group(2), "S");
            double longitude = signed(place.group(3), place.group(4), "W");
            double height = place.group(5) == null ? 0 : signed(place.group(5), "", "-");
            if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && height > -500 && height < 10_000) {
                return new Site(
                        Math.toRadians(latitude), Math.toRadians(longitude), height, Math.toRadians(leastElevationDeg));
            }
        }
        throw new IllegalArgumentException(
                "--site " + text + " is no place on Earth; give the latitude and longitude in"
                        + " decimal degrees, and then the height in metres if you know it, as in 50.07,19.92,220");
    }

    /** A number with both a minus sign and a hemisphere could mean either, so it is not a number. */
    private static double signed(String digits, String hemisphere, String negative) {
        double number = Numbers.real(digits).orElse(Double.NaN);
        return !hemisphere.isEmpty() && number < 0
                ? Double.NaN
                : hemisphere.equalsIgnoreCase(negative) ? -number : number;
    }
}
