package spindle.app.internal.config;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.settings.internal.Section;

/**
 * A radio that is a KISS TNC.
 *
 * @param listen the silence after each burst, in which a half-duplex radio can hear the ground
 */
public record KissConfig(Ax25Settings ax25, Duration listen) {
    private static final List<String> OWN_KEYS = List.of("callsign", "destination", "frame_bytes", "listen_s");

    private enum Framing {
        GOLF,
        KISS
    }

    /** Returns nothing for Golf's framing. */
    static Optional<KissConfig> read(Section radio, int bitRate, Duration overhead) {
        if (radio.choice("framing", Framing.GOLF) == Framing.GOLF) {
            refuse(radio, OWN_KEYS, "needs radio.framing = \"kiss\"");
            return Optional.empty();
        }
        refuse(radio, List.of("pin"), "cannot be used with KISS, because a TNC keys the transmitter itself");
        refuse(radio, List.of("satellite"), "cannot be used with KISS, where radio.callsign names the spacecraft");
        refuse(
                radio,
                List.of("wav", "uplink_port", "uplink_samples"),
                "cannot be used with KISS, because the TNC at radio.port both sends and receives");
        return Optional.of(new KissConfig(
                new Ax25Settings(
                        callsign(radio, "callsign", radio.text("callsign")),
                        callsign(radio, "destination", radio.text("destination", Callsign.CQ.toString())),
                        (int) radio.integer(
                                "frame_bytes",
                                Ax25Settings.LEAST_FRAME_BYTES,
                                Ax25Settings.MOST_FRAME_BYTES,
                                Ax25Settings.DEFAULT_FRAME_BYTES),
                        bitRate,
                        overhead),
                FlightConfig.seconds(radio.number("listen_s", 0, 60, 0))));
    }

    private static void refuse(Section radio, List<String> keys, String why) {
        keys.stream().filter(radio::has).forEach(key -> radio.fault(key, why));
    }

    private static Callsign callsign(Section radio, String key, String text) {
        try {
            return Callsign.parse(text);
        } catch (IllegalArgumentException e) {
            if (radio.sound(key)) {
                radio.fault(key, String.valueOf(e.getMessage()));
            }
            return Callsign.CQ;
        }
    }
}
