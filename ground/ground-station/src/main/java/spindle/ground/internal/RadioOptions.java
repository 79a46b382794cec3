package spindle.ground.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Option;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.radio.Framing;
import spindle.ground.internal.radio.GolfFraming;
import spindle.ground.internal.radio.KissFraming;
import spindle.ground.internal.radio.PacketForms;
import spindle.ground.internal.radio.RadioTransport;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.link.internal.radio.modem.Modem;

/** The options that put a radio in the broker's place. */
final class RadioOptions {
    /* What flight assumes of a TNC, by the defaults of radio.lead_in_s and radio.lead_out_s. */
    private static final Duration TNC_OVERHEAD = Duration.ofMillis(550);

    @Option(
            names = "--radio",
            paramLabel = "PORT",
            description =
                    "In place of --broker: a serial modem, sound, sound:NAME, or a recording FILE.wav. For KISS, a TNC's serial port or tcp://HOST:PORT.")
    private Optional<String> port = Optional.empty();

    @Option(
            names = "--dictionary",
            paramLabel = "FILE",
            description = "A file with the output of `obc dictionary`. It is needed to decode telemetry from a radio.")
    private Optional<Path> dictionary = Optional.empty();

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "The baud rate of the modem's serial port. Default: 9600.")
    private int baud = 9600;

    @Option(names = "--bit-rate", paramLabel = "N", description = "The spacecraft's radio.bit_rate. Default: 1200.")
    private int bitRate = Modem.BASEBAND_BIT_RATE;

    @Option(names = "--satellite", paramLabel = "N", description = "The spacecraft's radio.satellite. Default: 255.")
    private int satellite = Frame.DEFAULT_SATELLITE;

    @Option(
            names = "--framing",
            paramLabel = "NAME",
            description = "The spacecraft's radio.framing: golf or kiss. Default: golf.")
    private String framing = "golf";

    @Option(names = "--callsign", paramLabel = "CALL", description = "For KISS: this station's own callsign.")
    private Optional<String> callsign = Optional.empty();

    @Option(
            names = "--spacecraft-callsign",
            paramLabel = "CALL",
            description = "For KISS: the spacecraft's radio.callsign.")
    private Optional<String> spacecraftCallsign = Optional.empty();

    @Option(
            names = "--frame-bytes",
            paramLabel = "N",
            description = "For KISS: the spacecraft's radio.frame_bytes. Default: 256.")
    private int frameBytes = Ax25Settings.DEFAULT_FRAME_BYTES;

    boolean chosen() {
        return port.isPresent();
    }

    boolean lacksDictionary() {
        return chosen() && dictionary.isEmpty();
    }

    Duration lag() {
        check();
        return chosen() ? framing().lag() : Duration.ZERO;
    }

    /** Throws an IllegalArgumentException or an IOException that says what is wrong with the options. */
    Transport transport(Consumer<String> log) throws IOException {
        check();
        String name = port.orElseThrow();
        Modem.Port named = name.toLowerCase(Locale.ROOT).endsWith(".wav")
                ? new Modem.Wav(Path.of(name), 0)
                : named("--radio", name, text -> Modem.port(text, baud, 1));
        require(
                !kiss() || named instanceof Modem.Serial || named instanceof Modem.Tcp,
                "--framing kiss needs a TNC; give --radio its serial port or tcp://HOST:PORT");
        if (named instanceof Modem.Serial) {
            require(
                    baud * 8L >= bitRate * 10L,
                    "--baud is too slow for --bit-rate; a byte takes ten bits on a serial line");
        } else if (named instanceof Modem.Tcp) {
            require(kiss(), "--radio tcp://HOST:PORT needs --framing kiss");
        } else {
            require(bitRate == Modem.BASEBAND_BIT_RATE, "--bit-rate must be 1200 for sound or a WAV file");
        }
        PacketForms forms =
                dictionary.isPresent() ? PacketForms.read(dictionary.get()) : PacketForms.withNoDictionary();
        return new RadioTransport(Modem.onGround(named, bitRate, System::nanoTime), framing(), forms, log);
    }

    private boolean kiss() {
        return framing.equalsIgnoreCase("kiss");
    }

    private Framing framing() {
        if (!kiss()) {
            return new GolfFraming(bitRate, satellite);
        }
        require(
                callsign.isPresent() && spacecraftCallsign.isPresent(),
                "--framing kiss needs this station's --callsign, and --spacecraft-callsign");
        Callsign own = named("--callsign", callsign.orElseThrow(), Callsign::parse);
        Callsign spacecraft = named("--spacecraft-callsign", spacecraftCallsign.orElseThrow(), Callsign::parse);
        require(
                !own.equals(spacecraft),
                "--callsign is the spacecraft's; give this station its own, or another number after a hyphen");
        return new KissFraming(new Ax25Settings(own, spacecraft, frameBytes, bitRate, TNC_OVERHEAD));
    }

    private static <T> T named(String option, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + " " + text + " " + e.getMessage(), e);
        }
    }

    private void check() {
        require(bitRate >= 300 && bitRate <= 115_200, "--bit-rate must be from 300 to 115200");
        require(satellite >= 0 && satellite <= 255, "--satellite must be from 0 to 255");
        require(
                chosen() || dictionary.isEmpty(),
                "--dictionary needs --radio; with a broker, the spacecraft sends its own dictionary");
        require(kiss() || framing.equalsIgnoreCase("golf"), "--framing must be golf or kiss");
        require(chosen() || !kiss(), "--framing needs --radio");
        require(kiss() || (callsign.isEmpty() && spacecraftCallsign.isEmpty()), "a callsign needs --framing kiss");
        require(
                frameBytes >= Ax25Settings.LEAST_FRAME_BYTES && frameBytes <= Ax25Settings.MOST_FRAME_BYTES,
                "--frame-bytes must be from 64 to 1024");
    }

    private static void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
