package spindle.board.internal.nmea;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.GnssReceiver;
import spindle.board.SerialLink;

/** Makes a fix of an RMC sentence, which has the date, and the GGA sentence of the same time, which has the height. */
public final class NmeaReceiver implements GnssReceiver {
    /** The driver. */
    @AutoService(Driver.class)
    public static final class Provider implements Driver {
        @Override
        public String name() {
            return "nmea";
        }

        @Override
        public Class<GnssReceiver> kind() {
            return GnssReceiver.class;
        }

        @Override
        public GnssReceiver open(DriverContext context) {
            return new NmeaReceiver(context.serial(9600));
        }
    }

    /* The standard allows 82, and receivers that give more digits go past that. */
    private static final int LONGEST_LINE = 160;
    private static final int MOST_READS = 64;
    private static final double WGS84_RADIUS_M = 6_378_137;
    private static final double WGS84_ECCENTRICITY_SQUARED = 6.69437999014e-3;

    private final SerialLink link;
    private final byte[] chunk = new byte[512];
    private final StringBuilder line = new StringBuilder();
    private @Nullable Sentence rmc;
    private @Nullable Sentence gga;
    private @Nullable Fix newest;
    private long sentences;

    public NmeaReceiver(SerialLink link) {
        this.link = link;
    }

    @Override
    public Optional<Fix> poll() throws IOException {
        newest = null;
        int count = 1;
        for (int reads = 0; reads < MOST_READS && count > 0; reads++) {
            count = link.read(chunk, 0, chunk.length, link.nanos());
            for (int i = 0; i < count; i++) {
                take((char) (chunk[i] & 0xFF));
            }
        }
        return Optional.ofNullable(newest);
    }

    /** Returns how many sentences have had a right checksum. */
    public long sentences() {
        return sentences;
    }

    private void take(char c) {
        if (c == '\r' || c == '\n') {
            Sentence.of(line).ifPresent(this::take);
            line.setLength(0);
            return;
        }
        if (c == '$' || line.length() == LONGEST_LINE) {
            line.setLength(0);
        }
        line.append(c);
    }

    private void take(Sentence sentence) {
        sentences++;
        rmc = sentence.is("RMC") ? sentence : rmc;
        gga = sentence.is("GGA") ? sentence : gga;
        if (rmc != null && gga != null && rmc.number(1) == gga.number(1)) {
            newest = fix(rmc, gga).orElse(newest);
            rmc = null;
            gga = null;
        }
    }

    /* Qualities above 5 are dead reckoning, typed in or simulated. Fewer than four satellites give no height. */
    private static Optional<Fix> fix(Sentence rmc, Sentence gga) {
        double latitude = gga.radians(2, "N", "S", 90);
        double longitude = gga.radians(4, "E", "W", 180);
        double height = gga.number(9) + (gga.text(11).isEmpty() ? 0 : gga.number(11));
        boolean measured = rmc.text(2).equals("A") && gga.number(6) >= 1 && gga.number(6) <= 5 && gga.number(7) >= 4;
        if (!measured || Double.isNaN(latitude + longitude + height)) {
            return Optional.empty();
        }
        double sine = Math.sin(latitude);
        double normal = WGS84_RADIUS_M / Math.sqrt(1 - WGS84_ECCENTRICITY_SQUARED * sine * sine);
        double fromAxis = (normal + height) * Math.cos(latitude);
        double z = (normal * (1 - WGS84_ECCENTRICITY_SQUARED) + height) * sine;
        return rmc.utc(1, 9)
                .map(utc -> new Fix(utc, fromAxis * Math.cos(longitude), fromAxis * Math.sin(longitude), z));
    }
}
