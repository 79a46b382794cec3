package spindle.ground.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.radio.PacketForms;
import spindle.ground.internal.radio.RadioTransport;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.modem.Modem;

/** The options that put a radio in the broker's place. */
final class RadioOptions {
    @Option(
            names = "--radio",
            paramLabel = "PORT",
            description = "In place of --broker: a serial modem, sound, sound:NAME, or a recording FILE.wav.")
    private Optional<String> port = Optional.empty();

    @Option(
            names = "--dictionary",
            paramLabel = "FILE",
            description = "What `obc dictionary` prints. Telemetry from a radio is read by it.")
    private Optional<Path> dictionary = Optional.empty();

    @Option(names = "--baud", paramLabel = "N", description = "The serial modem's port. Default: 9600.")
    private int baud = 9600;

    @Option(names = "--bit-rate", paramLabel = "N", description = "As radio.bit_rate. Default: 1200.")
    private int bitRate = Modem.BASEBAND_BIT_RATE;

    @Option(names = "--satellite", paramLabel = "N", description = "As radio.satellite. Default: 255.")
    private int satellite = Frame.DEFAULT_SATELLITE;

    boolean chosen() {
        return port.isPresent();
    }

    boolean lacksDictionary() {
        return chosen() && dictionary.isEmpty();
    }

    Duration lag() {
        check();
        return chosen() ? RadioTransport.lag(bitRate) : Duration.ZERO;
    }

    /** Throws an IllegalArgumentException or an IOException that says what is wrong with the options. */
    Transport transport(Consumer<String> log) throws IOException {
        check();
        String name = port.orElseThrow();
        Modem.Port named = name.toLowerCase(Locale.ROOT).endsWith(".wav")
                ? new Modem.Wav(Path.of(name), 0)
                : Modem.port(name, baud, 1);
        if (named instanceof Modem.Serial) {
            require(
                    baud * 8L >= bitRate * 10L,
                    "--baud is too slow for --bit-rate; a byte takes ten bits on a serial line");
        } else {
            require(bitRate == Modem.BASEBAND_BIT_RATE, "--bit-rate must be 1200 for sound or a WAV file");
        }
        PacketForms forms =
                dictionary.isPresent() ? PacketForms.read(dictionary.get()) : PacketForms.withNoDictionary();
        return new RadioTransport(Modem.onGround(named, bitRate, System::nanoTime), bitRate, satellite, forms, log);
    }

    private void check() {
        require(bitRate >= 300 && bitRate <= 115_200, "--bit-rate must be from 300 to 115200");
        require(satellite >= 0 && satellite <= 255, "--satellite must be from 0 to 255");
        require(chosen() || dictionary.isEmpty(), "--dictionary goes with --radio; a broker has the spacecraft's own");
    }

    private static void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
