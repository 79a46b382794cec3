package spindle.flatsat.internal.chip;

import com.google.auto.service.AutoService;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.World;

/** A navigation receiver that sends RMC and GGA once a second. */
@AutoService(Model.class)
public final class NmeaModel implements Model {
    private static final double EQUATOR_M = 6_378_137;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("ddMMuu", Locale.ROOT).withZone(ZoneOffset.UTC);

    private long lastSecond;

    @Override
    public Optional<String> driver() {
        return Optional.of("nmea");
    }

    @Override
    public void install(ModelContext context) {
        World world = context.world();
        Consumer<byte[]> port = context.onSerial("gnss.port", ignored -> {});
        context.eachStep(seconds -> world.utc()
                .filter(utc -> utc.getEpochSecond() != lastSecond)
                .ifPresent(utc -> {
                    lastSecond = utc.getEpochSecond();
                    port.accept(sentences(utc, world.measured().positionM()).getBytes(StandardCharsets.US_ASCII));
                }));
    }

    static String sentences(Instant utc, double[] position) {
        String time = TIME.format(utc);
        if (Double.isNaN(position[0])) {
            return line("GPRMC," + time + ",V,,,,,,," + DATE.format(utc) + ",,,N")
                    + line("GPGGA," + time + ",,,,,0,00,,,M,,M,,");
        }
        double squared = FLATTENING * (2 - FLATTENING);
        double fromAxis = StrictMath.hypot(position[0], position[1]);
        double latitude = StrictMath.atan2(position[2], fromAxis);
        double height = 0;
        for (int pass = 0; pass < 6; pass++) {
            double sine = StrictMath.sin(latitude);
            double normal = EQUATOR_M / Math.sqrt(1 - squared * sine * sine);
            height = fromAxis * StrictMath.cos(latitude) + position[2] * sine - EQUATOR_M * EQUATOR_M / normal;
            latitude = StrictMath.atan2(position[2] + squared * normal * sine, fromAxis);
        }
        String place =
                angle(latitude, 2, "N", "S") + "," + angle(StrictMath.atan2(position[1], position[0]), 3, "E", "W");
        return line("GPRMC," + time + ",A," + place + ",,," + DATE.format(utc) + ",,,A")
                + line(String.format(Locale.ROOT, "GPGGA,%s,%s,1,08,1.0,%.1f,M,0.0,M,,", time, place, height));
    }

    /* Whole units of 1e-5 minutes, so that rounding never writes 60 minutes. */
    private static String angle(double radians, int digits, String plus, String minus) {
        long units = Math.round(Math.abs(Math.toDegrees(radians)) * 6_000_000);
        String degrees = Long.toString(1000 + units / 6_000_000).substring(4 - digits);
        return String.format(
                Locale.ROOT,
                "%s%02d.%05d,%s",
                degrees,
                units / 100_000 % 60,
                units % 100_000,
                radians < 0 ? minus : plus);
    }

    private static String line(String body) {
        return String.format(Locale.ROOT, "$%s*%02X\r\n", body, body.chars().reduce(0, (sum, c) -> sum ^ c));
    }
}
