package spindle.app.internal.config;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spindle.link.internal.radio.Ax25Transmitter;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.modem.Modem;
import spindle.settings.internal.Section;

/**
 * The radio.
 *
 * @param key the line that keys the transmitter
 * @param leadIn how long filler goes before a transmission's first frame
 * @param leadOut how long it goes after a beacon, for a modem that is behind its port
 * @param kiss nothing for Golf's framing
 */
public record RadioConfig(
        Modem.Port down,
        Optional<Modem.Port> up,
        int bitRate,
        Optional<PinName> key,
        Duration leadIn,
        Duration leadOut,
        int satellite,
        Optional<KissConfig> kiss) {
    /** How far ahead of the antenna bits are handed over. */
    public static final Duration AHEAD = Duration.ofMillis(500);

    private static final String SIM = "sim";
    private static final String NONE = "none";
    private static final String BEACON_TIMEOUT = "beacon_timeout_s";

    public boolean simulated() {
        return simulated(down);
    }

    boolean takesRealCommands() {
        return up.isPresent() && !simulated();
    }

    /** Returns how many bits are sent in some time. */
    public long bits(Duration time) {
        return time.toMillis() * bitRate / 1000;
    }

    /** Returns the serial ports, each with the key that names it. */
    public Map<String, String> serialPorts() {
        Map<String, String> keys = new LinkedHashMap<>();
        if (down instanceof Modem.Serial serial && !simulated()) {
            keys.put(serial.path(), "radio.port");
        }
        if (up.orElse(down) instanceof Modem.Serial serial && !simulated()) {
            keys.putIfAbsent(serial.path(), "radio.uplink_port");
        }
        return keys;
    }

    static Optional<RadioConfig> read(Section root, SurvivalConfig survival) {
        Section radio = root.table("radio");
        if (!radio.present()) {
            return Optional.empty();
        }
        int baud = (int) radio.integer("baud", 300, 4_000_000, 9600);
        int samples = (int) radio.integer("uplink_samples", 1, 64, 1);
        boolean recorded = radio.has("wav");
        if (recorded && radio.has("port")) {
            radio.fault(
                    "port",
                    "cannot be used together with radio.wav, which carries the downlink; name a receiver as uplink_port");
        }
        String port = recorded ? NONE : radio.text("port");
        String uplink = radio.text("uplink_port", port);
        int bitRate = (int) radio.integer("bit_rate", 300, 115_200, Modem.BASEBAND_BIT_RATE);
        Duration leadIn = FlightConfig.seconds(radio.number("lead_in_s", 0.05, 5, 0.5));
        Duration leadOut = FlightConfig.seconds(radio.number("lead_out_s", 0.02, 5, 0.05));
        RadioConfig config = new RadioConfig(
                recorded
                        ? new Modem.Wav(radio.path("wav"), radio.integer("wav_mb", 1, 2000, 256) * 1_000_000)
                        : port(radio, "port", port, baud, samples),
                uplink.equalsIgnoreCase(NONE)
                        ? Optional.empty()
                        : Optional.of(
                                port(radio, radio.has("uplink_port") ? "uplink_port" : "port", uplink, baud, samples)),
                bitRate,
                PinName.read(radio, "pin"),
                leadIn,
                leadOut,
                (int) radio.integer("satellite", 0, 255, Frame.DEFAULT_SATELLITE),
                KissConfig.read(radio, bitRate, leadIn.plus(leadOut)));
        config.checkPorts(radio, baud, samples);
        config.checkBeacon(root.table("spacecraft"), survival.modes().longestBeacon());
        return Optional.of(config);
    }

    private static Modem.Port port(Section radio, String key, String text, int baud, int samples) {
        try {
            return Modem.port(text, baud, samples);
        } catch (IllegalArgumentException e) {
            check(radio, key, false, String.valueOf(e.getMessage()));
            return new Modem.Serial(text, baud, samples);
        }
    }

    private static boolean simulated(Modem.Port port) {
        return port instanceof Modem.Serial serial && serial.path().equalsIgnoreCase(SIM);
    }

    private void checkPorts(Section radio, int baud, int samples) {
        List<Modem.Port> ports = Stream.concat(Stream.of(down), up.stream()).toList();
        boolean baseband = ports.stream().anyMatch(port -> port instanceof Modem.Sound || port instanceof Modem.Wav);
        check(
                radio,
                "port",
                kiss.isEmpty() || !(down instanceof Modem.Sound),
                "must be a TNC's serial port or tcp://HOST:PORT for KISS");
        check(
                radio,
                down instanceof Modem.Tcp ? "port" : "uplink_port",
                kiss.isPresent() || ports.stream().noneMatch(Modem.Tcp.class::isInstance),
                "can be a TCP address only with radio.framing = \"kiss\"");
        check(
                radio,
                "bit_rate",
                !baseband || bitRate == Modem.BASEBAND_BIT_RATE,
                "must be 1200 for sound or a WAV file");
        check(
                radio,
                "uplink_samples",
                samples == 1 || samples >= 4,
                "must be 1, or at least 4 so that the bit clock can be recovered");
        // A byte takes ten bits on a serial line.
        long least = (bitRate * 10L * (up.orElse(down) instanceof Modem.Serial ? samples : 1) + 7) / 8;
        check(
                radio,
                "baud",
                serialPorts().isEmpty() || baud >= least,
                "is too slow for the modem's bit rate; give " + least + " or more");
        check(
                radio,
                "uplink_port",
                up.stream().allMatch(port -> simulated(port) == simulated()),
                "and radio.port must both be \"sim\", or neither");
        check(
                radio,
                "pin",
                key.stream().allMatch(pin -> pin.gpio() || pin.simulated()),
                "must be one of the computer's own lines, which go low if the program crashes, such as \"gpio17\"");
    }

    /* At worst a frame of another mode has just been made when the beacon is called for. */
    private void checkBeacon(Section spacecraft, Duration timeout) {
        Duration longest = kiss.map(it -> Ax25Transmitter.longestBeacon(it.ax25(), it.listen()))
                .orElseGet(() -> Duration.ofMillis(3000L * Frame.BITS / bitRate)
                        .plus(leadIn)
                        .plus(leadOut)
                        .plus(AHEAD));
        long least = (long) Math.ceil((double) longest.toMillis() / 1000 + 0.5);
        check(
                spacecraft,
                BEACON_TIMEOUT,
                timeout.toSeconds() >= least,
                "is too short for a beacon at " + bitRate + " bit/s; give " + least + " or more");
    }

    private static void check(Section table, String key, boolean holds, String otherwise) {
        if (!holds && table.sound(key)) {
            table.fault(key, otherwise);
        }
    }
}
