package spindle.wheeltool.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spindle.wheel.Wheel;
import spindle.wheel.internal.nsp.NspMaster;

/** The processor's memory. */
final class MemoryVerbs {
    private static final int MOST_IMAGE_BYTES = 1 << 18;

    private MemoryVerbs() {}

    @Command(name = "peek", description = "Reads memory.")
    static final class Peek extends WheelVerb {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The first memory address.")
        long from;

        @Parameters(index = "1", paramLabel = "LENGTH", description = "The number of bytes.")
        int length;

        @Option(names = "--out", paramLabel = "FILE", description = "Writes the bytes to a file.")
        @Nullable
        Path file;

        @Option(
                names = "--force",
                description =
                        "Overwrites the file even if this command did not write it. A key file is never overwritten.")
        boolean force;

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            byte[] data = wheel.peek(from, length);
            StringJoiner text = new StringJoiner("\n");
            if (file != null) {
                DumpFile.write(file, data, force);
            }
            for (int at = 0; file == null && at < length; at += 16) {
                text.add(HexFormat.of().toHexDigits((int) from + at) + ": "
                        + HexFormat.ofDelimiter(" ").formatHex(data, at, Math.min(length, at + 16)));
            }
            print(new TreeMap<>(Map.of("address", from, "data", HexFormat.of().formatHex(data))), text.toString());
        }
    }

    @Command(name = "poke", description = "Writes memory. Needs --confirm.")
    static final class Poke extends WheelVerb {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The first memory address.")
        long to;

        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "HEX",
                description = "The bytes in hex, lowest address first.")
        List<String> hex = new ArrayList<>();

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            byte[] data = HexText.strict(String.join(" ", hex));
            wheel.poke(to, data);
            print(new TreeMap<>(Map.of("address", to, "length", data.length)), "wrote " + data.length + " bytes");
        }
    }

    @Command(name = "crc", description = "Prints the CRC of a range of memory.")
    static final class Crc extends WheelVerb {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The first memory address.")
        long from;

        @Parameters(index = "1", paramLabel = "LENGTH", description = "The number of bytes.")
        int length;

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            int crc = wheel.crc(from, length);
            print(Map.of("crc", crc), String.format(Locale.ROOT, "0x%04X", crc));
        }
    }

    @Command(name = "upload", description = "Replaces the application, and verifies it. Needs --confirm.")
    static final class Load extends WheelVerb {
        @Parameters(paramLabel = "FILE", description = "A binary image.")
        Path file = Path.of("");

        @Option(
                names = "--at",
                paramLabel = "ADDRESS",
                description = "The memory address to write to; the application's address by default.")
        @Nullable
        Long at;

        private int shownTenths;

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            byte[] image = image();
            long to = at == null ? wheel.model().family().applicationAddress() : at;
            int written = wheel.upload(to, image, done -> {
                if (10 * done / image.length > shownTenths) {
                    shownTenths = 10 * done / image.length;
                    err().println(done + " of " + image.length + " bytes");
                    err().flush();
                }
            });
            print(
                    new TreeMap<>(Map.of("length", image.length, "blocks_written", written)),
                    "verified " + image.length + " bytes, after writing " + written
                            + " blocks; they run from the next reset and start");
        }

        private byte[] image() throws IOException {
            if (!Files.isRegularFile(file) || Files.size(file) > MOST_IMAGE_BYTES) {
                throw new IllegalArgumentException(file + " is not a file of at most 256 kB");
            }
            byte[] image = Files.readAllBytes(file);
            String head = new String(image, 0, Math.min(image.length, 10), StandardCharsets.ISO_8859_1);
            if (head.matches("(?s)(:|S0)\\p{XDigit}{8}.*|\\x7FELF.*")) {
                throw new IllegalArgumentException(
                        file + " is a HEX, S-record or ELF file; convert it with `objcopy -O binary`");
            }
            return image;
        }
    }
}
