package spindle.wheeltool.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.TextFile;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.Slip;

@Command(name = "decode", description = "Explains captured bytes, raw or in hex. Needs no wheel.")
final class DecodeVerb extends Verb {
    private static final int MOST_BYTES = 1_000_000;

    @Parameters(paramLabel = "FILE|HEX", description = "A capture, or the bytes themselves; standard input by default.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "The wheel's model, so that registers, modes and channels are shown by name.")
    @Nullable
    String model;

    // Taken so that one set of options serves every verb.
    @Option(
            names = {"--port", "--address", "--baud"},
            hidden = true)
    List<String> unused = new ArrayList<>();

    @Override
    void run() throws IOException, InvalidFileException {
        WheelFamily family = model == null ? null : WheelModel.named(model).family();
        byte[] bytes = input();
        Slip decoder = new Slip();
        NspMessage message = new NspMessage();
        List<Map<String, Object>> frames = new ArrayList<>();
        StringJoiner text = new StringJoiner("\n");
        int start = 0;
        for (int at = 0; at <= bytes.length; at++) {
            // A capture may have been cut before its last FEND.
            byte next = at < bytes.length ? bytes[at] : (byte) Slip.FEND;
            Slip.Progress progress = decoder.accept(next, message);
            Map<String, Object> frame = new LinkedHashMap<>();
            frame.put("offset", start);
            frame.put("sound", progress == Slip.Progress.MESSAGE);
            if (progress == Slip.Progress.MESSAGE) {
                text.add(describe(message, family, frame));
                frames.add(frame);
            } else if (progress == Slip.Progress.DAMAGED) {
                text.add("damaged: " + (at - start) + " bytes at offset " + start + " fail the framing or the CRC");
                frames.add(frame);
            }
            start = next == (byte) Slip.FEND ? at + 1 : start;
        }
        print(frames, text.toString());
        if (frames.stream().noneMatch(frame -> frame.containsKey("command"))) {
            throw new IOException("no valid NSP frame is in these " + bytes.length
                    + " bytes; a frame begins and ends with the byte c0");
        }
    }

    private static String describe(NspMessage message, @Nullable WheelFamily family, Map<String, Object> frame) {
        frame.put("source", message.source());
        frame.put("destination", message.destination());
        frame.put("command", Decoded.command(message));
        StringJoiner text = new StringJoiner(" ")
                .add(Straps.hex(message.source()) + " > " + Straps.hex(message.destination()))
                .add(Decoded.command(message));
        List<String> bits = List.of("poll", "b", "ack");
        for (int i = 0; i < bits.size(); i++) {
            boolean set = (message.control() & (NspMessage.POLL >> i)) != 0;
            frame.put(bits.get(i), set);
            if (set) {
                text.add(bits.get(i));
            }
        }
        String meaning = Decoded.meaning(message, family);
        frame.put("data", HexFormat.of().formatHex(message.dataFrom(0)));
        frame.put("meaning", meaning);
        return text + (meaning.isEmpty() ? "" : ": " + meaning);
    }

    private byte[] input() throws IOException, InvalidFileException {
        if (words.isEmpty() || words.equals(List.of("-"))) {
            return read(System.in, "standard input");
        }
        if (words.size() == 1 && new File(words.get(0)).exists()) {
            Path file = Path.of(words.get(0));
            if (Files.isDirectory(file)) {
                throw new IllegalArgumentException(file + " is a folder, not a capture");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return read(in, file.toString());
            }
        }
        byte[] bytes = words.size() == 1 && words.get(0).matches("[^#]*/.*|[\\w.-]*\\.\\w+")
                ? new byte[0]
                : HexText.capture(String.join(" ", words));
        if (bytes.length == 0) {
            throw new IllegalArgumentException(words.get(0) + " is neither a file nor hex");
        }
        return bytes;
    }

    private static byte[] read(InputStream in, String name) throws IOException, InvalidFileException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new IllegalArgumentException(name + " is over the limit of 1 MB; split it");
        }
        // Frames are known by what they hold, since text in some encodings has the byte 0xC0 too.
        Slip decoder = new Slip();
        NspMessage message = new NspMessage();
        int ends = 0;
        for (byte next : bytes) {
            if (decoder.accept(next, message) == Slip.Progress.MESSAGE) {
                return bytes;
            }
            ends += next == (byte) Slip.FEND ? 1 : 0;
        }
        if (ends > 0 && bytes[0] == (byte) Slip.FEND) {
            return bytes;
        }
        return HexText.capture(TextFile.decode(bytes, Path.of(name)));
    }
}
