package spindle.link.internal.radio.modem;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.board.SerialPortLink;
import spindle.board.internal.TcpLink;
import spindle.board.internal.sound.SoundInput;
import spindle.board.internal.sound.SoundOutput;
import spindle.board.internal.sound.WavInput;
import spindle.board.internal.sound.WavOutput;

/** The two ends of a radio. Making one touches no device. */
public record Modem(Optional<BitOutput> output, Optional<BitInput> input) {
    /** The one rate of sound devices and WAV files, and the usual one of a serial modem. */
    public static final int BASEBAND_BIT_RATE = 1200;

    private static final int HERTZ = BASEBAND_BIT_RATE * BasebandOutput.SAMPLES_PER_BIT;
    private static final Pattern TCP_ADDRESS = Pattern.compile("//([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");

    /** What one end is connected to. */
    public sealed interface Port {}

    /**
     * A serial modem.
     *
     * @param samplesPerBit of what it receives; 1 if it recovers the clock itself
     */
    public record Serial(String path, int baud, int samplesPerBit) implements Port {}

    /** A TNC's KISS server. */
    public record Tcp(String host, int port) implements Port {}

    /**
     * A sound device.
     *
     * @param name a part of its name, or empty for the default one
     */
    public record Sound(String name) implements Port {}

    /**
     * A WAV file.
     *
     * @param mostBytes the length at which writing stops
     */
    public record Wav(Path file, long mostBytes) implements Port {}

    /**
     * Reads {@code sound}, {@code sound:NAME}, {@code tcp://HOST:PORT}, or the path of a serial port.
     *
     * @throws IllegalArgumentException if a TCP address is malformed
     */
    public static Port port(String text, int baud, int samplesPerBit) {
        String[] parts = text.split(":", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("tcp")) {
            Matcher address = TCP_ADDRESS.matcher(parts[1]);
            int port = address.matches() ? Integer.parseInt(address.group(2)) : 0;
            if (port < 1 || port > 65_535) {
                throw new IllegalArgumentException("is not a TCP address; give one such as tcp://127.0.0.1:8001");
            }
            return new Tcp(address.group(1), port);
        }
        return parts[0].equalsIgnoreCase("sound")
                ? new Sound(parts.length == 1 ? "" : parts[1].strip())
                : new Serial(text, baud, samplesPerBit);
    }

    /** Returns the spacecraft's ends. Baseband is differential on the way down, and plain on the way up. */
    public static Modem onBoard(Port down, Optional<Port> up, int bitRate, LongSupplier clock) {
        Ends ends = new Ends(bitRate, clock);
        return new Modem(Optional.of(ends.output(down, true)), up.map(port -> ends.input(port, false)));
    }

    /** Returns the ground's ends. A WAV file is a recording, and takes no commands. */
    public static Modem onGround(Port port, int bitRate, LongSupplier clock) {
        Ends ends = new Ends(bitRate, clock);
        return new Modem(
                port instanceof Wav ? Optional.empty() : Optional.of(ends.output(port, false)),
                Optional.of(ends.input(port, true)));
    }

    private static final class Ends {
        private final Map<String, SerialModem> serials = new HashMap<>();
        private final int bitRate;
        private final LongSupplier clock;

        Ends(int bitRate, LongSupplier clock) {
            this.bitRate = bitRate;
            this.clock = clock;
        }

        BitOutput output(Port port, boolean differential) {
            if (port instanceof Tcp tcp) {
                return modem(tcp).output(new Backlog(bitRate, clock));
            }
            if (port instanceof Serial serial) {
                return modem(serial).output(new Backlog(bitRate, clock));
            }
            return new BasebandOutput(
                    port instanceof Wav wav
                            ? new WavOutput(wav.file(), HERTZ, wav.mostBytes(), clock)
                            : new SoundOutput(((Sound) port).name(), HERTZ),
                    differential);
        }

        BitInput input(Port port, boolean differential) {
            if (port instanceof Tcp tcp) {
                return modem(tcp).input(1);
            }
            if (port instanceof Serial serial) {
                return modem(serial).input(serial.samplesPerBit());
            }
            return new BasebandInput(
                    port instanceof Wav wav
                            ? new WavInput(wav.file(), HERTZ / 2)
                            : new SoundInput(((Sound) port).name(), HERTZ),
                    differential);
        }

        private SerialModem modem(Serial serial) {
            return serials.computeIfAbsent(
                    serial.path(), path -> new SerialModem(() -> new SerialPortLink(path, serial.baud())));
        }

        private SerialModem modem(Tcp tcp) {
            return serials.computeIfAbsent(
                    tcp.toString(), name -> new SerialModem(() -> new TcpLink(tcp.host(), tcp.port())));
        }
    }
}
